package org.dgpnodes.dgp;

import java.util.List;

/**
 * The constants by which the default model's results are tuned. Its priors are in {@link Family}.
 *
 * <p>A figure here says what changing one of them did. Unless it names another benchmark, it is
 * from the 54 problems of {@code bench/run development} and the 25 functions of the accuracy suite.
 * There another seed moves the CRPS by about 3%.
 */
public final class Tuning {
  /**
   * The sweeps of a new chain from 80 runs on. Fewer runs get up to twice as many, since they are
   * cheap, which gains 2%. Twice the sweeps lower the CRPS by 7%, and take 1.8 times as long.
   */
  public static final int SWEEPS = 60;

  /**
   * The sweeps in which a chain forgets a quarter of the runs, and then predicts them. With 2, the
   * CRPS on the accuracy suite's functions is a tenth higher.
   */
  public static final int VALIDATION_SWEEPS = 8;

  /**
   * A growing study chooses its scale and its noise again at each of these sizes, and tries fresh
   * chains. Without that, loops of 40 runs on ten generated problems end with a quarter more error.
   */
  public static final List<Integer> REVISIONS =
      List.of(15, 20, 25, 30, 40, 50, 65, 80, 100, 140, 200, 300);

  /**
   * The runs that each chain counts as having predicted best, before any is seen. It keeps some of
   * the chains' disagreement in the intervals. At 0.1 the CRPS is 2% lower, but the least coverage
   * falls from 84% to 60%.
   */
  public static final double STACKING_PRIOR = 0.5;

  /**
   * The size of the trend in a chain that is to find a warping first. Ten times as much changes
   * nothing. If every chain starts with the trend at its mode, some fronts and kinks are missed,
   * and their CRPS is two to seven times as high.
   */
  public static final double FAINT_TREND = 1e-3;

  /**
   * Noise may vary with the inputs if an ordinary GP puts it above this share of the variance. If
   * it never may, the intervals on the motorcycle data cover 86% in place of 91%.
   */
  public static final double NOISY_SHARE = 0.05;

  /**
   * With fewer runs, noise cannot be told from ignorance. Without this limit, one of 26 fits to 22
   * runs changes, and its CRPS is a third higher.
   */
  public static final int FEWEST_FOR_NOISE = 30;

  /**
   * The least noise variance on a grid of runs, as a share of the response's. A trend can fit a sum
   * of curves there exactly. Only its own variance then holds the noise up, so the likelihood
   * rewards rough curves, whose variance is small. On a power law at 5 × 5 levels, the floor halves
   * the error between the levels, and 1e-6 does nearly as well.
   */
  public static final double LEAST_NOISE_ON_A_GRID = 1e-8;

  /**
   * A response keeps a borrowed warping if stacking gives that chain this weight, of two chains. It
   * guards a response that is unlike the others. On the flyer plate, whose responses are alike, it
   * changes no CRPS by 1%.
   */
  public static final double LEAST_SHARED_WEIGHT = 0.2;

  /**
   * An outlier misses by this many predictive standard deviations. In {@code bench/run wild}, 15
   * accuses no sound run in 400 problems and finds 334 spoilt ones, and 5 accuses 3 and finds 347.
   */
  public static final double OUTLIER_DEVIATIONS = 15;

  /** It also misses by this many times the next worst run. Without that, those 3 become 29. */
  public static final double OUTLIER_TIMES_THE_NEXT = 5;

  /** It also misses by this share of the other runs' range. Without that, those 3 become 5. */
  public static final double OUTLIER_SHARE_OF_RANGE = 0.25;

  private Tuning() {}
}
