package org.dgpnodes.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.KernelForm;
import org.dgpnodes.gp.Kriging;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.store.OnnxGraph.Tensor;

/** Adds a unit-scale GP, given its runs, to a graph. */
final class OnnxKriging {
  private final OnnxGraph graph;
  private final Covariance covariance;
  private final Trend trend;
  private final double[][] runs;
  private final double[] nuggets;
  private final int size;

  /** The runs as the kernel reads them, and centred as a trend does. */
  private final double[][] warped;

  private final double[][] centred;

  /** The variance may be large in the file, so it is added only if it is asked for. */
  record Kriged(Tensor means, Supplier<Tensor> variance) {}

  OnnxKriging(OnnxGraph graph, Covariance covariance, double[][] runs, double[] nuggets) {
    this.graph = graph;
    this.covariance = covariance;
    this.runs = runs;
    this.nuggets = nuggets;
    trend = covariance.trend();
    size = nuggets.length;
    warped = Arrays.copyOf(runs, runs.length - trend.inputs());
    centred =
        Arrays.stream(runs, warped.length, runs.length)
            .map(row -> Arrays.stream(row).map(Trend::centre).toArray())
            .toArray(double[][]::new);
  }

  /**
   * Kriges some values from each point's nearest runs, or from all if {@code neighbours} is 0. The
   * kernel reads {@code points}, and a trend reads {@code coded}.
   */
  Kriged at(Tensor points, Tensor coded, double[][] values, int neighbours) {
    List<Tensor> own =
        IntStream.range(0, trend.inputs()).mapToObj(j -> OnnxTrend.centred(coded, j)).toList();
    return neighbours == 0
        ? dense(points, own, values)
        : local(points, own, values, Math.min(neighbours, size));
  }

  /** The exact variances at the sample of some points, for a GP without a trend. */
  double[] variancesAtSample(Tensor points) {
    double[][] sample =
        IntStream.range(0, points.width()).mapToObj(points::sample).toArray(double[][]::new);
    return Kriging.of(covariance, runs, nuggets, 0)
        .predict(new double[0][], sample, true)
        .variances();
  }

  private Kriged dense(Tensor points, List<Tensor> own, double[][] values) {
    DenseFactor factor = DenseFactor.of(covariance, runs, nuggets);
    Tensor correlations =
        covariances(squaredDistances(points), own::get, j -> graph.row(centred[j]));
    double[][] weights = Arrays.stream(values).map(factor::solve).toArray(double[][]::new);
    return new Kriged(
        correlations.dot(graph.constant(Columns.transpose(weights, size))),
        () -> variance(factor, correlations, own));
  }

  /**
   * The prior variance less |kᵀU⁻¹|², where K = UᵀU. A product with K⁻¹ itself would lose twice the
   * digits.
   */
  private Tensor variance(DenseFactor factor, Tensor correlations, List<Tensor> own) {
    double[][] columns = new double[size][size];
    for (int j = 0; j < size; j++) {
      columns[j][j] = 1;
      factor.cholesky().backward(columns[j]);
    }
    Tensor inverse = graph.upperTriangle(Columns.transpose(columns, size));
    Tensor prior =
        trend.present()
            ? OnnxTrend.variance(trend, own::get).plus(1).times(trend.share())
            : graph.scalar(1);
    return prior.minus(correlations.dot(inverse).squaredNorms()).atLeast(0);
  }

