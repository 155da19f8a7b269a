package org.dgpnodes.simulate;

import java.util.List;

/** A simulator that is open for one study. */
@FunctionalInterface
public interface Session extends AutoCloseable {

  /**
   * A run whose output has been kept.
   *
   * @param outcome as the present rules read it
   * @param due whether its failure has been put down to something other than its point, so that it
   *     will be made again when it is asked for
   * @param everRead each value that any rule, past or present, has read from it
   */
  record Stored(Request request, Outcome outcome, boolean due, List<Double> everRead) {}

  List<Outcome> run(List<Request> batch);

  /** Makes one run. Several threads may call this at once. */
  default Outcome runOne(Request request) {
    return run(List.of(request)).get(0);
  }

  /** The finished runs, oldest first. */
  default List<Stored> stored() {
    return List.of();
  }

  /** Whether work on this run has begun, so that dropping it would waste that work. */
  default boolean begun(Request request) {
    return false;
  }

  /** Has a failed run made again when it is next asked for. */
  default void retry(Request request) {}

  @Override
  default void close() {}
}
