package org.dgpnodes.space;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Spellings;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * An input space as a table, with a row for each input. A number has a name, a lower and an upper
 * bound, and optionally a step, a scale and its {@link ScatterCells scatter}. A category has a name
 * and its levels. Any row may also carry rules.
 */
public final class BoundsTable {
  public static final String NAME = "name";
  public static final List<String> SCALES = List.of("linear", "log");

  private static final String LEVELS = "levels";
  static final String WHERE = "where";
  static final String COST = "cost";

  /** The columns of a setting's grid. */
  public static final List<String> GRID =
      Stream.of(
              List.of(NAME, "lower", "upper", "step", "scale", LEVELS),
              Heading.names(ScatterCells.PLAIN),
              Heading.names(ScatterCells.FURTHER),
              List.of(COST))
          .flatMap(List::stream)
          .toList();

  private static final List<Heading> ALWAYS =
      List.of(
          new Heading(NAME, false),
          new Heading("lower", true),
          new Heading("upper", true),
          new Heading("step", true),
          new Heading("scale", false));

  private BoundsTable() {}

  /** Fails, naming the column, unless a table could hold bounds. */
  public static void check(List<Heading> table) {
    List<String> names = Heading.names(table);
    GRID.subList(0, Heading.find(names, LEVELS) < 0 ? 3 : 1)
        .forEach(name -> Heading.require(names, name, "the bounds table"));
  }

  /**
   * The columns in which a space is written. Those for levels, scatter and rules are there only if
   * it has any.
   */
  public static List<Heading> headings(InputSpace space) {
    List<Heading> headings = new ArrayList<>(ALWAYS);
    if (space.hasCategories()) {
      headings.add(new Heading(LEVELS, false));
    }
    if (space.hasDistributions()) {
      headings.addAll(ScatterCells.PLAIN);
    }
    if (ScatterCells.further(space)) {
      headings.addAll(ScatterCells.FURTHER);
    }
    if (space.fidelity().isPresent()) {
      headings.add(new Heading(COST, false));
    }
    if (!space.rules().isEmpty()) {
      headings.add(new Heading(WHERE, false));
    }
    return headings;
  }

  /** The columns in which a table is written again with further rules, if its headings tell. */
  public static Optional<List<Heading>> headings(List<Heading> table, List<String> rules) {
    List<String> names = Heading.names(table);
    boolean plain =
        rules.isEmpty()
            && Stream.concat(
                    Stream.of(LEVELS, ScatterCells.DISTRIBUTION, WHERE),
                    Heading.names(ScatterCells.FURTHER).stream())
                .allMatch(name -> Heading.find(names, name) < 0);
    return plain ? Optional.of(ALWAYS) : Optional.empty();
  }

  /**
   * Reads the bounds that a user gives, and warns of each column or cell that has no effect. The
   * files of measurements that they name are sought from {@code base}.
   */
  public static InputSpace read(Table table, Path base, Progress progress) {
    BoundsAudit.warnOfColumns(table, progress);
    InputSpace space = read(MeasuredFiles.inlined(table, base, progress));
    for (Input input : space.inputs()) {
      if (input.categorical()) {
        // This refuses a level that is listed in two Unicode forms, which a saved study may hold.
        Input.category(input.name(), Spellings.unified(input.levels()));
      }
    }
    BoundsAudit.warnOfCells(table, space.inputs(), progress);
    return space;
  }

  /** Reads bounds that {@link #write} wrote, or whose warnings are given elsewhere. */
  public static InputSpace read(Table table) {
    Limits.INPUTS.check(table.rows(), "The study");
    List<String> names =
        IntStream.range(0, table.rows()).mapToObj(row -> table.column(NAME).text(row)).toList();
    List<Input> inputs =
        IntStream.range(0, table.rows())
            .mapToObj(row -> input(table.select(new int[] {row}), names))
            .toList();
    // This refuses correlations that are impossible, and a truncation that leaves nothing.
    JointDistribution.check(inputs);
    return new InputSpace(inputs)
        .where(
            IntStream.range(0, table.rows())
                .mapToObj(row -> Rule.split(text(table, WHERE, row)))
                .flatMap(List::stream)
                .toList());
  }

  private static Input input(Table row, List<String> names) {
    String name = row.column(NAME).text(0);
    String levels = text(row, LEVELS, 0);
    if (!levels.isEmpty()) {
      for (String column :
          List.of(
              "lower",
              "upper",
              "step",
              ScatterCells.DISTRIBUTION,
              ScatterCells.TOLERANCE,
              ScatterCells.MEASUREMENTS)) {
        if (!text(row, column, 0).isEmpty()) {
          throw row.problem(0, column, "'" + name + "' has levels, so this must be empty");
        }
      }
      Scatter scatter = ScatterCells.read(row, names);
      return Input.category(
              name, Arrays.stream(levels.split("\\|", -1)).map(String::strip).toList())
          .with(scatter)
          .costing(
              scatter.role() == Scatter.Role.FIDELITY
                  ? ScatterCells.numbers(row, COST)
                  : List.of());
    }
    double[][] limits = row.finiteNumbers(List.of("lower", "upper"));
    double step = ScatterCells.number(row, "step");
    String scale = text(row, "scale", 0).toLowerCase(Locale.ROOT);
    if (!scale.isEmpty() && !SCALES.contains(scale)) {
      throw row.problem(0, "scale", "'" + scale + "' is neither linear nor log");
    }
    Input input =
        new Input(
            name, limits[0][0], limits[1][0], Double.isNaN(step) ? 0 : step, scale.equals("log"));
    return input.with(ScatterCells.read(row, names));
  }

  static String text(Table table, String column, int row) {
    return table.has(column) ? table.column(column).text(row).strip() : "";
  }

  /** Reads bounds to check them and to learn their names. No file of measurements is opened. */
  public static InputSpace preview(Table table) {
    return read(MeasuredFiles.unread(table), Path.of(""), Progress.SILENT);
  }

  /** The same for a setting's grid, which has no header. */
  public static InputSpace parse(String grid) {
    return preview(Csv.grid(grid, GRID, "the bounds"));
  }

  public static InputSpace parse(String grid, Path base, Progress progress) {
    return read(Csv.grid(grid, GRID, "the bounds"), base, progress);
  }

  /** All the rules are written in the first row. */
  public static Table write(InputSpace space) {
    List<List<?>> rows = new ArrayList<>();
    boolean further = ScatterCells.further(space);
    for (Input input : space.inputs()) {
      List<Object> row =
          new ArrayList<>(
              input.categorical()
                  ? List.of(input.name(), Double.NaN, Double.NaN, Double.NaN, "")
                  : List.of(
                      input.name(),
                      input.lower(),
                      input.upper(),
                      input.step() == 0 ? Double.NaN : input.step(),
                      SCALES.get(input.logarithmic() ? 1 : 0)));
      if (space.hasCategories()) {
        row.add(String.join("|", input.levels()));
      }
      if (space.hasDistributions()) {
        row.addAll(ScatterCells.plain(input.scatter()));
      }
      if (further) {
        row.addAll(ScatterCells.further(input.scatter(), space.names()));
      }
      if (space.fidelity().isPresent()) {
        row.add(ScatterCells.cell(input.costs().stream().mapToDouble(cost -> cost).toArray()));
      }
      row.add(rows.isEmpty() ? String.join("; ", space.ruleTexts()) : "");
      rows.add(row);
    }
    return Table.ofRows(headings(space), rows);
  }
}
