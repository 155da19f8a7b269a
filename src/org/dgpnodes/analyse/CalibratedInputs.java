package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.JointDistribution;

/**
 * The inputs behind some measurements. The prior is the inputs' distribution, cut off at the
 * model's bounds and by the rules.
 *
 * @param prior a sample of the prior, in the user's units
 * @param posterior a sample of the posterior
 * @param fitted each measured response over the posterior, with the model's doubt
 * @param chiSquare the least misfit of any sampled setting
 */
public record CalibratedInputs(
    double[][] prior, double[][] posterior, Band fitted, double chiSquare) {
  /** True inputs give a misfit that is called unexplained only this often. */
  private static final double FALSE_ALARMS = 0.001;

  private static final int BINS = 20;
  private static final int MOST_TRIES = 400;

  public static CalibratedInputs of(
      Measurements measurements, JointDistribution inputs, int size, long seed, Work work) {
    RandomGenerator random = Seeds.stream(seed, "calibration");
    int dimensions = inputs.space().size();
    double[][] start = new double[dimensions][0];
    for (int tries = 0; start[0].length < size; tries++) {
      if (tries == MOST_TRIES) {
        // Where the rules are the cause, this refuses them and names their inputs.
        inputs.allowedShare();
        throw new BadInputException(
            "Next to none of the inputs' distribution lies within the bounds and the rules. Check"
                + " the distributions and the known inputs against them.");
      }
      double[][] normal = JointDistribution.normal(size, dimensions, random);
      start = Columns.join(start, Columns.select(normal, possible(inputs, inputs.at(normal))));
    }
    start = Columns.slice(start, 0, size);
    Function<double[][], double[]> logLikelihood =
        normal -> {
          JointDistribution.Points points = inputs.at(normal);
          int[] possible = possible(inputs, points);
          double[] found =
              measurements
                  .at(Columns.select(points.values(), possible), work.quiet())
                  .logLikelihoods();
          double[] logs = Columns.filled(normal[0].length, Double.NEGATIVE_INFINITY);
          IntStream.range(0, possible.length).forEach(k -> logs[possible[k]] = found[k]);
          return logs;
        };
    double[][] posterior =
        inputs
            .at(new TemperedSampler(start, logLikelihood, random).sample(work.progress()))
            .values();
    Measurements.Agreement agreement = measurements.at(posterior, work.quiet());
    return new CalibratedInputs(
        inputs.at(start).values(),
        posterior,
        Band.of(
            List.of(
                Columns.transpose(
                    measurements.all().stream()
                        .map(each -> agreement.prediction().sample(seed).of(each.quantity()))
                        .toArray(double[][]::new),
                    size))),
        StatUtils.min(agreement.chiSquares()));
  }

  private static int[] possible(JointDistribution inputs, JointDistribution.Points points) {
    return IntStream.range(0, points.allowed().length)
        .filter(
            i ->
                points.allowed()[i]
                    && Extrapolation.withinBounds(inputs.space(), points.values(), i))
        .toArray();
  }

  /** Each fitted response less its measurement, in that measurement's standard deviations. */
  public Band misfits(Measurements measurements) {
    List<Measurements.Measurement> all = measurements.all();
    UnaryOperator<double[]> misfit =
        values ->
            IntStream.range(0, values.length)
                .mapToDouble(k -> (values[k] - all.get(k).value()) / all.get(k).sd())
                .toArray();
    return new Band(
        misfit.apply(fitted.mean()), misfit.apply(fitted.lower()), misfit.apply(fitted.upper()));
  }

  /** The misfit that the true inputs would pass only by rare chance. */
  public double largestPlausibleChiSquare() {
    return new ChiSquaredDistribution(null, fitted.mean().length)
        .inverseCumulativeProbability(1 - FALSE_ALARMS);
  }

  /**
   * The share of an input's prior that the measurements leave open: near 1 if they say nothing
   * about it, and near 0 if they pin it down. It is exp(−KL) of the posterior from the prior, so
   * two narrow modes count as narrow.
   */
  public double shareLeft(int input) {
    double[] before = histogram(input, prior[input]);
    double[] after = histogram(input, posterior[input]);
    return Math.exp(
        -IntStream.range(0, BINS)
            .filter(b -> after[b] > 0)
            .mapToDouble(
                b -> after[b] * Math.log(after[b] / Math.max(before[b], 1.0 / prior[input].length)))
            .sum());
  }

  /** Whether an input's posterior has well-separated parts, so that its mean misleads. */
  public boolean split(int input) {
    double[] sorted = Arrays.stream(posterior[input]).sorted().toArray();
    int count = sorted.length;
    double width = sorted[count - 1 - count / 40] - sorted[count / 40];
    // Somewhere in the body, a fiftieth of the sample is stretched over a quarter of its width.
    return IntStream.range(count / 10, count - count / 10 - count / 50)
        .anyMatch(i -> sorted[i + count / 50] - sorted[i] > width / 4);
  }

  /** The shares of some values in bins that the prior fills equally, as far as ties allow. */
  private double[] histogram(int input, double[] values) {
    double[] sorted = Arrays.stream(prior[input]).sorted().toArray();
    double[] shares = new double[BINS];
    for (double value : values) {
      shares[
              (int)
                  IntStream.range(1, BINS)
                      .filter(b -> value >= sorted[b * sorted.length / BINS])
                      .count()] +=
          1.0 / values.length;
    }
    return shares;
  }
}
