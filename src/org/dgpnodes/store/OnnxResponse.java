package org.dgpnodes.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.CompactPosterior;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.KernelForm;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.surrogate.ResponseTransform;
import org.dgpnodes.surrogate.Scale;

/** Adds one response's prediction to a graph. Here a tensor has a row for each point. */
final class OnnxResponse {
  private final OnnxGraph graph;
  private final CompactModel compact;
  private final DeepGp gp;

  /** A mean, and with it a variance or a standard deviation. */
  record Moments(Tensor mean, Tensor spread) {}

  /** A normal distribution on the response's scale. */
  record Normal(Tensor location, Tensor scale, Scale form) {
    /** The mean and standard deviation in the response's units. */
    Moments moments() {
      if (!form.logarithmic()) {
        return new Moments(location, scale);
      }
      // ONNX has no expm1. The bound exp(s) − 1 ≥ s stands in where the difference would round to
      // 0.
      Tensor square = scale.times(scale);
      Tensor reach = location.times(form.side()).plus(square.times(0.5)).exp();
      Tensor expm1 = square.exp().plus(-1).minus(square).atLeast(0).plus(square);
      return new Moments(fromOrigin(reach), reach.times(expm1.sqrt()));
    }

    /** A column for each of a row of normal scores. */
    Tensor quantilesAt(Tensor scores) {
      Tensor values = scale.times(scores).plus(location);
      return form.logarithmic() ? fromOrigin(values.times(form.side()).exp()) : values;
    }

    private Tensor fromOrigin(Tensor distance) {
      return distance.times(form.side()).plus(form.origin());
    }
  }

  OnnxResponse(OnnxGraph graph, CompactModel compact) {
    this.graph = graph;
    this.compact = compact;
    gp = compact.model().gp();
  }

  /** The distribution of a new run at coded points. */
  Normal predict(Tensor coded, Work work) {
    List<Moments> byDraw = new ArrayList<>();
    for (CompactDraw draw : compact.draws()) {
      work.checkCancelled();
      byDraw.add(predict(draw, coded, true));
    }
    CompactPosterior chosen = compact.chosen();
    Tensor means = graph.sideBySide(byDraw.stream().map(Moments::mean).toList());
    Tensor mean = means.dot(column(chosen.weights()));
    Tensor gaps = means.minus(mean);
    Tensor variance =
        graph
            .sideBySide(byDraw.stream().map(Moments::spread).toList())
            .dot(column(chosen.within()))
            .plus(gaps.times(gaps).dot(column(chosen.between())));
    ResponseTransform transform = compact.model().transform();
    Tensor location = mean.times(transform.deviation()).plus(transform.mean());
    Tensor scale = variance.sqrt().times(transform.deviation() * gp.spread());
    return new Normal(location, scale, transform.scale());
  }

  /** One draw's mean and variance on the standardised scale, of a new run if {@code noisy}. */
  private Moments predict(CompactDraw draw, Tensor coded, boolean noisy) {
    CompactDraw coarser = draw.coarser();
    if (coarser == null) {
      return outer(draw, coded, noisy);
    }
    // This is the rule of three points in LinkedGp.
    Moments coarse = predict(coarser, coded, false);
    Tensor reach = coarse.spread().times(3).sqrt().times(coarser.draws().gp().spread());
    List<Moments> nodes =
        IntStream.of(-1, 0, 1)
            .mapToObj(side -> coarse.mean().plus(reach.times(side)).times(1 / Link.WIDTH).plus(0.5))
            .map(value -> outer(draw, graph.sideBySide(List.of(coded, value)), noisy))
            .toList();
    Tensor weights = column(new double[] {1 / 6.0, 4 / 6.0, 1 / 6.0});
    Tensor means = graph.sideBySide(nodes.stream().map(Moments::mean).toList());
    Tensor mean = means.dot(weights);
    Tensor gaps = means.minus(mean);
    Tensor variances = graph.sideBySide(nodes.stream().map(Moments::spread).toList());
    return new Moments(mean, variances.plus(gaps.times(gaps)).dot(weights));
  }

