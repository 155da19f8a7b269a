package org.dgpnodes.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/**
 * A GP's noise-free variance integrated over a region.
 *
 * @param current the integral now
 * @param reduction what a run at each candidate would take off it
 */
public record IntegratedVariance(double current, double[] reduction) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  /**
   * Sixteen Gauss points integrate a product of two Gaussian kernels to rounding over this many √θ.
   */
  private static final double PANEL_WIDTH = 3;

  private static final int MOST_PANELS = 64;
  private static final int SOBOL_POINTS = 1024;
  private static final int MOST_GRID_POINTS = 4096;

  /** Below this pivot, the product form's differences of large numbers lose all their digits. */
  private static final double WELL_CONDITIONED = 1e-6;

  /** Points and weights that integrate over a box. */
  record Quadrature(double[][] points, double[] weights) {}

  /**
   * Integrates over the box that bounds the points of {@code region}. With a trend most of that box
   * holds no real point, so the mean is taken over those points themselves.
   */
  public static IntegratedVariance of(
      Kriging kriging,
      Covariance covariance,
      double[][] candidates,
      double[] nuggets,
      double[][] region) {
    if (covariance.trend().present()) {
      int count = region[0].length;
      return bySum(
          kriging, candidates, nuggets, new Quadrature(region, Columns.filled(count, 1.0 / count)));
    }
    if (covariance.kernel() != Kernel.GAUSSIAN) {
      return bySum(kriging, candidates, nuggets, sobol(region));
    }
    List<Quadrature> axes = new ArrayList<>();
    double gridPoints = 1;
    for (int d = 0; d < region.length; d++) {
      axes.add(gauss(region[d], covariance.lengthscale(d)));
      gridPoints *= axes.get(d).weights().length;
    }
    if (kriging instanceof DenseKriging dense
        && dense.cholesky().smallestPivot() > WELL_CONDITIONED) {
      return new ProductIntegral(dense, covariance, axes).evaluate(candidates, nuggets);
    }
    return bySum(
        kriging,
        candidates,
        nuggets,
        gridPoints <= MOST_GRID_POINTS ? grid(axes, (int) gridPoints) : sobol(region));
  }

  private static IntegratedVariance bySum(
      Kriging kriging, double[][] candidates, double[] nuggets, Quadrature rule) {
    double[] variances = kriging.predict(new double[0][], rule.points(), true).variances();
    return new IntegratedVariance(
        Rows.dot(variances, rule.weights(), 0, variances.length),
        kriging.varianceReduction(candidates, nuggets, rule.points(), rule.weights()));
  }

  private static Quadrature gauss(double[] span, double lengthscale) {
    DoubleSummaryStatistics range = Arrays.stream(span).summaryStatistics();
    double width = range.getMax() - range.getMin();
    int panels = (int) Math.min(MOST_PANELS, 1 + width / (PANEL_WIDTH * Math.sqrt(lengthscale)));
    int order = RULE.getNumberOfPoints();
    double[] points = new double[panels * order];
    double[] weights = new double[points.length];
    for (int q = 0; q < points.length; q++) {
      int panel = q / order;
      points[q] = range.getMin() + width * (panel + (1 + RULE.getPoint(q % order)) / 2) / panels;
      weights[q] = width * RULE.getWeight(q % order) / (2 * panels);
    }
    return new Quadrature(new double[][] {points}, weights);
  }

  private static Quadrature grid(List<Quadrature> axes, int count) {
    Quadrature grid = new Quadrature(new double[axes.size()][count], Columns.filled(count, 1));
    for (int q = 0; q < count; q++) {
      int rest = q;
      for (int d = 0; d < axes.size(); d++) {
        Quadrature axis = axes.get(d);
        int index = rest % axis.weights().length;
        rest /= axis.weights().length;
        grid.points()[d][q] = axis.points()[0][index];
        grid.weights()[q] *= axis.weights()[index];
      }
    }
    return grid;
  }

  private static Quadrature sobol(double[][] region) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(region.length);
    double[][] unit =
        IntStream.range(0, SOBOL_POINTS)
            .mapToObj(q -> sequence.nextVector())
            .toArray(double[][]::new);
    double[][] points = new double[region.length][SOBOL_POINTS];
    double volume = 1;
    for (int d = 0; d < region.length; d++) {
      DoubleSummaryStatistics range = Arrays.stream(region[d]).summaryStatistics();
      double width = range.getMax() - range.getMin();
      volume *= width;
      for (int q = 0; q < SOBOL_POINTS; q++) {
        points[d][q] = range.getMin() + width * (unit[q][d] + 0.5 / SOBOL_POINTS);
      }
    }
    return new Quadrature(points, Columns.filled(SOBOL_POINTS, volume / SOBOL_POINTS));
  }
}
