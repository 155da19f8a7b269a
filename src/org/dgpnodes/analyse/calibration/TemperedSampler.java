package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Resampling;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * Samples a standard normal prior times a likelihood, by sequential Monte Carlo with adaptive
 * tempering (Del Moral, Doucet and Jasra, 2006). A population moves from the prior to the posterior
 * as the likelihood's power rises from 0 to 1, so separate modes keep their shares. Each move
 * scores the whole population in one call, which suits a model whose cost is mostly its
 * factorisations.
 */
final class TemperedSampler {
  private static final int MOST_STAGES = 60;
  private static final int MOST_MOVES = 10;

  /**
   * The accepted moves for each point after which a stage ends. The last stage takes twice that.
   */
  private static final double ACCEPTED = 1.2;

  private final Function<double[][], double[]> logLikelihood;
  private final RandomGenerator random;
  private final int dimensions;
  private double[][] points;
  private double[] logs;
  private double power;
  private double logEvidence;

  /** Starts from a sample of the prior, at all of which the likelihood is above 0. */
  TemperedSampler(
      double[][] prior, Function<double[][], double[]> logLikelihood, RandomGenerator random) {
    this.logLikelihood = logLikelihood;
    this.random = random;
    dimensions = prior.length;
    points = prior;
    logs = logLikelihood.apply(prior);
  }

  /** A sample of the posterior, of the prior sample's size. */
  double[][] sample(Progress progress) {
    for (int stage = 1; power < 1; stage++) {
      progress.advance(stage / (stage + 6.0), "Sampling the posterior");
      double step = stage == MOST_STAGES ? 1 - power : step();
      logEvidence += step * StatUtils.max(logs) + Math.log(StatUtils.mean(weights(step)));
      int[] chosen = Resampling.systematic(weights(step), logs.length, random);
      points = Columns.select(points, chosen);
      logs = Columns.select(logs, chosen);
      power = step >= 1 - power ? 1 : power + step;
      int effort = power < 1 ? 1 : 2;
      double accepted = 0;
      for (int move = 0; move < effort * MOST_MOVES && accepted < effort * ACCEPTED; move++) {
        accepted += move();
      }
    }
    return points;
  }

  /** Once it has sampled, the logarithm of the likelihood's mean over the prior. */
  double logEvidence() {
    return logEvidence;
  }

  /** The largest rise in the power that leaves half of the sample effective, to within 5%. */
  private double step() {
    double step = 1 - power;
    while (step > 1e-300) {
      double[] weights = weights(step);
      if (Math.pow(StatUtils.sum(weights), 2) >= 0.5 * logs.length * StatUtils.sumSq(weights)) {
        break;
      }
      step *= 0.95;
    }
    return step;
  }

  private double[] weights(double step) {
    double largest = StatUtils.max(logs);
    return Arrays.stream(logs).map(log -> Math.exp(step * (log - largest))).toArray();
  }

  /**
   * One Metropolis–Hastings step of every point. Half are Crank–Nicolson steps under a normal
   * fitted to the population, which cross one mode quickly. Half are steps of differential
   * evolution (ter Braak, 2006), which suit any shape and jump between modes. Returns the share
   * accepted.
   */
  private double move() {
    int count = logs.length;
    double[] mean = Arrays.stream(points).mapToDouble(StatUtils::mean).toArray();
    Cholesky spread = spread(mean);
    double[][] proposals = new double[count][];
    double[] logRatios = new double[count];
    for (int i = 0; i < count; i++) {
      double[] from = Columns.point(points, i);
      double[] to = from.clone();
      if (random.nextBoolean()) {
        Rows.addScaled(-1, mean, to, 0, dimensions);
        spread.forward(to);
        double angle = Math.PI / 2 * Math.min(1, 1.5 * random.nextDouble());
        double[] white =
            Arrays.stream(to)
                .map(z -> Math.cos(angle) * z + Math.sin(angle) * random.nextGaussian())
                .toArray();
        logRatios[i] = 0.5 * (StatUtils.sumSq(white) - StatUtils.sumSq(to));
        spread.multiplyTransposed(white, to);
        Rows.addScaled(1, mean, to, 0, dimensions);
      } else {
        double factor =
            random.nextInt(8) == 0
                ? 1
                : Math.exp(-2 * random.nextDouble()) * 1.7 / Math.sqrt(dimensions);
        Rows.addScaled(factor, Columns.point(points, random.nextInt(count)), to, 0, dimensions);
        Rows.addScaled(-factor, Columns.point(points, random.nextInt(count)), to, 0, dimensions);
      }
      logRatios[i] += 0.5 * (StatUtils.sumSq(from) - StatUtils.sumSq(to));
      proposals[i] = to;
    }
    double[] proposed = logLikelihood.apply(Columns.transpose(proposals, dimensions));
    int accepted = 0;
    for (int i = 0; i < count; i++) {
      if (Math.log(random.nextDouble()) < logRatios[i] + power * (proposed[i] - logs[i])) {
        accepted++;
        logs[i] = proposed[i];
        for (int j = 0; j < dimensions; j++) {
          points[j][i] = proposals[i][j];
        }
      }
    }
    return accepted / (double) count;
  }

  /** The factor of the population's covariance. */
  private Cholesky spread(double[] mean) {
    Cholesky spread = new Cholesky(dimensions, Loops.create());
    double[][] gaps = new double[dimensions][];
    Arrays.setAll(gaps, j -> Arrays.stream(points[j]).map(value -> value - mean[j]).toArray());
    for (int j = 0; j < dimensions; j++) {
      for (int k = j; k < dimensions; k++) {
        spread.row(j)[k] = Rows.dot(gaps[j], gaps[k], 0, logs.length) / logs.length;
      }
    }
    spread.factor(Columns.filled(dimensions, 1e-14));
    return spread;
  }
}
