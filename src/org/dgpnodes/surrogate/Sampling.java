package org.dgpnodes.surrogate;

import java.util.Optional;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.LatentMapping;

/**
 * How a model's draws are used.
 *
 * @param latent empty for the mapping that suits the model
 * @param draws how many are used at most, or 0 to leave that to each analysis
 */
public record Sampling(Optional<LatentMapping> latent, int draws, long seed) {
  public static Sampling of(long seed) {
    return new Sampling(Optional.empty(), 0, seed);
  }

  /** The predictor of one response. */
  public Predictor of(Emulator response) {
    Predictor all =
        latent
            .map(mapping -> new Predictor(response, new Draws(response.fittedGp(), mapping, seed)))
            .orElseGet(() -> Predictor.of(response, seed));
    return draws > 0 ? all.thinned(draws) : all;
  }
}
