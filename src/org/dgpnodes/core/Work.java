package org.dgpnodes.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where work runs: on how many threads, and watched by whom. No result depends on either. */
public record Work(int threads, Progress progress) {

  public static Work silent() {
    return new Work(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
  }

  public Work withThreads(int count) {
    return new Work(count, progress);
  }

  /** For a part of a larger job: it can be cancelled, but it reports nothing of its own. */
  public Work quiet() {
    return new Work(
        threads,
        new Progress() {
          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        });
  }

  /** For the part of a larger job that lies between two fractions of its progress. */
  public Work part(double from, double to) {
    return new Work(
        threads,
        new Progress() {
          @Override
          public void advance(double fraction, String activity) {
            progress.advance(from + fraction * (to - from), activity);
          }

          @Override
          public void note(String message) {
            progress.note(message);
          }

          @Override
          public void warn(String message) {
            progress.warn(message);
          }

          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        });
  }

  public void checkCancelled() {
    if (progress.cancelled()) {
      throw new CancelledException();
    }
  }

  public <T> List<T> map(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    share(count, index -> results.set(index, task.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /**
   * Runs tasks in parallel and hands their results over one at a time, in order. Sums are then the
   * same on any number of threads, and at most two results a thread are held.
   */
  public <T> void inOrder(int count, IntFunction<T> task, ObjIntConsumer<T> collector) {
    Sequencer<T> sequencer = new Sequencer<>(2 * threads, collector);
    share(
        count,
        index -> {
          try {
            if (sequencer.awaitRoom(index)) {
              sequencer.deliver(index, task.apply(index));
            }
          } catch (RuntimeException | Error failure) {
            sequencer.abandon();
            throw failure;
          }
        });
  }

  /** Runs independent tasks in parallel. Returns or throws only when all have stopped. */
  public void share(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failed = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            while (failed.get() == null) {
              checkCancelled();
              int index = next.getAndIncrement();
              if (index >= count) {
                break;
              }
              task.accept(index);
            }
          } catch (RuntimeException | Error failure) {
            failed.compareAndSet(null, failure);
          }
        };
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread helper = new Thread(worker, "dgp-worker-" + i);
      helper.start();
      helpers.add(helper);
    }
    worker.run();
    helpers.forEach(helper -> join(helper, failed));
    Throwable failure = failed.get();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** KNIME interrupts the calling thread to cancel; the helpers must still be waited for. */
  private static void join(Thread helper, AtomicReference<@Nullable Throwable> failed) {
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        failed.compareAndSet(null, new CancelledException());
      }
    }
  }
}
