package org.dgpnodes.ingest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.space.Weighing;
import org.dgpnodes.table.Cells;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.SheetFile;
import org.dgpnodes.table.Table;

/**
 * What the rows of a laboratory's sheet mean. Unlike in a simulator's table, an empty result has
 * not been measured yet. A failure or a row to be left out is marked by a word.
 */
public final class LabSheet {
  private static final String NUMBER = "run";
  private static final String STATUS = "status";

  private static final Pattern FAILED = Pattern.compile("(?is)fail(ed|ure)?(\\W.*)?");
  private static final Pattern EXCLUDED =
      Pattern.compile("(?i)(excluded?|skip(ped)?|ignored?|omit(ted)?|cancell?ed)(\\W.*)?");

  /** Words of progress, which say nothing that the results do not. */
  private static final Pattern ORDINARY =
      Pattern.compile("(?i)|ok|done|good|measured|finished|completed?|planned|pending|waiting");

  private final SheetFile file;
  private final Table table;
  private final InputSpace space;
  private final List<String> responses;
  private final int[] excluded;
  private final int[] made;
  private final int[] waiting;

  /** The points of the rows that were made, as written and as they count. */
  private final double[][] weighed;

  private final double[][] intended;

  public LabSheet(SheetFile file, InputSpace space, List<String> responses) {
    this.file = file;
    this.space = space;
    this.responses = responses;
    table = file.table();
    Limits.RUNS.check(table.rows(), table.source());
    new Schema(space.headings(), responses).requireInputs(table.headings(), table.source());
    excluded = rows(row -> says(EXCLUDED, row));
    made = rows(row -> !says(EXCLUDED, row) && (says(FAILED, row) || hasResult(row)));
    waiting =
        rows(
            row ->
                !says(EXCLUDED, row)
                    && Arrays.binarySearch(made, row) < 0
                    && space.names().stream().anyMatch(name -> !file.typed(row, name).isEmpty()));
    weighed = PointsTable.read(table.select(made), space);
    intended =
        Columns.transpose(
            Arrays.stream(Columns.transpose(weighed, made.length))
                .map(point -> Weighing.intended(space, point).orElse(point))
                .toArray(double[][]::new),
            space.size());
  }

  /** The columns of a new sheet. */
  public static List<String> columns(Schema schema) {
    List<String> own = schema.all();
    return Stream.of(
            Stream.of(NUMBER).filter(name -> Heading.find(own, name) < 0),
            own.stream(),
            Stream.of(STATUS, "notes").filter(name -> Heading.find(own, name) < 0))
        .flatMap(names -> names)
        .toList();
  }

  /** The experiments that have a result or have failed. It warns of whatever is doubtful. */
  public Dataset runs(Progress progress) {
    Table rows = table.select(made);
    int[] failed =
        IntStream.range(0, made.length).filter(i -> hasStatus(FAILED, made[i])).toArray();
    List<Observations> columns = new ArrayList<>();
    for (String name : responses) {
      double[] values = Columns.filled(made.length, Double.NaN);
      int[] open =
          IntStream.range(0, made.length)
              .filter(i -> Arrays.binarySearch(failed, i) < 0)
              .filter(i -> !FAILED.matcher(typed(made[i], name)).matches())
              .toArray();
      if (table.has(name)) {
        double[] given = rows.select(open).numbers(name);
        IntStream.range(0, open.length)
            .filter(k -> Double.isFinite(given[k]))
            .forEach(k -> values[open[k]] = given[k]);
      }
      int[] lacking = Arrays.stream(open).filter(i -> Double.isNaN(values[i])).toArray();
      columns.add(
          new Observations(intended, values).marking(lacking, Observations.Status.NOT_RECORDED));
      if (!table.has(name)) {
        progress.warn(
            "There is no column '"
                + name
                + "' in "
                + table.source()
                + ". Add one for its results.");
      }
    }
    warn(progress);
    return new Dataset(responses, columns);
  }

  /** What has become of the rows and columns that are not plain runs. */
  public List<String> remarks() {
    Map<String, int[]> kinds = new LinkedHashMap<>();
    kinds.put(
        "Slightly off a rule or a bound, and counted as the nearest recipe that keeps to it",
        IntStream.range(0, made.length)
            .filter(i -> !Arrays.equals(Columns.point(weighed, i), Columns.point(intended, i)))
            .map(i -> made[i])
            .toArray());
    kinds.put("Marked as failed", Arrays.stream(made).filter(row -> says(FAILED, row)).toArray());
    kinds.put("Excluded", excluded);
    for (String name : responses) {
      kinds.put(
          "Without a result for " + name,
          Arrays.stream(made)
              .filter(row -> table.has(name) && !says(FAILED, row) && !hasResult(row, name))
              .toArray());
    }
    List<String> own = columns(new Schema(space.headings(), responses));
    List<String> others =
        table.names().stream().filter(name -> Heading.find(own, name) < 0).toList();
    return Stream.concat(
            kinds.entrySet().stream()
                .filter(kind -> kind.getValue().length > 0)
                .map(kind -> kind.getKey() + ": " + table.describe(kind.getValue()) + "."),
            Stream.of("Columns that play no part in the model: " + String.join(", ", others) + ".")
                .filter(remark -> !others.isEmpty()))
        .toList();
  }

  /** What to call one of the {@link #runs}. */
  public String label(int run) {
    return table.rowLabel().apply(made[run]);
  }

