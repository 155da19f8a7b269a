package org.dgpnodes.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of workers, each of which takes the next queued run as soon as it is free.
 *
 * <p>With four workers, runs of 3 to 12 seconds and the default model, {@code bench/run busy 60}
 * takes 167 seconds in batches, with the workers busy for 65% of the time, and 110 seconds in this
 * way, with 94%. That is on two cores.
 */
final class Workers implements AutoCloseable {
  /** If choosing takes less than this share of a worker's time, it is not worth doing ahead. */
  private static final double NEGLIGIBLE = 0.05;

  private final Session session;
  private final int size;
  private final ExecutorService pool;
  private final Set<Request> submitted = new HashSet<>();
  private final Map<Request, Outcome> finished = new HashMap<>();
  private int ended;
  private int timed;
  private double seconds;
  private @Nullable Throwable failure;
  private volatile boolean closing;

  Workers(Session session, int size) {
    this.session = session;
    this.size = size;
    pool = Executors.newFixedThreadPool(size, task -> new Thread(task, "dgp-worker-run"));
  }

  /** Queues those of the requests that have not been queued before. */
  void submit(List<Request> requests) {
    requests.stream().filter(submitted::add).forEach(request -> pool.execute(() -> make(request)));
  }

  /**
   * How many more runs should be chosen now. A point that waits in the queue knows nothing of the
   * runs that end meanwhile, so the queue holds only what the workers will use up while the next
   * points are being chosen. That is up to two turns of planning, as one may have only just begun.
   */
  synchronized int wanted(double planningSeconds) {
    double endingMeanwhile = timed == 0 ? 0 : size * planningSeconds / (seconds / timed);
    int ahead =
        endingMeanwhile < NEGLIGIBLE
            ? 0
            : (int) Math.min(2.0 * size, Math.ceil(2 * endingMeanwhile));
    return size + ahead - (submitted.size() - ended);
  }

  /** Waits until a run has ended that has not been collected, and passes on any worker's error. */
  synchronized void awaitOne() {
    try {
      while (finished.isEmpty() && failure == null) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new CancelledException();
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  synchronized Map<Request, Outcome> collect() {
    Map<Request, Outcome> runs = Map.copyOf(finished);
    finished.clear();
    return runs;
  }

  private void make(Request request) {
    if (closing) {
      return;
    }
    try {
      boolean fresh = !session.begun(request);
      long start = System.nanoTime();
      Outcome outcome = session.runOne(request);
      synchronized (this) {
        finished.put(request, outcome);
        ended++;
        timed += fresh ? 1 : 0;
        seconds += fresh ? (System.nanoTime() - start) / 1e9 : 0;
        notifyAll();
      }
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        closing = true;
        failure = failure == null ? e : failure;
        notifyAll();
      }
    }
  }

  /** Starts no further run, and waits for those under way. A cancel stops them by itself. */
  @Override
  public void close() {
    closing = true;
    pool.shutdown();
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        pool.shutdownNow();
      }
    }
  }
}
