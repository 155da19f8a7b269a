package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Specification;

/**
 * The model of a curve: a code that makes it from a few numbers, and a model of each of those.
 *
 * @param parts in the order of the code's numbers
 * @param effects for each part, the mean square by which a unit change in it moves the curve
 */
public record CurveModel(CurveCode code, List<Emulator> parts, double[] effects) {
  public CurveModel {
    parts = List.copyOf(parts);
  }

  /** The unfitted model of one number, which is given for some of the curve's runs. */
  static Emulator part(Emulator curve, String label, double[] numbers, int[] runs) {
    double[] values = Columns.filled(curve.runs().size(), Double.NaN);
    IntStream.range(0, numbers.length).forEach(i -> values[runs[i]] = numbers[i]);
    // A number may vary only among the coarse runs.
    double[] own = Columns.select(values, curve.order());
    ResponseTransform transform =
        ResponseTransform.of(StatUtils.variance(own) > 0 ? own : numbers, Scale.OWN);
    return Emulator.unfitted(
        curve.spec().keepingOpen(Set.of(Specification.Part.KERNEL)),
        curve.space(),
        curve.response() + " (" + label + ")",
        new Observations(curve.runs().inputs(), values, curve.runs().statuses()),
        curve.order(),
        transform);
  }

  public List<String> names() {
    return parts.stream().map(Emulator::response).toList();
  }

  /** Each part's share of the curve's variance over the runs, to first order. */
  public double[] shares() {
    double[] shares = new double[parts.size()];
    Arrays.setAll(shares, k -> effects[k] * Math.pow(parts.get(k).transform().deviation(), 2));
    return MathArrays.normalizeArray(shares, 1);
  }

  /** The part that moves the curve most. */
  public Emulator lead() {
    return parts.get(Columns.descending(shares())[0]);
  }

  CurveModel map(UnaryOperator<Emulator> change) {
    return new CurveModel(code, parts.stream().map(change).toList(), effects);
  }

  /**
   * The curves that some values of its parts make.
   *
   * @param errors which error of truncation each curve gets, or -1 for none
   */
  public IntFunction<Curve> curves(Function<String, double[]> columns, IntUnaryOperator errors) {
    double[][] values = names().stream().map(columns).toArray(double[][]::new);
    return i -> {
      double[] numbers = new double[values.length];
      Arrays.setAll(numbers, k -> values[k][values[k].length == 1 ? 0 : i]);
      return Double.isNaN(numbers[0]) ? Curve.NONE : code.curve(numbers, errors.applyAsInt(i));
    };
  }

  /**
   * For each point of a prediction of its parts, the distribution of the curve at some rising
   * abscissae. Threads may share it.
   */
  public IntFunction<Predictive> along(Function<String, Predictive> predicted, double[] abscissae) {
    List<Predictive> own = names().stream().map(predicted).toList();
    CurveMoments moments = new CurveMoments(code, abscissae);
    return point ->
        moments.of(
            own.stream().mapToDouble(part -> part.mean()[point]).toArray(),
            own.stream().mapToDouble(part -> part.sd()[point]).toArray());
  }
}
