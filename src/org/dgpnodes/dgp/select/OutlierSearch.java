package org.dgpnodes.dgp.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.dgp.sampler.OrdinaryMode;
import org.dgpnodes.gp.Kernel;

/**
 * Finds a few wild results among runs that an ordinary GP otherwise explains well.
 *
 * <p>A wild result hides itself by inflating the fitted noise. So the run with the largest
 * leave-one-out residual is deleted and the GP is fitted again, a few times over, as in the
 * generalised ESD test of Rosner (1983). The deleted runs are outliers only if each is far from the
 * last fit in every sense below. A real feature that two runs have seen passes, since either run
 * then explains the other.
 */
public final class OutlierSearch {
  /** With fewer runs, a wild result cannot be told from a feature. */
  private static final int FEWEST_RUNS = 12;

  private static final int MOST_OUTLIERS = 3;

  /**
   * The search goes on only while some run's standardised residual is this large. It saves time,
   * and changes no finding.
   */
  private static final double WORTH_A_LOOK = 2.5;

  private OutlierSearch() {}

  public static int[] in(Specification spec, TrainingSet data) {
    List<Integer> deleted = new ArrayList<>();
    while (data.size() - deleted.size() >= FEWEST_RUNS) {
      int[] kept = IntStream.range(0, data.size()).filter(run -> !deleted.contains(run)).toArray();
      TrainingSet rest = data.select(kept).standardised();
      if (!rest.canBeFitted()) {
        break;
      }
      Draws fit = ordinaryFit(spec, rest);
      Marginals heldOut = fit.outer(0).leaveOneOut();
      double[] errors =
          IntStream.range(0, kept.length)
              .mapToDouble(i -> Math.abs(rest.response()[i] - heldOut.means()[i]))
              .toArray();
      int[] suspects = deleted.stream().mapToInt(Integer::intValue).toArray();
      if (suspects.length > 0
          && allWild(
              fit,
              data.select(suspects).standardisedLike(data.select(kept)),
              StatUtils.max(errors))) {
        return suspects;
      }
      double[] z =
          IntStream.range(0, kept.length)
              .mapToDouble(i -> errors[i] / Math.sqrt(heldOut.variances()[i]))
              .toArray();
      int worst = Columns.descending(z)[0];
      if (z[worst] < WORTH_A_LOOK || deleted.size() == MOST_OUTLIERS) {
        break;
      }
      deleted.add(kept[worst]);
    }
    return new int[0];
  }

  /**
   * Whether some runs also lie far from a fit to the others on another scale, by a third of the
   * deviations that found them.
   */
  public static boolean surprising(Specification spec, TrainingSet data, int[] runs) {
    TrainingSet others =
        data.select(
            IntStream.range(0, data.size())
                .filter(run -> Arrays.stream(runs).noneMatch(suspect -> suspect == run))
                .toArray());
    TrainingSet rest = others.standardised();
    TrainingSet suspects = data.select(runs).standardisedLike(others);
    Marginals predicted = ordinaryFit(spec, rest).predict(0, suspects.inputs(), true);
    return IntStream.range(0, runs.length)
        .allMatch(
            i ->
                Math.abs(suspects.response()[i] - predicted.means()[i])
                    > Tuning.OUTLIER_DEVIATIONS / 3 * Math.sqrt(predicted.variances()[i]));
  }

  private static Draws ordinaryFit(Specification spec, TrainingSet data) {
    return OrdinaryMode.of(spec.withKernel(Kernel.MATERN52), data, false).posterior(data);
  }

  private static boolean allWild(Draws fit, TrainingSet suspects, double nextWorst) {
    TrainingSet rest = fit.gp().data();
    Marginals predicted = fit.predict(0, suspects.inputs(), true);
    double[] errors =
        IntStream.range(0, suspects.size())
            .mapToDouble(i -> suspects.response()[i] - predicted.means()[i])
            .toArray();
    double least =
        Math.max(
            Tuning.OUTLIER_TIMES_THE_NEXT * nextWorst,
            Tuning.OUTLIER_SHARE_OF_RANGE
                * (StatUtils.max(rest.response()) - StatUtils.min(rest.response())));
    return IntStream.range(0, errors.length)
        .allMatch(
            i ->
                Math.abs(errors[i])
                        > Math.max(
                            least, Tuning.OUTLIER_DEVIATIONS * Math.sqrt(predicted.variances()[i]))
                    && !confirmed(i, suspects, errors, rest));
  }

  /**
   * A suspect is confirmed by another that errs in the same direction, and that is among its two
   * nearest runs.
   */
  private static boolean confirmed(
      int suspect, TrainingSet suspects, double[] errors, TrainingSet rest) {
    double[] distances =
        IntStream.range(0, rest.size())
            .mapToDouble(
                run -> Columns.squaredDistance(suspects.inputs(), suspect, rest.inputs(), run))
            .sorted()
            .toArray();
    return IntStream.range(0, errors.length)
        .anyMatch(
            other ->
                other != suspect
                    && errors[other] * errors[suspect] > 0
                    && Columns.squaredDistance(suspects.inputs(), suspect, suspects.inputs(), other)
                        <= distances[1]);
  }
}
