package org.dgpnodes.space;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;

/** The part of a distribution that lies where a model can have no runs. */
public final class Extrapolation {
  private Extrapolation() {}

  /** Whether a point lies within the bounds, where the model has seen runs. */
  public static boolean withinBounds(InputSpace space, double[][] points, int point) {
    return IntStream.range(0, space.size())
        .allMatch(j -> space.inputs().get(j).contains(points[j][point]));
  }

  /** Whether a run may be made at a point: within the bounds, and where no rule forbids it. */
  public static boolean withinReach(JointDistribution inputs, double[][] points, int point) {
    return withinBounds(inputs.space(), points, point)
        && inputs.lifted().stream().allMatch(rule -> rule.holds(Columns.point(points, point)));
  }

  /** The share of a distribution that is out of that reach. */
  public static double share(JointDistribution inputs) {
    double[][] points = sample(inputs);
    return percent(points, i -> !withinReach(inputs, points, i)) / 100;
  }

  /** Warns of each input's bounds, and of each rule, that more than a hundredth lies beyond. */
  public static void warn(JointDistribution inputs, String consequence, Progress progress) {
    warnOfBounds(inputs, consequence, progress);
    double[][] points = inputs.lifted().isEmpty() ? new double[0][] : sample(inputs);
    for (Rule rule : inputs.lifted()) {
      double percent = percent(points, i -> !rule.holds(Columns.point(points, i)));
      if (percent > 1) {
        progress.warn(
            Math.round(percent)
                + "% of the parts break the rule '"
                + rule.text()
                + "'. No run may be made there, so the model can only extrapolate. If the simulator"
                + " can run there, make the rule a requirement instead.");
      }
    }
  }

  public static void warnOfBounds(JointDistribution inputs, String consequence, Progress progress) {
    InputSpace space = inputs.space();
    double[][] points = sample(inputs);
    for (int j = 0; j < space.size(); j++) {
      Input input = space.inputs().get(j);
      double[] values = points[j];
      double percent = percent(points, i -> !input.contains(values[i]));
      if (percent > 1) {
        progress.warn(
            Math.round(percent)
                + "% of the distribution of '"
                + input.name()
                + "' lies outside the model's bounds ("
                + Numbers.exact(input.lower())
                + " to "
                + Numbers.exact(input.upper())
                + "). "
                + consequence);
      }
    }
  }

  private static double[][] sample(JointDistribution inputs) {
    int count = inputs.space().rules().isEmpty() ? 4096 : JointDistribution.TRIED;
    return inputs.allowedAmong(
        JointDistribution.normal(count, inputs.space().size(), Seeds.stream(0, "outside")));
  }

  private static double percent(double[][] points, IntPredicate beyond) {
    return 100.0
        * IntStream.range(0, points[0].length).filter(beyond).count()
        / Math.max(1, points[0].length);
  }
}
