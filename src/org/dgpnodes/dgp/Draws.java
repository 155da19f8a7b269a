package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Predicts from a deep GP's draws. Each draw warps new inputs and then leaves an ordinary GP, and
 * the draws are pooled by the law of total variance. A draw's factors are made when they are needed
 * and never kept, so memory does not grow with the number of draws.
 */
public final class Draws {
  /**
   * A prediction uses this many times the fit's Vecchia neighbours, since it needs them only once.
   */
  private static final int PREDICTION_NEIGHBOURS = 2;

  private final DeepGp gp;
  private final List<Draw> draws;
  private final LatentMapping mapping;
  private final long seed;
  private final @Nullable Draws coarser;

  public Draws(DeepGp gp, LatentMapping mapping, long seed) {
    this.gp = gp;
    this.mapping = mapping;
    this.seed = seed;
    draws = gp.draws();
    coarser = gp.link().map(link -> forModel(link.coarser())).orElse(null);
  }

  /** With the mapping that suits the model: the paper maps by the mean. */
  public static Draws of(DeepGp gp, long seed) {
    return new Draws(gp, gp.spec().family().mapping(), seed);
  }

  /** The same posterior, from at most this many of its draws. */
  public Draws thinned(int most) {
    return forModel(gp.withChains(gp.chains(), Math.min(most, gp.drawLimit())));
  }

  /** Another model's posterior, mapped in the same way. */
  public Draws forModel(DeepGp other) {
    return new Draws(other, mapping, seed);
  }

  public long seed() {
    return seed;
  }

  public DeepGp gp() {
    return gp;
  }

  public int size() {
    return draws.size();
  }

  public Draw state(int draw) {
    return draws.get(draw);
  }

  /** The draws of the coarser level on which the model rests, if it does. */
  public Optional<Draws> coarser() {
    return Optional.ofNullable(coarser);
  }

  /**
   * A function from coded inputs to one draw's warped space, which takes every point to be at the
   * last level of any fidelity. It serves one thread.
   */
  public Function<double[][], WarpedInputs> warping(int draw) {
    int inputs = gp.data().dimensions();
    return warpingAtLevels(draw).compose(coded -> Arrays.copyOf(coded, inputs));
  }

  /** The same for runs that may be made, which keep any level that their last column gives. */
  public WarpedInputs warpRuns(int draw, double[][] coded) {
    return warpingAtLevels(draw).apply(coded);
  }

  private Function<double[][], WarpedInputs> warpingAtLevels(int draw) {
    Draw state = draws.get(draw);
    int inputs = gp.data().dimensions();
    if (coarser == null || state.coarse() == null) {
      return ownWarping(draw).compose(coded -> Arrays.copyOf(coded, inputs));
    }
    int gap = gp.link().orElseThrow().gap();
    Function<double[][], WarpedInputs> lower = coarser.warpingAtLevels(state.coarse().draw());
    double noiseRatio =
        coarser.state(state.coarse().draw()).scale()
            * Math.pow(coarser.gp.spread(), 2)
            / state.scale();
    return coded -> {
      double[] steps = coded.length > inputs ? coded[inputs] : new double[coded[0].length];
      double[][] shifted = Arrays.copyOf(coded, inputs + 1);
      shifted[inputs] = Arrays.stream(steps).map(step -> Math.max(0, step - gap)).toArray();
      WarpedInputs below = lower.apply(shifted);
      double[] nuggets = new double[steps.length];
      Arrays.setAll(
          nuggets, i -> steps[i] < gap ? state.nugget() : noiseRatio * below.nuggets()[i]);
      return LinkedGp.points(Arrays.copyOf(coded, inputs), steps, below, nuggets);
    };
  }

  private Function<double[][], WarpedInputs> ownWarping(int draw) {
    Warping warping =
        new Warping(draws.get(draw), gp.data().inputs(), gp.neighbours(), deviates(draw));
    double most = largestNugget(draw);
    return Double.isInfinite(most)
        ? warping::apply
        : coded -> warping.apply(coded).withNuggetsUpTo(most);
  }

  /** The normal deviate of each of a draw's latent nodes in turn, with the noise's node last. */
  public DoubleSupplier deviates(int draw) {
    RandomGenerator random = Seeds.stream(seed, "latent mapping", draw);
    return mapping == LatentMapping.SAMPLE ? random::nextGaussian : () -> 0;
  }

  /**
   * The cap on a draw's nugget at new points. The noise is the exponential of a GP, which can reach
   * absurd values where no run holds it down. So it is never taken to be larger than at the
   * noisiest run, and its standard deviation never larger than any run's distance from the mean
   * response.
   */
  public double largestNugget(int draw) {
    Draw state = draws.get(draw);
    return state.noise() == null || gp.calibration().firstRelease()
        ? Double.POSITIVE_INFINITY
        : Math.min(
            StatUtils.max(state.atRuns(gp.data().inputs()).nuggets()),
            Arrays.stream(gp.data().response()).map(z -> z * z).max().orElseThrow()
                / state.scale());
  }

  /** The Vecchia neighbours of a new point in the outer layer, or 0 for the exact model. */
  public int outerNeighbours() {
    return PREDICTION_NEIGHBOURS * gp.neighbours();
  }

  public WarpedInputs warp(int draw, double[][] coded) {
    return warping(draw).apply(coded);
  }

  /** The GP that is left, given one draw of everything else. */
  public ConditionalGp conditional(int index) {
    Draw draw = draws.get(index);
    CoarseSample coarse = draw.coarse();
    if (coarser == null || coarse == null) {
      return outer(index);
    }
    return new LinkedGp(
        gp.link().orElseThrow(),
        draw,
        coarser
            .conditional(coarse.draw())
            .through(coarser.warp(coarse.draw(), gp.data().inputs()), coarse.values()),
        outer(index),
        false);
  }

  /** One draw's outer layer, which is all of that GP unless the model has a link. */
  public OuterGp outer(int index) {
    Draw draw = draws.get(index);
    return new OuterGp(
        draw.covariance(),
        draw.atRuns(gp.data().inputs()),
        gp.data().response(),
        draw.scale(),
        outerNeighbours());
  }

  /**
   * One draw's prediction at coded points, of a new run if {@code noise}, or else of the surface.
   */
  public Marginals predict(int draw, double[][] coded, boolean noise) {
    WarpedInputs at = warp(draw, coded);
    ConditionalGp outer = conditional(draw);
    Marginals moments = outer.predict(at);
    if (noise) {
      Rows.addScaled(outer.scale(), at.nuggets(), moments.variances(), 0, at.size());
    }
    return moments;
  }

  /**
   * The predictions of as many equal stretches of the draws as there are chains, at coded points.
   * Under equal weights each stretch is a chain, and a heavier chain is split.
   */
  public List<Marginals> predictByStretch(double[][] coded, boolean noise, Work work) {
    List<Marginals> byDraw = work.map(size(), draw -> predict(draw, coded, noise));
    int count = Math.min(size(), gp.chains().size());
    return IntStream.range(0, count)
        .mapToObj(
            k -> MixtureMoments.of(byDraw.subList(k * size() / count, (k + 1) * size() / count)))
        .toList();
  }

  /** The prediction pooled over the draws. */
  public Marginals predict(double[][] coded, boolean noise, Work work) {
    MixtureMoments pooled = new MixtureMoments(coded[0].length);
    work.inOrder(
        size(),
        draw -> predict(draw, coded, noise),
        (one, draw) -> {
          pooled.add(one.means(), one.variances());
          work.progress().advance((draw + 1.0) / size(), "Predicting");
        });
    return pooled.marginals();
  }
}
