package org.dgpnodes.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;

/**
 * A run as a row of a table shows it.
 *
 * @param cells one for each response that the table has a column for; NaN if it is empty
 * @param notes the cells of any other columns
 * @param curves those of the responses that are curves, whose cells are their signatures
 */
public record Row(
    Point point, Map<String, Double> cells, Map<String, String> notes, Map<String, Curve> curves) {
  /** No study has this size, so the request of a run that was made elsewhere is like no other. */
  private static final int ELSEWHERE = -1;

  public Row(Point point, Map<String, Double> cells, Map<String, String> notes) {
    this(point, cells, notes, Map.of());
  }

  public Curve curve(String response) {
    return curves.getOrDefault(response, Curve.NONE);
  }

  public boolean blank() {
    return cells.values().stream().allMatch(value -> value.isNaN());
  }

  /**
   * The row as a run that the study did not ask for, with a request that it adds to those taken.
   */
  public Run toRun(Origin origin, Set<Request> taken) {
    Request request = new Request(point, ELSEWHERE, 0);
    while (!taken.add(request)) {
      request = new Request(point, ELSEWHERE, request.repeat() + 1);
    }
    Map<String, Response> responses = new LinkedHashMap<>();
    cells.forEach(
        (name, value) -> responses.put(name, Response.NONE.told(value).showing(curve(name))));
    return new Run(request, origin, true, point, responses, "", Double.NaN, notes);
  }
}
