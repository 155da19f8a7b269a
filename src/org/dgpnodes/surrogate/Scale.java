package org.dgpnodes.surrogate;

import java.util.DoubleSummaryStatistics;

/**
 * The scale on which a response is normal: its own, or the logarithm of its distance from an origin
 * that it never reaches. The scale always rises with the response.
 *
 * @param side 0 for the response's own scale, 1 if it lies above the origin, and -1 if below
 */
public record Scale(int side, double origin) {
  public static final Scale OWN = new Scale(0, 0);
  public static final Scale LOG = new Scale(1, 0);

  public static Scale of(boolean logarithmic) {
    return logarithmic ? LOG : OWN;
  }

  public boolean logarithmic() {
    return side != 0;
  }

  /** Whether it is that of a margin, whose origin was found from the runs. */
  public boolean shifted() {
    return logarithmic() && !equals(LOG);
  }

  /** A value on the wrong side of the origin lies beyond every other. */
  public double apply(double response) {
    return logarithmic() ? side * Math.log(Math.max(0, distance(response))) : response;
  }

  public double undo(double value) {
    return logarithmic() ? origin + side * slope(value) : value;
  }

  /** The derivative of {@link #undo}. */
  public double slope(double value) {
    return logarithmic() ? Math.exp(side * value) : 1;
  }

  double distance(double response) {
    return side * (response - origin);
  }

  /** The distance from the origin to the nearest of some values. */
  double gap(DoubleSummaryStatistics values) {
    return distance(side > 0 ? values.getMin() : values.getMax());
  }
}
