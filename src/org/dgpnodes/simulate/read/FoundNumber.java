package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.read.ResponseRule.Method;

/** A number in a program's output, the line that it stands in, and a rule that reads it. */
public record FoundNumber(double value, String line, ResponseRule rule) {
  /** Results come last, so of a long output only this many numbers at the end are offered. */
  private static final int MOST = 60;

  /** A rule that counts more words than this from its label would break too easily. */
  private static final int FARTHEST = 20;

  private static final Pattern LABEL = Pattern.compile("\\p{L}[^,;|\\t]{0,60}+$");

  /** Words of one line that have no digit in them. */
  private static final Pattern PHRASE =
      Pattern.compile("(?<!\\S)\\p{L}[^\\s\\d]*+(?: {1,2}[^\\s\\d]++(?!\\S)){0,7}+(?!\\S)");

  /**
   * The numbers that a rule can single out. Each rule is tried on the text, so a value from an
   * early iteration, which a later one overrides, is not among them.
   */
  public static List<FoundNumber> in(String output, String name, String file) {
    String text = OutputText.plain(output);
    if (text.indexOf('\0') >= 0) {
      return List.of();
    }
    List<MatchResult> numbers =
        Tokens.VALUE
            .matcher(text)
            .results()
            .filter(number -> Double.isFinite(Tokens.whole(number.group())))
            .toList();
    List<FoundNumber> columns = lastRow(text, name, file);
    Set<String> rows = columns.stream().map(FoundNumber::line).collect(Collectors.toSet());
    List<FoundNumber> found = new ArrayList<>();
    for (int i = Math.max(0, numbers.size() - MOST); i < numbers.size(); i++) {
      MatchResult number = numbers.get(i);
      int from =
          Math.max(
              text.lastIndexOf('\n', number.start()) + 1, i == 0 ? 0 : numbers.get(i - 1).end());
      Stream.of(
              label(text.substring(from, number.start()))
                  .map(label -> new ResponseRule(name, Method.AFTER, label, file)),
              countedWords(text, number.start())
                  .map(regex -> new ResponseRule(name, Method.REGEX, regex, file)),
              Optional.of(new ResponseRule(name, Method.LAST, "", file))
                  .filter(rule -> numbers.size() == 1))
          .flatMap(Optional::stream)
          .flatMap(rule -> tried(rule, text, number.start()).stream())
          .findFirst()
          .filter(each -> !rows.contains(each.line()))
          .ifPresent(found::add);
    }
    found.addAll(columns);
    return found;
  }

  private static Optional<FoundNumber> tried(ResponseRule rule, String text, int position) {
    try {
      return Optional.of(rule.find(text))
          .filter(match -> match.position() == position)
          .map(match -> new FoundNumber(match.value(), match.line(), rule));
    } catch (BadInputException unsuitable) {
      return Optional.empty();
    }
  }

  /** The words just before a number, if they end as a label does. */
  private static Optional<String> label(String before) {
    return LABEL
        .matcher(before.strip())
        .results()
        .findFirst()
        .map(match -> match.group().replaceAll("\\s+", " "));
  }

  /** Counts the words from the nearest line that has a phrase in it, such as a block's title. */
  private static Optional<String> countedWords(String text, int position) {
    List<MatchResult> phrases =
        PHRASE.matcher(text).region(Math.max(0, position - 2000), position).results().toList();
    if (phrases.isEmpty()) {
      return Optional.empty();
    }
    int lineStart = text.lastIndexOf('\n', phrases.get(phrases.size() - 1).start());
    MatchResult anchor =
        phrases.stream()
            .filter(phrase -> phrase.start() > lineStart)
            .max(Comparator.comparingInt(phrase -> phrase.group().length()))
            .orElseThrow();
    String between = text.substring(anchor.end(), position).strip();
    int words = between.isEmpty() ? 0 : between.split("\\s+").length;
    String literal =
        Stream.of(anchor.group().split(" +"))
            .map(word -> word.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0"))
            .collect(Collectors.joining(" +"));
    return words > FARTHEST
        ? Optional.empty()
        : Optional.of(literal + (words == 0 ? "" : "(?:\\s+\\S+){" + words + "}") + "\\s+(\\S+)");
  }

  /** The last row of each table, by column. */
  private static List<FoundNumber> lastRow(String text, String name, String file) {
    List<String> columns = ColumnSearch.names(text);
    return columns.stream()
        .skip(Math.max(0, columns.size() - 2 * MOST))
        .flatMap(
            column -> tried(new ResponseRule(name, Method.COLUMN, column, file), text, -1).stream())
        .toList();
  }
}
