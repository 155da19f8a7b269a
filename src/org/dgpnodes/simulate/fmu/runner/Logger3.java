package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The logger of FMI 3. */
public final class Logger3 implements Callback {
  /** Prints one message. */
  public void callback(
      @Nullable Pointer environment,
      int status,
      @Nullable Pointer category,
      @Nullable String message) {
    Instance.log(status, String.valueOf(message));
  }
}
