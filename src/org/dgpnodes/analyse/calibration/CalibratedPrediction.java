package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.WildMoments;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Quantity;

/**
 * One quantity at some conditions, as a mixture of normals over the posterior sample.
 *
 * @param means by condition and sample. A curve has a row for each abscissa of each condition
 */
public record CalibratedPrediction(double[][] means, double[][] variances) {
  static final int SAMPLES = 200;

  /** The conditions that are predicted at once. */
  private static final int BLOCK = 100;

  /** How much of what a measurement holds is predicted. */
  public enum Of {
    SIMULATOR,

    /** The simulator and its discrepancy. */
    REALITY,

    /** Those, and the error of a new measurement. */
    MEASUREMENT
  }

  /**
   * What is predicted.
   *
   * @param at the rising abscissae of a curve, and otherwise empty
   */
  public record Target(Quantity quantity, double[] at) {
    int width() {
      return Math.max(1, at.length);
    }
  }

  /**
   * Predicts some quantities. One that was not measured has no discrepancy and no error. Where the
   * model's mean rests on a far tail, the prediction is NaN.
   *
   * @param inputs those that the conditions give, among which are all that the experiments varied
   */
  static List<CalibratedPrediction> of(
      CalibratedInputs fit,
      List<Target> targets,
      int[] inputs,
      double[][] conditions,
      int count,
      Of part,
      Work work) {
    Likelihood likelihood = fit.likelihood();
    int[] chosen = Columns.spread(fit.sizes().size(), SAMPLES);
    double[][] settings = Columns.select(fit.posterior(), chosen);
    Limits.checkMemory(
        16.0 * count * chosen.length * targets.stream().mapToInt(Target::width).sum(),
        "Predicting at " + count + " conditions");
    List<CalibratedPrediction> all =
        targets.stream()
            .map(
                each ->
                    new CalibratedPrediction(
                        new double[count * each.width()][chosen.length],
                        new double[count * each.width()][chosen.length]))
            .toList();
    for (int from = 0; from < count; from += BLOCK) {
      int width = Math.min(BLOCK, count - from);
      work.progress().advance((double) from / count, "Predicting");
      Prediction prediction =
          likelihood.posterior.at(
              Measurements.crossed(
                  settings, inputs, Columns.slice(conditions, from, from + width), width),
              work.quiet());
      for (int q = 0; q < targets.size(); q++) {
        all.get(q).fill(prediction, targets.get(q), from, width, work);
      }
    }
    if (part != Of.SIMULATOR) {
      double[][] points =
          Measurements.crossed(Columns.slice(settings, 0, 1), inputs, conditions, count);
      double[][][] distances =
          likelihood.errors.distances(
              Arrays.stream(likelihood.measured.inputs())
                  .mapToObj(j -> points[j])
                  .toArray(double[][]::new),
              count);
      likelihood.each(
          settings,
          Arrays.stream(chosen).mapToObj(fit.sizes()::get).toList(),
          (one, sample) -> {
            for (int q = 0; q < targets.size(); q++) {
              all.get(q)
                  .add(likelihood, one, sample, targets.get(q), distances, part == Of.MEASUREMENT);
            }
          },
          work.quiet());
    }
    return all;
  }

  /** Takes in the simulator's prediction for each sample under some of the conditions. */
  private void fill(Prediction prediction, Target target, int from, int width, Work work) {
    if (target.at().length == 0) {
      Forecast model = prediction.of(target.quantity());
      double[] mean = WildMoments.of(prediction, target.quantity()).blanked(model.mean());
      for (int i = 0; i < model.size(); i++) {
        means[from + i % width][i / width] = mean[i];
        variances[from + i % width][i / width] = model.sd()[i] * model.sd()[i];
      }
      return;
    }
    IntFunction<Predictive> along = prediction.along(target.quantity().name(), target.at());
    work.share(
        prediction.size(),
        i -> {
          Predictive model = along.apply(i);
          double[] mean = WildMoments.of(model).blanked(model.mean());
          for (int g = 0; g < mean.length; g++) {
            int row = (from + i % width) * mean.length + g;
            means[row][i / width] = mean[g];
            variances[row][i / width] = model.sd()[g] * model.sd()[g];
          }
        });
  }

  /** Adds the discrepancy as the residuals tell it, by kriging. */
  private void add(
      Likelihood likelihood,
      Likelihood.Fit fit,
      int sample,
      Target target,
      double[][][] distances,
      boolean withError) {
    int quantity = likelihood.measured.quantities().indexOf(target.quantity());
    List<Measurements.Repeats> groups = likelihood.measured.groups();
    Errors.Sizes sizes = fit.sizes();
    double[] cross = new double[groups.size()];
    for (int i = 0; i < means.length && quantity >= 0; i++) {
      if (likelihood.errors.hasDiscrepancy()) {
        double[][] own = distances[i / target.width()];
        double place =
            target.at().length == 0
                ? 0
                : likelihood.coded(target.quantity().name(), target.at()[i % target.width()]);
        Arrays.setAll(
            cross,
            g ->
                likelihood.quantities[g] == quantity
                    ? sizes.covariance(
                            quantity, own[groups.get(g).experiment()], place - likelihood.places[g])
                        / fit.sds()[g]
                    : 0);
        fit.factor().forward(cross);
        means[i][sample] += Rows.dot(cross, fit.white(), 0, cross.length);
        variances[i][sample] +=
            Math.max(0, Math.pow(sizes.discrepancies()[quantity], 2) - StatUtils.sumSq(cross));
      }
      variances[i][sample] += withError ? Math.pow(sizes.errors()[quantity], 2) : 0;
    }
  }

  public double[] sd() {
    return IntStream.range(0, means.length)
        .mapToDouble(
            i -> Math.sqrt(StatUtils.mean(variances[i]) + StatUtils.populationVariance(means[i])))
        .toArray();
  }

  /** The means, with the mixture's own 95% intervals. */
  public Band band() {
    return new Band(
        Arrays.stream(means).mapToDouble(StatUtils::mean).toArray(),
        quantiles(0.025),
        quantiles(0.975));
  }

  private double[] quantiles(double probability) {
    double[] sd = sd();
    return IntStream.range(0, means.length)
        .mapToDouble(i -> quantile(i, probability, sd[i]))
        .toArray();
  }

  /** By bisection. Chebyshev's inequality puts the quantile within 7 sd of the mean. */
  private double quantile(int condition, double probability, double sd) {
    double value = StatUtils.mean(means[condition]);
    double step = 3.5 * sd;
    for (int halving = 0; halving < 20; halving++, step /= 2) {
      double level = value;
      double above =
          IntStream.range(0, means[condition].length)
              .mapToDouble(
                  s -> Normal.probabilityAbove(means[condition][s], variances[condition][s], level))
              .average()
              .orElseThrow();
      value += 1 - above < probability ? step : -step;
    }
    return value;
  }
}
