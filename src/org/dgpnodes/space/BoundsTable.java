package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
 * bound, and optionally a step, a scale and a distribution. A category has a name and its levels.
 * Any row may also carry rules.
 */
public final class BoundsTable {
  public static final String NAME = "name";
  public static final List<String> SCALES = List.of("linear", "log");

  public static final String DISTRIBUTION = "distribution";

  /** The choices for a distribution, of which the first is to have none. */
  public static final List<String> DISTRIBUTIONS =
      Stream.concat(
              Stream.of(""),
              Arrays.stream(Distribution.Shape.values()).map(Distribution.Shape::word))
          .toList();

  private static final String LEVELS = "levels";
  static final String WHERE = "where";

  /** The columns of a setting's grid. */
  public static final List<String> GRID =
      List.of(NAME, "lower", "upper", "step", "scale", LEVELS, DISTRIBUTION, "mean", "sd");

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
   * The columns in which a space is written. Those for levels, distributions and rules are there
   * only if it has any.
   */
  public static List<Heading> headings(InputSpace space) {
    List<Heading> headings = new ArrayList<>(ALWAYS);
    if (space.hasCategories()) {
      headings.add(new Heading(LEVELS, false));
    }
    if (space.hasDistributions()) {
      Collections.addAll(
          headings,
          new Heading(DISTRIBUTION, false),
          new Heading("mean", true),
          new Heading("sd", true));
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
            && Stream.of(LEVELS, DISTRIBUTION, WHERE)
                .allMatch(name -> Heading.find(names, name) < 0);
    return plain ? Optional.of(ALWAYS) : Optional.empty();
  }

  /** Reads the bounds that a user gives, and warns of each column or cell that has no effect. */
  public static InputSpace read(Table table, Progress progress) {
    BoundsAudit.warnOfColumns(table, progress);
    InputSpace space = read(table);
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
    List<Input> inputs =
        IntStream.range(0, table.rows())
            .mapToObj(row -> input(table.select(new int[] {row})))
            .toList();
    return new InputSpace(inputs)
        .where(
            IntStream.range(0, table.rows())
                .mapToObj(row -> Rule.split(text(table, WHERE, row)))
                .flatMap(List::stream)
                .toList());
  }

  private static Input input(Table row) {
    String name = row.column(NAME).text(0);
    String levels = text(row, LEVELS, 0);
    if (!levels.isEmpty()) {
      for (String column : List.of("lower", "upper", "step", DISTRIBUTION)) {
        if (!text(row, column, 0).isEmpty()) {
          throw row.problem(0, column, "'" + name + "' has levels, so this must be empty");
        }
      }
      return Input.category(
          name, Arrays.stream(levels.split("\\|", -1)).map(String::strip).toList());
    }
    double[][] limits = row.finiteNumbers(List.of("lower", "upper"));
    double step = number(row, "step");
    String scale = text(row, "scale", 0).toLowerCase(Locale.ROOT);
    if (!scale.isEmpty() && !SCALES.contains(scale)) {
      throw row.problem(0, "scale", "'" + scale + "' is neither linear nor log");
    }
    Input input =
        new Input(
            name, limits[0][0], limits[1][0], Double.isNaN(step) ? 0 : step, scale.equals("log"));
    return distribution(row).map(input::with).orElse(input);
  }

  private static Optional<Distribution> distribution(Table row) {
    String word = text(row, DISTRIBUTION, 0).toLowerCase(Locale.ROOT);
    String choices = String.join(", ", DISTRIBUTIONS.subList(1, DISTRIBUTIONS.size()));
    if (!DISTRIBUTIONS.contains(word)) {
      throw row.problem(0, DISTRIBUTION, "'" + word + "' is not one of " + choices);
    }
    if (word.isEmpty() && row.has(DISTRIBUTION) && !text(row, "sd", 0).isEmpty()) {
      throw row.problem(0, DISTRIBUTION, "an input with an sd needs one of " + choices);
    }
    return word.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Distribution(
                Distribution.Shape.valueOf(word.toUpperCase(Locale.ROOT)),
                number(row, "mean"),
                number(row, "sd")));
  }

  private static double number(Table row, String column) {
    return row.has(column) ? row.numbers(column)[0] : Double.NaN;
  }

  static String text(Table table, String column, int row) {
    return table.has(column) ? table.column(column).text(row).strip() : "";
  }

  /** Reads a setting's grid, which has no header. */
  public static InputSpace parse(String grid) {
    return parse(grid, Progress.SILENT);
  }

  public static InputSpace parse(String grid, Progress progress) {
    return read(Csv.grid(grid, GRID, "the bounds"), progress);
  }

  /** All the rules are written in the first row. */
  public static Table write(InputSpace space) {
    List<List<?>> rows = new ArrayList<>();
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
        Distribution given = input.distribution();
        row.addAll(
            given == null
                ? List.of("", Double.NaN, Double.NaN)
                : List.of(given.shape().word(), given.mean(), given.sd()));
      }
      row.add(rows.isEmpty() ? String.join("; ", space.ruleTexts()) : "");
      rows.add(row);
    }
    return Table.ofRows(headings(space), rows);
  }
}
