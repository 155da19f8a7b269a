package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * The point at which a trial run is made, with a field for each column of the node's points.
 *
 * @param proposed the text that each field starts with
 */
record TrialPoint(List<Heading> headings, List<String> proposed) {
  static final TrialPoint NONE = new TrialPoint(List.of(), List.of());
  private static final int FIELDS_IN_A_ROW = 3;

  /** The first of the node's points, which is sure to be within the bounds and the rules. */
  static TrialPoint firstOf(Specs in) {
    if (!in.isTable(0)) {
      return NONE;
    }
    List<Heading> headings = in.headings(0);
    return new TrialPoint(
        headings,
        in.arrived(0, 1, "the points table")
            .filter(first -> first.rows() > 0)
            .map(first -> first.columns().stream().map(column -> column.text(0)).toList())
            .orElse(Collections.nCopies(headings.size(), "")));
  }

  List<ObjectNode> addTo(DialogPage page) {
    List<ObjectNode> rows = new ArrayList<>();
    for (int from = 0; from < headings.size(); from += FIELDS_IN_A_ROW) {
      rows.add(
          DialogPage.row(
              IntStream.range(from, Math.min(headings.size(), from + FIELDS_IN_A_ROW))
                  .mapToObj(j -> page.scratch(key(j), headings.get(j).name(), proposed.get(j)))
                  .toList()));
    }
    return rows;
  }

  /** One row with what the fields hold, for those columns that the program uses. */
  Table table(JsonNode values, List<String> inputs) {
    return Table.of(
        IntStream.range(0, headings.size())
            .filter(j -> inputs.contains(headings.get(j).name()))
            .mapToObj(j -> column(headings.get(j), values.path(key(j)).asText().strip()))
            .toList());
  }

  private static Column column(Heading heading, String text) {
    if (heading.numeric() ? !Double.isFinite(Numbers.parse(text)) : text.isEmpty()) {
      throw new BadInputException(
          "Give "
              + (heading.numeric() ? "a number" : "a level")
              + " for '"
              + heading.name()
              + "' to try.");
    }
    return heading.numeric()
        ? new Column.Numeric(heading.name(), new double[] {Numbers.parse(text)})
        : new Column.Text(heading.name(), List.of(text));
  }

  private static String key(int column) {
    return "trial-input-" + column;
  }
}
