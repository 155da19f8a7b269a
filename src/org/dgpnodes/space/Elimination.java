package org.dgpnodes.space;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Solves each linear equality of a space for one input, by Gauss–Jordan elimination. */
final class Elimination {
  /** A term that can change by less than this share of the largest one has cancelled. */
  private static final double CANCELLED = 1e-9;

  private Elimination() {}

  /**
   * Each equality, by the input that it is solved for, and free of the other such inputs. One that
   * repeats or contradicts the others is left out, so a solution must still be tested.
   *
   * @param preference orders the inputs of an equality, from the best one to solve for
   */
  static Map<Integer, LinearEquality> solve(
      InputSpace space, Function<LinearEquality, Comparator<Integer>> preference) {
    Map<Integer, LinearEquality> solved = new LinkedHashMap<>();
    for (LinearEquality given : space.linearEqualities()) {
      LinearEquality reduced = given;
      for (Map.Entry<Integer, LinearEquality> earlier : solved.entrySet()) {
        reduced = reduced.without(earlier.getKey(), earlier.getValue());
      }
      LinearEquality equality = reduced;
      IntStream.range(0, space.size())
          .filter(j -> equality.reach(j, space) > CANCELLED * equality.size())
          .boxed()
          .min(preference.apply(equality))
          .ifPresent(
              pivot -> {
                solved.replaceAll((input, earlier) -> earlier.without(pivot, equality));
                solved.put(pivot, equality);
              });
    }
    return Collections.unmodifiableMap(solved);
  }
}
