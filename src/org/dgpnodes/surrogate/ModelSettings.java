package org.dgpnodes.surrogate;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;

/**
 * Which model is fitted to each response, and how it is sampled. What is left open here is decided
 * from the runs.
 *
 * @param layers 0 to choose them by cross-validation
 * @param nodes in each latent layer, or 0 for one for each coded input
 * @param nugget NaN to estimate it
 * @param varyingNoise empty to let the runs decide
 * @param logarithmic empty to let the runs decide
 * @param screening which of error codes and outliers are set aside
 * @param iterations the sweeps of each chain, or 0 to choose them
 * @param chains 0 to choose their number
 * @param provenance the settings as the user gave them, which the model's history records
 */
public record ModelSettings(
    boolean paper,
    int layers,
    int nodes,
    Optional<Kernel> kernel,
    double nugget,
    Optional<Boolean> varyingNoise,
    Optional<Boolean> logarithmic,
    Set<Specification.Part> screening,
    int neighbours,
    int iterations,
    int chains,
    long seed,
    Map<String, String> provenance) {
  public ModelSettings {
    if (varyingNoise.orElse(false) && !Double.isNaN(nugget)) {
      throw new BadInputException(
          "Noise that varies needs an estimated nugget, not a fixed one: the setting 'nugget' on"
              + " estimate.");
    }
  }

  /** The model for this many coded inputs. */
  public Specification specification(int inputs) {
    if (inputs == 0) {
      throw new BadInputException("The bounds list no input but the fidelity.");
    }
    int width = nodes > 0 && layers != 1 ? nodes : inputs;
    Family family = paper || width != inputs ? Family.PAPER : Family.CENTRED;
    return new Specification(
        family,
        layers == 0 ? 2 : layers,
        width,
        kernel.orElse(paper ? Kernel.GAUSSIAN : Kernel.MATERN52),
        nugget,
        varyingNoise.orElse(false),
        neighbours,
        leftToTheRuns(family));
  }

  private Set<Specification.Part> leftToTheRuns(Family family) {
    Set<Specification.Part> open = new HashSet<>(screening);
    if (family == Family.CENTRED && kernel.isEmpty()) {
      open.add(Specification.Part.KERNEL);
    }
    if (family == Family.CENTRED && varyingNoise.isEmpty() && Double.isNaN(nugget)) {
      open.add(Specification.Part.NOISE);
    }
    if (paper) {
      open.remove(Specification.Part.OUTLIERS);
    } else if (logarithmic.isEmpty()) {
      open.add(Specification.Part.SCALE);
      open.add(Specification.Part.ORIGIN);
    }
    return open;
  }
}
