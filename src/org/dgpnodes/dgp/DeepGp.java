package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.gp.Conditioning;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a deep GP for one coded response, as the draws of its Markov chains. Nothing
 * changes it or its arrays once it is made.
 *
 * @param chains empty until the model has been fitted
 * @param drawLimit how many of the stored draws a prediction uses at most
 * @param link to the model of a coarser level, which then takes the place of its latent layers
 */
public record DeepGp(
    Specification spec,
    TrainingSet data,
    List<Chain> chains,
    int drawLimit,
    Calibration calibration,
    Optional<Link> link) {
  public DeepGp {
    chains = List.copyOf(chains);
  }

  public static DeepGp unfitted(Specification spec, TrainingSet data) {
    return new DeepGp(spec, data, List.of(), 1, Calibration.NONE, Optional.empty());
  }

  public boolean fitted() {
    return !chains.isEmpty();
  }

  /** Whether its chains were run here. Imported draws come without traces. */
  public boolean traced() {
    return fitted() && chains.get(0).trace().sweeps() > 0;
  }

  /** Whether its outer layer has a trend. Either all of its draws have one, or none. */
  public boolean hasTrend() {
    return fitted() && chains.get(0).last().trend().present();
  }

  /** The number of Vecchia neighbours in use, or 0 for the exact model. */
  public int neighbours() {
    return link.isPresent() ? 0 : spec.neighboursFor(data.size());
  }

  /** The structure of the Vecchia approximation, or null for the exact model. */
  public @Nullable Conditioning conditioning() {
    return neighbours() > 0 ? Conditioning.of(data.inputs(), neighbours()) : null;
  }

  /** The draws that predictions use, chain by chain. They count equally. */
  public List<Draw> draws() {
    int[] counts = drawsByChain();
    return IntStream.range(0, counts.length)
        .filter(chain -> counts[chain] > 0)
        .boxed()
        .flatMap(chain -> chains.get(chain).kept(counts[chain]).stream())
        .toList();
  }

  /**
   * Each chain gives draws in proportion to its weight, by systematic resampling. No draw is used
   * twice, so a heavy chain limits their number.
   */
  private int[] drawsByChain() {
    double[] weights = chains.stream().mapToDouble(Chain::weight).toArray();
    int[] counts = new int[weights.length];
    if (StatUtils.min(weights) == StatUtils.max(weights)) {
      Arrays.fill(counts, Math.max(1, drawLimit / counts.length));
      return counts;
    }
    double perWeight =
        chains.stream()
            .mapToDouble(chain -> chain.usable() / chain.weight())
            .reduce(drawLimit / StatUtils.sum(weights), Math::min);
    double before = 0;
    for (int chain = 0; chain < counts.length; chain++) {
      double after = before + perWeight * weights[chain];
      counts[chain] = (int) (Math.round(after) - Math.round(before));
      before = after;
    }
    return counts;
  }

  /** The same chains under other weights. */
  public DeepGp weighted(double[] weights) {
    return withChains(
        IntStream.range(0, weights.length)
            .mapToObj(c -> chains.get(c).withWeight(weights[c]))
            .toList(),
        drawLimit);
  }

  /** One of its chains alone. */
  public DeepGp only(int chain) {
    return withChains(List.of(chains.get(chain).withWeight(1)), drawLimit);
  }

  /** The share of the draws in use that have some property. */
  public double share(Predicate<Draw> property) {
    return draws().stream().mapToInt(draw -> property.test(draw) ? 1 : 0).average().orElse(0);
  }

  public DeepGp withChains(List<Chain> newChains, int newDrawLimit) {
    return new DeepGp(spec, data, newChains, newDrawLimit, calibration, link);
  }

  public DeepGp with(Calibration other) {
    return new DeepGp(spec, data, chains, drawLimit, other, link);
  }

  public DeepGp with(Specification other) {
    return new DeepGp(other, data, chains, drawLimit, calibration, link);
  }

  public DeepGp with(Link other) {
    return new DeepGp(spec, data, chains, drawLimit, calibration, Optional.of(other));
  }

  /** The factor on predictive standard deviations. */
  public double spread() {
    return calibration.spread();
  }

  /** Each draw's noise variance, averaged over the runs. */
  public double[] noiseVariances() {
    return draws().stream()
        .mapToDouble(
            draw ->
                draw.scale()
                    * Arrays.stream(draw.atRuns(data.inputs()).nuggets()).average().orElse(0))
        .toArray();
  }
}
