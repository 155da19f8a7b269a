package org.dgpnodes.linalg;

/**
 * The loops in which nearly all the time goes. An instance holds scratch space for one thread.
 *
 * <p>Both implementations do the same operations in the same order, so they agree bit for bit: a
 * chain is the same in a stock KNIME as under the launcher's Vector API. Rows come from {@link
 * Rows}. A call may overwrite up to 15 entries on either side of the columns that it was asked for.
 */
public interface Loops {

  /** The Vector API's loops where the JVM offers them, and the plain ones otherwise. */
  static Loops create() {
    return Backend.VECTOR ? new VectorLoops() : new PlainLoops();
  }

  /**
   * {@code target[i][j] -= sum over k of left[k][i] * right[k][j]}, with k ascending.
   *
   * @param upper whether only the columns j ≥ i are needed
   */
  void subtractProducts(
      double[][] target,
      int rowFrom,
      int rowTo,
      double[][] left,
      double[][] right,
      int innerFrom,
      int innerTo,
      int columns,
      boolean upper);

  /** Squared distances from point {@code index} of {@code origins} to a range of {@code points}. */
  void squaredDistances(
      double[][] origins, int index, double[][] points, double[] out, int from, int to);

  /** Replaces each s ≥ 0 by exp(−s), to within 2e-15. */
  void decay(double[] values, int from, int to);

  /** Replaces each s ≥ 0 by (c0 + c1 r + c2 r²) exp(−r), where r = √(rate · s). */
  void rootDecay(double[] values, int from, int to, double rate, double c0, double c1, double c2);
}
