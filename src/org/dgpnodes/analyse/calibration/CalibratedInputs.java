package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The inputs behind some measurements, with the sizes of their {@link Errors}. The prior is the
 * inputs' distribution, cut off at the model's bounds and by the rules.
 */
public final class CalibratedInputs {
  /** True inputs give a misfit that is called unexplained only this often. */
  static final double FALSE_ALARMS = 0.001;

  private static final int BINS = 20;
  private static final int MOST_TRIES = 400;

  /** The settings at which the model's errors in different experiments are compared. */
  private static final int COMPARED = 4;

  private final Likelihood likelihood;
  private final double[][] prior;
  private final double[][] posterior;
  private final List<Errors.Sizes> sizes;
  private final double logEvidence;

  /** The least misfit of any sampled setting. */
  private final double chiSquare;

  CalibratedInputs(
      Posterior model,
      Measurements measured,
      boolean discrepancy,
      JointDistribution inputs,
      int size,
      Work work) {
    RandomGenerator random = Seeds.stream(model.seed(), "calibration");
    Errors errors = new Errors(model.model(), measured, discrepancy);
    int dimensions = inputs.space().size();
    double[][] start = start(inputs, dimensions + errors.size(), size, random);
    prior = inputs.at(start).values();
    likelihood =
        new Likelihood(model, measured, errors, Columns.slice(prior, 0, COMPARED), work.quiet());
    BiFunction<double[][], int[], List<Errors.Sizes>> sized =
        (normal, which) ->
            Arrays.stream(which)
                .mapToObj(
                    i ->
                        errors.at(
                            Arrays.copyOfRange(
                                Columns.point(normal, i), dimensions, normal.length)))
                .toList();
    Function<double[][], double[]> logLikelihood =
        normal -> {
          JointDistribution.Points points = inputs.at(normal);
          int[] possible = possible(inputs, points);
          double[] logs = Columns.filled(normal[0].length, Double.NEGATIVE_INFINITY);
          likelihood.each(
              Columns.select(points.values(), possible),
              sized.apply(normal, possible),
              (fit, k) -> logs[possible[k]] = fit.logLikelihood(),
              work.quiet());
          return logs;
        };
    TemperedSampler sampler = new TemperedSampler(start, logLikelihood, random);
    double[][] normal = sampler.sample(work.progress());
    logEvidence = sampler.logEvidence();
    posterior =
        Measurements.crossed(
            inputs.at(normal).values(), measured.inputs(), measured.conditions(), 1);
    sizes = sized.apply(normal, IntStream.range(0, size).toArray());
    double[] chiSquares = new double[size];
    likelihood.each(posterior, sizes, (fit, i) -> chiSquares[i] = fit.chiSquare(), work.quiet());
    chiSquare = StatUtils.min(chiSquares);
  }

  private static double[][] start(
      JointDistribution inputs, int dimensions, int size, RandomGenerator random) {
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
    return Columns.slice(start, 0, size);
  }

  private static int[] possible(JointDistribution inputs, JointDistribution.Points points) {
    return IntStream.range(0, points.allowed().length)
        .filter(
            i ->
                points.allowed()[i]
                    && Extrapolation.withinBounds(inputs.space(), points.values(), i))
        .toArray();
  }

  /** A sample of the prior, in the user's units. */
  public double[][] prior() {
    return prior;
  }

  /** A sample of the posterior, under the conditions of the first experiment. */
  public double[][] posterior() {
    return posterior;
  }

  public Surrogate model() {
    return likelihood.posterior.model();
  }

  public Errors errors() {
    return likelihood.errors;
  }

  Likelihood likelihood() {
    return likelihood;
  }

  List<Errors.Sizes> sizes() {
    return sizes;
  }

  double[] errorSds(int quantity) {
    return sizes.stream().mapToDouble(each -> each.errors()[quantity]).toArray();
  }

  double[] discrepancySds(int quantity) {
    return sizes.stream().mapToDouble(each -> each.discrepancies()[quantity]).toArray();
  }

  double logEvidence() {
    return logEvidence;
  }

  double chiSquare() {
    return chiSquare;
  }

  /** The simulator less each group's mean, in standard deviations of that mean's error. */
  public Band misfits(Work work) {
    List<Measurements.Repeats> groups = likelihood.measured.groups();
    int[] chosen = Columns.spread(sizes.size(), CalibratedPrediction.SAMPLES);
    CalibratedPrediction model =
        new CalibratedPrediction(
            new double[groups.size()][chosen.length], new double[groups.size()][chosen.length]);
    likelihood.each(
        Columns.select(posterior, chosen),
        Arrays.stream(chosen).mapToObj(sizes::get).toList(),
        (fit, sample) -> {
          for (int g = 0; g < groups.size(); g++) {
            model.means()[g][sample] = fit.model().means()[g];
            model.variances()[g][sample] = Math.pow(fit.model().sds()[g], 2);
          }
        },
        work.quiet());
    Band band = model.band();
    Function<Function<Band, double[]>, double[]> misfit =
        figure ->
            IntStream.range(0, groups.size())
                .mapToDouble(
                    g ->
                        (figure.apply(band)[g] - groups.get(g).mean())
                            / groups
                                .get(g)
                                .sd(StatUtils.percentile(errorSds(likelihood.quantities[g]), 50)))
                .toArray();
    return new Band(misfit.apply(Band::mean), misfit.apply(Band::lower), misfit.apply(Band::upper));
  }

  /** Whether even the best setting misses by more than chance explains. */
  boolean fails() {
    return chiSquare > largestPlausibleChiSquare();
  }

  /** The misfit that the true inputs would pass only by rare chance. */
  double largestPlausibleChiSquare() {
    return chiSquareLimit(likelihood.quantities.length, FALSE_ALARMS);
  }

  static double chiSquareLimit(int freedom, double chance) {
    return new ChiSquaredDistribution(null, freedom).inverseCumulativeProbability(1 - chance);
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
