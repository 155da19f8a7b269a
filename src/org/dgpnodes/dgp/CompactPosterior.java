package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * A few weighted draws that predict nearly as all of them do. With μ and v a draw's mean and
 * variance, and sums over the chosen draws,
 *
 * <pre>
 * mean     = Σ weight · μ
 * variance = Σ (within · v + between · (μ − mean)²)
 * </pre>
 *
 * <p>The draws are chosen by forward selection: each is the one that most lowers the error of the
 * mean at some probe points, in units of the full standard deviation. The variance's coefficients
 * are fitted to the full variance. Draws are added until the errors of both are small enough at
 * other probe points.
 *
 * @param draws indices into the full posterior
 * @param error the larger of the RMS errors of the mean and of the sd, in standard deviations of
 *     the full prediction
 */
public record CompactPosterior(
    Draws full, int[] draws, double[] weights, double[] within, double[] between, double error) {
  /** One probe point in this many is kept back to measure the error. */
  private static final int KEPT_BACK = 4;

  private static final int VARIANCE_PASSES = 40;

  /** The fewest draws, up to {@code mostDraws}, that reach a tolerance at some coded points. */
  public static CompactPosterior of(
      Draws full, double[][] probes, boolean noise, double tolerance, int mostDraws, Work work) {
    return until(
        full,
        work.map(full.size(), draw -> full.predict(draw, probes, noise)),
        compact -> compact.error <= tolerance || compact.draws.length >= mostDraws);
  }

  /** The fewest draws that are enough, given what each draw predicts at some probe points. */
  public static CompactPosterior until(
      Draws full, List<Marginals> byDraw, Predicate<CompactPosterior> enough) {
    Marginals target = MixtureMoments.of(byDraw);
    int fitted = fitted(target);
    double[][] errors =
        byDraw.stream()
            .map(
                draw ->
                    IntStream.range(0, fitted)
                        .mapToDouble(
                            i ->
                                (draw.means()[i] - target.means()[i])
                                    / Math.sqrt(target.variances()[i]))
                        .toArray())
            .toArray(double[][]::new);
    double[][] gram =
        Arrays.stream(errors)
            .map(
                a ->
                    Arrays.stream(errors)
                        .mapToDouble(b -> Rows.dot(a, b, 0, fitted) / fitted)
                        .toArray())
            .toArray(double[][]::new);
    int[] chosen = new int[0];
    while (true) {
      chosen = withBestFurtherDraw(gram, chosen);
      List<Marginals> own = Arrays.stream(chosen).mapToObj(byDraw::get).toList();
      CompactPosterior compact =
          withVariances(
              full,
              chosen,
              weights(gram, chosen),
              own,
              target,
              Columns.filled(2 * chosen.length, 1.0 / chosen.length));
      if (enough.test(compact) || chosen.length == full.size()) {
        return compact;
      }
    }
  }

  private static int fitted(Marginals target) {
    return target.size() - target.size() / KEPT_BACK;
  }

  /**
   * The same draws, of which at most so many need their variance. By backward elimination, the
   * others get a {@code within} of 0.
   */
  public CompactPosterior withVariancesOf(int most, List<Marginals> byDraw) {
    Marginals target = MixtureMoments.of(byDraw);
    List<Marginals> own = Arrays.stream(draws).mapToObj(byDraw::get).toList();
    CompactPosterior compact = this;
    while (Arrays.stream(compact.within).filter(each -> each > 0).count() > most) {
      double[] start = Columns.join(compact.within, compact.between);
      int least =
          IntStream.range(0, draws.length)
              .filter(k -> start[k] > 0)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      k ->
                          start[k]
                              * StatUtils.sum(
                                  MathArrays.ebeDivide(
                                      own.get(k).variances(), target.variances()))))
              .orElseThrow();
      start[least] = 0;
      compact = withVariances(full, draws, weights, own, target, start);
    }
    return compact;
  }

  private static int[] withBestFurtherDraw(double[][] gram, int[] chosen) {
    return IntStream.range(0, gram.length)
        .filter(draw -> Arrays.stream(chosen).noneMatch(taken -> taken == draw))
        .mapToObj(draw -> IntStream.concat(Arrays.stream(chosen), IntStream.of(draw)).toArray())
        .map(set -> Map.entry(set, StatUtils.sum(solveForOnes(gram, set))))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /**
   * Among weights that add up to 1, the least squared error is 1 / (1ᵀG⁻¹1), and its weights are
   * proportional to G⁻¹1.
   */
  private static double[] weights(double[][] gram, int[] set) {
    double[] solution = solveForOnes(gram, set);
    Rows.scale(1 / StatUtils.sum(solution), solution, solution, 0, set.length);
    return solution;
  }

  private static double[] solveForOnes(double[][] gram, int[] set) {
    Cholesky cholesky = new Cholesky(set.length, Loops.create());
    for (int a = 0; a < set.length; a++) {
      System.arraycopy(Columns.select(gram[set[a]], set), 0, cholesky.row(a), 0, set.length);
    }
    cholesky.factor(Columns.filled(set.length, 1e-4));
    double[] solution = Columns.filled(set.length, 1);
    cholesky.forward(solution);
    cholesky.backward(solution);
    return solution;
  }

  /**
   * The multiplicative updates of Lee and Seung (2001) fit the variance, starting from these
   * coefficients. Those that are positive stay so, and those that are 0 stay 0.
   */
  private static CompactPosterior withVariances(
      Draws full,
      int[] chosen,
      double[] weights,
      List<Marginals> own,
      Marginals target,
      double[] coefficients) {
    int size = chosen.length;
    int fitted = fitted(target);
    double[] means = weightedMean(own, weights);
    double[][] terms = new double[2 * size][fitted];
    for (int k = 0; k < size; k++) {
      Marginals draw = own.get(k);
      Arrays.setAll(terms[k], i -> draw.variances()[i] / target.variances()[i]);
      Arrays.setAll(
          terms[size + k], i -> Math.pow(draw.means()[i] - means[i], 2) / target.variances()[i]);
    }
    for (int pass = 0; pass < VARIANCE_PASSES; pass++) {
      double[] ratio = new double[fitted];
      IntStream.range(0, terms.length)
          .forEach(k -> Rows.addScaled(coefficients[k], terms[k], ratio, 0, fitted));
      Arrays.setAll(
          coefficients,
          k ->
              coefficients[k]
                  * StatUtils.sum(terms[k])
                  / (Rows.dot(terms[k], ratio, 0, fitted) + Double.MIN_NORMAL));
    }
    double[] within = Arrays.copyOf(coefficients, size);
    double[] between = Arrays.copyOfRange(coefficients, size, 2 * size);
    Marginals predicted = pool(own, weights, within, between);
    ToDoubleFunction<IntToDoubleFunction> rms =
        gap ->
            Math.sqrt(
                IntStream.range(fitted, target.size())
                    .mapToDouble(i -> Math.pow(gap.applyAsDouble(i), 2) / target.variances()[i])
                    .average()
                    .orElse(0));
    double error =
        Math.max(
            rms.applyAsDouble(i -> predicted.means()[i] - target.means()[i]),
            rms.applyAsDouble(
                i -> Math.sqrt(predicted.variances()[i]) - Math.sqrt(target.variances()[i])));
    return new CompactPosterior(full, chosen, weights, within, between, error);
  }

  /** The prediction at coded points, on this thread. */
  public Marginals predict(double[][] coded, boolean noise) {
    return pool(
        Arrays.stream(draws).mapToObj(draw -> full.predict(draw, coded, noise)).toList(),
        weights,
        within,
        between);
  }

  /** The prediction from what each draw of the full posterior predicts. */
  public Marginals pooled(List<Marginals> byDraw) {
    return pool(Arrays.stream(draws).mapToObj(byDraw::get).toList(), weights, within, between);
  }

  private static Marginals pool(
      List<Marginals> own, double[] weights, double[] within, double[] between) {
    double[] means = weightedMean(own, weights);
    double[] variances = new double[means.length];
    for (int k = 0; k < weights.length; k++) {
      double[] gaps = own.get(k).means().clone();
      Rows.addScaled(-1, means, gaps, 0, gaps.length);
      Rows.addSquares(between[k], gaps, variances, 0, gaps.length);
      Rows.addScaled(within[k], own.get(k).variances(), variances, 0, gaps.length);
    }
    return new Marginals(means, variances);
  }

  private static double[] weightedMean(List<Marginals> own, double[] weights) {
    double[] means = new double[own.get(0).size()];
    for (int k = 0; k < weights.length; k++) {
      Rows.addScaled(weights[k], own.get(k).means(), means, 0, means.length);
    }
    return means;
  }
}
