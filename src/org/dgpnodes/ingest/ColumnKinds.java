package org.dgpnodes.ingest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Spellings;
import org.dgpnodes.table.Cells;
import org.dgpnodes.table.Column;

/** What a column of a table of runs holds, as far as its name and its cells tell. */
final class ColumnKinds {
  /** Names of row counters, of dates, and of the column that Acquire appends. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i)#|no\\.?|nr|id|index|row|run|case|sample|criterion|unnamed:"
              + " 0|date|timestamp|(run|std|standard)["
              + " _.]?order|(row|run|case|eval|sample|job|trial)[ _.]?(id|no|number|index|#)");

  /**
   * Names of what a laboratory notes about a run. Such a column may be an input, as the day is in a
   * study of ageing, but it is never a result.
   */
  private static final Pattern CIRCUMSTANCE =
      Pattern.compile(
          "(?i)(day|date|week|month|year|shift|session|batch|lot|block|plate|well|operator|technician"
              + "|analyst|sample|specimen|experiment|exp|trial|test|run|round|rep|repeat|replicate|replication|counter|serial|seq|sequence|seed)(["
              + " _.-]?(id|no\\.?|nr\\.?|number|#))?( \\(#\\d+\\))?");

  /** Names of text that describes a run or its outcome, and does not cause it. */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?i)(.*["
              + " _.])?(name|label|id|notes?|comments?|remarks?|description|status|result|outcome|converged|convergence|success(ful)?|fail(ed|ure)?|errors?|ok|valid|feasible|pass(ed)?|interface|file|folder|path|date|time|user|author)("
              + " \\(#\\d+\\))?");

  private static final Pattern NUMBER_WITH_UNIT =
      Pattern.compile("[-+$\u20ac\u00a3]{0,2}\\d[\\d.,]*+ ?[^\\d\\s_-]{0,5}");

  /**
   * A category's levels have at least this many runs each, on average. With fewer, they are labels.
   */
  private static final double RUNS_PER_LEVEL = 2.5;

  /**
   * A counter is taken for an input if chance would give so strong an effect on the response this
   * seldom.
   */
  private static final double SIGNIFICANCE = 0.002;

  private ColumnKinds() {}

  static boolean isBookkeeping(String name) {
    return BOOKKEEPING.matcher(name).matches();
  }

  static boolean isCircumstance(String name) {
    return CIRCUMSTANCE.matcher(name.strip()).matches();
  }

  static boolean isRemark(String name) {
    return REMARK.matcher(name).matches();
  }

  /** A column of numbers with a typo in it is still one, so that the typo is reported. */
  static boolean holdsNumbers(Column column) {
    if (column instanceof Column.Numeric numeric) {
      return column.size() == 0
          || Arrays.stream(numeric.values()).anyMatch(value -> !Double.isNaN(value));
    }
    List<String> cells = cells(column);
    List<OptionalDouble> parsed = cells.stream().map(Cells::number).toList();
    long numbers =
        parsed.stream()
            .filter(cell -> cell.isPresent() && !Double.isNaN(cell.getAsDouble()))
            .count();
    long withUnits =
        cells.stream().filter(cell -> NUMBER_WITH_UNIT.matcher(cell).matches()).count();
    // Grades such as 304, 316 and 316L look like numbers, but a typo does not recur.
    Map<String, Long> others =
        cells.stream()
            .filter(cell -> Cells.number(cell).isEmpty())
            .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    boolean grades =
        numbers > 0
            && !others.isEmpty()
            && others.values().stream().allMatch(count -> count > 2)
            && recurs(column);
    return !grades
        && !holdsDates(column)
        && ((numbers > 0 && numbers >= parsed.stream().filter(OptionalDouble::isEmpty).count())
            || 2 * withUnits > cells.size());
  }

  /** Why a column of text is not a category, if it is not. */
  static Optional<String> whyNoCategory(Column column) {
    if (holdsDates(column)) {
      return Optional.of("dates or times");
    }
    if (isRemark(column.name()) || isBookkeeping(column.name())) {
      return Optional.of("named like a label or an outcome");
    }
    if (cells(column).contains("")) {
      return Optional.of("text with gaps");
    }
    if (levels(column).size() < 2) {
      return Optional.of("the same in every run");
    }
    return recurs(column)
        ? Optional.empty()
        : Optional.of("text with too many different values for a category");
  }

  private static boolean recurs(Column column) {
    int levels = levels(column).size();
    return levels <= Limits.LEVELS.most() && levels * RUNS_PER_LEVEL <= column.size();
  }

  private static boolean holdsDates(Column column) {
    return 2 * cells(column).stream().filter(Cells::isDateOrTime).count() > column.size();
  }

  /**
   * The different texts, in alphabetical order. Words that differ only in case are one level,
   * unless they are as short as a symbol.
   */
  static List<String> levels(Column column) {
    Map<String, String> levels = new TreeMap<>();
    cells(column).stream()
        .filter(cell -> !cell.isEmpty())
        .forEach(
            cell ->
                levels.putIfAbsent(
                    cell.length() > 2 ? Spellings.composed(cell).toLowerCase(Locale.ROOT) : cell,
                    cell));
    return List.copyOf(levels.values());
  }

  private static List<String> cells(Column column) {
    return IntStream.range(0, column.size()).mapToObj(row -> column.text(row).strip()).toList();
  }

  /** Whether the values count up by one from 0 or 1, in any order. */
  static boolean counts(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return sorted.length >= 5
        && Math.abs(sorted[0] - 0.5) == 0.5
        && IntStream.range(1, sorted.length).allMatch(i -> sorted[i] == sorted[i - 1] + 1);
  }

  /**
   * Whether a column and its square explain more of a response than other columns do alone, by an
   * F-test.
   */
  static boolean affects(double[] column, List<double[]> others, double[] response) {
    int[] rows =
        IntStream.range(0, response.length)
            .filter(
                row ->
                    Double.isFinite(response[row])
                        && others.stream().allMatch(other -> Double.isFinite(other[row])))
            .toArray();
    List<double[]> terms = new ArrayList<>(others);
    terms.add(Columns.filled(response.length, 1));
    int spare = rows.length - terms.size() - 2;
    if (spare < 1) {
      return false;
    }
    double without = residualSquares(terms, response, rows);
    Collections.addAll(terms, column, Arrays.stream(column).map(value -> value * value).toArray());
    double with = residualSquares(terms, response, rows);
    return (without - with) / 2
        > with
            / spare
            * new FDistribution(null, 2, spare).inverseCumulativeProbability(1 - SIGNIFICANCE);
  }

  private static double residualSquares(List<double[]> terms, double[] response, int[] rows) {
    RealMatrix design = MatrixUtils.createRealMatrix(rows.length, terms.size());
    for (int j = 0; j < terms.size(); j++) {
      RealVector term = MatrixUtils.createRealVector(Columns.select(terms.get(j), rows));
      design.setColumnVector(j, term.mapDivide(term.getNorm() + Double.MIN_NORMAL));
    }
    RealVector target = MatrixUtils.createRealVector(Columns.select(response, rows));
    // The normal equations are enough for a test, and their size does not grow with the table.
    RealVector fitted =
        design.operate(
            new SingularValueDecomposition(design.transpose().multiply(design))
                .getSolver()
                .solve(design.preMultiply(target)));
    return Math.pow(fitted.getDistance(target), 2) + 1e-12 * target.dotProduct(target);
  }
}
