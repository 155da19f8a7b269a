package org.dgpnodes.store;

import java.util.ArrayList;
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
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.store.OnnxKriging.Kriged;
import org.dgpnodes.surrogate.ResponseTransform;
import org.dgpnodes.surrogate.Scale;

/** Adds one response's prediction to a graph. Here a tensor has a row for each point. */
final class OnnxResponse {
  private final OnnxGraph graph;
  private final CompactModel compact;
  private final DeepGp gp;
  private final OnnxDeviations deviations;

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

  OnnxResponse(OnnxGraph graph, OnnxBudget.Allotted allotted) {
    compact = allotted.compact();
    deviations = new OnnxDeviations(allotted.deviations());
    this.graph = graph;
    gp = compact.model().gp();
  }

  /** The distribution of a new run at coded points. */
  Normal predict(Tensor coded, Work work) {
    CompactPosterior chosen = compact.chosen();
    List<Kriged> byDraw = new ArrayList<>();
    for (CompactDraw draw : compact.draws()) {
      work.checkCancelled();
      byDraw.add(predict(draw, coded, true));
    }
    Tensor means = graph.sideBySide(byDraw.stream().map(Kriged::means).toList());
    Tensor mean = means.dot(graph.column(chosen.weights()));
    Tensor gaps = means.minus(mean);
    Tensor variance = gaps.times(gaps).dot(graph.column(chosen.between()));
    for (int k = 0; k < byDraw.size(); k++) {
      if (chosen.within()[k] > 0) {
        variance = variance.plus(byDraw.get(k).variance().get().times(chosen.within()[k]));
      }
    }
    ResponseTransform transform = compact.model().transform();
    Tensor location = mean.times(transform.deviation()).plus(transform.mean());
    Tensor scale = variance.sqrt().times(transform.deviation() * gp.spread());
    return new Normal(location, scale, transform.scale());
  }

  /** One draw's mean and variance on the standardised scale, of a new run if {@code noisy}. */
  private Kriged predict(CompactDraw draw, Tensor coded, boolean noisy) {
    CompactDraw coarser = draw.coarser();
    if (coarser == null) {
      return outer(draw, coded, noisy);
    }
    // This is the rule of three points in LinkedGp.
    Kriged coarse = predict(coarser, coded, false);
    Tensor reach = coarse.variance().get().times(3).sqrt().times(coarser.draws().gp().spread());
    List<Kriged> nodes =
        IntStream.of(-1, 0, 1)
            .mapToObj(
                side -> coarse.means().plus(reach.times(side)).times(1 / Link.WIDTH).plus(0.5))
            .map(value -> outer(draw, graph.sideBySide(List.of(coded, value)), noisy))
            .toList();
    Tensor weights = graph.column(new double[] {1 / 6.0, 4 / 6.0, 1 / 6.0});
    Tensor means = graph.sideBySide(nodes.stream().map(Kriged::means).toList());
    Tensor mean = means.dot(weights);
    return new Kriged(
        mean,
        () -> {
          Tensor gaps = means.minus(mean);
          return graph
              .sideBySide(nodes.stream().map(node -> node.variance().get()).toList())
              .plus(gaps.times(gaps))
              .dot(weights);
        });
  }

  private Kriged outer(CompactDraw draw, Tensor coded, boolean noisy) {
    Tensor points = coded;
    double[][] runs = draw.draws().gp().data().inputs();
    for (CompactDraw.Layer layer : draw.layers()) {
      points = outputs(draw, layer, runs, points);
      runs = layer.state().outputs(runs);
    }
    WarpedInputs warped = draw.outer().runs();
    Kriged outer =
        new OnnxKriging(graph, draw.state().covariance(), warped.points(), warped.nuggets())
            .at(
                points,
                coded,
                new double[][] {draw.outer().response()},
                draw.draws().outerNeighbours());
    return new Kriged(
        outer.means(),
        () ->
            outer
                .variance()
                .get()
                .plus(noisy ? nugget(draw, coded) : graph.scalar(0))
                .times(draw.state().scale()));
  }

  private Tensor nugget(CompactDraw draw, Tensor coded) {
    CompactDraw.Layer noise = draw.noise();
    return noise == null
        ? graph.scalar(draw.outer().runs().nuggets()[0])
        : outputs(draw, noise, draw.draws().gp().data().inputs(), coded)
            .exp()
            .times(draw.state().nugget())
            .atLeast(Specification.SMALLEST_NUGGET)
            .atMost(draw.largestNugget());
  }

  private Tensor outputs(
      CompactDraw draw, CompactDraw.Layer layer, double[][] runs, Tensor points) {
    double[] jitter = Columns.filled(runs[0].length, Specification.LATENT_JITTER);
    List<Tensor> groups = new ArrayList<>();
    for (CompactDraw.Group group : layer.groups()) {
      OnnxKriging kriging =
          new OnnxKriging(
              graph, new Covariance(draw.state().kernel(), group.lengthscales()), runs, jitter);
      Kriged kriged = kriging.at(points, points, group.values(), draw.draws().gp().neighbours());
      Tensor values = kriged.means();
      if (group.sampled()) {
        Tensor sd =
            draw.draws().gp().neighbours() > 0
                ? kriged.variance().get().sqrt()
                : deviations.of(kriged, () -> kriging.variancesAtSample(points));
        values = values.plus(sd.times(graph.row(group.deviates())));
      }
      groups.add(values.times(graph.row(group.amplitudes())));
    }
    Tensor outputs = graph.sideBySide(groups);
    return layer.state().centred() ? outputs.plus(points) : outputs;
  }
}
