package org.dgpnodes.simulate.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;

/** One command as the user typed it, with placeholders. */
record TypedCommand(String text, List<String> inputs, FileWords files) {
  private static final String JAVA = "{java}";

  /** Refuses a command that no point could be put into. */
  static void check(String text, List<String> inputs) {
    List<String> words = CommandWords.split(text, inputs);
    if (words.isEmpty()) {
      throw new BadInputException(
          "Give the command that runs your simulator, such as: solver --load {load}. Or choose an"
              + " FMU.");
    }
    Placeholders placeholders = new Placeholders(inputs);
    if (!placeholders.uses(words.get(0)).isEmpty()) {
      throw new BadInputException(
          "The command must start with a program, and an input cannot be part of its name.");
    }
    for (String word : placeholders.unknown(text.replace(JAVA, ""))) {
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
  }

  /** The program's name, without its folder. */
  String name() {
    String program = CommandWords.split(text, inputs).get(0);
    return program.equals(JAVA) ? "java" : program.replaceFirst("(?s).*[/\\\\]", "");
  }

  /** Refuses a category that a shell would run. */
  void checkCategories(Placeholders categories) {
    List<String> words = CommandWords.split(text, inputs);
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
  }

  /** The program and its arguments for one point. */
  List<String> words(Point point) {
    Placeholders placeholders = new Placeholders(inputs);
    List<String> words = completed();
    return IntStream.range(0, words.size())
        .mapToObj(
            i ->
                placeholders.uses(words.get(i)).isEmpty()
                    ? words.get(i).equals(JAVA)
                        ? Program.java()
                        : files.resolve(words.get(i), i == 0)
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

  /** The files in the base folder whose full paths are put in, by the word that names each. */
  Map<String, Path> located(boolean withProgram) {
    Map<String, Path> located = new TreeMap<>();
    List<String> words = completed();
    for (int i = withProgram ? 0 : 1; i < words.size(); i++) {
      String word = words.get(i);
      files.shared(word, i == 0).ifPresent(file -> located.put(word, file));
    }
    return located;
  }

  /**
   * Those, and the files that it names by their full paths. Such a path may stand alone, after an
   * equals sign, or within the script of a shell.
   */
  Map<String, Path> namedFiles() {
    Map<String, Path> named = located(true);
    for (String word : completed()) {
      Stream.concat(Stream.of(word), Stream.of(word.split("[\\s=;&|()'\"]+", -1)))
          .forEach(part -> files.absolute(part).ifPresent(file -> named.put(part, file)));
    }
    return named;
  }

  /** The program and its arguments as typed, but for an ending that Windows lets be left out. */
  List<String> completed() {
    return files.completed(CommandWords.split(text, inputs));
  }
}
