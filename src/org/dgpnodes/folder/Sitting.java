package org.dgpnodes.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.WiredSimulator;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.study.Verification;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** One sitting of a study in its folder, which nothing else may use meanwhile. */
public final class Sitting {
  /** The folder within a study's in which a program is run. */
  public static final String RUNS = "runs";

  private final StudyFolder folder;
  private final Session session;
  private final StudyLoop loop;
  private final Work work;
  private final Progress progress;

  /**
   * The final model, its runs with all their responses, the rounds, and why they ended. {@code
   * numbers} are the rows of those runs in runs.csv.
   */
  public record Result(
      Surrogate model,
      Table runs,
      Table progress,
      String reason,
      Table failures,
      List<Integer> numbers) {
    static Result of(StudyState state, String reason) {
      return new Result(
          state.model(),
          state.modelled(),
          state.rounds().table(),
          reason,
          RunTables.failures(state.finished(), state.spec().columns()),
          IntStream.of(state.modelledPlaces()).mapToObj(i -> i + 1).toList());
    }
  }

  /** The prediction beside the run, and the study with that run in it. */
  public record Verified(Table table, Result result) {}

  private Sitting(StudyFolder folder, Session session, Work work) {
    this.folder = folder;
    this.session = session;
    this.work = work;
    progress = work.progress();
    loop = new StudyLoop(folder.state(), session, folder, progress);
  }

  /** Starts the study, or resumes it if the folder holds one, and does something with it. */
  public static <T> T hold(
      Path path, StudySpec spec, Setup setup, Work work, Function<Sitting, T> task) {
    return locked(path, () -> open(path, spec, setup, Rewiring.Policy.STOP, work, task));
  }

  static <T> T locked(Path path, Supplier<T> task) {
    FolderLock lock = FolderLock.acquire(path);
    try (lock) {
      Presence presence = Presence.announce(path);
      try (presence) {
        return task.get();
      }
    }
  }

  /** The names of the inputs of the study in a folder, if there is one. */
  public static List<String> inputs(Path path) {
    return exists(path) ? StudyRecord.read(path, Map.of()).columns().space().names() : List.of();
  }

  /** The simulator of the study in a folder, if it is wired from nodes. */
  public static Optional<Simulator> wiredSimulator(Path path) {
    if (!exists(path)) {
      return Optional.empty();
    }
    StudyRecord record = StudyRecord.read(path, Map.of());
    return WiredSimulator.partsOf(record.simulator())
        .map(
            parts ->
                new WiredSimulator(record.columns().space().names(), record.recorded(), parts));
  }

  public static boolean exists(Path path) {
    return StudyRecord.exists(path);
  }

  /** The caller has the folder {@link #locked}. */
  static <T> T open(
      Path path,
      StudySpec spec,
      Setup setup,
      Rewiring.Policy policy,
      Work work,
      Function<Sitting, T> task) {
    Progress progress = work.progress();
    Simulator simulator = spec.subject().simulator();
    StudyRecord present = StudyRecord.of(spec.subject(), setup);
    StudyRecord earlier = exists(path) ? StudyRecord.read(path, present.readings()) : present;
    boolean hasLedger = Ledger.exists(path);
    String sheet = hasLedger ? "" : StudyFolder.sheet(path);
    OlderFolder older =
        new OlderFolder(
            path,
            spec.columns(),
            StudyFolder.rows(path, sheet, spec.columns(), progress),
            earlier.imported());
    List<Run> runs = hasLedger ? Ledger.read(path) : older.runs(simulator.inputs());
    // Until the simulator has answered once, it is still being set up and may be changed.
    boolean proven = runs.stream().anyMatch(Run::isOwnSuccess);
    Optional<Rewiring> rewiring =
        Rewiring.of(earlier.simulator(), present.simulator()).filter(change -> proven);
    if (rewiring.isPresent()) {
      rewiring.get().check(path, policy);
    } else if (proven) {
      present.checkSameSimulator(earlier, path);
    }
    try (Session session = simulator.open(work)) {
      if (!hasLedger) {
        runs = older.withOutputs(runs, session, simulator.inputs(), progress);
      }
      Sitting sitting =
          new Sitting(
              new StudyFolder(
                  path,
                  spec,
                  runs.stream()
                      .filter(run -> run.finished() || spec.columns().complete(run.point()))
                      .map(run -> run.only(simulator.responses()))
                      .toList(),
                  sheet,
                  work),
              session,
              work);
      if (!proven && !present.simulator().equals(earlier.simulator())) {
        sitting.folder.forgetOwnRuns(earlier.columns());
      }
      rewiring.ifPresent(change -> change.record(sitting.folder));
      sitting.resume(path, earlier, present, setup);
      Rewiring.settle(sitting.folder, policy);
      return task.apply(sitting);
    }
  }

  private void resume(Path path, StudyRecord earlier, StudyRecord present, Setup setup) {
    StudyState state = state();
    folder.takeInEdits();
    if (!state.finished().isEmpty()) {
      progress.note(
          "Resuming the study in "
              + path
              + ", which has "
              + Numbers.count(state.finished().size(), "run")
              + ".");
    }
    Revision revision = new Revision(state, session, progress);
    revision.readAgain(earlier.readings());
    present.changesSince(earlier).forEach(progress::note);
    Table existing = state.spec().subject().existing();
    List<String> imported =
        existing == null
            ? earlier.imported()
            : Imports.takeIn(existing, earlier.imported(), state, progress);
    if (!state.spec().outline().question().equals(Question.none())) {
      progress.note("Question: " + state.spec().outline().question().text());
    }
    folder.runsChanged();
    present.save(path, imported, setup);
    revision.remark();
  }

  private StudyState state() {
    return folder.state();
  }

  /**
   * Runs the predicted optimum, and sets it beside the prediction. Until something else changes,
   * doing so again gives the same table and makes no run.
   */
  public Verified verify() {
    Verification verification =
        Verifications.earlier(folder)
            .orElseGet(
                () -> {
                  state().spec().subject().simulator().checkCallable();
                  return Verifications.ask(folder, work);
                });
    loop.make(state().pending().stream().filter(verification.run()::equals).toList());

    Table table = Verifications.table(verification, folder);
    String reason =
        state().review().orElse("The optimum was verified before the budget was spent.");
    folder.reviewed(state().model());
    verification.tell(state(), progress);
    return new Verified(table, Result.of(state(), reason));
  }

  /** Runs the study until it is time to stop. */
  public Result toTheEnd(boolean retryFailed) {
    prepare(retryFailed);
    return Result.of(state(), loop.toTheEnd());
  }

  /** Settles which of the pending and the failed runs are still to be made. */
  StudyFolder prepare(boolean retryFailed) {
    loop.retryDue();
    new Revision(state(), session, progress).prunePending();
    if (retryFailed) {
      loop.retryFailed();
    }
    if (state().unspent() <= 0
        && state().pending().isEmpty()
        && SideFiles.pursuit(folder.path())
            .filter(last -> last.hadAnotherAim(state().spec()))
            .isPresent()) {
      progress.warn(
          "The bounds or the question have changed, but the budget is spent. So the answer rests on"
              + " runs that were chosen for the old ones. To search further, raise the budget.");
    }
    return folder;
  }
}
