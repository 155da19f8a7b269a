package org.dgpnodes.curve;

import java.util.Arrays;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;

/**
 * Takes the points of a curve one by one, in bounded memory. Of many points, it keeps those that
 * hold the shape, so no peak is lost.
 */
public final class CurveBuilder {
  /** Points are thinned to a quarter of this many whenever there are this many. */
  private static final int HELD = 32_000;

  /** A curve keeps this many points, unless its shape needs more. */
  private static final int USUAL = 500;

  private double[] at = new double[256];
  private double[] values = new double[256];
  private int count;
  private long given;
  private double error;
  private boolean diverged;

  /** A point that lacks a number is left out. One that is infinite leaves no curve. */
  public void add(double abscissa, double value) {
    if (count == HELD) {
      Curve fewer = thinned(HELD / 4, HELD / 4);
      count = fewer.size();
      System.arraycopy(fewer.at(), 0, at, 0, count);
      System.arraycopy(fewer.values(), 0, values, 0, count);
    } else if (count == at.length) {
      at = Arrays.copyOf(at, Math.min(HELD, 2 * count));
      values = Arrays.copyOf(values, at.length);
    }
    at[count] = abscissa;
    values[count++] = value;
    given++;
    diverged |= Double.isInfinite(value);
  }

  /**
   * The curve, with no more points than a run keeps. Call it once. It is an error if that many
   * cannot hold its shape.
   */
  public Curve build() {
    Curve curve = thinned(USUAL, Limits.CURVE_POINTS.most());
    if (error > 2 * Thinning.CLOSE * Thinning.range(curve.values()) && curve.present()) {
      throw new BadInputException(
          "the curve has more detail than the limit of "
              + Limits.CURVE_POINTS.most()
              + " points can hold; write a shorter stretch of it, or smooth it");
    }
    return diverged ? Curve.NONE : curve;
  }

  /** How many points it was given. */
  public long given() {
    return given;
  }

  /** Once it is built, a bound on how far any of those lies from the curve. */
  public double error() {
    return error;
  }

  private Curve thinned(int usual, int most) {
    Curve all = Curve.through(Arrays.copyOf(at, count), Arrays.copyOf(values, count));
    if (all.size() <= usual) {
      return all;
    }
    // Straight lines are drawn on the plain abscissa, so the distances are measured there.
    Thinning thinning = Thinning.closely(all.at(), new double[][] {all.values()}, usual, most);
    error += thinning.error();
    return all.select(thinning.kept());
  }
}
