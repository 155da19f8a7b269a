package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Posterior;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.ResponseTransform;

/**
 * Sobol indices and main effects, for inputs that are independent and uniform within their bounds.
 *
 * <p>Each draw gives one plausible response surface, whose indices come from the estimators of
 * Saltelli and others (2010) and Jansen (1999) on its own random sample. The intervals are over the
 * draws, so they hold the sampling error as well as the model's.
 *
 * @param mainEffects by input: the response at each place of {@link #grid}, averaged over the other
 *     inputs
 */
public record Sensitivity(Band firstOrder, Band total, List<Band> mainEffects) {
  private static final int GRID = 21;

  /** A surface's own uncertainty is sampled at this many points and interpolated between them. */
  private static final int ANCHORS = 200;

  private record OneDraw(double[] firstOrder, double[] total, double[][] effects) {}

  /** The coded places at which main effects are given. */
  public static double[] grid() {
    return IntStream.range(0, GRID).mapToDouble(i -> i / (GRID - 1.0)).toArray();
  }

  public static Sensitivity of(Predictor predictor, int samples, long seed, Work work) {
    Posterior posterior = predictor.posterior();
    List<OneDraw> draws = new ArrayList<>();
    work.inOrder(
        posterior.size(),
        draw -> analyse(predictor, draw, samples, Seeds.stream(seed, "sensitivity", draw)),
        (one, draw) -> {
          draws.add(one);
          work.progress().advance((draw + 1.0) / posterior.size(), "Computing Sobol indices");
        });
    return new Sensitivity(
        shares(draws.stream().map(OneDraw::firstOrder).toList()),
        shares(draws.stream().map(OneDraw::total).toList()),
        IntStream.range(0, predictor.model().space().size())
            .mapToObj(j -> Band.of(draws.stream().map(one -> one.effects()[j]).toList()))
            .toList());
  }

  /**
   * Sampling error can take an estimate past 0 or 1. Clipping after averaging leaves the mean
   * unbiased.
   */
  private static Band shares(List<double[]> draws) {
    Band band = Band.of(draws);
    UnaryOperator<double[]> clip =
        values -> Arrays.stream(values).map(share -> Math.max(0, Math.min(1, share))).toArray();
    return new Band(clip.apply(band.mean()), clip.apply(band.lower()), clip.apply(band.upper()));
  }

  private static OneDraw analyse(
      Predictor predictor, int draw, int samples, RandomGenerator random) {
    Posterior posterior = predictor.posterior();
    Emulator model = predictor.model();
    int inputs = model.space().size();
    Function<double[][], WarpedInputs> warping = posterior.warping(draw);
    ConditionalGp surface =
        posterior
            .conditional(draw)
            .givenSampleAt(
                warping.apply(
                    SpaceFilling.SOBOL.sample(Math.min(ANCHORS, samples), inputs, random)),
                random);
    Function<double[][], double[]> response = coded -> surface.mean(warping.apply(coded));
    double[][] both = SpaceFilling.SOBOL.sample(samples, 2 * inputs, random);
    UnaryOperator<double[][]> allowed =
        unit -> model.space().code(model.space().allowedPoints(unit));
    double[][] a = allowed.apply(Arrays.copyOfRange(both, 0, inputs));
    double[][] b = allowed.apply(Arrays.copyOfRange(both, inputs, 2 * inputs));
    double[] atA = response.apply(a);
    double[] atB = response.apply(b);
    double mean = StatUtils.mean(Columns.join(atA, atB));
    double sumOfSquares =
        Math.max(Double.MIN_NORMAL, samples * StatUtils.variance(Columns.join(atA, atB)));
    OneDraw result = new OneDraw(new double[inputs], new double[inputs], new double[inputs][]);
    for (int j = 0; j < inputs; j++) {
      double[][] mixed = a.clone();
      mixed[j] = b[j];
      double[] atMixed = response.apply(mixed);
      for (int i = 0; i < samples; i++) {
        double change = atMixed[i] - atA[i];
        result.firstOrder()[j] += (atB[i] - mean) * change / sumOfSquares;
        result.total()[j] += 0.5 * change * change / sumOfSquares;
      }
      result.effects()[j] =
          mainEffect(
              response, Columns.slice(a, 0, Math.max(1, samples / 16)), j, model.transform());
    }
    return result;
  }

  private static double[] mainEffect(
      Function<double[][], double[]> response,
      double[][] base,
      int input,
      ResponseTransform units) {
    int count = base[0].length;
    double[] responses = response.apply(along(base, input, grid()));
    return IntStream.range(0, GRID)
        .mapToDouble(place -> units.undo(StatUtils.mean(responses, place * count, count)))
        .toArray();
  }

  /** The base points once for each place, with one input moved to that place. */
  public static double[][] along(double[][] base, int input, double[] places) {
    int count = base[0].length;
    double[][] points =
        Columns.select(
            base, IntStream.range(0, count * places.length).map(i -> i % count).toArray());
    Arrays.setAll(points[input], i -> places[i / count]);
    return points;
  }
}