  private Moments outer(CompactDraw draw, Tensor coded, boolean noisy) {
    Kernel kernel = draw.state().kernel();
    double[][] inputs = draw.draws().gp().data().inputs();
    Tensor points = coded;
    double[][] runs = inputs;
    for (CompactDraw.Layer layer : draw.layers()) {
      points = outputs(layer, kernel, runs, points);
      runs = layer.state().outputs(runs);
    }
    WarpedInputs warped = draw.outer().runs();
    Tensor nugget =
        !noisy || draw.noise() == null
            ? graph.scalar(noisy ? warped.nuggets()[0] : 0)
            : outputs(draw.noise(), kernel, inputs, coded)
                .exp()
                .times(draw.state().nugget())
                .atLeast(Specification.SMALLEST_NUGGET)
                .atMost(draw.largestNugget());
    Kriging outer =
        new Kriging(draw.state().covariance(), warped.points(), warped.nuggets(), points, coded);
    return new Moments(
        outer.means(new double[][] {draw.outer().response()}),
        outer.variance().plus(nugget).times(draw.state().scale()));
  }

  private Tensor outputs(CompactDraw.Layer layer, Kernel kernel, double[][] runs, Tensor points) {
    double[] jitter = Columns.filled(runs[0].length, Specification.LATENT_JITTER);
    List<Tensor> groups = new ArrayList<>();
    for (CompactDraw.Group group : layer.groups()) {
      Kriging kriging =
          new Kriging(new Covariance(kernel, group.lengthscales()), runs, jitter, points, points);
      Tensor values = kriging.means(group.values());
      if (group.sampled()) {
        values = values.plus(kriging.variance().sqrt().times(graph.row(group.deviates())));
      }
      groups.add(values.times(graph.row(group.amplitudes())));
    }
    Tensor outputs = graph.sideBySide(groups);
    return layer.state().centred() ? outputs.plus(points) : outputs;
  }

  private Tensor column(double[] values) {
    return graph.constant(Columns.transpose(new double[][] {values}, values.length));
  }

  /** A unit-scale GP given its runs, at the graph's points. */
  private final class Kriging {
    private final DenseFactor factor;
    private final Tensor correlations;
    private final Tensor prior;
    private final int size;

    /** The kernel reads {@code points}, and a trend reads {@code coded}. */
    Kriging(Covariance covariance, double[][] runs, double[] nuggets, Tensor points, Tensor coded) {
      size = nuggets.length;
      factor = DenseFactor.of(covariance, runs, nuggets);
      Trend trend = covariance.trend();
      double[][] warped = Arrays.copyOf(runs, runs.length - trend.inputs());
      Tensor kernel =
          correlate(covariance.kernel().form(), squaredDistances(covariance, warped, points));
      correlations =
          trend.present()
              ? kernel
                  .plus(
                      OnnxTrend.withRuns(
                          graph,
                          trend,
                          coded,
                          Arrays.copyOfRange(runs, warped.length, runs.length)))
                  .times(trend.share())
              : kernel;
      prior =
          trend.present()
              ? OnnxTrend.variance(trend, coded).plus(1).times(trend.share())
              : graph.scalar(1);
    }

    Tensor means(double[][] values) {
      double[][] weights = Arrays.stream(values).map(factor::solve).toArray(double[][]::new);
      return correlations.dot(graph.constant(Columns.transpose(weights, size)));
    }

    /**
     * The prior variance less |kᵀU⁻¹|², where K = UᵀU. A product with K⁻¹ itself would lose twice
     * the digits.
     */
    Tensor variance() {
      double[][] columns = new double[size][size];
      for (int j = 0; j < size; j++) {
        columns[j][j] = 1;
        factor.cholesky().backward(columns[j]);
      }
      Tensor inverse = graph.upperTriangle(Columns.transpose(columns, size));
      return prior.minus(correlations.dot(inverse).squaredNorms()).atLeast(0);
    }

    /** As |a|² + |b|² − 2 a·b, which needs no tensor of points × runs × inputs. */
    private Tensor squaredDistances(Covariance covariance, double[][] runs, Tensor points) {
      double[] factors =
          IntStream.range(0, runs.length)
              .mapToDouble(d -> 1 / Math.sqrt(covariance.lengthscale(d)))
              .toArray();
      double[][] scaled = new double[runs.length][size];
      double[] norms = new double[size];
      for (int d = 0; d < runs.length; d++) {
        Rows.scale(-2 * factors[d], runs[d], scaled[d], 0, size);
        Rows.addSquares(0.25, scaled[d], norms, 0, size);
      }
      Tensor own = points.times(graph.row(factors));
      return own.dot(graph.constant(scaled))
          .plus(own.squaredNorms())
          .plus(graph.row(norms))
          .atLeast(0);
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
}
