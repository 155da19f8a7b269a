package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.PooledCovariance;
import org.dgpnodes.surrogate.Prices;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Chooses the level of a run whose point the goal's criterion has chosen. A level is worth the
 * share of the doubt there that a run at it would remove, over its price (Huang and others, 2006).
 *
 * <p>A model can be too sure of how its levels are linked. So once the runs below a level have cost
 * as much since its last one as one of its own, the next is at least that fine (Kandasamy and
 * others, 2016).
 */
public final class LevelChoice {
  private final Situation situation;
  private final Fidelity fidelity;
  private final Prices prices;

  /** The levels of the runs that have been made, are under way or have been picked, in order. */
  private final List<Integer> history = new ArrayList<>();

  private double[][] pending;
  private Purse purse;

  LevelChoice(Situation situation, Fidelity fidelity, Purse purse) {
    this.situation = situation;
    this.fidelity = fidelity;
    this.purse = purse;
    prices = Prices.of(situation.model());
    pending = situation.points().pending();
    Arrays.stream(prices.levels()).forEach(history::add);
    Arrays.stream(fidelity.of(pending)).forEach(history::add);
  }

  /** Whether a purse pays for any run that would help a model with its question. */
  public static boolean affordsAny(Surrogate model, Purse purse) {
    return usable(model, purse).findAny().isPresent();
  }

  /** The levels on which the model rests. A search for a design must end with a fine run. */
  private static IntStream usable(Surrogate model, Purse purse) {
    int last = model.space().fidelity().map(Fidelity::last).orElse(0);
    boolean endsFine = model.question() instanceof Question.BestDesigns;
    IntStream coarse =
        model.parts(model.question().responses()).stream()
            .flatMapToInt(part -> below(model.emulator(part).gp(), last))
            .filter(level -> !endsFine || purse.after(level).affords(last));
    return IntStream.concat(coarse, IntStream.of(last)).distinct().filter(purse::affords);
  }

  private static IntStream below(DeepGp gp, int level) {
    return gp.link().stream()
        .flatMapToInt(
            (Link link) ->
                IntStream.concat(
                    IntStream.of(level - link.gap()), below(link.coarser(), level - link.gap())));
  }

  Purse purse() {
    return purse;
  }

  /** Books a run that has been picked. */
  void add(double[][] run) {
    int level = fidelity.of(run)[0];
    history.add(level);
    pending = Columns.join(pending, run);
    purse = purse.after(level);
  }

  /** The best of the levels that are open at a point, unless none of them is of use. */
  OptionalInt at(double[][] point, IntPredicate open) {
    int[] usable = usable(situation.model(), purse).toArray();
    int least = Arrays.stream(usable).filter(this::overdue).max().orElse(0);
    int[] levels = Arrays.stream(usable).filter(level -> level >= least).filter(open).toArray();
    if (levels.length < 2) {
      return Arrays.stream(levels).findFirst();
    }
    double[] shares = shares(point);
    return Arrays.stream(levels)
        .boxed()
        .max(
            Comparator.<Integer>comparingDouble(level -> shares[level] / prices.of(level))
                .thenComparing(level -> level))
        .stream()
        .mapToInt(level -> level)
        .findFirst();
  }

  private boolean overdue(int level) {
    double since = 0;
    for (int run = history.size() - 1; run >= 0 && history.get(run) < level; run--) {
      since += prices.of(history.get(run));
    }
    return since >= prices.of(level);
  }

  /** By level, the share of the doubt at a point that a run would remove, summed over responses. */
  private double[] shares(double[][] point) {
    double[][] points = pending;
    for (int level = 0; level < fidelity.levels(); level++) {
      points = Columns.join(points, fidelity.at(level, point));
    }
    double[] shares = new double[fidelity.levels()];
    for (Emulator response : situation.responses().stream().filter(Emulator::fitted).toList()) {
      double[] weights = response.curve().map(CurveModel::shares).orElse(new double[] {1});
      double[] removed = new double[shares.length];
      double doubt = Double.MIN_NORMAL;
      for (int k = 0; k < weights.length; k++) {
        doubt += addRemoved(response.parts().get(k), points, weights[k], removed);
      }
      for (int level = 0; level < shares.length; level++) {
        shares[level] += removed[level] / doubt;
      }
    }
    return shares;
  }

  /**
   * Adds the weighted variance that each level removes at the last point, and returns all of it.
   */
  private double addRemoved(Emulator part, double[][] points, double weight, double[] removed) {
    int first = pending[0].length;
    int target = first + fidelity.last();
    PooledCovariance covariance =
        PooledCovariance.of(
            situation.posterior().predictor(part.response()), points, target + 1, situation.work());
    IntStream.range(0, first).forEach(covariance::observe);
    IntStream.concat(below(part.gp(), fidelity.last()), IntStream.of(fidelity.last()))
        .forEach(
            level ->
                removed[level] +=
                    weight
                        * Math.pow(covariance.rows()[target][first + level], 2)
                        / covariance.ofRun(first + level));
    return weight * Math.max(0, covariance.variances()[target]);
  }
}
