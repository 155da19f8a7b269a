package org.dgpnodes.dgp.sampler;

import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.linalg.Lbfgs;

/**
 * The posterior mode of an ordinary GP with a lengthscale for each input, and perhaps a trend. It
 * takes milliseconds to find, so it serves to compare scales, and as the place where the default
 * model's chains start.
 *
 * @param logPosterior the log of the likelihood times the prior of the logs of the parameters, up
 *     to a constant
 */
public record OrdinaryMode(Specification spec, Draw draw, double logPosterior) {
  /** A larger set of runs is represented by this many of them. */
  public static final int MOST_RUNS = 250;

  private static final int MOST_STEPS = 80;
  private static final double TOLERANCE = 0.01;

  /**
   * The better of two searches: one that starts from a nearly exact simulator, and one from a noisy
   * one.
   */
  public static OrdinaryMode of(Specification spec, TrainingSet all, boolean withTrend) {
    TrainingSet data = all.sample(MOST_RUNS);
    Trend trend = withTrend ? Starts.trend(data.dimensions(), 1) : Trend.NONE;
    OrdinaryMode exact = search(spec, data, 0.5 * data.dimensions(), trend, 1e-4);
    OrdinaryMode noisy = search(spec, data, 0.1 * data.dimensions(), trend, 3e-2);
    return exact.logPosterior >= noisy.logPosterior ? exact : noisy;
  }

  private static OrdinaryMode search(
      Specification spec, TrainingSet data, double lengthscale, Trend trend, double nugget) {
    Specification ordinary =
        new Specification(
            Family.CENTRED,
            1,
            data.dimensions(),
            spec.kernel(),
            spec.fixedNugget(),
            false,
            trend.present() ? 0 : Specification.AUTOMATIC);
    Draw start =
        new Draw(
            spec.kernel(),
            spec.estimatesNugget() ? nugget : spec.fixedNugget(),
            Columns.filled(data.dimensions(), lengthscale),
            trend,
            List.of(),
            null,
            1);
    ChainState state = new ChainState(ordinary, data, null, start);
    JointDensity density = new JointDensity(state);
    double[] position = density.position();
    Lbfgs.maximise(density::evaluate, position, MOST_STEPS, TOLERANCE);
    double value = density.evaluate(position, new double[position.length]);
    return new OrdinaryMode(ordinary, state.snapshot(), value);
  }

  /** The noise variance, in units of the standardised response. */
  public double noiseVariance() {
    return draw.nugget() * draw.scale();
  }

  /** The GP at this mode, given some runs, as a posterior with one draw. */
  public Draws posterior(TrainingSet runs) {
    return Draws.of(DeepGp.unfitted(spec, runs).withChains(List.of(Chain.of(List.of(draw))), 1), 0);
  }
}
