package org.dgpnodes.surrogate;

import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Scatter;

/** Whether the inputs' roles suit a search for the best designs. */
public final class RoleCheck {
  private RoleCheck() {}

  /** Fails if the question cannot be answered with these roles, and warns if one seems missing. */
  public static void of(InputSpace space, Question question, Progress progress) {
    if (!(question instanceof Question.BestDesigns)) {
      return;
    }
    if (!question.statistics().isEmpty() && !space.scatters()) {
      throw new BadInputException(
          "The question has a statistic over the scatter, but no input scatters once a design is"
              + " chosen. In the bounds' column 'role', give noise to each input that cannot be"
              + " chosen, and design to each that has a tolerance.");
    }
    if (space.inputs().stream()
        .allMatch(input -> input.fidelity() || input.scatter().role() == Scatter.Role.NOISE)) {
      throw new BadInputException(
          "Every input has the role noise, so there is no design to choose. Give one the role"
              + " design, or ask for a risk.");
    }
    List<String> unassigned =
        space.inputs().stream()
            .filter(
                input -> input.scatter().role() == Scatter.Role.NONE && input.scatter().stated())
            .map(input -> "'" + input.name() + "'")
            .toList();
    if (!unassigned.isEmpty()) {
      progress.warn(
          "The search chooses "
              + Words.and(unassigned.stream())
              + " freely, and ignores the distribution. In the bounds' column 'role', give noise to"
              + " an input that cannot be chosen, such as a load, or design to one that scatters"
              + " round its chosen value.");
    }
  }
}
