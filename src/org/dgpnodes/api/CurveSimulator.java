package org.dgpnodes.api;

/**
 * A simulator written in Java that gives curves. With the option {@code parallel}, several threads
 * call it.
 */
@FunctionalInterface
public interface CurveSimulator {
  /** Takes the responses of one run, by the names that the study gives them. */
  interface Responses {
    /** Each run may have abscissae of its own. A point with a NaN is left out. */
    void curve(String name, double[] abscissae, double[] values);

    void number(String name, double value);
  }

  /**
   * Gives the responses at a point. One that is not given could not be had. An exception marks a
   * failed run, and the report lists it as the reason.
   */
  void run(Simulator.Point point, Responses responses) throws Exception;
}
