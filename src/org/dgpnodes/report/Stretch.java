package org.dgpnodes.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.LatentMapping;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;

/**
 * How strongly a model stretches each input, place by place: the distance, in lengthscales, that
 * the warped point travels per unit of coded input. Unlike latent values, it does not depend on
 * their signs. A trend adds its semivariance to the squared distance, so an input that acts only
 * through the trend still counts. In a model that rests on coarse runs, the warping is theirs.
 *
 * @param byInput at each of {@link #places}, averaged over the other inputs
 */
record Stretch(InputSpace space, List<Band> byInput) {
  private static final int STEPS = 40;
  private static final int BASE_POINTS = 8;

  static double[] places(Input input) {
    return IntStream.range(0, STEPS).mapToDouble(i -> input.decode((i + 0.5) / STEPS)).toArray();
  }

  static Stretch of(Emulator model, Work work) {
    Draws posterior = new Draws(model.coarsest().gp(), LatentMapping.MEAN, 0).thinned(40);
    List<Draw> draws = posterior.gp().draws();
    InputSpace space = model.space();
    int inputs = space.size();
    double[][] base = new AllowedRegion(space).sample(BASE_POINTS, Seeds.stream(0, "stretch"));
    List<double[][]> each =
        work.map(
            posterior.size(),
            draw -> {
              Function<double[][], WarpedInputs> warping = posterior.warping(draw);
              Covariance outer = draws.get(draw).covariance();
              return IntStream.range(0, inputs)
                  .mapToObj(
                      j ->
                          speeds(
                              warping
                                  .apply(
                                      space.code(
                                          Columns.along(
                                              base, j, space.inputs().get(j).grid(STEPS + 1))))
                                  .points(),
                              outer))
                  .toArray(double[][]::new);
            });
    return new Stretch(
        space,
        IntStream.range(0, inputs)
            .mapToObj(j -> Band.of(each.stream().map(draw -> draw[j]).toList()))
            .toList());
  }

  /** The inputs from the most stretched down, which is roughly their order of importance. */
  int[] ranking() {
    return space.varied(
        Columns.descending(
            byInput.stream().mapToDouble(band -> StatUtils.mean(band.mean())).toArray()));
  }

  private static double[] speeds(double[][] warped, Covariance outer) {
    int steps = warped[0].length / BASE_POINTS - 1;
    Trend trend = outer.trend();
    int width = warped.length - trend.inputs();
    double[][] coded = Arrays.copyOfRange(warped, width, warped.length);
    double[] speeds = new double[steps];
    for (int i = 0; i < steps * BASE_POINTS; i++) {
      double squared = 0;
      for (int d = 0; d < width; d++) {
        double gap = warped[d][i + BASE_POINTS] - warped[d][i];
        squared += gap * gap / outer.lengthscale(d);
      }
      double[] from = Columns.point(coded, i);
      double[] to = Columns.point(coded, i + BASE_POINTS);
      squared +=
          Math.max(
              0, (trend.between(from, from) + trend.between(to, to)) / 2 - trend.between(from, to));
      speeds[i / BASE_POINTS] += Math.sqrt(trend.share() * squared) * steps / BASE_POINTS;
    }
    return speeds;
  }
}
