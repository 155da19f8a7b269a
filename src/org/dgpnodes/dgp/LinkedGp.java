package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * One draw of a response G(x, L(x)), where L is the response at a coarser level, and G and L are
 * independent GPs. Moments over L come from the Gauss–Hermite rule of three points. Covariances
 * take G to be linear in L, with the slope of that rule.
 *
 * <p>A point holds its coded inputs, how many levels it lies below this one, and then the point and
 * its nugget as the coarser model sees them. At a coarser level it stands for L itself.
 *
 * @param sampled whether L stands for one surface, so that its doubt no longer moves the mean
 */
public record LinkedGp(Link link, Draw draw, ConditionalGp coarser, OuterGp outer, boolean sampled)
    implements ConditionalGp {
  private static final double NODE = Math.sqrt(3);

  /**
   * The moments of L and of G at some points.
   *
   * @param slopes of G by L
   */
  private record Local(Marginals coarse, Marginals fine, double[] slopes) {}

  /** The points, from their parts. {@code below} is as the coarser model sees them. */
  static WarpedInputs points(
      double[][] coded, double[] steps, WarpedInputs below, double[] nuggets) {
    double[][] rows = Arrays.copyOf(coded, coded.length + 2 + below.points().length);
    rows[coded.length] = steps;
    rows[coded.length + 1] = below.nuggets();
    System.arraycopy(below.points(), 0, rows, coded.length + 2, below.points().length);
    return new WarpedInputs(rows, nuggets);
  }

  private int inputs() {
    return draw.lengthscales().length - 1;
  }

  private WarpedInputs below(WarpedInputs at) {
    double[][] rows = at.points();
    return new WarpedInputs(
        Arrays.copyOfRange(rows, inputs() + 2, rows.length), rows[inputs() + 1]);
  }

  private boolean isCoarse(WarpedInputs at, int point) {
    return at.points()[inputs()][point] >= link.gap();
  }

  private int[] fine(WarpedInputs at) {
    return IntStream.range(0, at.size()).filter(i -> !isCoarse(at, i)).toArray();
  }

  /** The points as G sees them, if L has these values there. */
  private WarpedInputs above(WarpedInputs at, double[] values) {
    double[][] coded = Link.extend(at.points(), inputs(), values);
    return draw.outerInputs(coded, coded, new double[at.size()]);
  }

  /** The coarser model's intervals were calibrated by this factor on its variances. */
  private double widening() {
    return link.coarser().spread() * link.coarser().spread();
  }

  private Local local(WarpedInputs at) {
    int count = at.size();
    Marginals coarse = coarser.predict(below(at));
    Rows.scale(widening(), coarse.variances(), coarse.variances(), 0, count);
    double[] reach = Arrays.stream(coarse.variances()).map(v -> NODE * Math.sqrt(v)).toArray();
    Marginals[] nodes = new Marginals[3];
    for (int k = 0; k < nodes.length; k++) {
      double[] values = coarse.means().clone();
      Rows.addScaled(k - 1, reach, values, 0, count);
      nodes[k] = outer.predict(above(at, values));
    }
    Marginals fine = new Marginals(new double[count], new double[count]);
    double[] slopes = new double[count];
    for (int i = 0; i < count; i++) {
      double mean = (nodes[0].means()[i] + 4 * nodes[1].means()[i] + nodes[2].means()[i]) / 6;
      fine.means()[i] = mean;
      for (int k = 0; k < nodes.length; k++) {
        double gap = nodes[k].means()[i] - mean;
        fine.variances()[i] += (k == 1 ? 4 : 1) * (nodes[k].variances()[i] + gap * gap) / 6;
      }
      slopes[i] = reach[i] > 0 ? (nodes[2].means()[i] - nodes[0].means()[i]) / (2 * reach[i]) : 0;
    }
    return new Local(coarse, fine, slopes);
  }

  @Override
  public double scale() {
    return outer.scale();
  }

  @Override
  public double[] mean(WarpedInputs at) {
    return sampled ? outer.mean(above(at, coarser.mean(below(at)))) : predict(at).means();
  }

  @Override
  public Marginals predict(WarpedInputs at) {
    Local local = local(at);
    for (int i = 0; i < at.size(); i++) {
      if (isCoarse(at, i)) {
        local.fine().means()[i] = local.coarse().means()[i];
        local.fine().variances()[i] = local.coarse().variances()[i];
      }
    }
    return local.fine();
  }

  @Override
  public double[][] covariance(WarpedInputs at) {
    int count = at.size();
    Local local = local(at);
    double[] factors = new double[count];
    Arrays.setAll(factors, i -> isCoarse(at, i) ? 1 : local.slopes()[i]);
    double[][] matrix = coarser.covariance(below(at));
    for (int i = 0; i < count; i++) {
      Rows.multiply(factors, matrix[i], 0, count);
      Rows.scale(widening() * factors[i], matrix[i], matrix[i], 0, count);
    }
    int[] fine = fine(at);
    double[][] own = outer.covariance(above(at, local.coarse().means()).select(fine));
    for (int a = 0; a < fine.length; a++) {
      double[] row = matrix[fine[a]];
      for (int b = 0; b < fine.length; b++) {
        row[fine[b]] += own[a][b];
      }
      row[fine[a]] = Math.max(row[fine[a]], local.fine().variances()[fine[a]]);
    }
    return matrix;
  }

  /** The candidates are fine runs, and get the credit for what coarse ones there would show too. */
  @Override
  public double[] varianceReduction(
      WarpedInputs candidates, WarpedInputs reference, double[] weights) {
    Local local = local(reference);
    double[] carried = new double[weights.length];
    Arrays.setAll(carried, r -> widening() * weights[r] * local.slopes()[r] * local.slopes()[r]);
    double[] reduction = coarser.varianceReduction(below(candidates), below(reference), carried);
    double[] own =
        outer.varianceReduction(
            above(candidates, coarser.mean(below(candidates))),
            above(reference, local.coarse().means()),
            weights);
    Rows.addScaled(1, own, reduction, 0, own.length);
    return reduction;
  }

  /** A fine run is taken to show L at its point too. */
  @Override
  public ConditionalGp given(WarpedInputs more, double[] responses) {
    double[] values = coarserValues(more, responses);
    int[] fine = fine(more);
    return new LinkedGp(
        link,
        draw,
        coarser.given(below(more), values),
        outer.given(above(more, values).select(fine), Columns.select(responses, fine)),
        sampled);
  }

  @Override
  public ConditionalGp through(WarpedInputs at, double[] values) {
    double[] below = coarserValues(at, values);
    return new LinkedGp(
        link,
        draw,
        coarser.through(below(at), below),
        outer.through(above(at, below), values),
        sampled);
  }

  /** The mean of L at some points, given the responses at them. */
  private double[] coarserValues(WarpedInputs at, double[] responses) {
    int count = at.size();
    Local local = local(at);
    double[][] covariance = covariance(at);
    Cholesky factor = new Cholesky(count, Loops.create());
    double[] weights = responses.clone();
    Rows.addScaled(-1, predict(at).means(), weights, 0, count);
    for (int i = 0; i < count; i++) {
      System.arraycopy(covariance[i], 0, factor.row(i), 0, count);
    }
    factor.factor(Columns.filled(count, Specification.SMALLEST_NUGGET * scale()));
    factor.forward(weights);
    factor.backward(weights);
    double[] values = local.coarse().means().clone();
    double[][] ofCoarser = coarser.covariance(below(at));
    for (int i = 0; i < count; i++) {
      double slope = isCoarse(at, i) ? 1 : local.slopes()[i];
      Rows.addScaled(widening() * slope * weights[i], ofCoarser[i], values, 0, count);
    }
    return values;
  }

  @Override
  public ConditionalGp givenSampleAt(WarpedInputs at, RandomGenerator random) {
    ConditionalGp surface = coarser.givenSampleAt(below(at), random);
    return new LinkedGp(
        link, draw, surface, outer.givenSampleAt(above(at, surface.mean(below(at))), random), true);
  }
}
