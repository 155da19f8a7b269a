package org.dgpnodes.api;

/** A simulator written in Java. With the option {@code parallel}, several threads call it. */
@FunctionalInterface
public interface Simulator {
  /** The inputs of one run. */
  interface Point {
    double number(String input);

    /** The level of a category. */
    String level(String input);
  }

  /**
   * The responses at a point, in the order in which the study names them. A NaN marks one that
   * could not be had. An exception marks a failed run, and the report lists it as the reason.
   */
  double[] run(Point point) throws Exception;
}
