package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.NestedDesign;
import org.dgpnodes.surrogate.Prices;

/**
 * Gives each coarse level enough runs to show whether it helps. No criterion would send any to a
 * level that the model does not use yet, as when one is added to a study of fine runs.
 */
final class LevelTrial {
  /** The coarse levels together get at least this share of what is spent. */
  private static final double LEAST_SHARE = 0.09;

  private LevelTrial() {}

  /**
   * The next run that is owed to a level, if any is. It goes to the point of a finer run while one
   * lacks it, and is as far as can be from the level's other runs.
   *
   * @param runs that have been made, are under way or have been picked
   * @param open whether a run may be made
   */
  static Optional<double[][]> next(
      Situation situation,
      Fidelity fidelity,
      double[][] runs,
      Purse purse,
      Predicate<double[][]> open) {
    InputSpace space = situation.model().space();
    Prices prices = Prices.of(situation.model());
    int[] levels = fidelity.of(runs);
    for (int level = 0; level < fidelity.last(); level++) {
      int own = level;
      double[][] made = Columns.select(runs, fidelity.where(runs, level));
      int fewest = level == 0 ? Math.max(10, 5 * (space.size() - 1)) : NestedDesign.FEWEST_RUNS;
      boolean owed =
          made[0].length < fewest
              || (made[0].length + 1) * prices.of(level) * fidelity.last()
                  < LEAST_SHARE * prices.of(levels);
      if (owed
          && prices.of(level) < prices.of(fidelity.last())
          && purse.after(level).affords(fidelity.last())) {
        double[][] finer =
            Columns.select(
                runs, IntStream.range(0, levels.length).filter(i -> levels[i] > own).toArray());
        Optional<double[][]> run =
            farthest(space, fidelity.at(level, finer), made, open)
                .or(
                    () ->
                        farthest(
                            space, fidelity.at(own, situation.points().candidates()), made, open));
        if (run.isPresent()) {
          return run;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<double[][]> farthest(
      InputSpace space, double[][] points, double[][] made, Predicate<double[][]> open) {
    double[][] coded = space.code(points);
    double[][] known = space.code(made);
    double[] room = new double[points[0].length];
    Arrays.setAll(
        room,
        i ->
            IntStream.range(0, known[0].length)
                .mapToDouble(run -> Columns.squaredDistance(coded, i, known, run))
                .min()
                .orElse(1));
    return Arrays.stream(Columns.descending(room))
        .filter(i -> room[i] > 0)
        .mapToObj(i -> Columns.select(points, new int[] {i}))
        .filter(open)
        .findFirst();
  }
}
