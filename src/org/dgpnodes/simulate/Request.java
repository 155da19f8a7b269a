package org.dgpnodes.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What identifies a run. The same request gets the same run again, which is how a study resumes.
 *
 * @param runsSoFar the study's size when it asked, which tells a later repeat from a resumed run
 * @param repeat how often the same point came before it in the same batch
 */
public record Request(Point point, int runsSoFar, int repeat) {

  /** Points that agree in all of {@code inputs} are repeats of one another. */
  public static List<Request> batch(List<Point> points, List<String> inputs, int runsSoFar) {
    Map<Point, Integer> seen = new HashMap<>();
    List<Request> requests = new ArrayList<>();
    for (Point point : points) {
      int repeat = seen.merge(point.only(inputs), 1, Integer::sum) - 1;
      requests.add(new Request(point, runsSoFar, repeat));
    }
    return requests;
  }

  public Request only(List<String> inputs) {
    return new Request(point.only(inputs), runsSoFar, repeat);
  }
}
