package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.read.ResponseRule.Method;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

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
  public static List<FoundNumber> in(String text, String name, String file) {
    if (text.indexOf('\0') >= 0) {
      return List.of();
    }
    List<MatchResult> numbers =
        ResponseRule.VALUE
            .matcher(text)
            .results()
            .filter(number -> Double.isFinite(Numbers.parse(number.group())))
            .toList();
    List<FoundNumber> columns = lastRow(text, name, file);
    int end = columns.isEmpty() ? text.length() : text.stripTrailing().lastIndexOf('\n');
    List<FoundNumber> found = new ArrayList<>();
    for (int i = Math.max(0, numbers.size() - MOST);
        i < numbers.size() && numbers.get(i).start() < end;
        i++) {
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

  /** If the text is a table whose last row is mostly numbers, those numbers by column. */
  private static List<FoundNumber> lastRow(String text, String name, String file) {
    try {
      Table table = TableReader.parse(text, "the output", Progress.SILENT);
      List<FoundNumber> found = new ArrayList<>();
      for (Column column : table.columns().subList(0, Math.min(MOST, table.columns().size()))) {
        if (column instanceof Column.Numeric numbers
            && table.rows() > 0
            && Double.isFinite(numbers.values()[table.rows() - 1])) {
          found.add(
              new FoundNumber(
                  numbers.values()[table.rows() - 1],
                  ResponseRule.lineAt(text, text.stripTrailing().length() - 1),
                  new ResponseRule(name, Method.COLUMN, column.name(), file)));
        }
      }
      return 2 * found.size() > table.columns().size() ? found : List.of();
    } catch (BadInputException noTable) {
      return List.of();
    }
  }
}
