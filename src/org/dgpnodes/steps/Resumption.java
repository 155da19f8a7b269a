package org.dgpnodes.steps;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.folder.Setup;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.fmu.FmuOutput;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.simulate.process.Template;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Lays what a call gives over what a study's folder holds. */
final class Resumption {
  /** This word takes a setting back that is otherwise empty. */
  private static final String NONE = "none";

  /** These are about one sitting or one machine, and are not kept. */
  private static final List<Option<?>> PASSING = List.of(External.RETRY_FAILED, Common.THREADS);

  /** For these, giving the default is not the same as giving nothing. */
  private static final List<Option<?>> TELLING =
      List.of(Acquire.BATCH, Loop.RUNS, Simulate.BENCHMARK, External.READ);

  private Resumption() {}

  /** What the folder is to keep. {@code whole} is what {@code given} makes of {@code held}. */
  static Setup setup(StudyCall given, StudyCall whole, @Nullable Setup held, Simulator simulator) {
    Map<String, Table> tables = new HashMap<>();
    for (String name :
        List.of(StudyCall.TABLE, StudyCall.CANDIDATES, StudyCall.TEST, StudyCall.MEASURED)) {
      Optional.ofNullable(whole.table(name)).ifPresent(table -> tables.put(name, table));
    }
    if (whole.bounds() != null) {
      tables.put(StudyCall.BOUNDS, BoundsTable.write(whole.bounds()));
    }
    List<Setup.Source> sources = new ArrayList<>(held == null ? List.of() : sources(given, held));
    new TreeMap<>(given.files())
        .entrySet().stream()
            .filter(
                file -> tables.containsKey(file.getKey()) && Files.isRegularFile(file.getValue()))
            .forEach(file -> sources.add(Setup.Source.of(file.getKey(), file.getValue())));
    Optional<Program> program =
        simulator instanceof CommandSimulator command
            ? Optional.of(command.program())
            : Optional.empty();
    List<Template> templates = program.map(Program::templates).orElse(List.of());
    if (given.gives(External.TEMPLATES)) {
      templates.forEach(
          each -> sources.add(Setup.Source.of(External.TEMPLATES.key(), each.source())));
    }
    return new Setup(
        kept(whole.settings()),
        whole.settings().base(),
        program.map(Program::needs).orElse(List.of()),
        tables,
        templates,
        sources);
  }

  /** Shows a user who did not type them the command that will be run, and the other settings. */
  static List<String> describe(Setup setup) {
    Map<String, String> settings = new TreeMap<>(setup.settings());
    Stream.of(External.COMMAND, Fmus.FILE, External.THEN)
        .forEach(option -> settings.remove(option.key()));
    List<String> lines = new ArrayList<>();
    List<String> stages = stages(setup);
    if (!stages.isEmpty()) {
      lines.add(
          (setup.settings().containsKey(Fmus.FILE.key()) ? "FMU: " : "Command: ")
              + String.join("\n  then: ", stages)
              + (setup.needs().isEmpty()
                  ? ""
                  : "\n  with "
                      + String.join(" and ", setup.needs())
                      + " from "
                      + setup.base().toAbsolutePath()));
    }
    if (!settings.isEmpty()) {
      lines.add(
          settings.entrySet().stream()
              .flatMap(
                  each -> each.getValue().lines().map(line -> each.getKey() + " '" + line + "'"))
              .collect(Collectors.joining(", ", "Settings: ", ".")));
    }
    return lines;
  }

  /** The command or the FMU, and the commands that follow it. There are none without a program. */
  static List<String> stages(Setup setup) {
    return Stream.of(Fmus.FILE, External.COMMAND, External.THEN)
        .flatMap(option -> setup.settings().getOrDefault(option.key(), "").lines())
        .toList();
  }

