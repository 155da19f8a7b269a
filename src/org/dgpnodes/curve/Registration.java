package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * Finds each run's place in a family of alignments. The curves are first synchronised by the
 * quantiles of their variation (Liu and Müller, 2004), which finds a peak however far it has moved.
 * Least squares against their common shape then refines that (Ramsay and Li, 1998).
 */
final class Registration {
  private static final int QUANTILES = 25;
  private static final int STEPS = 8;
  private static final int ROUNDS = 3;

  /** A run also tries the places of this many others, which frees it from a wrong peak. */
  private static final int RIVALS = 16;

  private final List<Curve> curves;

  /** By run, where the curve has made each of equal shares of its change. */
  private final double[][] quantiles;

  private final double[] typical = new double[QUANTILES];

  /** The abscissae are coded. */
  Registration(List<Curve> curves) {
    this.curves = curves;
    quantiles = curves.stream().map(Registration::quantiles).toArray(double[][]::new);
    for (double[] own : quantiles) {
      Rows.addScaled(1.0 / quantiles.length, own, typical, 0, QUANTILES);
    }
  }

  /** The families that are tried, the simplest first. */
  List<Alignment> families() {
    double middle = typical[QUANTILES / 2];
    return List.of(
        new Alignment(true, false, middle, new double[0]),
        new Alignment(false, true, 0, new double[0]),
        new Alignment(true, true, middle, new double[0]),
        new Alignment(true, true, middle, new double[] {middle}),
        new Alignment(
            true, true, middle, new double[] {typical[QUANTILES / 4], typical[3 * QUANTILES / 4]}));
  }

  private static double[] quantiles(Curve curve) {
    double[] change = new double[curve.size()];
    double range =
        Math.max(Double.MIN_NORMAL, StatUtils.max(curve.values()) - StatUtils.min(curve.values()));
    for (int i = 1; i < change.length; i++) {
      // The second term keeps the sum rising where the curve is flat.
      change[i] =
          change[i - 1]
              + Math.abs(curve.values()[i] - curve.values()[i - 1]) / range
              + 1e-6 * (curve.at()[i] - curve.at()[i - 1]);
    }
    double total = change[change.length - 1];
    return new Curve(change, curve.at())
        .heldOn(
            IntStream.range(0, QUANTILES)
                .mapToDouble(q -> total * (q + 0.5) / QUANTILES)
                .toArray());
  }

  /** The parameters, by run. */
  double[][] parameters(Alignment family) {
    double[][] all = new double[curves.size()][];
    Arrays.setAll(
        all,
        run ->
            leastSquares(
                new double[family.size()],
                trial -> {
                  double[] gaps = family.apply(trial, typical);
                  Rows.addScaled(-1, quantiles[run], gaps, 0, QUANTILES);
                  return gaps;
                }));
    for (int round = 0; round < ROUNDS; round++) {
      Curve shape = Aligned.mean(curves, family, all);
      double[][] rivals =
          Arrays.stream(Columns.spread(all.length, RIVALS))
              .mapToObj(run -> all[run])
              .toArray(double[][]::new);
      Arrays.setAll(all, run -> refined(curves.get(run), family, shape, all[run], rivals));
    }
    return all;
  }

  private static double[] refined(
      Curve curve, Alignment family, Curve shape, double[] own, double[][] rivals) {
    UnaryOperator<double[]> misfit =
        trial -> misfit(curve.values(), shape.heldOn(family.undo(trial, curve.at())));
    Comparator<double[]> closer =
        Comparator.comparingDouble(trial -> StatUtils.sumSq(misfit.apply(trial)));
    double[] near = leastSquares(own, misfit);
    double[] rival = Arrays.stream(rivals).min(closer).orElse(own);
    return closer.compare(rival, own) >= 0
        ? near
        : Collections.min(List.of(near, leastSquares(rival, misfit)), closer);
  }

  /** What is left of some values once a constant and a multiple of a shape are taken out. */
  private static double[] misfit(double[] values, double[] shape) {
    int count = values.length;
    double[] left = centred(values);
    double[] common = centred(shape);
    double square = Rows.dot(common, common, 0, count);
    if (square > 0) {
      Rows.addScaled(-Rows.dot(common, left, 0, count) / square, common, left, 0, count);
    }
    return left;
  }

  private static double[] centred(double[] values) {
    double mean = StatUtils.sum(values) / values.length;
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> values[i] - mean);
    return centred;
  }

  /** Levenberg and Marquardt's method, which always ends with a place no worse than its start. */
  private static double[] leastSquares(double[] start, UnaryOperator<double[]> residuals) {
    int size = start.length;
    double[] best = start;
    double[] left = residuals.apply(best);
    double damping = 1e-3;
    for (int step = 0; step < STEPS; step++) {
      double[][] slopes = new double[size][];
      for (int k = 0; k < size; k++) {
        double[] moved = best.clone();
        moved[k] += 1e-5;
        slopes[k] = residuals.apply(moved);
        Rows.addScaled(-1, left, slopes[k], 0, left.length);
        Rows.scale(1e5, slopes[k], slopes[k], 0, left.length);
      }
      Cholesky normal = new Cholesky(size, Loops.create());
      double[] move = new double[size];
      double[] ridge = new double[size];
      double square = StatUtils.sumSq(left);
      for (int k = 0; k < size; k++) {
        for (int j = k; j < size; j++) {
          normal.row(k)[j] = Rows.dot(slopes[k], slopes[j], 0, left.length);
        }
        move[k] = -Rows.dot(slopes[k], left, 0, left.length);
        ridge[k] = damping * normal.row(k)[k] + square + Double.MIN_NORMAL;
      }
      normal.factor(ridge);
      normal.forward(move);
      normal.backward(move);
      Rows.addScaled(1, best, move, 0, size);
      double[] after = residuals.apply(move);
      boolean better = StatUtils.sumSq(after) < square;
      damping = better ? damping / 10 : Math.max(0.1, damping * 10);
      best = better ? move : best;
      left = better ? after : left;
    }
    return best;
  }
}
