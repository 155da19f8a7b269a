package org.dgpnodes.knime;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * What can be told of the curves in the table at a port before a node runs. Headings show a curve
 * that has a column for each point. One in a text column shows by a simulator's mark, or else only
 * by its cells.
 *
 * @param wide the names v of the columns v[0], v[0.5] and so on
 * @param marked the text columns that a simulator wrote as curves
 * @param seen the other text columns in whose cells there are curves
 * @param doubtful the other text columns, while their cells have not arrived
 */
public record TableCurves(
    List<Heading> headings,
    List<String> wide,
    List<String> marked,
    List<String> seen,
    List<String> doubtful) {
  /** A curve shows among so many rows, unless all those runs have failed. */
  private static final int FIRST_ROWS = 200;

  /** A dialog may open before there is a table. */
  public static TableCurves at(Specs in, int port) {
    if (!in.isTable(port)) {
      return new TableCurves(List.of(), List.of(), List.of(), List.of(), List.of());
    }
    List<Heading> headings = in.headings(port);
    List<String> names = Heading.names(headings);
    List<String> marked = ResultMarks.curves(in.table(port));
    List<String> texts =
        headings.stream()
            .filter(each -> !each.numeric() && !marked.contains(each.name()))
            .map(Heading::name)
            .toList();
    Optional<Table> rows =
        texts.isEmpty() ? Optional.empty() : in.arrived(port, FIRST_ROWS, "the table");
    return new TableCurves(
        headings,
        CurveColumns.families(names).keySet().stream()
            .filter(name -> Heading.find(names, name) < 0)
            .toList(),
        marked,
        rows.stream()
            .flatMap(table -> table.columns().stream())
            .filter(column -> texts.contains(column.name()) && CurveColumns.isPacked(column))
            .map(column -> column.name())
            .toList(),
        rows.isPresent() ? List.of() : texts);
  }

  /** The text columns that are known to hold curves. */
  public List<String> packed() {
    return Stream.concat(marked.stream(), seen.stream()).toList();
  }

  /** Those, and the curves that have a column for each point. */
  public List<String> all() {
    return Stream.concat(wide.stream(), packed().stream()).toList();
  }

  /** Some of the table's headings, in which a curve in a text column counts as a number does. */
  public List<Heading> asResults(List<Heading> some) {
    return some.stream()
        .map(each -> new Heading(each.name(), each.numeric() || packed().contains(each.name())))
        .toList();
  }

  /** Whether a column is a point of one of these curves. */
  public boolean isPointOf(List<String> curves, String column) {
    return curves.stream()
        .filter(curve -> Heading.find(wide, curve) >= 0 && column.endsWith("]"))
        .anyMatch(curve -> column.regionMatches(true, 0, curve + "[", 0, curve.length() + 1));
  }
}
