package org.dgpnodes.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;

/** The part of a distribution that lies outside a model's bounds. */
public final class Extrapolation {
  private Extrapolation() {}

  /** Whether a point lies within the bounds, where the model has seen runs. */
  public static boolean withinBounds(InputSpace space, double[][] points, int point) {
    return IntStream.range(0, space.size())
        .allMatch(j -> space.inputs().get(j).contains(points[j][point]));
  }

  /** Warns of each input of which more than a hundredth lies outside its bounds. */
  public static void warn(JointDistribution inputs, String consequence, Progress progress) {
    InputSpace space = inputs.space();
    int count = space.rules().isEmpty() ? 4096 : JointDistribution.TRIED;
    double[][] points =
        inputs.allowedAmong(
            JointDistribution.normal(count, space.size(), Seeds.stream(0, "outside")));
    for (int j = 0; j < space.size(); j++) {
      Input input = space.inputs().get(j);
      double percent =
          100.0
              * Arrays.stream(points[j]).filter(value -> !input.contains(value)).count()
              / Math.max(1, points[j].length);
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
}
