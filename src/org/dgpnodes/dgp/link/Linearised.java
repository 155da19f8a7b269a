package org.dgpnodes.dgp.link;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * The fine runs, with the link G linearised in the coarser response u round some anchors a:
 *
 * <pre>
 * y = G(x, a) + S (u − a),   u ~ N(μ, C),   so   y ~ N(S (μ − a), τ² (K + g I) + S C S)
 * </pre>
 *
 * <p>The coarser values are then integrated out of the likelihood, so that a chain can move even
 * where the link ties them tightly to the runs. The anchors and the slopes S follow the posterior,
 * as in the iterated posterior linearisation of García-Fernández and others (2015). It serves one
 * thread.
 */
final class Linearised {
  /** A slope is a secant over at least this many standard deviations of the coarser response. */
  private static final double LEAST_STEP = 0.05;

  private final TrainingSet data;
  private final CoarseValues coarse;
  private final int size;
  private final Loops loops = Loops.create();
  private final Cholesky factor;
  private final double[] anchors;
  private final double[] slopes;
  private double[][] points;

  /** It starts from the coarser model's means, and one slope for all the runs. */
  Linearised(TrainingSet data, CoarseValues coarse, double slope) {
    this.data = data;
    this.coarse = coarse;
    size = data.size();
    factor = new Cholesky(size, loops);
    anchors = coarse.means().clone();
    slopes = Columns.filled(size, slope);
    points = at(anchors);
  }

  /** The same linearisation, under other beliefs about the coarser values. */
  Linearised under(CoarseValues other) {
    Linearised copy = new Linearised(data, other, 0);
    System.arraycopy(anchors, 0, copy.anchors, 0, size);
    System.arraycopy(slopes, 0, copy.slopes, 0, size);
    copy.points = points;
    return copy;
  }

  /** The runs with known coarser values, for which nothing has to be linearised. */
  Linearised knowing(double[] values) {
    return new Linearised(data, CoarseValues.exactly(values), 0);
  }

  private double[][] at(double[] values) {
    double[][] coded = Link.extend(data.inputs(), data.dimensions(), values);
    double[][] twice = Arrays.copyOf(coded, 2 * coded.length);
    System.arraycopy(coded, 0, twice, coded.length, coded.length);
    return twice;
  }

  /** Up to a constant. */
  double logLikelihood(Draw draw) {
    return -(misfit(draw) + factor.logDeterminant()) / 2;
  }

  /** Whether the misfit lies within three standard deviations of what a draw expects. */
  boolean explainedBy(Draw draw) {
    return misfit(draw) < size + 3 * Math.sqrt(2.0 * size);
  }

  /** It is χ² with as many degrees of freedom as there are runs. */
  private double misfit(Draw draw) {
    double[] white = residuals(coarse.means());
    factor(draw);
    factor.forward(white);
    return Rows.dot(white, white, 0, size);
  }

  private double[] residuals(double[] values) {
    double[] residuals = new double[size];
    Arrays.setAll(residuals, i -> data.response()[i] - slopes[i] * (values[i] - anchors[i]));
    return residuals;
  }

  private void factor(Draw draw) {
    draw.covariance().fill(points, factor, loops);
    for (int i = 0; i < size; i++) {
      double[] row = factor.row(i);
      double[] doubt = coarse.covariance()[i];
      for (int k = i; k < size; k++) {
        row[k] = draw.scale() * row[k] + slopes[i] * slopes[k] * doubt[k];
      }
    }
    factor.factor(Columns.filled(size, draw.scale() * draw.nugget()));
  }

  private double[] solve(double[] vector) {
    factor.forward(vector);
    factor.backward(vector);
    return vector;
  }

  /** How far the coarser values move, for some weights of the runs. */
  private double[] shifts(double[] weights) {
    double[] shifts = new double[size];
    for (int i = 0; i < size; i++) {
      Rows.addScaled(slopes[i] * weights[i], coarse.covariance()[i], shifts, 0, size);
    }
    return shifts;
  }

