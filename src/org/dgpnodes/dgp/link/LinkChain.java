package org.dgpnodes.dgp.link;

import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;

/**
 * A Markov chain over a link's parameters. Each move changes one of them, by a proposal that leaves
 * its prior as it is (Neal, 1998), so that only the likelihoods are compared. The size of each
 * proposal is random, which spares the tuning.
 */
final class LinkChain {
  /** A chain starts from the likeliest of so many samples of the prior. */
  private static final int STARTS = 100;

  private static final List<Kernel> KERNELS = List.of(Kernel.GAUSSIAN, Kernel.MATERN52);

  /** A branch ends after so many sweeps in a row that explain the runs, or so many in all. */
  private static final int FEWEST_TO_SETTLE = 2;

  private static final int MOST_TO_SETTLE = 60;

  private final LinkPrior prior;
  private final Linearised runs;
  private final RandomGenerator random;
  private double[] scores;
  private Kernel kernel;
  private double logLikelihood;

  private LinkChain(
      LinkPrior prior, Linearised runs, RandomGenerator random, double[] scores, Kernel kernel) {
    this.prior = prior;
    this.runs = runs;
    this.random = random;
    this.scores = scores;
    this.kernel = kernel;
    logLikelihood = runs.logLikelihood(draw());
  }

  static LinkChain start(LinkPrior prior, Linearised runs, RandomGenerator random) {
    LinkChain chain =
        new LinkChain(prior, runs, random, prior.sample(random), prior.spec().kernel());
    for (int start = 1; start < STARTS; start++) {
      chain.keepIfAbove(chain.logLikelihood, prior.sample(random), chain.kernel);
    }
    return chain;
  }

  /**
   * A branch of this chain, under other beliefs about the coarser values. A link that leaves no
   * room for them would swing wildly between the runs, so the branch goes on until it explains the
   * runs.
   */
  LinkChain settledOn(Linearised other) {
    LinkChain branch = new LinkChain(prior, other, random, scores, kernel);
    for (int sweep = 0, calm = 0; sweep < MOST_TO_SETTLE && calm < FEWEST_TO_SETTLE; sweep++) {
      branch.sweep(false);
      calm = branch.runs.explainedBy(branch.draw()) ? calm + 1 : 0;
    }
    return branch;
  }

  /** {@code follow} also lets the linearisation follow the chain, which is for burn-in only. */
  void sweep(boolean follow) {
    if (follow) {
      runs.follow(draw());
      logLikelihood = runs.logLikelihood(draw());
    }
    for (int k = 0; k < scores.length; k++) {
      double size = Math.pow(0.05, random.nextDouble());
      double[] proposal = scores.clone();
      proposal[k] = Math.sqrt(1 - size * size) * scores[k] + size * random.nextGaussian();
      offer(proposal, kernel);
    }
    if (prior.spec().leavesOpen(Specification.Part.KERNEL)) {
      offer(scores, KERNELS.get(1 - KERNELS.indexOf(kernel)));
    }
  }

  private void offer(double[] proposal, Kernel other) {
    keepIfAbove(logLikelihood + Math.log(random.nextDouble()), proposal, other);
  }

  private void keepIfAbove(double threshold, double[] proposal, Kernel other) {
    double value = runs.logLikelihood(prior.draw(proposal, other));
    if (value > threshold) {
      scores = proposal;
      kernel = other;
      logLikelihood = value;
    }
  }

  Linearised runs() {
    return runs;
  }

  Draw draw() {
    return prior.draw(scores, kernel);
  }
}
