package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;

/**
 * One quantity at some conditions, as a mixture of normals over the posterior sample.
 *
 * @param means by condition and sample
 */
public record CalibratedPrediction(double[][] means, double[][] variances) {
  private static final int SAMPLES = 200;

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
   * Predicts some quantities. One that was not measured has no discrepancy and no error.
   *
   * @param inputs those that the conditions give, among which are all that the experiments varied
   */
  static List<CalibratedPrediction> of(
      CalibratedInputs fit,
      List<Quantity> quantities,
      int[] inputs,
      double[][] conditions,
      int count,
      Of part,
      Work work) {
    Likelihood likelihood = fit.likelihood();
    int[] chosen = Columns.spread(fit.sizes().size(), SAMPLES);
    double[][] settings = Columns.select(fit.posterior(), chosen);
    List<CalibratedPrediction> all =
        quantities.stream()
            .map(
                each ->
                    new CalibratedPrediction(
                        new double[count][chosen.length], new double[count][chosen.length]))
            .toList();
    for (int from = 0; from < count; from += BLOCK) {
      int width = Math.min(BLOCK, count - from);
      work.progress().advance((double) from / count, "Predicting");
      Prediction prediction =
          likelihood.posterior.at(
              Measurements.crossed(
                  settings, inputs, Columns.slice(conditions, from, from + width), width),
              work.quiet());
      for (int q = 0; q < quantities.size(); q++) {
        Forecast model = prediction.of(quantities.get(q));
        for (int i = 0; i < model.size(); i++) {
          all.get(q).means[from + i % width][i / width] = model.mean()[i];
          all.get(q).variances[from + i % width][i / width] = model.sd()[i] * model.sd()[i];
        }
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
      int[] places =
          quantities.stream().mapToInt(likelihood.measured.quantities()::indexOf).toArray();
      likelihood.each(
          settings,
          Arrays.stream(chosen).mapToObj(fit.sizes()::get).toList(),
          (one, sample) ->
              IntStream.range(0, places.length)
                  .filter(q -> places[q] >= 0)
                  .forEach(
                      q ->
                          all.get(q)
                              .add(
                                  likelihood,
                                  one,
                                  sample,
                                  places[q],
                                  distances,
                                  part == Of.MEASUREMENT)),
          work.quiet());
    }
    return all;
  }

  /** Adds the discrepancy as the residuals tell it, by kriging. */
  private void add(
      Likelihood likelihood,
      Likelihood.Fit fit,
      int sample,
      int quantity,
      double[][][] distances,
      boolean withError) {
    List<Measurements.Repeats> groups = likelihood.measured.groups();
    Errors.Sizes sizes = fit.sizes();
    double[] cross = new double[groups.size()];
    for (int i = 0; i < means.length; i++) {
      if (likelihood.errors.hasDiscrepancy()) {
        double[][] own = distances[i];
        Arrays.setAll(
            cross,
            g ->
                likelihood.quantities[g] == quantity
                    ? sizes.covariance(quantity, own[groups.get(g).experiment()]) / fit.sds()[g]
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
