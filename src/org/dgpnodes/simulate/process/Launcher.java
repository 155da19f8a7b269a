package org.dgpnodes.simulate.process;

import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Point;

/** Where a program runs. */
public interface Launcher {

  static Launcher local() {
    return new LocalLauncher();
  }

  /** Starts the run, or reattaches to it if it is under way, and returns once it has ended. */
  void complete(RunFolder folder, Program program, Point point, Work work);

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
