package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.space.InputSpace;

/** Samples whole surfaces of one response. */
record Surfaces(Predictor predictor) {
  /**
   * One surface in the user's units. Calibration multiplies the posterior's spread by s. So does
   * the blend a f + (1 − a) g of two independent surfaces, if a² + (1 − a)² = s², and it needs no
   * mean over all the draws. It cannot narrow by more than √½, and then errs on the wide side.
   */
  Function<double[][], double[]> one(int index, double[][] anchors) {
    Emulator model = predictor.model();
    int draws = predictor.draws().size();
    double weight = (1 + Math.sqrt(Math.max(0, 2 * Math.pow(model.gp().spread(), 2) - 1))) / 2;
    Function<double[][], double[]> first = standardised(index % draws, anchors, random(2 * index));
    Function<double[][], double[]> second =
        weight == 1
            ? first
            : standardised((index + draws / 2) % draws, anchors, random(2 * index + 1));
    return points -> {
      double[] own = first.apply(points);
      double[] other = weight == 1 ? own : second.apply(points);
      return IntStream.range(0, own.length)
          .mapToDouble(i -> model.transform().undo(weight * own[i] + (1 - weight) * other[i]))
          .toArray();
    };
  }

  private Function<double[][], double[]> standardised(
      int draw, double[][] anchors, RandomGenerator random) {
    Function<double[][], WarpedInputs> warping =
        predictor.draws().warping(draw).compose(predictor.model().space()::code);
    ConditionalGp gp =
        predictor.draws().conditional(draw).givenSampleAt(warping.apply(anchors), random);
    return points -> gp.mean(warping.apply(points));
  }

  /**
   * Joint samples by point and surface. They are standardised at each point, so that they take
   * their dependence from the draws, and their spread from the model's own intervals.
   */
  double[][] scores(double[][] anchors, double[][] points, int count, Work work) {
    Draws all = predictor.draws();
    InputSpace space = predictor.model().space();
    int draws = Math.min(count, all.size());
    double[][] surfaces = new double[count][];
    work.share(
        draws,
        draw -> {
          Function<double[][], WarpedInputs> warping = all.warping(draw);
          WarpedInputs known = warping.apply(space.code(anchors));
          WarpedInputs wanted = warping.apply(space.code(points));
          ConditionalGp gp = all.conditional(draw);
          for (int s = draw; s < count; s += draws) {
            surfaces[s] = gp.givenSampleAt(known, random(s)).mean(wanted);
          }
        });
    return Arrays.stream(Columns.transpose(surfaces, points[0].length))
        .map(StatUtils::normalize)
        .map(scores -> Double.isFinite(scores[0]) ? scores : new double[count])
        .toArray(double[][]::new);
  }

  /** Each response has its own stream, whatever else the question names. */
  private RandomGenerator random(int surface) {
    return Seeds.stream(
        predictor.draws().seed(), "surface of " + predictor.model().response(), surface);
  }
}
