package org.dgpnodes.simulate.process;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.jspecify.annotations.Nullable;

/**
 * The user's program: how to give it a point, and how to read its answer.
 *
 * @param first a stage that comes before the commands; null for none
 * @param commands as typed, with placeholders. They run in turn, in the same folder
 * @param base the folder in which the commands' relative paths are looked for
 * @param stdin the file in the run's folder that is fed to each command's standard input; empty for
 *     none
 * @param timeLimit in seconds; 0 for none
 */
public record Program(
    @Nullable OwnStage first,
    List<String> commands,
    Path base,
    List<String> inputs,
    List<Template> templates,
    String stdin,
    Reading reading,
    double timeLimit) {
  private static final String THEN = "\n  then: ";

  public Program {
    commands.forEach(command -> TypedCommand.check(command, inputs));
    Placeholders placeholders = new Placeholders(inputs);
    // Filling in a point finds a bad number format before any run does.
    Point origin = Point.of(inputs, input -> new Value.Numeric(0));
    commands.forEach(command -> placeholders.fill(command, origin));
    templates.forEach(template -> placeholders.fill(template.text(), origin));
    Set<String> files = new HashSet<>(RunFolder.RESERVED);
    for (Template template : templates) {
      if (!files.add(template.name().toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            "Each run's folder already has a file named '"
                + template.name()
                + "'. Rename that template.");
      }
    }
    if (!stdin.isEmpty()
        && templates.stream().noneMatch(template -> template.name().equals(stdin))) {
      throw new BadInputException(
          "Standard input is to come from '"
              + stdin
              + "', but no template makes a file of that name.");
    }
    Set<String> columns = new HashSet<>(inputs);
    for (ResponseRule rule : reading.rules()) {
      if (!columns.add(rule.name())) {
        throw new BadInputException(
            "The response '" + rule.name() + "' has the name of an input or of another response.");
      }
      if (rule.file()
          .matches("(?s)[/\\\\].*|(.*[/\\\\])?\\.\\.([/\\\\].*)?|.*[\\p{Cntrl}:*?\"<>|].*")) {
        throw new BadInputException(
            "The output file '"
                + rule.file()
                + "' must lie in the run's own folder, so give it as a relative path.");
      }
    }
  }

  /** The inputs that a stage or a template uses. */
  public List<String> usedInputs() {
    Set<String> used = uses().map(Placeholders.Use::input).collect(Collectors.toSet());
    return inputs.stream()
        .filter(input -> used.contains(input) || (first != null && first.uses(input)))
        .toList();
  }

  private Stream<Placeholders.Use> uses() {
    Placeholders placeholders = new Placeholders(inputs);
    return Stream.concat(commands.stream(), templates.stream().map(Template::text))
        .flatMap(text -> placeholders.uses(text).stream());
  }

  /** Refuses a point with a level that would not stay text, or a value that cannot be set. */
  void check(Point point) {
    if (first != null) {
      inputs.stream()
          .filter(first::uses)
          .forEach(input -> first.check(input, point.get(input).text()));
    }
    checkLevels(
        inputs.stream()
            .filter(input -> point.get(input) instanceof Value.Level)
            .collect(Collectors.toMap(input -> input, input -> List.of(point.get(input).text()))));
  }

  void checkLevels(Map<String, List<String>> levelsByInput) {
    uses()
        .filter(use -> levelsByInput.containsKey(use.input()))
        .forEach(Placeholders.Use::checkUnformatted);
    for (String input : uses().map(Placeholders.Use::input).distinct().toList()) {
      levelsByInput.getOrDefault(input, List.of()).forEach(level -> Levels.check(input, level));
    }
    levelsByInput.forEach(
        (input, levels) -> {
          if (first != null && first.uses(input)) {
            levels.forEach(level -> first.check(input, level));
          }
        });
    Placeholders categories = new Placeholders(List.copyOf(levelsByInput.keySet()));
    typed().forEach(command -> command.checkCategories(categories));
    for (Template template : templates) {
      for (Placeholders.Use use : categories.uses(template.text())) {
        levelsByInput
            .getOrDefault(use.input(), List.of())
            .forEach(level -> template.check(use, level));
      }
    }
  }

  /** What a run at this point starts, in order. */
  public List<Stage> stages(Point point) {
    List<Stage> named = new ArrayList<>();
    if (first != null) {
      named.add(new Stage(first.name(), first.words()));
    }
    typed().forEach(command -> named.add(new Stage(command.name(), command.words(point))));
    int count = named.size();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Stage(
                    count == 1
                        ? ""
                        : "stage " + (i + 1) + " of " + count + " (" + named.get(i).label() + ")",
                    named.get(i).words()))
        .toList();
  }

  /** The same for people to read, with a line for each. */
  String show(Point point) {
    return Stream.concat(
            Stream.ofNullable(first).map(OwnStage::identity),
            typed().stream().map(command -> CommandWords.show(command.words(point))))
        .collect(Collectors.joining(THEN));
  }

  /** The files in the base folder whose full paths are put in for the commands' arguments. */
  List<Path> locatedArguments() {
    return typed().stream().flatMap(command -> command.located(false).values().stream()).toList();
  }

  /** The files in the base folder that are given to the stages after the first, by their words. */
  Map<String, Path> locatedLater() {
    Map<String, Path> files = new TreeMap<>();
    typed().stream()
        .skip(first == null ? 1 : 0)
        .forEach(command -> files.putAll(command.located(true)));
    return files;
  }

  /** The files that the commands name and that all runs share, by the word that names each. */
  Map<String, Path> namedFiles() {
    Map<String, Path> files = new TreeMap<>();
    typed().forEach(command -> files.putAll(command.namedFiles()));
    return files;
  }

  /** The relative paths of the files in the base folder that a run needs. */
  public List<String> needs() {
    return Stream.concat(
            Stream.ofNullable(first).flatMap(stage -> stage.needs().stream()),
            namedFiles().keySet().stream().filter(word -> !Path.of(word).isAbsolute()))
        .toList();
  }

  private List<TypedCommand> typed() {
    FileWords files = new FileWords(base, templates, outputFiles());
    return commands.stream().map(command -> new TypedCommand(command, inputs, files)).toList();
  }

  /**
   * The point as the program gets it, which is what a study must record. Where an input has several
   * formats, the one that rounds it most is applied to all.
   */
  public Point asWritten(Point point) {
    Map<String, Value> written = new LinkedHashMap<>(point.values());
    for (Placeholders.Use use : uses().toList()) {
      if (written.get(use.input()) instanceof Value.Numeric number) {
        written.put(use.input(), new Value.Numeric(Numbers.parse(use.text(number)) + 0.0));
      }
    }
    return new Point(written);
  }

  /** Refuses a placeholder that is surely misspelt, and returns remarks on what looks amiss. */
  public List<String> review() {
    return Stream.concat(
            typed().stream().flatMap(command -> ShellSigns.review(command).stream()),
            Spelling.review(this).stream())
        .toList();
  }

  boolean isTemplate(String file) {
    return templates.stream().anyMatch(template -> template.name().equals(file));
  }

  /** The Java that runs this code. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The files that the program itself makes and that responses are read from. */
  public List<String> outputFiles() {
    return Stream.concat(
            Stream.ofNullable(first).map(OwnStage::output),
            reading.rules().stream().map(ResponseRule::file))
        .filter(file -> !file.isEmpty() && !isTemplate(file.replaceFirst("^\\.[/\\\\]", "")))
        .distinct()
        .toList();
  }

  Identity identity() {
    return new Identity(
        new TreeMap<>(
            Map.of(
                "command",
                Stream.concat(Stream.ofNullable(first).map(OwnStage::identity), commands.stream())
                    .collect(Collectors.joining(THEN)),
                "inputs",
                String.join(", ", usedInputs()),
                "templates",
                templates.stream()
                    .map(template -> template.name() + " " + Identity.digest(template.text()))
                    .collect(Collectors.joining(", ")),
                "standard input",
                stdin)));
  }
}
