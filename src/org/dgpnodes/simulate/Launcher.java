package org.dgpnodes.simulate;

import java.util.List;
import org.dgpnodes.core.Work;

/** Where a program runs. */
public abstract sealed class Launcher permits LocalLauncher, SlurmLauncher {

  public static Launcher local() {
    return new LocalLauncher();
  }

  /** {@code options} are further arguments to sbatch. */
  public static Launcher slurm(List<String> options) {
    return new SlurmLauncher(options);
  }

  /** Starts the run, or reattaches to it if it is under way, and returns once it has ended. */
  abstract void complete(RunFolder folder, Program program, Point point, Work work);

  /** Waits, and says whether the work has been cancelled. */
  static boolean cancelledDuringPause(Work work, int millis) {
    try {
      Thread.sleep(millis);
      return work.progress().cancelled();
    } catch (InterruptedException e) {
      return true;
    }
  }
}
