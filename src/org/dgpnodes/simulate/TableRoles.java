package org.dgpnodes.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Which columns a table of finished runs is matched by, and which it answers with. */
public record TableRoles(List<String> inputs, List<String> responses) {

  /**
   * A candidate taken from the finished runs brings its responses along, so the last column is
   * always one.
   */
  public static TableRoles of(List<Heading> points, List<Heading> finished, List<String> named) {
    List<String> numeric = finished.stream().filter(Heading::numeric).map(Heading::name).toList();
    List<String> inputs =
        named.isEmpty()
            ? numeric.stream()
                .limit(Math.max(0, numeric.size() - 1))
                .filter(name -> Heading.find(Heading.names(points), name) >= 0)
                .toList()
            : named.stream()
                .map(
                    name ->
                        finished
                            .get(
                                Heading.require(Heading.names(finished), name, "the finished runs"))
                            .name())
                .toList();

    List<String> responses = numeric.stream().filter(name -> !inputs.contains(name)).toList();
    if (inputs.isEmpty() || responses.isEmpty()) {
      throw new BadInputException(
          "The finished runs need number columns that the points have too, and at least one more as"
              + " the response.");
    }
    return new TableRoles(inputs, responses);
  }

  /**
   * Unless the user named them, columns with gaps are responses with failed runs, and not inputs.
   */
  public static Simulator simulator(Table points, Table finished, List<String> named) {
    TableRoles roles = of(points.headings(), finished.headings(), named);
    List<String> inputs =
        named.isEmpty()
            ? Stream.concat(
                    roles.inputs().stream()
                        .filter(
                            name ->
                                Arrays.stream(finished.numbers(name)).allMatch(Double::isFinite)),
                    finished.columns().stream()
                        .filter(column -> isCategory(column, points))
                        .map(Column::name))
                .toList()
            : roles.inputs();
    return new TableSimulator(
        finished,
        inputs,
        Stream.concat(
                roles.inputs().stream().filter(name -> !inputs.contains(name)),
                roles.responses().stream())
            .toList());
  }

  /** A text column that both tables have. Notes have gaps, and identifiers never repeat. */
  private static boolean isCategory(Column column, Table points) {
    return column instanceof Column.Text text
        && points.has(text.name())
        && points.column(text.name()) instanceof Column.Text
        && !text.values().contains("")
        && Set.copyOf(text.values()).size() < text.size();
  }
}
