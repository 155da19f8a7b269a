package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The logger of FMI 2, which is variadic like printf. JNA cannot declare that, so this takes the
 * registers and the first places on the stack that the further arguments may lie in.
 */
public final class Logger2 implements Callback {
  /** Prints one message. */
  public void callback(
      @Nullable Pointer environment,
      @Nullable Pointer instance,
      int status,
      @Nullable Pointer category,
      @Nullable String format,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      double p,
      double q,
      double r,
      double s,
      double t,
      double u,
      double v,
      double w) {
    Instance.log(
        status,
        new Printf(new long[] {a, b, c, d, e, f, g, h, i, j}, new double[] {p, q, r, s, t, u, v, w})
            .format(String.valueOf(format)));
  }
}
