package org.dgpnodes.simulate;

import java.util.List;
import java.util.function.ObjIntConsumer;

/** A simulator that is open for one study. */
@FunctionalInterface
public interface Session extends AutoCloseable {

  /**
   * A run whose output has been kept.
   *
   * @param outcome as the present rules read it
   * @param everRead each value that any rule, past or present, has read from it
   */
  record Stored(Request request, Outcome outcome, List<Double> everRead) {}

  List<Outcome> run(List<Request> batch);

  /**
   * Makes a batch. A slow simulator also gives each outcome to {@code early}, with its index, as
   * soon as it is known, and from any thread.
   */
  default List<Outcome> run(List<Request> batch, ObjIntConsumer<Outcome> early) {
    return run(batch);
  }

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

  /**
   * Whether a run's failure has been put down to something other than its point, so that asking for
   * it again may give a response.
   */
  default boolean due(Request failed) {
    return false;
  }

  /** To be called when no more runs are planned. It fails if a program has never worked. */
  default void checkHasWorked() {}

  /** Has a failed run made again when it is next asked for. */
  default void retry(Request request) {}

  @Override
  default void close() {}
}
