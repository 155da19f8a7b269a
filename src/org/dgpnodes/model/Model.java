package org.dgpnodes.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.design.Bounds;

/**
 * A fitted deep GP with the whole state of its study. Nothing changes it or its arrays once made.
 *
 * @param chains empty while the runs are too few or too alike to fit
 * @param drawLimit how many of the stored draws a prediction uses at most
 * @param history how it was made, a line for each step
 */
public record Model(
    Specification spec,
    Bounds bounds,
    String response,
    Runs runs,
    Standardisation standardisation,
    List<Chain> chains,
    int drawLimit,
    List<String> history) {

  /** With fewer successful runs, the scale and the lengthscale cannot be told apart. */
  public static final int FEWEST_RUNS = 3;

  public Model {
    chains = List.copyOf(chains);
    history = List.copyOf(history);
  }

  public static Model unfitted(Specification spec, Bounds bounds, String response, Runs runs) {
    return new Model(spec, bounds, response, runs, Standardisation.NONE, List.of(), 1, List.of());
  }

  public boolean fitted() {
    return !chains.isEmpty();
  }

  /** Whether its chains were run here. Imported draws come without traces. */
  public boolean traced() {
    return fitted() && chains.get(0).trace().sweeps() > 0;
  }

  /** Why the runs cannot be fitted, if they cannot. */
  public Optional<String> obstacle() {
    int successes = runs.succeeded().length;
    if (successes < FEWEST_RUNS) {
      return Optional.of(
          "A fit needs at least "
              + FEWEST_RUNS
              + " successful runs, and '"
              + response
              + "' has "
              + successes
              + ".");
    }
    return runs.varies()
        ? Optional.empty()
        : Optional.of("The response '" + response + "' does not vary, so there is nothing to fit.");
  }

  public TrainingSet training() {
    Runs successful = runs.successful();
    return new TrainingSet(
        bounds.code(successful.inputs()),
        Arrays.stream(successful.responses()).map(standardisation::apply).toArray());
  }

  /** The Vecchia neighbours in use, or 0 for the exact model. */
  public int neighbours() {
    return spec.neighboursFor(runs.succeeded().length);
  }

  /** The draws that predictions use, chain by chain. */
  public List<Draw> draws() {
    if (!fitted()) {
      throw new BadInputException("The model is not fitted yet. " + obstacle().orElse(""));
    }
    return chains.stream().flatMap(chain -> chain.kept(drawsPerChain()).stream()).toList();
  }

  private int drawsPerChain() {
    return Math.max(1, drawLimit / chains.size());
  }

  public Model withChains(List<Chain> newChains, int newDrawLimit) {
    return new Model(
        spec, bounds, response, runs, standardisation, newChains, newDrawLimit, history);
  }

  /** The same runs, to be fitted with another specification. */
  public Model withSpec(Specification other) {
    return new Model(other, bounds, response, runs, Standardisation.NONE, List.of(), 1, history);
  }

  /** The same study on other runs, to be fitted. */
  public Model withRuns(Runs other) {
    return new Model(spec, bounds, response, other, Standardisation.NONE, List.of(), 1, history);
  }

  public Model noting(String step) {
    return new Model(
        spec,
        bounds,
        response,
        runs,
        standardisation,
        chains,
        drawLimit,
        Stream.concat(history.stream(), Stream.of(step)).toList());
  }
}
