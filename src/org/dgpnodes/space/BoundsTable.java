package org.dgpnodes.space;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Bounds as a table: name, lower and upper, and optionally step and scale. */
public final class BoundsTable {
  public static final String NAME = "name";
  public static final List<Heading> HEADINGS =
      List.of(
          new Heading(NAME, false),
          new Heading("lower", true),
          new Heading("upper", true),
          new Heading("step", true),
          new Heading("scale", false));
  public static final List<String> SCALES = List.of("linear", "log");

  private BoundsTable() {}

  /** Fails, naming the column, unless a table could hold bounds. */
  public static void check(List<Heading> table) {
    HEADINGS
        .subList(0, 3)
        .forEach(
            heading -> Heading.require(Heading.names(table), heading.name(), "the bounds table"));
  }

  public static InputSpace read(Table table) {
    Column names = table.column(NAME);
    double[][] limits = table.finiteNumbers(List.of("lower", "upper"));
    double[] steps = table.has("step") ? table.numbers("step") : new double[table.rows()];
    return new InputSpace(
        IntStream.range(0, table.rows())
            .mapToObj(
                row -> {
                  String scale =
                      table.has("scale")
                          ? table.column("scale").text(row).toLowerCase(Locale.ROOT)
                          : "";
                  if (!scale.isEmpty() && !SCALES.contains(scale)) {
                    throw table.problem(row, "scale", "'" + scale + "' is neither linear nor log");
                  }
                  return new Input(
                      names.text(row),
                      limits[0][row],
                      limits[1][row],
                      Double.isNaN(steps[row]) ? 0 : steps[row],
                      scale.equals("log"));
                })
            .toList());
  }

  /** Reads a setting's grid, which has the same columns and no header. */
  public static InputSpace parse(String grid) {
    List<Heading> headings =
        HEADINGS.stream().map(heading -> new Heading(heading.name(), false)).toList();
    Table table =
        Table.ofRows(
            headings,
            Csv.split(grid).stream()
                .map(
                    row ->
                        Stream.concat(row.stream(), Stream.generate(() -> ""))
                            .limit(headings.size())
                            .toList())
                .toList());
    return read(new Table("the bounds", table.columns(), table.rowLabel()));
  }

  public static Table write(InputSpace bounds) {
    return Table.ofRows(
        HEADINGS,
        bounds.inputs().stream()
            .map(
                input ->
                    List.of(
                        input.name(),
                        input.lower(),
                        input.upper(),
                        input.step() == 0 ? Double.NaN : input.step(),
                        SCALES.get(input.logarithmic() ? 1 : 0)))
            .toList());
  }
}
