package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.dgpnodes.core.Identity;
import org.dgpnodes.goal.Checkpoint;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;

/**
 * The rounds that have been spent on one question within one set of bounds. Only these can show
 * that more runs no longer help, since earlier runs were chosen for something else.
 *
 * @param aim see {@link #aimOf}
 */
public record Pursuit(String aim, List<Checkpoint> checkpoints) {
  public static final Pursuit NONE = new Pursuit("", List.of());

  public Pursuit {
    checkpoints = List.copyOf(checkpoints);
  }

  /** A digest of a study's bounds, definitions and question. */
  static String aimOf(InputSpace space, Outline outline) {
    return Identity.digest(
        Csv.format(BoundsTable.write(space))
            + outline.vocabulary().definitions()
            + outline.question().text());
  }

  /** The rounds of a study of the whole surface, whose measure of progress is their error. */
  public static Pursuit ofSurface(InputSpace space, List<String> responses, List<Round> rounds) {
    return new Pursuit(
        aimOf(space, Outline.of(space, responses)),
        rounds.stream().map(round -> new Checkpoint(round.runs(), round.rmse())).toList());
  }

  /**
   * Whether its rounds were spent on other bounds, or on another question, than the study has now.
   */
  public boolean hadAnotherAim(StudySpec spec) {
    return !checkpoints.isEmpty() && !aim.equals(aimOf(spec.space(), spec.outline()));
  }

  /** With a checkpoint for this model, unless there is one. */
  Pursuit reaching(Surrogate model, DoubleSupplier remaining) {
    String now = aimOf(model.space(), model.outline());
    int runs = model.runs().size();
    List<Checkpoint> kept =
        new ArrayList<>(
            checkpoints.stream().filter(each -> now.equals(aim) && each.runs() <= runs).toList());
    if (kept.isEmpty() || kept.get(kept.size() - 1).runs() < runs) {
      kept.add(new Checkpoint(runs, remaining.getAsDouble()));
    }
    return new Pursuit(now, kept);
  }
}
