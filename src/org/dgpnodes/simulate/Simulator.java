package org.dgpnodes.simulate;

import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Work;

/** Answers points with responses. */
public interface Simulator {
  List<String> inputs();

  List<String> responses();

  /** Those of its responses that it knows to be curves. */
  default List<String> curves() {
    return List.of();
  }

  /** Refuses, before any run is made, a level that this simulator could not be given. */
  default void checkLevels(Map<String, List<String>> levelsByInput) {}

  /**
   * Runs each point.
   *
   * @param runsSoFar the study's size before these, which tells a deliberate repeat from a resumed
   *     run
   */
  List<Outcome> run(List<Point> points, int runsSoFar, Work work);

  /** The point at which a run would really be made, as a number format may round it. */
  default Point asRun(Point asked) {
    return asked;
  }

  /** Fails if runs cannot be asked of it from here, before anything is changed for them. */
  default void checkCallable() {}

  /** What looks amiss in the set-up, without being surely wrong. */
  default List<String> remarks() {
    return List.of();
  }

  /** Opens the simulator for a study that makes many calls. */
  default Session open(Work work) {
    return batch ->
        run(batch.stream().map(Request::point).toList(), batch.get(0).runsSoFar(), work);
  }

  /** For each response that is read from stored output, a text that changes when its rule does. */
  default Map<String, String> readings() {
    return Map.of();
  }

  /** What must be the same for two sets of runs to belong together. */
  String identity();
}
