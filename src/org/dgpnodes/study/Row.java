package org.dgpnodes.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;

/**
 * A run as a row of a table shows it.
 *
 * @param cells one for each response that the table has a column for; NaN if it is empty
 * @param notes the cells of any other columns
 */
public record Row(Point point, Map<String, Double> cells, Map<String, String> notes) {
  /** No study has this size, so the request of a run that was made elsewhere is like no other. */
  private static final int ELSEWHERE = -1;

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
    cells.forEach((name, value) -> responses.put(name, Response.NONE.told(value)));
    return new Run(request, origin, true, point, responses, "", Double.NaN, notes);
  }
}
