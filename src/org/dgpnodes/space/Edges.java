package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dgpnodes.core.Words;

/** How a design stands to the bounds, which the user may have moved since it was run. */
public final class Edges {
  /** A search ends near a bound rather than on it, so this share of the range counts as on it. */
  private static final double MARGIN = 1e-3;

  private Edges() {}

  /** Whether the point lies within the bounds and obeys the rules. */
  public static boolean admit(InputSpace space, double[] point) {
    return IntStream.range(0, space.size()).allMatch(j -> space.inputs().get(j).contains(point[j]))
        && space.allows(point);
  }

  /** Says which bounds the best design lies on, if any. */
  public static Optional<String> remark(InputSpace space, double[] best) {
    Map<String, List<String>> reached = new TreeMap<>();
    Atoms atoms = new Atoms(space);
    for (int j = 0; j < space.size(); j++) {
      Input input = space.inputs().get(j);
      double place = input.code(best[j]);
      if (!input.categorical()
          && input.scatter().role() != Scatter.Role.NOISE
          && !atoms.pins(j, best[j])
          && (place <= MARGIN || place >= input.code(input.allowedValue(1)) - MARGIN)) {
        reached
            .computeIfAbsent(place <= MARGIN ? "lower" : "upper", side -> new ArrayList<>())
            .add(input.name());
      }
    }
    return reached.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The best design lies on "
                + Words.and(
                    reached.entrySet().stream()
                        .map(
                            side ->
                                "the "
                                    + side.getKey()
                                    + " bound of "
                                    + Words.and(side.getValue().stream())))
                + ", so a better one may lie beyond. If you can, widen the bounds and go on.");
  }
}
