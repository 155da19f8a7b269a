package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Acquire;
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

  /**
   * The middle of the study's bounds in a study's loop, and otherwise the first of the node's
   * points. Either is sure to be within the bounds and the rules.
   */
  static TrialPoint proposedBy(Specs in) {
    Optional<Table> middle = in.study().map(study -> middle(study.space()));
    if (!in.isTable(0)) {
      return middle.map(TrialPoint::firstOf).orElse(NONE);
    }
    // Acquire's score is no input, so it gets no field and no warning that it goes unused.
    List<Heading> headings = new ArrayList<>(in.headings(0));
    middle.map(point -> Acquire.appended(point.headings())).ifPresent(headings::remove);
    // Nodes before this one may have renamed the study's inputs, or computed others from them.
    Optional<Table> arrived = in.arrived(0, 1, "the points table").filter(rows -> rows.rows() > 0);
    List<Table> sources =
        middle.filter(point -> point.names().containsAll(Heading.names(headings))).isPresent()
            ? middle.stream().toList()
            : Stream.concat(arrived.stream(), middle.stream()).toList();
    return new TrialPoint(
        headings,
        headings.stream()
            .map(
                heading ->
                    sources.stream()
                        .filter(source -> source.names().contains(heading.name()))
                        .map(source -> source.column(heading.name()).text(0))
                        .findFirst()
                        .orElse(""))
            .toList());
  }

  static Table middle(InputSpace space) {
    return space.table(Designs.middle(space));
  }

  private static TrialPoint firstOf(Table points) {
    return new TrialPoint(
        points.headings(), points.columns().stream().map(column -> column.text(0)).toList());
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
