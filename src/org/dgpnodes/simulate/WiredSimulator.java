package org.dgpnodes.simulate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;

/**
 * A simulator that is wired from the nodes of a workflow. The workflow makes its runs and tells
 * them to the study, so it cannot be called from here.
 *
 * @param parts a name and a digest of the settings for each of its nodes, and for its inputs
 */
public record WiredSimulator(List<String> inputs, List<String> responses, List<String> parts)
    implements Simulator {
  private static final String TITLE = "KNIME nodes";

  public WiredSimulator {
    parts = parts.stream().sorted().toList();
  }

  /** The parts in a simulator's identity, if that is the identity of such a simulator. */
  public static Optional<List<String>> partsOf(String identity) {
    List<String> lines = identity.lines().toList();
    return lines.indexOf(TITLE) == 0
        ? Optional.of(lines.subList(1, lines.size()))
        : Optional.empty();
  }

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    throw refusal();
  }

  @Override
  public void checkCallable() {
    throw refusal();
  }

  private static BadInputException refusal() {
    return new BadInputException(
        "The simulator of this study is made of KNIME nodes, so only its loop can make a run. To go"
            + " on, raise the budget in the loop's start. To check the optimum, have that node end"
            + " with a run at the predicted optimum.");
  }

  @Override
  public String identity() {
    return Stream.concat(Stream.of(TITLE), parts.stream()).collect(Collectors.joining("\n"));
  }
}
