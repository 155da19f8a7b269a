package org.dgpnodes.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.study.Verification;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * A sitting that is taken in turns, as the nodes of a wired loop take it. The folder is locked only
 * during a turn, because a workflow can stop between two nodes without a word. Each turn leaves all
 * that it has learnt on the disk.
 */
public final class Turns {
  private final StudyFolder folder;

  private Turns(StudyFolder folder) {
    this.folder = folder;
  }

  /**
   * Starts the study, or resumes it.
   *
   * @param policy what becomes of the earlier runs if a wired simulator has changed
   */
  public static Turns open(
      Path path,
      StudySpec spec,
      Setup setup,
      Rewiring.Policy policy,
      boolean retryFailed,
      Work work) {
    return Sitting.locked(
        path,
        () ->
            new Turns(
                Sitting.open(
                    path, spec, setup, policy, work, sitting -> sitting.prepare(retryFailed))));
  }

  /** Does something with the study, and then records its runs. */
  public <T> T take(Work work, Function<StudyState, T> task) {
    return Sitting.locked(
        folder.path(),
        () -> {
          folder.checkUntouched();
          folder.state().watchedBy(work);
          T result = task.apply(folder.state());
          folder.runsChanged();
          return result;
        });
  }

  /** Within a turn, compares what the simulator gets from outside with what it got before. */
  public void watchFeeds(List<String> feeds, Rewiring.Policy policy) {
    Rewiring.watchFeeds(folder, feeds, policy);
  }

  /** Within a turn, takes in those runs of a table that the study does not have. */
  public void takeIn(Table runs) {
    Imports.takeIn(runs, List.of(), folder.state(), folder.state().progress());
  }

  /** Within a turn, makes every pending run with the study's own program. */
  public void makePending(Work work) {
    StudyState state = folder.state();
    folder.runsChanged();
    try (Session session = state.spec().subject().simulator().open(work)) {
      new StudyLoop(state, session, folder, work.progress()).makePending();
    }
  }

  /** Within a turn, records the model and the rounds. */
  public void reviewed(Surrogate model) {
    folder.reviewed(model);
  }

  /**
   * Within a turn, checks the predicted optimum. That is not done while its run is pending, and
   * then this is false.
   */
  public boolean verify(Work work) {
    Verification verification =
        Verifications.earlier(folder).orElseGet(() -> Verifications.ask(folder, work));
    boolean made = !folder.state().pending().contains(verification.run());
    if (made) {
      Verifications.table(verification, folder);
      verification.tell(folder.state(), work.progress());
    }
    return made;
  }

  /** Within a turn, the study as it stands. */
  public Sitting.Result result(String reason) {
    return Sitting.Result.of(folder.state(), reason);
  }
}
