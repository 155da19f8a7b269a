package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.table.Csv;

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
    COLUMN,
    /** A whole column of a table, against another. */
    CURVE
  }

  private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");
  private static final Pattern LABELLED_COMMA =
      Pattern.compile(
          "(?<=[=:;\\h])(?![-+]?[1-9]\\d{0,2},\\d{3}(?![\\deEdD]))([-+]?\\d++),(?=\\d++(?!,\\d))");
  private static final Pattern LABEL = Pattern.compile("\\p{L}[^=:\\d\\n]{0,60}+[=:]\\h*+$");

  private static final Pattern IN_A_UNIT =
      Pattern.compile(
          "(?<=\\p{L}\\^|\\p{L}\\*\\*)|(?<=\\h\\p{L}{1,3})-[1-4](?![\\d.])|(?<=\\d\\h)1/\\p{L}");

  public ResponseRule {
    if (name.isBlank()) {
      throw new BadInputException("A response has no name.");
    }
    if (method != Method.LAST && argument.isBlank()) {
      throw new BadInputException(
          "Response '" + name + "' needs its label, regular expression or column.");
    }
    if (method == Method.CURVE && !Curve.AGAINST.matcher(argument).matches()) {
      throw new BadInputException(
          "The curve '"
              + name
              + "' needs its column and that of its abscissa, as in 'v(out) against time'.");
    }
    if (method == Method.REGEX) {
      new RegexSearch(argument).compile();
    }
  }

  /**
   * A value, and where in the output it stands.
   *
   * @param position -1 for the cell of a table
   * @param unit the short word that follows it, if any
   * @param curve if it is one. The value is then its signature, and the line describes it
   */
  public record Match(double value, int position, String line, String unit, Curve curve) {
    public Match(double value, int position, String line, String unit) {
      this(value, position, line, unit, Curve.NONE);
    }

    /** What was read, for the user. */
    public String shown() {
      return curve.present() ? line : Numbers.exact(value);
    }

    /** Whether the two are in one unit under different prefixes, as ms and s are. */
    public boolean hasOtherPrefix(Match other) {
      return Tokens.differInPrefix(unit, other.unit);
    }
  }

  /** An output, which may be too long to hold. */
  public interface Output {
    /** Its text in pieces of whole lines, from the last piece back. */
    Stream<String> pieces();

    /** Its lines, from the first on. The caller closes the stream. */
    Stream<String> lines();
  }

  private record Held(String text) implements Output {
    @Override
    public Stream<String> pieces() {
      return Stream.of(text);
    }

    @Override
    public Stream<String> lines() {
      return text.lines();
    }
  }

  /** The value, or an exception whose message says why there is none. */
  public double read(String output) {
    return find(output).value();
  }

  public Match find(String output) {
    return find(new Held(output));
  }

  public Match find(Output output) {
    Match match =
        switch (method) {
          case LAST ->
              search(output, text -> last(withDecimalPoints(text)), "the output has no number");
          case AFTER ->
              search(
                  output,
                  text -> new LabelSearch(argument).in(withDecimalPoints(text)),
                  "the output has no number after '" + argument + "'");
          case REGEX ->
              search(
                  output,
                  new RegexSearch(argument)::in,
                  "nothing in the output matches '" + argument + "'");
          case COLUMN ->
              ofFmu()
                  ? FmuTable.last(argument, output)
                  : ColumnSearch.find(argument, output::lines);
          case CURVE -> ofFmu() ? FmuTable.curve(argument, output) : curve(output);
        };
    if (!Double.isFinite(match.value())) {
      throw new BadInputException(
          "the value is not a finite number, in the line '" + match.line() + "'");
    }
    return match;
  }

  /** Whether it reads a variable of an FMU, which cannot be mistaken for another number. */
  public boolean ofFmu() {
    return file.equals(FmuTable.FILE);
  }

  private Match curve(Output output) {
    MatchResult columns = Curve.AGAINST.matcher(argument).results().findFirst().orElseThrow();
    if (!(columns.group(1) + " " + columns.group(2)).matches("[1-9]\\d{0,3} [1-9]\\d{0,3}")) {
      return ColumnSearch.curve(columns.group(1), columns.group(2), output::lines);
    }
    try (Stream<String> lines = output.lines()) {
      return CurveRows.ofColumns(
          Integer.parseInt(columns.group(1)), Integer.parseInt(columns.group(2)), lines);
    }
  }

  private static Match search(
      Output output, Function<String, Optional<Match>> search, String absence) {
    return output
        .pieces()
        .map(OutputText::plain)
        .map(search)
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow(() -> new BadInputException(absence));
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

  /**
   * In an output with no decimal point anywhere, "y = 1,5" has a decimal comma. 1,234 stays in
   * doubt.
   */
  private static String withDecimalPoints(String text) {
    return DECIMAL_POINT.matcher(text).find()
        ? text
        : LABELLED_COMMA.matcher(text).replaceAll("$1.");
  }

  private static Optional<Match> last(String text) {
    // A row of stars ends many a solver's output as mere decoration, so only one after "=" or ":"
    // counts.
    return Tokens.VALUE
        .matcher(text)
        .results()
        .filter(
            match -> !match.group().startsWith("*") || before(text, match).matches(".*[=:]\\h*"))
        .filter(match -> !isPartOfAUnit(text, match))
        .reduce((a, b) -> b)
        .map(
            match -> {
              checkNotWithdrawn(text, match);
              return Tokens.read(text, match, false);
            });
  }

  /** As in m^2, s-1 and 1/s. */
  private static boolean isPartOfAUnit(String text, MatchResult match) {
    return IN_A_UNIT
        .matcher(text)
        .region(match.start(), text.length())
        .useTransparentBounds(true)
        .lookingAt();
  }

  /** If the last number has a label, then "y = diverged" further down withdraws it. */
  private static void checkNotWithdrawn(String text, MatchResult number) {
    Matcher label = LABEL.matcher(before(text, number));
    if (label.find()) {
      new LabelSearch(label.group()).in(text.substring(number.start() - label.group().length()));
    }
  }

  private static String before(String text, MatchResult match) {
    return text.substring(OutputText.lineStart(text, match.start()), match.start());
  }
}
