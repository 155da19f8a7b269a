package org.dgpnodes.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Request;

/**
 * Passes on the outcomes of a batch from a thread of its own. Those that arrive while it is busy go
 * on together, so keeping them never holds up a quick simulator.
 */
final class Arrivals implements AutoCloseable {
  private final Consumer<Map<Request, Outcome>> keeper;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "dgp-worker-keep"));
  private final Map<Request, Outcome> arrived = new ConcurrentHashMap<>();
  private final Set<Request> kept = new HashSet<>();

  Arrivals(Consumer<Map<Request, Outcome>> keeper) {
    this.keeper = keeper;
  }

  void add(Request request, Outcome outcome) {
    arrived.put(request, outcome);
    thread.execute(
        () -> {
          try {
            passOn();
          } catch (BadInputException e) {
            // A file may be locked for a while. These outcomes go on again with the next, and an
            // error that lasts is raised on closing.
          }
        });
  }

  /** These go on when it is closed. */
  void addAll(List<Request> requests, List<Outcome> outcomes) {
    IntStream.range(0, requests.size()).forEach(i -> arrived.put(requests.get(i), outcomes.get(i)));
  }

  private void passOn() {
    if (kept.size() < arrived.size()) {
      Map<Request, Outcome> fresh = new HashMap<>(arrived);
      fresh.keySet().removeAll(kept);
      keeper.accept(fresh);
      kept.addAll(fresh.keySet());
    }
  }

  /** Waits until all have gone on, even if the calling thread has been interrupted. */
  @Override
  public void close() {
    try {
      CompletableFuture.runAsync(this::passOn, thread).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      thread.shutdown();
    }
  }
}
