package org.dgpnodes.knime;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;

/**
 * Work that a dialog has started, on a thread of its own. KNIME's editor gives up on a request
 * after a minute, so no request may wait for it.
 */
final class TrialJob<T> {
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final long started = System.nanoTime();
  private final FutureTask<T> task;

  TrialJob(Function<Work, T> body) {
    Progress progress =
        new Progress() {
          @Override
          public boolean cancelled() {
            return stopped.get();
          }
        };
    task = new FutureTask<>(() -> body.apply(new Work(1, progress)));
    Thread thread = new Thread(task, "Try one run");
    thread.setDaemon(true);
    thread.start();
  }

  /** The result, if it comes in this time. If the work has thrown, so does this. */
  Optional<T> await(Duration patience) {
    try {
      return Optional.of(task.get(patience.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException underWay) {
      return Optional.empty();
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
      throw new CancelledException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  void stop() {
    stopped.set(true);
  }

  boolean isStopped() {
    return stopped.get();
  }

  boolean isUnderWay() {
    return !task.isDone();
  }

  /** The time so far, such as "2 min 5 s". */
  String elapsed() {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
    return (seconds < 60 ? "" : seconds / 60 + " min ") + seconds % 60 + " s";
  }
}
