package org.dgpnodes.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Settings;
import org.dgpnodes.table.TextFiles;

/** The command line's words, as the user meant them. */
final class Arguments {
  private static final String FROM_FILE = "--arguments";

  private static final Pattern PART = Pattern.compile("\\\\*+\"|\\\\++|.");

  private Arguments() {}

  /**
   * Puts back the letters that Windows' code page has changed, as it changes a sign for "at most"
   * into "=".
   *
   * @param line the whole text, which dgp.cmd passes in a variable, or nothing
   */
  static List<String> restored(List<String> words, String line) {
    if (line.chars().allMatch(c -> c < 128)) {
      return words;
    }
    List<String> typed = splitAsWindows(line);
    boolean agree =
        typed.size() == words.size()
            && IntStream.range(0, words.size())
                .allMatch(
                    i ->
                        typed.get(i).equals(words.get(i))
                            || typed.get(i).chars().anyMatch(c -> c >= 128));
    if (!agree) {
      throw new BadInputException(
          "Windows may have changed some letters of the arguments. Put them in a file, and give "
              + FROM_FILE
              + " FILE.");
    }
    return typed;
  }

  /** Backslashes count only before a quotation mark, and two marks within a quotation make one. */
  private static List<String> splitAsWindows(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    boolean quoted = false;
    for (Matcher part = PART.matcher(line); part.find(); ) {
      String text = part.group();
      if (!quoted && text.matches("[ \t]")) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      if (!text.endsWith("\"")) {
        word.append(text);
        continue;
      }
      word.append("\\".repeat((text.length() - 1) / 2));
      boolean doubled =
          quoted && text.length() % 2 == 1 && line.startsWith("\"", part.end()) && part.find();
      if (doubled || text.length() % 2 == 0) {
        word.append('"');
      } else {
        quoted = !quoted;
      }
    }
    if (word != null) {
      words.add(word.toString());
    }
    return words;
  }

  /** The words with each --arguments FILE replaced by what that file holds. */
  static List<String> expanded(List<String> words) {
    List<String> all = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (word.equals(FROM_FILE) && !each.hasNext()) {
        throw new BadInputException(FROM_FILE + " needs the name of a file.");
      }
      if (word.equals(FROM_FILE) || word.startsWith(FROM_FILE + "=")) {
        all.addAll(
            read(
                Settings.DEFAULTS.resolve(
                    word.equals(FROM_FILE)
                        ? each.next()
                        : word.substring(FROM_FILE.length() + 1))));
      } else {
        all.add(word);
      }
    }
    return all;
  }

  /**
   * A line is one word, or a flag and then its value. The value needs no quotation marks, and loses
   * a pair that encloses it.
   */
  private static List<String> read(Path file) {
    return TextFiles.read(file)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .flatMap(
            line ->
                line.matches("--[-a-z]++\\s.*")
                    ? Stream.of(line.split("\\s++", 2))
                    : Stream.of(line))
        .map(
            word ->
                word.matches("\"[^\"]*+\"|'[^']*+'") ? word.substring(1, word.length() - 1) : word)
        .toList();
  }
}
