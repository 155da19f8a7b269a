package org.dgpnodes.model;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Covariance;

/**
 * A model's draws, ready to predict from. Factors are made for one draw at a time and never kept.
 */
public final class Posterior {
  /** A neighbour costs far less in one prediction than in every proposal of a fit. */
  private static final int PREDICTION_NEIGHBOURS = 2;

  /**
   * A few chains see only some of the warpings that fit. Unwidened, the default model's 95%
   * intervals cover 90 to 92% of the points on rough responses.
   */
  private static final double WIDENING = 1.1;

  private final Model model;
  private final TrainingSet data;
  private final List<Draw> draws;
  private final Mapping mapping;
  private final long seed;
  private final int neighbours;

  public Posterior(Model model, Mapping mapping, long seed) {
    this.model = model;
    this.mapping = mapping;
    this.seed = seed;
    draws = model.draws();
    data = model.training();
    neighbours = model.neighbours();
  }

  /** With the mapping that suits the model: the paper maps by the mean. */
  public static Posterior of(Model model, long seed) {
    return new Posterior(
        model, model.spec().family() == Family.PAPER ? Mapping.MEAN : Mapping.SAMPLE, seed);
  }

  /** The same posterior, from at most this many of its draws. */
  public Posterior thinned(int most) {
    return new Posterior(
        model.withChains(model.chains(), Math.min(most, model.drawLimit())), mapping, seed);
  }

  /** Another model's posterior, mapped in the same way. */
  public Posterior forModel(Model other) {
    return new Posterior(other, mapping, seed);
  }

  /** What turns a standard deviation pooled over the draws into one in the user's units. */
  public double spreadUnit() {
    return model.standardisation().deviation() * (widened() ? WIDENING : 1);
  }

  boolean widened() {
    return model.spec().deepAndCentred();
  }

  public long seed() {
    return seed;
  }

  public Model model() {
    return model;
  }

  public TrainingSet data() {
    return data;
  }

  public int size() {
    return draws.size();
  }

  /** A function from coded inputs to one draw's warped space. It serves one thread. */
  public Function<double[][], Warped> warping(int draw) {
    RandomGenerator random = Seeds.stream(seed, "latent mapping", draw);
    DoubleSupplier deviates = mapping == Mapping.SAMPLE ? random::nextGaussian : () -> 0;
    return new Warping(draws.get(draw), data.inputs(), model.spec().kernel(), neighbours, deviates)
        ::apply;
  }

  public Warped warp(int draw, double[][] coded) {
    return warping(draw).apply(coded);
  }

  public Surface surface(int index) {
    Draw draw = draws.get(index);
    return new Surface(
        new Covariance(model.spec().kernel(), draw.lengthscales()),
        draw.atRuns(data.inputs()),
        data.response(),
        draw.scale(),
        PREDICTION_NEIGHBOURS * neighbours);
  }

  /** A state that came without its τ², completed, and its log-likelihood. */
  public record Evaluation(Draw draw, double logLikelihood) {}

  public static Evaluation evaluate(Model model, Draw draw) {
    TrainingSet data = model.training();
    Conditioning conditioning =
        model.neighbours() > 0 ? Conditioning.of(data.inputs(), model.neighbours()) : null;
    Network network = new Network(model.spec(), data, conditioning, draw);
    return new Evaluation(network.snapshot(), network.logLikelihood());
  }
}