  /**
   * Each point gets the covariance matrix of its neighbours and itself, with their values as
   * further columns. Eliminating the neighbours leaves its variance, and its means with their sign
   * turned.
   */
  private Kriged local(Tensor points, List<Tensor> own, double[][] values, int neighbours) {
    Tensor distances = squaredDistances(points);
    for (int j = 0; j < own.size(); j++) {
      Tensor gaps = own.get(j).minus(graph.row(centred[j]));
      distances = distances.plus(gaps.times(gaps));
    }
    Tensor nearest = distances.smallest(neighbours);
    int height = neighbours + 1;
    int[] later =
        IntStream.range(0, height).flatMap(i -> IntStream.rangeClosed(0, i).map(k -> i)).toArray();
    int[] earlier = IntStream.range(0, height).flatMap(i -> IntStream.rangeClosed(0, i)).toArray();
    Tensor squared = graph.scalar(0);
    for (int d = 0; d < warped.length; d++) {
      Tensor members =
          members(nearest, warped[d], points.column(d))
              .times(1 / Math.sqrt(covariance.lengthscale(d)));
      Tensor gaps = members.columns(later).minus(members.columns(earlier));
      squared = squared.plus(gaps.times(gaps));
    }
    List<Tensor> inputs =
        IntStream.range(0, own.size())
            .mapToObj(j -> members(nearest, centred[j], own.get(j)))
            .toList();
    Tensor pairs =
        covariances(
            squared, j -> inputs.get(j).columns(later), j -> inputs.get(j).columns(earlier));
    Tensor zero = nearest.column(0).times(0);
    int[] diagonal = IntStream.range(0, height).map(i -> pair(i, i)).toArray();
    List<Tensor> cells =
        new ArrayList<>(
            List.of(pairs, pairs.columns(diagonal).plus(members(nearest, nuggets, zero))));
    Arrays.stream(values).forEach(column -> cells.add(members(nearest, column, zero)));
    Tensor left =
        graph
            .sideBySide(cells)
            .columns(layout(height, values.length))
            .eliminated(height, StatUtils.min(nuggets));
    return new Kriged(
        left.columns(IntStream.rangeClosed(1, values.length).toArray()).times(-1),
        () -> left.column(0).atLeast(0));
  }

  /** Something of a point's neighbours, and then of the point itself. */
  private Tensor members(Tensor nearest, double[] ofRuns, Tensor ofPoint) {
    return graph.sideBySide(List.of(graph.lookup(ofRuns).at(nearest), ofPoint));
  }

  private static int pair(int first, int second) {
    int row = Math.max(first, second);
    return row * (row + 1) / 2 + Math.min(first, second);
  }

  /**
   * Where each element of the matrix is among the pairs, the diagonal and the columns of values.
   */
  private static int[] layout(int height, int columns) {
    int pairs = pair(height, 0);
    return IntStream.range(0, height)
        .flatMap(
            i ->
                IntStream.range(0, height + columns)
                    .map(
                        k ->
                            k >= height
                                ? pairs + (k - height + 1) * height + i
                                : k == i ? pairs + i : pair(i, k)))
        .toArray();
  }

  /** As |a|² + |b|² − 2 a·b, which needs no tensor of points × runs × inputs. */
  private Tensor squaredDistances(Tensor points) {
    double[] factors =
        IntStream.range(0, warped.length).mapToDouble(d -> 1 / covariance.lengthscale(d)).toArray();
    double[] norms = new double[size];
    for (int d = 0; d < warped.length; d++) {
      Rows.addSquares(factors[d], warped[d], norms, 0, size);
    }
    // The runs stay unscaled, since all the draws' first layers can then share them.
    return points
        .times(graph.row(MathArrays.scale(-2, factors)))
        .dot(graph.constant(warped))
        .plus(points.times(points).dot(graph.column(factors)))
        .plus(graph.row(norms))
        .atLeast(0);
  }

  private Tensor covariances(
      Tensor squared, IntFunction<Tensor> first, IntFunction<Tensor> second) {
    Tensor kernel = correlate(covariance.kernel().form(), squared);
    return trend.present()
        ? kernel.plus(OnnxTrend.between(trend, first, second)).times(trend.share())
        : kernel;
  }

  /** The even powers of r come from s, which has not been through a root. */
  private Tensor correlate(KernelForm form, Tensor squared) {
    Tensor r = form.rooted() ? squared.times(form.rate()).sqrt() : squared;
    Tensor decay = r.times(-1).exp();
    int[] numerators = form.numerators();
    List<Tensor> powers = new ArrayList<>(List.of(graph.scalar(1), r, squared));
    Tensor sum = powers.get(0);
    for (int i = 1; i < numerators.length; i++) {
      if (i == powers.size()) {
        powers.add(powers.get(i - 2).times(squared));
      }
      double factor =
          Math.pow(form.rate(), Math.floorDiv(i, 2)) * numerators[i] / form.denominator();
      sum = sum.plus(factor == 1 ? powers.get(i) : powers.get(i).times(factor));
    }
    return numerators.length == 1 ? decay : sum.times(decay);
  }
}
