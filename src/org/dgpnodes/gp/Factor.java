package org.dgpnodes.gp;

/**
 * A square root L of the covariance C = LLᵀ at the runs, which a sampler remakes at each proposal.
 * It allocates nothing after its first use, and serves one thread.
 */
public interface Factor {

  /** Remakes the factor for C = K(points) + diag(nuggets). */
  void update(Covariance covariance, double[][] points, double[] nuggets);

  double logDeterminant();

  /** white ← L⁻¹ values. */
  void whiten(double[] values, double[] white);

  /** values ← L white. */
  void colour(double[] white, double[] values);

  /** v ← Lᵀ v, which turns a gradient by the values into one by the white values. */
  void pullBack(double[] v);

  /**
   * The gradient of −½ log|C| − ½ Σ weight · yᵀC⁻¹y. Only an exact factor takes more than one y.
   *
   * @param byPoint receives it for each coordinate of each point, in units of √θ
   * @param byNugget receives it for each nugget
   */
  void gradient(double[][] y, double[] weight, double[][] byPoint, double[] byNugget);

  /**
   * After {@link #gradient}, the same by the logs of a trend's parameters, with its share held
   * fixed. Only an exact factor has a trend.
   */
  default void trendGradient(double[] byParameter) {}
}
