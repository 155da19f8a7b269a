package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.gp.Conditioning;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a deep GP for one coded response, as the draws of its Markov chains. Nothing
 * changes it or its arrays once it is made.
 *
 * @param chains empty until the model has been fitted
 * @param drawLimit how many of the stored draws a prediction uses at most
 */
public record DeepGp(
    Specification spec,
    TrainingSet data,
    List<Chain> chains,
    int drawLimit,
    Calibration calibration) {
  public DeepGp {
    chains = List.copyOf(chains);
  }

  public static DeepGp unfitted(Specification spec, TrainingSet data) {
    return new DeepGp(spec, data, List.of(), 1, Calibration.NONE);
  }

  public boolean fitted() {
    return !chains.isEmpty();
  }

  /** Whether its chains were run here. Imported draws come without traces. */
  public boolean traced() {
    return fitted() && chains.get(0).trace().sweeps() > 0;
  }

  /** The number of Vecchia neighbours in use, or 0 for the exact model. */
  public int neighbours() {
    return spec.neighboursFor(data.size());
  }

  /** The structure of the Vecchia approximation, or null for the exact model. */
  public @Nullable Conditioning conditioning() {
    return neighbours() > 0 ? Conditioning.of(data.inputs(), neighbours()) : null;
  }

  /** The draws that predictions use, chain by chain. */
  public List<Draw> draws() {
    int perChain = Math.max(1, drawLimit / chains.size());
    return chains.stream().flatMap(chain -> chain.kept(perChain).stream()).toList();
  }

  public DeepGp withChains(List<Chain> newChains, int newDrawLimit) {
    return new DeepGp(spec, data, newChains, newDrawLimit, calibration);
  }

  public DeepGp with(Calibration other) {
    return new DeepGp(spec, data, chains, drawLimit, other);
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
