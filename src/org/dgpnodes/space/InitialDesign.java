package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;

/** A space-filling design from a seed, with a warning of whatever it had no room for. */
public final class InitialDesign {
  private InitialDesign() {}

  public static double[][] of(
      InputSpace space, SpaceFilling method, int count, long seed, Progress progress) {
    RandomGenerator random = Seeds.stream(seed, "design");
    double[][] points =
        space
            .fidelity()
            .map(fidelity -> NestedDesign.of(space, fidelity, method, count, random))
            .orElseGet(() -> Designs.of(space, method, count, random));
    if (points[0].length < count) {
      progress.warn(
          (space.rules().isEmpty() ? "The steps" : "The steps and rules")
              + " leave room for only "
              + points[0].length
              + " different points.");
    }
    for (int j = 0; j < space.size(); j++) {
      Input input = space.inputs().get(j);
      Set<String> used =
          Arrays.stream(points[j]).mapToObj(input::describe).collect(Collectors.toSet());
      List<String> unused = input.levels().stream().filter(level -> !used.contains(level)).toList();
      if (!unused.isEmpty()) {
        progress.warn(
            "The design has no run with "
                + input.name()
                + " = "
                + String.join(" or ", unused)
                + ": it is too small, or the rules forbid that.");
      }
    }
    return points;
  }
}