  /** The points that are planned, and have no result yet. */
  public double[][] waiting() {
    return PointsTable.read(table.select(waiting), space);
  }

  /** The points of the excluded rows, as far as they can be read. */
  public double[][] excluded() {
    double[][] points = new double[space.size()][0];
    for (int row : excluded) {
      points = Columns.join(points, readable(row).orElse(new double[space.size()][0]));
    }
    return points;
  }

  /** Those of some other runs that the sheet does not have: at their point, with their results. */
  public int[] lacking(Dataset others) {
    double[][] given = Columns.transpose(others.inputs(), others.size());
    BitSet lacking = new BitSet();
    lacking.set(0, given.length);
    for (int row = 0; row < table.rows() && given.length > 0; row++) {
      double[] point = readable(row).map(points -> Columns.point(points, 0)).orElse(new double[0]);
      int own = row;
      lacking.stream()
          .filter(run -> Arrays.equals(given[run], point))
          .filter(
              run ->
                  responses.stream()
                      .allMatch(name -> agrees(others.of(name).responses()[run], own, name)))
          .findFirst()
          .ifPresent(lacking::clear);
    }
    return lacking.stream().toArray();
  }

  private boolean agrees(double value, int row, String response) {
    return Double.isNaN(value)
        || (table.has(response)
            && Cells.number(table.column(response).text(row)).orElse(Double.NaN) == value);
  }

  /** The rows to add for new experiments. If the sheet numbers its runs, the numbers go on. */
  public Table rowsFor(double[][] points) {
    Table rows = space.table(points);
    if (!isOwn(NUMBER) || !(table.column(NUMBER) instanceof Column.Numeric numbers)) {
      return rows;
    }
    double last = Arrays.stream(numbers.values()).filter(Double::isFinite).max().orElse(0);
    double[] next = IntStream.rangeClosed(1, rows.rows()).mapToDouble(i -> last + i).toArray();
    return Table.of(List.of(new Column.Numeric(NUMBER, next))).overlay(rows);
  }

  /** A row may have been excluded just because it makes no sense. */
  private Optional<double[][]> readable(int row) {
    try {
      return Optional.of(PointsTable.read(table.select(new int[] {row}), space));
    } catch (BadInputException senseless) {
      return Optional.empty();
    }
  }

  /** Rows with the same fault share a warning, as many do once the bounds have been narrowed. */
  private void warnOfFaults(Table rows, double[][] points, String advice, Progress progress) {
    List<String> faults =
        IntStream.range(0, rows.rows())
            .mapToObj(i -> Words.and(Weighing.faults(space, Columns.point(points, i)).stream()))
            .toList();
    for (String fault : faults.stream().filter(each -> !each.isEmpty()).distinct().toList()) {
      int[] same =
          IntStream.range(0, faults.size()).filter(i -> faults.get(i).equals(fault)).toArray();
      progress.warn(
          "In "
              + table.source()
              + ", "
              + rows.describe(same)
              + ": "
              + fault
              + ". "
              + advice
              + ", or write exclude in place of a result.");
    }
  }

  private void warn(Progress progress) {
    warnOfFaults(
        table.select(made),
        intended,
        "It is used as it stands, but cannot be the best run. If it is a slip, correct it",
        progress);
    int[] unclear =
        Arrays.stream(made)
            .filter(row -> !hasStatus(ORDINARY, row) && !hasStatus(FAILED, row))
            .toArray();
    if (unclear.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", the status in "
              + table.describe(unclear)
              + " is neither failed nor exclude, so the results there are used.");
    }
    int[] undecided = Arrays.stream(waiting).filter(row -> !hasStatus(ORDINARY, row)).toArray();
    if (undecided.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", the status in "
              + table.describe(undecided)
              + " is neither failed nor exclude, so a result is still waited for there.");
    }
    int[] unreadable =
        Arrays.stream(waiting)
            .filter(row -> responses.stream().anyMatch(name -> !typed(row, name).isEmpty()))
            .toArray();
    if (unreadable.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", a result in "
              + table.describe(unreadable)
              + " is no number, and is still waited for. If none will come, write failed or"
              + " exclude there.");
    }
    warnOfFaults(table.select(waiting), waiting(), "Change it before it is made", progress);
  }

  private int[] rows(IntPredicate wanted) {
    return IntStream.range(0, table.rows()).filter(wanted).toArray();
  }

  private boolean hasResult(int row) {
    return responses.stream().anyMatch(name -> table.has(name) && hasResult(row, name));
  }

  /** Text that is neither a number nor a word for none counts too, so that it gets its error. */
  private boolean hasResult(int row, String response) {
    return Double.isFinite(Cells.number(table.column(response).text(row)).orElse(0));
  }

  private boolean says(Pattern word, int row) {
    return hasStatus(word, row)
        || responses.stream().anyMatch(name -> word.matcher(typed(row, name)).matches());
  }

  private boolean hasStatus(Pattern word, int row) {
    return word.matcher(isOwn(STATUS) ? typed(row, STATUS) : "").matches();
  }

  /** Whether the sheet has such a column, and it is no input or response. */
  private boolean isOwn(String column) {
    return table.has(column)
        && Heading.find(space.names(), column) < 0
        && Heading.find(responses, column) < 0;
  }

  private String typed(int row, String column) {
    return table.has(column) ? file.typed(row, column) : "";
  }
}
