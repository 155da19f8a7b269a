package org.dgpnodes.acquire;
import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.KdTree;
import org.dgpnodes.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Where the simulator is likely to succeed, by inverse-distance weighting of the runs' outcomes
 * (Shepard, 1968). A lone failure puts off only its own surroundings, and a cluster a whole region.
 */
final class FailureMap {
  /** A candidate's worth falls with this power of its chance, since a failed run teaches next to nothing. */
  private static final int CAUTION = 8;
  private static final int NEIGHBOURS = 12;

  private final double[][] runs;
  private final double[] responses;
  private final @Nullable KdTree tree;

  FailureMap(Model model) {
    runs = model.bounds().code(model.runs().inputs());
    responses = model.runs().responses();
    tree = model.runs().failed().length == 0 ? null : new KdTree(runs, responses.length);
  }

  double[] chanceOfSuccess(double[][] coded) {
    double[] chances = Columns.filled(coded[0].length, 1);
    for (int i = 0; tree != null && i < chances.length; i++) {
      int[] near = tree.nearest(coded, i, NEIGHBOURS, responses.length);
      double nearest = Columns.squaredDistance(coded, i, runs, near[0]) + 1e-18;
      double good = 0;
      double all = 0;
      for (int run : near) {
        double weight = Math.pow(nearest / (Columns.squaredDistance(coded, i, runs, run) + 1e-18), 1 + runs.length / 2.0);
        good += Double.isNaN(responses[run]) ? 0 : weight;
        all += weight;
      }
      chances[i] = good / all;
    }
    return chances;
  }

  /** The factor on each candidate's gain. */
  double[] discount(double[][] coded) { return Arrays.stream(chanceOfSuccess(coded)).map(chance -> Math.pow(chance, CAUTION)).toArray(); }
}
