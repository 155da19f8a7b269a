package org.dgpnodes.simulate.process;

import java.nio.file.Path;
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

/**
 * The user's program: how to give it a point, and how to read its answer.
 *
 * @param command as typed, with placeholders
 * @param base the folder in which the command's relative paths are looked for
 * @param stdin the file in the run's folder that is fed to standard input; empty for none
 * @param timeLimit in seconds; 0 for none
 */
public record Program(
    String command,
    Path base,
    List<String> inputs,
    List<Template> templates,
    String stdin,
    Reading reading,
    double timeLimit) {
  private static final String JAVA = "{java}";

  public Program {
    List<String> words = CommandWords.split(command, inputs);
    if (words.isEmpty()) {
      throw new BadInputException(
          "Give the command that runs your simulator, such as: solver --load {load}");
    }
    Placeholders placeholders = new Placeholders(inputs);
    if (!placeholders.uses(words.get(0)).isEmpty()) {
      throw new BadInputException(
          "The command must start with a program, and an input cannot be part of its name.");
    }
    for (String word : placeholders.unknown(command.replace(JAVA, ""))) {
      // With spaces in them, braces are more likely a block of awk or of the shell.
      if (!word.contains(" ")) {
        throw new BadInputException(
            "The command has the placeholder {"
                + word
                + "}, but the inputs are: "
                + String.join(", ", inputs)
                + ".");
      }
    }
    // Filling in a point finds a bad number format before any run does.
    Point origin = Point.of(inputs, input -> new Value.Numeric(0));
    placeholders.fill(command, origin);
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

  /** The inputs that the command or a template uses. */
  public List<String> usedInputs() {
    Set<String> used = uses().map(Placeholders.Use::input).collect(Collectors.toSet());
    return inputs.stream().filter(used::contains).toList();
  }

  private Stream<Placeholders.Use> uses() {
    Placeholders placeholders = new Placeholders(inputs);
    return Stream.concat(Stream.of(command), templates.stream().map(Template::text))
        .flatMap(text -> placeholders.uses(text).stream());
  }

  /** Refuses a point with a level that would not stay text. */
  void check(Point point) {
    checkLevels(
        inputs.stream()
            .filter(input -> point.get(input) instanceof Value.Level)
            .collect(Collectors.toMap(input -> input, input -> List.of(point.get(input).text()))));
  }

  void checkLevels(Map<String, List<String>> levelsByInput) {
    uses()
        .filter(use -> levelsByInput.containsKey(use.input()))
        .forEach(Placeholders.Use::checkUnformatted);
    for (String input : usedInputs()) {
      levelsByInput.getOrDefault(input, List.of()).forEach(level -> Levels.check(input, level));
    }
    Placeholders categories = new Placeholders(List.copyOf(levelsByInput.keySet()));
    List<String> words = CommandWords.split(command, inputs);
    for (int i = 0; i < words.size(); i++) {
      for (Placeholders.Use use : categories.uses(words.get(i))) {
        if (Shell.isScript(words, i)
            && Shell.startsCommand(words.get(i).substring(0, use.start()))) {
          throw new BadInputException(
              "The shell would run each level of '"
                  + use.input()
                  + "' as a program. An input cannot be part of a program's name.");
        }
      }
    }
    for (Template template : templates) {
      for (Placeholders.Use use : categories.uses(template.text())) {
        levelsByInput
            .getOrDefault(use.input(), List.of())
            .forEach(level -> template.check(use, level));
      }
    }
  }

  /** The program and its arguments for one point. */
  public List<String> words(Point point) {
    Placeholders placeholders = new Placeholders(inputs);
    List<String> words = fileWords().completed(CommandWords.split(command, inputs));
    return IntStream.range(0, words.size())
        .mapToObj(
            i ->
                placeholders.uses(words.get(i)).isEmpty()
                    ? words.get(i).equals(JAVA) ? java() : fileWords().resolve(words.get(i), i == 0)
                    : Shell.isScript(words, i)
                        ? fillScript(words.get(i), point)
                        : placeholders.fill(words.get(i), point))
        .toList();
  }

  /** A level with a space in it is quoted, so that the shell keeps it as one word. */
  private String fillScript(String script, Point point) {
    return new Placeholders(inputs)
        .fill(
            script,
            use -> {
              Value value = point.get(use.input());
              boolean splits =
                  value.text().contains(" ") && !Shell.inQuotes(script.substring(0, use.start()));
              return splits ? Shell.quote(use.text(value)) : use.text(value);
            });
  }

  /** The files in the base folder whose full paths are put in for the command's arguments. */
  List<Path> locatedArguments() {
    return CommandWords.split(command, inputs).stream()
        .skip(1)
        .flatMap(word -> fileWords().shared(word, false).stream())
        .toList();
  }

  /**
   * The files that the command names and that all runs share, by the word that names each. A word
   * may stand alone, after an equals sign, or within the script of a shell.
   */
  public Map<String, Path> namedFiles() {
    Map<String, Path> files = new TreeMap<>();
    List<String> words = fileWords().completed(CommandWords.split(command, inputs));
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      fileWords().shared(word, i == 0).ifPresent(file -> files.put(word, file));
      Stream.concat(Stream.of(word), Stream.of(word.split("[\\s=;&|()'\"]+", -1)))
          .forEach(part -> fileWords().absolute(part).ifPresent(file -> files.put(part, file)));
    }
    return files;
  }

  private FileWords fileWords() {
    return new FileWords(base, templates, outputFiles());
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
    return Spelling.review(this);
  }

  boolean isTemplate(String file) {
    return templates.stream().anyMatch(template -> template.name().equals(file));
  }

  /** The Java that runs this code. */
  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The files that the program itself makes and that responses are read from. */
  public List<String> outputFiles() {
    return reading.rules().stream()
        .map(ResponseRule::file)
        .filter(file -> !file.isEmpty() && !isTemplate(file.replaceFirst("^\\.[/\\\\]", "")))
        .distinct()
        .toList();
  }

  Identity identity() {
    return new Identity(
        new TreeMap<>(
            Map.of(
                "command",
                command,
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
