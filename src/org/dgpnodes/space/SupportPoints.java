package org.dgpnodes.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;

/**
 * Chooses the points of a pool that represent it best, by minimising the energy distance between
 * the two (Mak and Joseph, 2018). Such points keep apart from each other without crowding the
 * region's edges.
 */
final class SupportPoints {
  /** A point's mean distance to the region is estimated from this many points of the pool. */
  private static final int REFERENCE = 1000;

  private static final int EXCHANGE_PASSES = 5;

  private final double[][] pool;
  private final double[][] coded;

  /**
   * By point of the pool: its level of each category, and whether each input that has atoms is at
   * one.
   */
  private final double[][] categories;

  private final BitSet taken = new BitSet();

  /**
   * By point of the pool: its mean distance to the region, and the sum of its distances to the
   * chosen points.
   */
  private final double[] toRegion;

  private final double[] toChosen;

  /** By point of the pool: how often the chosen points have its levels. */
  private final int[] levelUses;

  SupportPoints(InputSpace space, double[][] pool) {
    this.pool = pool;
    Atoms atoms = new Atoms(space);
    // A range that may be skipped is often a small part of the bounds, and should be filled all the
    // same.
    coded =
        atoms.inputs().isEmpty()
            ? space.code(pool)
            : Arrays.stream(space.code(pool))
                .map(SupportPoints::stretched)
                .toArray(double[][]::new);
    categories =
        IntStream.range(0, space.size())
            .filter(j -> space.inputs().get(j).categorical() || atoms.inputs().contains(j))
            .mapToObj(
                j ->
                    Arrays.stream(pool[j])
                        .map(
                            value ->
                                !atoms.inputs().contains(j) ? value : atoms.pins(j, value) ? 1 : 0)
                        .toArray())
            .toArray(double[][]::new);
    int size = pool[0].length;
    toChosen = new double[size];
    levelUses = new int[size];
    int reference = Math.min(size, REFERENCE);
    toRegion =
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    IntStream.range(0, reference).mapToDouble(k -> distance(i, k)).sum()
                        / reference)
            .toArray();
  }

  private static double[] stretched(double[] column) {
    double range = StatUtils.max(column) - StatUtils.min(column);
    return range > 0 ? MathArrays.scale(1 / range, column) : column;
  }

  /** Adds the best point again and again, and then replaces each by the best given the others. */
  double[][] choose(int count) {
    int[] chosen = new int[Math.min(count, toRegion.length)];
    for (int pick = 0; pick < chosen.length; pick++) {
      chosen[pick] = addBest(pick + 1);
    }
    for (int step = 0; step < EXCHANGE_PASSES * chosen.length; step++) {
      record(chosen[step % chosen.length], -1);
      chosen[step % chosen.length] = addBest(chosen.length);
    }
    return Columns.select(pool, chosen);
  }

  /**
   * Only points whose levels have been used least compete, which balances the categories as far as
   * the rules allow.
   */
  private int addBest(int designSize) {
    int best =
        IntStream.range(0, toRegion.length)
            .filter(i -> !taken.get(i))
            .boxed()
            .min(
                Comparator.<Integer>comparingInt(i -> levelUses[i])
                    .thenComparingDouble(i -> designSize * toRegion[i] - toChosen[i]))
            .orElseThrow();
    record(best, 1);
    return best;
  }

  /** Adds a point to the design, or with a sign of -1 takes it out. */
  private void record(int point, int sign) {
    taken.set(point, sign > 0);
    for (int i = 0; i < toChosen.length; i++) {
      toChosen[i] += sign * distance(i, point);
      for (double[] levels : categories) {
        levelUses[i] += levels[i] == levels[point] ? sign : 0;
      }
    }
  }

  private double distance(int i, int k) {
    return Math.sqrt(Columns.squaredDistance(coded, i, coded, k));
  }
}
