package org.dgpnodes.store;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.store.OnnxResponse.Moments;
import org.dgpnodes.store.OnnxResponse.Normal;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.CurveMoments;
import org.dgpnodes.surrogate.NormalNodes;
import org.dgpnodes.surrogate.Scale;

/**
 * Adds a curve's prediction to a graph, as {@link CurveMoments} computes it. The result has a row
 * for each point, and a column for each abscissa of the curve's grid.
 */
record OnnxCurve(OnnxGraph graph, CurveCode code) {
  /** As in {@link CurveMoments}, no variance is below this share of the mean curve's square. */
  private static final double FLOOR = 1e-20;

  /**
   * The parts that it needs. A start or an end changes no value, so one is taken only where there
   * is no other part to give the result its rows.
   */
  static List<String> parts(CurveModel model) {
    return model.names().subList(0, Math.max(1, model.code().shapeSize()));
  }

  /** The distribution of a new run's curve, from those of its {@link #parts}. */
  Normal predict(List<Normal> parts, Work work) {
    double[] grid = code.axis().code(code.grid());
    Moments curve =
        code.alignment().size() == 0
            ? summed(parts, values -> new Curve(code.nodes(), values).heldOn(grid))
            : aligned(parts, graph.row(grid), work);
    double floor = FLOOR * StatUtils.sumSq(code.components().mean()) / code.nodes().length;
    return new Normal(
        curve.mean(), curve.spread().atLeast(floor).sqrt(), Scale.of(code.logarithmic()));
  }

  /** The mean and variance of the sum of the components, at the abscissae that they are put on. */
  private Moments summed(List<Normal> parts, UnaryOperator<double[]> fromNodes) {
    double[][] shapes = new double[parts.size()][code.nodes().length];
    System.arraycopy(
        code.components().shapes(), 0, shapes, code.alignment().size(), code.components().size());
    Tensor sds = graph.sideBySide(parts.stream().map(Normal::scale).toList());
    return new Moments(
        graph
            .sideBySide(parts.stream().map(Normal::location).toList())
            .dot(graph.constant(Arrays.stream(shapes).map(fromNodes).toArray(double[][]::new)))
            .plus(graph.row(fromNodes.apply(code.components().mean()))),
        sds.times(sds)
            .dot(
                graph.constant(
                    Arrays.stream(shapes)
                        .map(shape -> fromNodes.apply(MathArrays.ebeMultiply(shape, shape)))
                        .toArray(double[][]::new)))
            .plus(graph.row(fromNodes.apply(code.truncation()))));
  }

  /** The alignments are added up one by one, so no tensor is of points × abscissae × alignments. */
  private Moments aligned(List<Normal> parts, Tensor grid, Work work) {
    List<Normal> warps = parts.subList(0, code.alignment().size());
    Tensor means = graph.sideBySide(warps.stream().map(Normal::location).toList());
    Tensor sds = graph.sideBySide(warps.stream().map(Normal::scale).toList());
    Moments onNodes = summed(parts, UnaryOperator.identity());
    OnnxAlignment alignment = new OnnxAlignment(graph, code.alignment());
    OnnxInterpolation nodes = new OnnxInterpolation(graph, code.nodes());
    Tensor middle = nodes.find(alignment.undo(means, grid)).on(onNodes.mean());
    Tensor sum = graph.scalar(0);
    Tensor squares = graph.scalar(0);
    int count = 2 * CurveMoments.ALIGNMENTS;
    for (int node = 0; node < count; node++) {
      work.checkCancelled();
      // This zero makes a runtime finish one alignment, and free its tensors, before the next.
      Tensor after = sum.column(0).plus(squares.column(0)).times(0);
      Tensor parameters = means.plus(sds.times(graph.row(scores(node)))).plus(after);
      OnnxInterpolation.Places places = nodes.find(alignment.undo(parameters, grid));
      Tensor gaps = places.on(onNodes.mean()).minus(middle);
      sum = sum.plus(gaps);
      squares = squares.plus(gaps.times(gaps).plus(places.on(onNodes.spread())));
    }
    Tensor shift = sum.times(1.0 / count);
    return new Moments(middle.plus(shift), squares.times(1.0 / count).minus(shift.times(shift)));
  }

  private double[] scores(int node) {
    return IntStream.range(0, code.alignment().size())
        .mapToDouble(k -> (node % 2 == 0 ? 1 : -1) * NormalNodes.of(k)[node / 2])
        .toArray();
  }
}