  /** Moves the anchors and the slopes half way to those that the posterior has under a draw. */
  void follow(Draw draw) {
    factor(draw);
    double[] weights = solve(residuals(coarse.means()));
    double[] shifts = shifts(weights);
    double[] moved = new double[size];
    Arrays.setAll(moved, i -> (anchors[i] + coarse.means()[i] + shifts[i]) / 2);
    double[] steps = new double[size];
    Arrays.setAll(steps, i -> Math.max(LEAST_STEP, Math.sqrt(coarse.covariance()[i][i])));
    double[] low = means(draw, weights, moved, steps, -1);
    double[] high = means(draw, weights, moved, steps, 1);
    Arrays.setAll(slopes, i -> (slopes[i] + (high[i] - low[i]) / (2 * steps[i])) / 2);
    System.arraycopy(moved, 0, anchors, 0, size);
    points = at(anchors);
  }

  private double[] means(Draw draw, double[] weights, double[] centres, double[] steps, int side) {
    double[] values = centres.clone();
    Rows.addScaled(side, steps, values, 0, size);
    return Arrays.stream(draw.covariance().between(at(values), points, loops))
        .mapToDouble(row -> draw.scale() * Rows.dot(row, weights, 0, size))
        .toArray();
  }

  /**
   * Samples the coarser values given the runs. A sample of the prior is moved by the kriging of its
   * misfit (Matheron's rule).
   */
  double[] sample(Draw draw, RandomGenerator random) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(coarse.covariance()[i], 0, factor.row(i), 0, size);
    }
    double largest =
        IntStream.range(0, size).mapToDouble(i -> coarse.covariance()[i][i]).max().orElseThrow();
    factor.factor(
        Columns.filled(size, Double.MIN_NORMAL + Specification.SMALLEST_NUGGET * largest));
    double[] values = normals(random);
    Rows.addScaled(1, coarse.means(), values, 0, size);
    draw.covariance().fill(points, factor, loops);
    factor.factor(Columns.filled(size, draw.nugget()));
    double[] misfit = residuals(values);
    Rows.addScaled(-Math.sqrt(draw.scale()), normals(random), misfit, 0, size);
    factor(draw);
    Rows.addScaled(1, shifts(solve(misfit)), values, 0, size);
    return values;
  }

  /** A sample with the covariance that was factored last. */
  private double[] normals(RandomGenerator random) {
    double[] white = new double[size];
    Arrays.setAll(white, i -> random.nextGaussian());
    double[] sample = new double[size];
    factor.multiplyTransposed(white, sample);
    return sample;
  }

  /** Each run as predicted from the other fine runs and all the coarse ones, noise included. */
  Marginals leaveOneOut(Draw draw) {
    factor(draw);
    double[][] inverse = Rows.matrix(size, size);
    factor.invertFactor(inverse);
    double[] precisions = new double[size];
    for (int i = 0; i < size; i++) {
      Rows.addSquares(1, inverse[i], precisions, 0, i + 1);
    }
    double[] weights = solve(residuals(coarse.means()));
    double[] means = new double[size];
    Arrays.setAll(means, i -> data.response()[i] - weights[i] / precisions[i]);
    return new Marginals(means, Arrays.stream(precisions).map(p -> 1 / p).toArray());
  }

  /** How G changes at each run, in its mean and variance, if the coarser values are doubted so. */
  Marginals effectOf(Marginals doubted, Draw draw) {
    factor(draw);
    double[] weights = solve(residuals(coarse.means()));
    double[] reach = Arrays.stream(doubted.variances()).map(v -> Math.sqrt(3 * v)).toArray();
    double[] known = means(draw, weights, coarse.means(), reach, 0);
    double[] low = means(draw, weights, doubted.means(), reach, -1);
    double[] middle = means(draw, weights, doubted.means(), reach, 0);
    double[] high = means(draw, weights, doubted.means(), reach, 1);
    Marginals effect = new Marginals(new double[size], new double[size]);
    for (int i = 0; i < size; i++) {
      double mean = (low[i] + 4 * middle[i] + high[i]) / 6;
      effect.means()[i] = mean - known[i];
      effect.variances()[i] =
          (Math.pow(low[i] - mean, 2)
                  + 4 * Math.pow(middle[i] - mean, 2)
                  + Math.pow(high[i] - mean, 2))
              / 6;
    }
    return effect;
  }
}