  private static Map<String, String> kept(Settings settings) {
    return Learn.OPTIONS.stream()
        .filter(option -> !PASSING.contains(option) && settings.texts().containsKey(option.key()))
        .filter(
            option ->
                TELLING.contains(option) || !settings.text(option).equals(option.defaultText()))
        .collect(Collectors.toMap(Option::key, settings::text));
  }

  /** The call that states the whole study. */
  static StudyCall merge(StudyCall call, Setup held, Progress progress) {
    Map<String, Optional<Table>> tables = new HashMap<>();
    held.tables().forEach((name, table) -> tables.put(name, Optional.of(table)));
    Map<String, String> texts = new HashMap<>(held.settings());
    if (call.namesSimulator()) {
      tables.remove(StudyCall.TABLE);
      texts.remove(Simulate.BENCHMARK.key());
    }
    if (call.namesProgram()) {
      texts.keySet().removeAll(List.of(External.COMMAND.key(), Fmus.FILE.key()));
    }
    tables.putAll(call.tables());
    Table bounds = held.tables().get(StudyCall.BOUNDS);
    for (Setup.Source source : sources(call, held)) {
      if (source.edited()) {
        progress.warn(
            "The file "
                + source.file()
                + " has changed since the study copied it, and the study goes on with its copy. To"
                + " use the file as it is now, give it again as '"
                + source.flag()
                + (source.flag().equals(External.TEMPLATES.key())
                    ? "', in a new folder if a run has succeeded."
                    : "'."));
      }
    }
    return new StudyCall(
        settings(call, new Settings(texts, held.base())),
        call.bounds() != null || bounds == null ? call.bounds() : BoundsTable.read(bounds),
        tables,
        call.files(),
        call.code());
  }

  /** The files whose copies the call does not replace. */
  private static List<Setup.Source> sources(StudyCall call, Setup held) {
    return held.sources().stream()
        .filter(
            source ->
                !call.tables().containsKey(source.flag())
                    && !call.settings().texts().containsKey(source.flag())
                    && !(source.flag().equals(StudyCall.BOUNDS) && call.bounds() != null))
        .toList();
  }

  private static Settings settings(StudyCall call, Settings held) {
    Settings given = call.settings();
    Settings merged = call.namesProgram() ? held.in(given.base()) : held;
    for (Option<?> option : Learn.OPTIONS) {
      if (call.gives(option)) {
        String text = given.text(option);
        merged = merged.with(option, text(option, text, given, held));
      }
    }
    return QuestionChange.apply(call, merged);
  }

  private static String text(Option<?> option, String text, Settings given, Settings held) {
    if (option.defaultText().isEmpty() && text.strip().equalsIgnoreCase(NONE)) {
      return "";
    }
    if (option.equals(External.TEMPLATES)) {
      return text.lines()
          .filter(line -> !line.isBlank())
          .map(line -> given.resolve(line.strip()).toAbsolutePath().toString())
          .collect(Collectors.joining("\n"));
    }
    if (option.equals(External.READ)) {
      return byName(
          held.texts().getOrDefault(option.key(), ""),
          text,
          line -> given.with(External.READ, line).get(External.READ).get(0).name());
    }
    if (option.equals(Fmus.OUTPUT)) {
      return byName(held.text(option), text, line -> FmuOutput.parse(line).name());
    }
    if (option.equals(Fmus.SET)) {
      return byName(held.text(option), text, line -> line.split("=", 2)[0].strip());
    }
    if (option.equals(QuestionOptions.DEFINE)) {
      return byName(
          String.join("\n", Rule.split(held.text(option))),
          String.join("\n", Rule.split(text)),
          line -> Definition.parse(line).name());
    }
    return text;
  }

  /** A given line takes the place of the held one of its name, and the other lines stay. */
  private static String byName(String held, String given, UnaryOperator<String> name) {
    Map<String, String> lines = new LinkedHashMap<>();
    Stream.concat(held.lines(), given.lines())
        .filter(line -> !line.isBlank())
        .forEach(line -> lines.put(name.apply(line), line));
    return String.join("\n", lines.values());
  }
}
