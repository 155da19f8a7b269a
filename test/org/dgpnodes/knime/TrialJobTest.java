package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.dgpnodes.core.CancelledException;
import org.junit.jupiter.api.Test;

/** A dialog's request never waits for the program. */
class TrialJobTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @Test
  void aPollReturnsWhileTheWorkGoesOnAndTheResultIsKept() {
    Semaphore gate = new Semaphore(0);
    TrialJob<String> job =
        new TrialJob<>(
            work -> {
              gate.acquireUninterruptibly();
              return "done";
            });
    assertThat(job.await(Duration.ofMillis(5))).isEmpty();
    assertThat(job.isUnderWay()).isTrue();
    gate.release();
    assertThat(job.await(AMPLE)).contains("done");
    assertThat(job.await(Duration.ZERO)).contains("done");
  }

  @Test
  void stoppingCancelsTheWork() {
    TrialJob<String> job =
        new TrialJob<>(
            work -> {
              while (true) {
                work.checkCancelled();
                LockSupport.parkNanos(1_000_000);
              }
            });
    job.stop();
    assertThatThrownBy(() -> job.await(AMPLE)).isInstanceOf(CancelledException.class);
  }
}
