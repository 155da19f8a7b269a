package org.dgpnodes.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.External;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One invocation of a command: its arguments, and where its results go. */
final class Call {
  private static final List<String> READ =
      List.of("bounds", "candidates", "conditions", "measured", "pending", "reference", "test");
  private static final List<String> WRITTEN =
      List.of(
          "model",
          "residuals",
          "effects",
          "covariance",
          "report",
          "onnx",
          "responses",
          "posterior",
          "predictions");

  final Settings settings;
  final Work work;
  final PrintStream out;
  private final ParseResult parsed;
  private final Terminal terminal;

  Call(Command command, ParseResult parsed, PrintStream out, Terminal terminal) {
    this.parsed = parsed;
    this.out = out;
    this.terminal = terminal;
    Settings given = Settings.DEFAULTS;
    for (Option<?> option : command.allOptions()) {
      if (has(option.key())) {
        Object value = parsed.matchedOption(option.key()).getValue();
        given =
            given.with(
                option,
                value instanceof List<?> lines
                    ? lines.stream().map(String::valueOf).collect(Collectors.joining("\n"))
                    : value);
      }
    }
    warnOfRepeats();
    settings = given.checked(command.allOptions());
    work = Common.work(settings, terminal);
    // An output that cannot be written should fail before the work, not after it.
    WRITTEN.stream().map(this::path).flatMap(Optional::stream).forEach(AtomicFiles::checkWritable);
    refuseToOverwriteInputs(command);
  }

  /** A script may override a flag by giving it again, so that is no error. */
  private void warnOfRepeats() {
    for (OptionSpec flag : parsed.matchedOptionsSet()) {
      List<Object> values = flag.typedValues();
      if (!flag.isMultiValue() && values.stream().distinct().count() > 1) {
        terminal.warn(
            flag.longestName()
                + " is given more than once, and only the last counts: '"
                + values.get(values.size() - 1)
                + "'."
                + (flag.longestName().equals("--" + External.COMMAND.key())
                    ? " To run one command after another, give the later ones with --then."
                    : ""));
      }
    }
  }

  /** Only a model may be replaced, and only by the model that is made from it. */
  private void refuseToOverwriteInputs(Command command) {
    List<Path> inputs =
        Stream.concat(
                parsed.matchedPositionals().stream()
                    .map(each -> settings.resolve(each.<String>getValue())),
                READ.stream().map(this::path).flatMap(Optional::stream))
            .toList();
    // --out names a file for some commands, and a folder for others.
    for (String flag : Stream.concat(WRITTEN.stream(), Stream.of("out")).toList()) {
      boolean ownModel = flag.equals("model") && List.of("update", "trim").contains(command.name());
      for (Path input : inputs.subList(ownModel ? 1 : 0, inputs.size())) {
        if (path(flag).filter(output -> sameFile(output, input)).isPresent()) {
          throw new BadInputException(
              "--"
                  + flag
                  + " would overwrite "
                  + input
                  + ", which this command reads. Choose another name.");
        }
      }
    }
  }

  private static boolean sameFile(Path output, Path input) {
    try {
      return Files.isRegularFile(output) && Files.isSameFile(output, input);
    } catch (IOException unreadable) {
      return false;
    }
  }

  boolean has(String flag) {
    return parsed.hasMatchedOption(flag);
  }

  Optional<Path> path(String flag) {
    return has(flag)
        ? Optional.of(settings.resolve(parsed.matchedOption(flag).getValue()))
        : Optional.empty();
  }

  Path file(int position) {
    return settings.resolve(parsed.matchedPositional(position).getValue());
  }

  Surrogate model() {
    return ModelFile.load(file(0));
  }

  Table table(int position) {
    return TableReader.read(file(position), terminal);
  }

  @Nullable Table optionalTable(int position) {
    return parsed.hasMatchedPositional(position) ? table(position) : null;
  }

  @Nullable Table optionalTable(String flag) {
    return path(flag).map(file -> TableReader.read(file, terminal)).orElse(null);
  }

  @Nullable InputSpace bounds() {
    return path("bounds").map(this::bounds).orElse(null);
  }

  /** Files that the bounds name are sought beside them. */
  InputSpace bounds(Path file) {
    return BoundsTable.read(TableReader.read(file, terminal), file.resolveSibling(""), terminal);
  }

  void print(Table table) {
    print(Csv.format(table));
  }

  void print(String text) {
    terminal.clear();
    out.print(text);
  }

  void save(Surrogate model) {
    ModelFile.save(model, path("model").orElseThrow());
  }

  void save(String flag, Supplier<Table> table) {
    path(flag).ifPresent(file -> AtomicFiles.write(file, Csv.format(table.get())));
  }

  void savePictures(Supplier<List<Picture>> pictures) {
    path("pictures")
        .ifPresent(
            folder -> {
              Map<String, Integer> uses = new HashMap<>();
              for (Picture picture : pictures.get()) {
                // The names of two responses can differ only in characters that a file's name
                // leaves out.
                int use = uses.merge(picture.fileName(), 1, Integer::sum);
                picture.save(folder.resolve((use == 1 ? "" : use + "-") + picture.fileName()));
              }
            });
  }
}
