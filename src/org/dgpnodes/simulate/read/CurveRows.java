package org.dgpnodes.simulate.read;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveBuilder;

/**
 * Makes a curve of the rows of a solver's table. A table that goes on where the one before it
 * stopped is its next page. Any other replaces it, since the last counts.
 */
final class CurveRows {
  private final String abscissa;
  private CurveBuilder points = new CurveBuilder();
  private double last = Double.NaN;
  private double direction;
  private boolean pageBegins;
  private int across;
  private int up;

  /** What is wrong with the table so far. A later table may still replace it. */
  private String fault = "";

  CurveRows(String abscissa) {
    this.abscissa = abscissa;
  }

  /** Reads a file with no names, whose columns are counted from 1. */
  static ResponseRule.Match ofColumns(int values, int abscissae, Stream<String> lines) {
    CurveRows rows = new CurveRows("column " + abscissae);
    rows.up = values - 1;
    rows.across = abscissae - 1;
    lines.forEach(
        line -> {
          List<String> cells =
              List.of(line.strip().split(line.contains(";") ? "\\s*;\\s*" : "[\\s,]+"));
          if (cells.size() >= Math.max(values, abscissae)
              && TableRows.numbers(cells) == cells.size()) {
            rows.accept(line, cells);
          } else if (!line.isBlank()) {
            rows.pageBegins = true;
          }
        });
    return rows.result();
  }

  /** A table with the curve's column begins. */
  void begin(Header header) {
    List<String> names = header.names();
    pageBegins = true;
    up = header.column();
    across =
        IntStream.range(0, names.size() == header.width() ? names.size() : 0)
            .filter(
                j ->
                    names.get(j).equalsIgnoreCase(abscissa)
                        || Header.withoutUnit(names.get(j)).equalsIgnoreCase(abscissa))
            .findFirst()
            .orElse(-1);
    if (across < 0) {
      fault = "the table has no column '" + abscissa + "', but " + String.join(", ", names);
    }
  }

  void accept(String line, List<String> cells) {
    if (across < 0) {
      return;
    }
    double at = number(cells.get(across));
    double value = number(cells.get(up));
    double step = Math.signum(at - last);
    if (pageBegins && !(step != 0 && step == direction)) {
      points = new CurveBuilder();
      direction = 0;
      step = 0;
      fault = "";
    }
    pageBegins = false;
    if (fault.isEmpty() && !Double.isFinite(at + value)) {
      fault = "the curve has no finite number in the line '" + OutputText.lineAt(line, 0) + "'";
    } else if (fault.isEmpty() && step * direction < 0) {
      fault =
          "'"
              + abscissa
              + "' turns back in the line '"
              + OutputText.lineAt(line, 0)
              + "', and a curve has one value at each abscissa; read it against a step or a time";
    }
    direction = direction == 0 && !Double.isNaN(step) ? step : direction;
    last = at;
    points.add(at, value);
  }

  /** A prefix is taken only where the user has asked for it, since 3m may be three metres. */
  private static double number(String cell) {
    return Character.isLetter(cell.isEmpty() ? 'x' : cell.charAt(cell.length() - 1))
        ? Double.NaN
        : Tokens.whole(cell);
  }

  ResponseRule.Match result() {
    if (!fault.isEmpty()) {
      throw new BadInputException(fault);
    }
    Curve curve = points.build();
    if (!curve.present()) {
      throw new BadInputException(
          "the table has fewer than two rows with different '" + abscissa + "'");
    }
    return new ResponseRule.Match(
        curve.signature(),
        -1,
        "a curve of "
            + points.given()
            + " points, from "
            + Numbers.brief(curve.values()[0])
            + " at "
            + Numbers.brief(curve.start())
            + " to "
            + Numbers.brief(curve.values()[curve.size() - 1])
            + " at "
            + Numbers.brief(curve.end())
            + (points.error() > 0
                ? ", of which "
                    + curve.size()
                    + " are kept that hold it to within "
                    + Numbers.exact(Numbers.rounded(points.error(), 2))
                : ""),
        "",
        curve);
  }
}
