package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/**
 * How one response is read from a program's output. Where several places match, the last counts,
 * since solvers print their converged values last.
 *
 * @param argument the label, the regular expression or the column's name
 * @param file relative to the run's folder; empty for standard output
 */
public record ResponseRule(String name, Method method, String argument, String file) {

  /** Where in the output the number is. */
  public enum Method {
    LAST,
    AFTER,
    REGEX,
    COLUMN
  }

  /**
   * A number, or what a solver prints in place of one, so that an earlier number is never taken for
   * it.
   */
  static final Pattern VALUE =
      Pattern.compile(
          "(?i:(?<![a-z])[-+]?(?:nan|inf(?:inity)?)(?![a-z])|1\\.#[a-z]+)|\\*{4,}+"
              + "|(?<![\\p{L}_\\d.])(?:"
              + Numbers.PATTERN.pattern()
              + ")|(?=[-+])(?:"
              + Numbers.PATTERN.pattern()
              + ")");

  /**
   * Between a label and its number. The number may be on the next line if the label ends its own.
   */
  private static final Pattern AFTER_LABEL =
      Pattern.compile("[^\\n]*+(?:(?<=[:=]\\h{0,20})\\n[^\\n]*+)?");

  private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");
  private static final Pattern LABELLED_COMMA =
      Pattern.compile(
          "(?<=[=:;\\h])(?![-+]?[1-9]\\d{0,2},\\d{3}(?![\\deEdD]))([-+]?\\d++),(?=\\d++(?!,\\d))");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?<![\\d.,])\\d++,\\d++(?![.,]\\d)");

  public ResponseRule {
    if (name.isBlank()) {
      throw new BadInputException("A response has no name.");
    }
    if (method != Method.LAST && argument.isEmpty()) {
      throw new BadInputException(
          "Response '" + name + "' needs its label, regular expression or column.");
    }
    if (method == Method.REGEX) {
      compile(argument);
    }
  }

  /** A value, and where in the output it stands. */
  public record Match(double value, int position, String line) {}

  /** The value, or an exception whose message says why there is none. */
  public double read(String output) {
    return find(output).value();
  }

  public Match find(String output) {
    String text = output.replace('\u2212', '-');
    Match match =
        switch (method) {
          case LAST -> last(withDecimalPoints(text));
          case AFTER -> after(withDecimalPoints(text));
          case REGEX -> matched(text);
          case COLUMN -> lastCell(text);
        };
    if (!Double.isFinite(match.value())) {
      throw new BadInputException(
          "the value is not a finite number, in the line '" + match.line() + "'");
    }
    return match;
  }

  /** The rule as the user writes it. */
  public String text() {
    List<String> cells =
        new ArrayList<>(List.of(name, method.name().toLowerCase(Locale.ROOT), argument, file));
    while (cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return Csv.join(Stream.of(cells)).strip();
  }

  /** The rule as the folders of runs record it. */
  public String signature() {
    return String.join(",", name, method.name(), argument, file);
  }

  /** The line round a position, cut short if it is very long. */
  public static String lineAt(String text, int position) {
    int start = Math.max(text.lastIndexOf('\n', position - 1) + 1, position - 120);
    int end = text.indexOf('\n', position);
    return text.substring(start, Math.min(end < 0 ? text.length() : end, position + 120))
        .strip()
        .replaceAll("[\\h\\p{Cntrl}]++", " ");
  }

  /**
   * In an output with no decimal point anywhere, "y = 1,5" has a decimal comma. 1,234 stays in
   * doubt.
   */
  private static String withDecimalPoints(String text) {
    return DECIMAL_POINT.matcher(text).find()
        ? text
        : LABELLED_COMMA.matcher(text).replaceAll("$1.");
  }

  private static Match last(String text) {
    // A row of stars ends many a solver's output as mere decoration, so only one after "=" or ":"
    // counts.
    MatchResult last =
        VALUE
            .matcher(text)
            .results()
            .filter(
                match ->
                    !match.group().startsWith("*")
                        || text.substring(Math.max(0, match.start() - 20), match.start())
                            .matches("(?s).*[=:]\\h*"))
            .reduce((a, b) -> b)
            .orElseThrow(() -> new BadInputException("the output has no number"));
    return unambiguous(text, last.start(), last.end());
  }

  private Match after(String text) {
    String words =
        Arrays.stream(argument.strip().split("\\s+"))
            .map(Pattern::quote)
            .collect(Collectors.joining("\\h*+"));
    String label =
        "(?:(?<![\\p{L}\\w])|(?![\\p{L}\\w]))" + words + "(?:(?![\\p{L}\\w])|(?<![\\p{L}\\w]))";
    int[] ends =
        Pattern.compile(label).matcher(text).results().mapToInt(match -> match.end()).toArray();
    if (ends.length == 0) {
      ends =
          Pattern.compile(label, Pattern.CASE_INSENSITIVE)
              .matcher(text)
              .results()
              .mapToInt(match -> match.end())
              .toArray();
    }
    for (int i = ends.length - 1; i >= 0; i--) {
      Matcher rest =
          AFTER_LABEL.matcher(text).region(ends[i], text.length()).useTransparentBounds(true);
      Matcher number = VALUE.matcher(text);
      if (rest.lookingAt() && number.region(ends[i], rest.end()).find()) {
        return unambiguous(text, number.start(), number.end());
      }
    }
    throw new BadInputException("the output has no number after '" + argument + "'");
  }

  /** Refuses one half of something like 1,5: it may be one number or two. */
  private static Match unambiguous(String text, int start, int end) {
    Matcher comma =
        DECIMAL_COMMA
            .matcher(text)
            .region(Math.max(0, start - 40), Math.min(text.length(), end + 40))
            .useTransparentBounds(true);
    while (comma.find()) {
      if (comma.start() < end && comma.end() > start) {
        throw new BadInputException(
            "'"
                + comma.group()
                + "' may be one number with a decimal comma, or two; read it with a regular"
                + " expression");
      }
    }
    return new Match(Numbers.parse(text.substring(start, end)), start, lineAt(text, start));
  }

  private Match matched(String text) {
    MatchResult found =
        compile(argument)
            .matcher(text)
            .results()
            .reduce((a, b) -> b)
            .orElseThrow(
                () -> new BadInputException("nothing in the output matches '" + argument + "'"));
    int group = Math.min(1, found.groupCount());
    int start = Math.max(found.start(), found.start(group));
    return new Match(
        Numbers.parse(Objects.toString(found.group(group), "").replace(',', '.')),
        start,
        lineAt(text, start));
  }

  private Match lastCell(String text) {
    List<String> doubts = new ArrayList<>();
    Table table =
        TableReader.parse(
            text,
            "the output",
            new Progress() {
              @Override
              public void warn(String message) {
                doubts.add(message);
              }
            });
    if (table.rows() == 0) {
      throw new BadInputException("the output's table has no rows");
    }
    int end = text.stripTrailing().length() - 1;
    boolean shortRow =
        !doubts.isEmpty()
            && table.columns().get(table.columns().size() - 1).text(table.rows() - 1).isEmpty();
    if (shortRow && !lineAt(text, end).matches(".*[,;].*")) {
      // Fields that have run together, as Fortran's do, shift all the later ones.
      throw new BadInputException(
          "the table's last row has fewer values than names: '" + lineAt(text, end) + "'");
    }
    return new Match(
        table.select(new int[] {table.rows() - 1}).numbers(argument)[0], end, lineAt(text, end));
  }

  private static Pattern compile(String expression) {
    try {
      return Pattern.compile(expression, Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "'" + expression + "' is not a regular expression: " + e.getDescription() + ".", e);
    }
  }
}
