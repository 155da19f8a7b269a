package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.select.CrossValidation;
import org.dgpnodes.gp.Normal;

/** Predicts one response in the user's units, from a chosen set of its model's draws. */
public record Predictor(Emulator model, Draws draws) {
  /** Points are predicted in blocks of this many, which bounds the memory that one draw needs. */
  private static final int BLOCK = 20_000;

  public static Predictor of(Emulator model, long seed) {
    return new Predictor(model, Draws.of(model.fittedGp(), seed));
  }

  /** The same predictor, from at most this many of its draws. */
  public Predictor thinned(int most) {
    return new Predictor(model, draws.thinned(most));
  }

  /** The distribution of a new run at each point if {@code noise}, or else of the surface there. */
  public Predictive at(double[][] points, boolean noise, Work work) {
    int count = points[0].length;
    Marginals all = new Marginals(new double[count], new double[count]);
    for (int from = 0; from < count; from += BLOCK) {
      int to = Math.min(count, from + BLOCK);
      Marginals block =
          draws.predict(
              model.space().code(Columns.slice(points, from, to)),
              noise,
              work.part((double) from / count, (double) to / count));
      System.arraycopy(block.means(), 0, all.means(), from, to - from);
      System.arraycopy(block.variances(), 0, all.variances(), from, to - from);
    }
    return inUsersUnits(all);
  }

  /**
   * The distribution of each successful run, in the order in which they were made, given all the
   * others.
   */
  public Predictive leaveOneOut(Work work) {
    Marginals stored = model.gp().calibration().heldOut();
    int[] places =
        IntStream.range(0, model.order().length)
            .boxed()
            .sorted(Comparator.comparingInt(place -> model.order()[place]))
            .mapToInt(Integer::intValue)
            .toArray();
    return inUsersUnits(stored.size() > 0 ? stored : CrossValidation.leaveOneOut(draws, work))
        .select(places);
  }

  /**
   * The probability above a level under a prediction at these points. A model from release 1.0
   * keeps that release's answer.
   */
  public double[] probabilityAbove(
      Predictive prediction, double[][] points, double level, Work work) {
    return model.gp().calibration().firstRelease()
        ? exceedance(points, level, work)
        : prediction.probabilityAbove(level);
  }

  /** The probability that the noise-free response is above a level, averaged over the draws. */
  private double[] exceedance(double[][] points, double level, Work work) {
    double[][] coded = model.space().code(points);
    double standardised = model.transform().apply(level);
    double[] sums = new double[points[0].length];
    work.inOrder(
        draws.size(),
        draw -> draws.predict(draw, coded, false),
        (one, draw) ->
            Arrays.setAll(
                sums,
                i ->
                    sums[i]
                        + Normal.probabilityAbove(
                            one.means()[i], one.variances()[i], standardised)));
    return Arrays.stream(sums).map(sum -> sum / draws.size()).toArray();
  }

  Predictive inUsersUnits(Marginals pooled) {
    return model.transform().undo(pooled, model.gp().spread());
  }
}
