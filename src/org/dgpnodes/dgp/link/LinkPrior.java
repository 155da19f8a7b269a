package org.dgpnodes.dgp.link;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.gp.Trend;

/**
 * The prior of fine = ρ · coarse + δ(x) + g(x, coarse), as a kernel and a {@link Trend} on the
 * inputs and the coarser response. The logarithms of most parameters are normal.
 *
 * <p>One variance, the departure, multiplies all that is not a straight line in those inputs. A few
 * runs that lie on such a line can then switch all of it off at once, which they could not pay for
 * part by part. Each part also has a share of its own, so that it can vanish alone.
 *
 * @param inputs the coded inputs, without the coarser response
 * @param coarseCounts false for the control, in which the coarser response has no effect
 */
record LinkPrior(Specification spec, int inputs, boolean coarseCounts) {
  /** The parameters, which are followed by the relevance of each input and by the departure. */
  private enum Part {
    /** The variance of ρ. */
    FACTOR(0, 2),
    CONSTANT(0, 1.5),
    /** The variance of the part of δ that is linear in the inputs. */
    SLOPES(-4, 3.5),
    /** Shares of the departure: a kernel on everything, and a sum of curves of the inputs. */
    KERNEL(0, 2.5),
    CURVES(0, 2.5),
    /** Shares of the departure: a curve of the coarser response, and products of the terms. */
    BEND(-1, 2.5),
    PRODUCTS(0, 2.5),
    NOISE(-8, 4),
    KERNEL_LENGTH(0, 2),
    CURVE_LENGTH(2, 1.5),
    COARSE_LENGTH(2, 3);

    private final double mean;
    private final double deviation;

    Part(double mean, double deviation) {
      this.mean = mean;
      this.deviation = deviation;
    }
  }

  private static final List<Part> PARTS = List.of(Part.values());
  private static final double RELEVANCE_DEVIATION = 1.5;

  /** The logarithm of the departure is uniform between these, in the response's variances. */
  private static final double LEAST = 1e-10;

  private static final double MOST = 10;
  private static final double NONE = 1e-30;

  /** How many parameters there are. Each is held as its standard normal score. */
  int size() {
    return PARTS.size() + inputs + 1;
  }

  double[] sample(RandomGenerator random) {
    double[] scores = new double[size()];
    Arrays.setAll(scores, k -> random.nextGaussian());
    return scores;
  }

  /** The outer layer that some scores stand for. */
  Draw draw(double[] scores, Kernel kernel) {
    double departure = LEAST * Math.pow(MOST / LEAST, Normal.cdf(scores[size() - 1]));
    double[] lengthscales = new double[inputs + 1];
    double[] linear = new double[inputs + 1];
    double[] curved = new double[inputs + 1];
    double[] lengths = new double[inputs + 1];
    double ofInputs = 0;
    for (int j = 0; j < inputs; j++) {
      double relevance = Math.exp(RELEVANCE_DEVIATION * scores[PARTS.size() + j]);
      lengthscales[j] = inputs * value(Part.KERNEL_LENGTH, scores) / relevance;
      linear[j] = value(Part.SLOPES, scores) * relevance / inputs;
      curved[j] = departure * value(Part.CURVES, scores) * relevance / inputs;
      lengths[j] = value(Part.CURVE_LENGTH, scores) / Math.sqrt(relevance);
      ofInputs += linear[j] + curved[j];
    }
    // What a Gaussian kernel has besides a straight line falls with the square of its lengthscale.
    curved[inputs] = value(Part.CONSTANT, scores);
    lengths[inputs] =
        coarseCounts ? 1 + 2 / Math.sqrt(departure * value(Part.BEND, scores)) : 1 / NONE;
    linear[inputs] = coarseCounts ? value(Part.FACTOR, scores) : NONE;
    lengthscales[inputs] = coarseCounts ? value(Part.COARSE_LENGTH, scores) : 1 / NONE;
    double ofKernel = departure * value(Part.KERNEL, scores);
    double interaction =
        departure * value(Part.PRODUCTS, scores) / ofInputs / (linear[inputs] + curved[inputs]);
    Trend trend = Trend.of(1 / ofKernel, interaction, linear, curved, lengths);
    double scale = ofKernel / trend.share();
    double nugget =
        spec.estimatesNugget() ? departure * value(Part.NOISE, scores) / scale : spec.fixedNugget();
    return new Draw(
        kernel, Draw.localNugget(nugget, 0), lengthscales, trend, List.of(), null, scale);
  }

  private static double value(Part part, double[] scores) {
    int k = PARTS.indexOf(part);
    return Math.exp(part.mean + part.deviation * scores[k]);
  }
}
