package org.dgpnodes.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One record of a text table, split into trimmed cells, with the number of its last line. */
record Line(int number, List<String> cells) {
  private static final Pattern COMMENT_MARK = Pattern.compile("^(#++|%++|!|//|```)\\s*+");

  /** The number of cells up to the last that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  /** The cells up to the last that is not empty. */
  List<String> filled() {
    return cells.subList(0, extent());
  }

  Line select(int[] places) {
    return new Line(number, Arrays.stream(places).mapToObj(this::cell).toList());
  }

  /** The line with each empty cell taken from the line above. */
  Line under(Line above) {
    return new Line(
        number,
        IntStream.range(0, Math.max(cells.size(), above.extent()))
            .mapToObj(j -> cell(j).isEmpty() ? above.cell(j) : cell(j))
            .toList());
  }

  int named() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  int numbers() {
    return (int) cells.stream().filter(NumberStyle::couldBeNumber).count();
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  boolean comment() {
    return COMMENT_MARK.matcher(cell(0)).find() && Cells.number(cell(0)).isEmpty();
  }

  boolean isDakotaHeader() {
    return cell(0).equals("%eval_id");
  }

  /** The line with each word in brackets joined to the one before it, as in "load (kN)". */
  Line withUnitsJoined() {
    List<String> joined = new ArrayList<>();
    for (String cell : cells) {
      if (!joined.isEmpty() && cell.matches("\\(.*\\)|\\[.*]")) {
        joined.add(joined.remove(joined.size() - 1) + " " + cell);
      } else {
        joined.add(cell);
      }
    }
    return new Line(number, joined);
  }

  /** The line without its comment mark, as solvers write their headers. */
  Line uncommented(Separator separator) {
    if (!comment()) {
      return this;
    }
    List<String> rest = new ArrayList<>(cells);
    rest.set(0, COMMENT_MARK.matcher(cell(0)).replaceFirst(""));
    if (rest.get(0).isEmpty() && separator.isBlank()) {
      rest.remove(0);
    }
    return new Line(number, rest);
  }
}
