package org.dgpnodes.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.linalg.Rows;

/**
 * Turns a few numbers into a curve: the parameters of its alignment, then the scores of its
 * components, and last its coded start and end if the runs differ in those.
 *
 * @param grid the abscissae at which it is predicted
 * @param logarithmic whether the components are those of the values' logarithms
 * @param nodes the aligned abscissae of the components
 * @param residuals by run and node, what components that had not seen the run left of its curve
 */
public record CurveCode(
    double[] grid,
    Axis axis,
    boolean logarithmic,
    Alignment alignment,
    double[] nodes,
    Components components,
    double[][] residuals,
    boolean startVaries,
    boolean endVaries) {

  /** How many numbers there are. */
  public int size() {
    return shapeSize() + (startVaries ? 1 : 0) + (endVaries ? 1 : 0);
  }

  /** How many of them give the curve's shape, and not its extent. */
  public int shapeSize() {
    return alignment.size() + components.size();
  }

  /** Whether a run's curve reaches both ends. */
  public boolean spans(Curve curve) {
    return axis.code(curve.start()) <= Coding.SAME_END
        && axis.code(curve.end()) >= 1 - Coding.SAME_END;
  }

  /** What each number is. */
  public List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (int k = 0; k < alignment.size(); k++) {
      labels.add(
          alignment.shifts() && k == 0 ? "shift" : "stretch " + (alignment.shifts() ? k : k + 1));
    }
    IntStream.rangeClosed(1, components.size()).forEach(k -> labels.add("component " + k));
    if (startVaries) {
      labels.add("start");
    }
    if (endVaries) {
      labels.add("end");
    }
    return labels;
  }

  /** How many different errors of truncation there are: each residual, with either sign. */
  public int errors() {
    return 2 * residuals.length;
  }

  /**
   * The curve on the coded abscissa and the modelled scale.
   *
   * @param error which error of truncation it gets, or -1 for none
   */
  public Curve coded(double[] numbers, int error) {
    double[] values = components.curve(numbers, alignment.size());
    if (error >= 0) {
      Rows.addScaled(
          error % 2 == 0 ? 1 : -1, residuals[error % errors() / 2], values, 0, values.length);
    }
    return new Curve(alignment.apply(numbers, nodes), values);
  }

  /** The curve in the user's units, from its own start to its own end. */
  public Curve curve(double[] numbers, int error) {
    double start = startVaries ? Math.max(0, Math.min(0.999, numbers[shapeSize()])) : 0;
    double end = endVaries ? Math.max(start + 1e-6, Math.min(1, numbers[size() - 1])) : 1;
    Curve curve = coded(numbers, error).from(start, end);
    for (int i = 0; i < curve.size(); i++) {
      curve.at()[i] = axis.decode(curve.at()[i]);
      curve.values()[i] = logarithmic ? Math.exp(curve.values()[i]) : curve.values()[i];
    }
    curve.at()[curve.size() - 1] = end == 1 ? axis.end() : curve.end();
    return curve;
  }

  /** The mean square of the residuals at each node. */
  public double[] truncation() {
    double[] squares = new double[nodes.length];
    for (double[] each : residuals) {
      Rows.addSquares(1.0 / residuals.length, each, squares, 0, squares.length);
    }
    return squares;
  }

  /** The same with its errors of truncation multiplied by a factor. */
  public CurveCode widened(double factor) {
    double[][] wider =
        Arrays.stream(residuals)
            .map(each -> Arrays.stream(each).map(value -> factor * value).toArray())
            .toArray(double[][]::new);
    return new CurveCode(
        grid, axis, logarithmic, alignment, nodes, components, wider, startVaries, endVaries);
  }
}
