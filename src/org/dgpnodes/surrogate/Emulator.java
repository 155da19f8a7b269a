package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.space.InputSpace;

/**
 * The model of one response, in the user's names and units.
 *
 * @param gp unfitted while the runs are too few or too alike
 * @param history how it was made, a line for each step
 */
public record Emulator(
    InputSpace space,
    String response,
    Observations runs,
    ResponseTransform transform,
    DeepGp gp,
    List<String> history) {
  public Emulator {
    history = List.copyOf(history);
  }

  /** A model of these runs under a given transform, ready to be fitted. */
  public static Emulator unfitted(
      Specification spec,
      InputSpace space,
      String response,
      Observations runs,
      ResponseTransform transform) {
    Observations successful = runs.successful();
    TrainingSet data =
        new TrainingSet(
            space.code(successful.inputs()),
            Arrays.stream(successful.responses()).map(transform::apply).toArray());
    return new Emulator(space, response, runs, transform, DeepGp.unfitted(spec, data), List.of());
  }

  public static Emulator unfitted(
      Specification spec, InputSpace space, String response, Observations runs) {
    boolean enough = runs.succeeded().length >= TrainingSet.FEWEST_RUNS && runs.varies();
    return unfitted(
        spec,
        space,
        response,
        runs,
        enough ? ResponseTransform.of(runs.successful().responses()) : ResponseTransform.NONE);
  }

  public Specification spec() {
    return gp.spec();
  }

  public boolean fitted() {
    return gp.fitted();
  }

  /** Why the runs cannot be fitted, if they cannot. */
  public Optional<String> obstacle() {
    int successes = runs.succeeded().length;
    if (successes < TrainingSet.FEWEST_RUNS) {
      return Optional.of(
          "A fit needs at least "
              + TrainingSet.FEWEST_RUNS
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

  /** The fitted deep GP. It is an error, which gives the cause, if there is none yet. */
  public DeepGp fittedGp() {
    if (!fitted()) {
      throw new BadInputException("The model is not fitted yet. " + obstacle().orElse(""));
    }
    return gp;
  }

  public Emulator withGp(DeepGp other) {
    return new Emulator(space, response, runs, transform, other, history);
  }

  /** The same study on other runs, to be fitted. */
  public Emulator withRuns(Observations other) {
    return unfitted(spec(), space, response, other).noting(history);
  }

  public Emulator noting(String step) {
    return noting(List.of(step));
  }

  public Emulator noting(List<String> steps) {
    return new Emulator(
        space,
        response,
        runs,
        transform,
        gp,
        Stream.concat(history.stream(), steps.stream()).toList());
  }
}
