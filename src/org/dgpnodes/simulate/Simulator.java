package org.dgpnodes.simulate;

import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Work;

/** Answers points with responses. */
public interface Simulator {
  List<String> inputs();

  List<String> responses();

  /** Refuses, before any run is made, a level that this simulator could not be given. */
  default void checkLevels(Map<String, List<String>> levelsByInput) {}

  /**
   * Runs each point.
   *
   * @param runsSoFar the study's size before these, which tells a deliberate repeat from a resumed
   *     run
   */
  List<Outcome> run(List<Point> points, int runsSoFar, Work work);

  /** What must be the same for two sets of runs to belong together. */
  String identity();
}
