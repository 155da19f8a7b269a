package org.dgpnodes.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.study.Planner;
import org.dgpnodes.study.Schedule;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Runs a study in its folder: choose, simulate, record and update, until it is time to stop. */
public final class StudyLoop {
  public static final List<Heading> FAILURES =
      List.of(new Heading("run", true), new Heading("reason", false));

  /** A guess at the time that fitting and choosing take, until it has been measured. */
  private static final double FIRST_PLANNING_SECONDS = 2;

  private final Schedule schedule;
  private final Planner planner;
  private final StudyFolder folder;
  private final Session session;
  private final CurrentModel model;

  /**
   * The final model, its runs with all their responses, why the study ended, and why any runs
   * failed.
   */
  public record Result(Surrogate model, Table runs, String reason, Table failures) {}

  private StudyLoop(
      Schedule schedule, Planner planner, StudyFolder folder, Session session, CurrentModel model) {
    this.schedule = schedule;
    this.planner = planner;
    this.folder = folder;
    this.session = session;
    this.model = model;
  }

  /** Starts the study, or resumes it if the folder holds one. */
  public static Result run(Path path, Study study, Schedule schedule, Planner planner, Work work) {
    FolderLock lock = FolderLock.acquire(path);
    try (lock) {
      StudyFolder folder = new StudyFolder(path, study, work.progress());
      Path file = folder.file("study.json");
      StudyRecord present = StudyRecord.of(study, schedule.question(), List.of());
      StudyRecord earlier = StudyRecord.read(file, present);
      // Until the simulator has answered once, it is still being set up and may be changed.
      if (folder.runs().stream().filter(run -> !run.failed()).count() > earlier.imported().size()) {
        present.checkSameSimulator(earlier, file);
      }
      announce(folder, earlier, present, work);
      try (Session session = study.simulator().open(work)) {
        Revision revision = new Revision(study, folder, session, work.progress());
        revision.readAgain(earlier.readings());
        StudyRecord.of(study, schedule.question(), earlier.imported()).save(file);
        Table existing = study.existing();
        List<String> imported =
            existing == null ? earlier.imported() : revision.takeIn(existing, earlier.imported());
        StudyRecord.of(study, schedule.question(), imported).save(file);
        revision.requeue(schedule.retryFailed());
        revision.prunePending(schedule.budget());
        remarkOnRuns(folder, work);
        if (folder.pending().isEmpty()
            && (folder.modelled().rows() == 0
                || (folder.runs().size() <= imported.size() && folder.rounds().isEmpty()))) {
          folder.plan(planner.design(folder.modelled()));
        }
        try {
          return new StudyLoop(
                  schedule,
                  planner,
                  folder,
                  session,
                  new CurrentModel(study, folder, planner, work.progress()))
              .toTheEnd();
        } catch (BadInputException pause) {
          folder.takeInEdits();
          revision.requeue(false);
          throw pause;
        }
      }
    }
  }

  private static void announce(
      StudyFolder folder, StudyRecord earlier, StudyRecord present, Work work) {
    if (!folder.runs().isEmpty()) {
      work.progress()
          .note(
              "Resuming the study in "
                  + folder.file("")
                  + ", which has "
                  + Numbers.count(folder.runs().size(), "run")
                  + ".");
      if (!earlier.question().equals(present.question())) {
        work.progress()
            .note("The question has changed. The runs so far all count towards the new one.");
      }
    }
  }

  private static void remarkOnRuns(StudyFolder folder, Work work) {
    RunColumns columns = folder.columns();
    List<Run> included = folder.runs().stream().filter(run -> !run.excluded()).toList();
    long unusable = included.stream().filter(run -> !columns.canModel(run.point())).count();
    long outside = included.stream().filter(run -> !columns.allows(run.point())).count() - unusable;
    if (included.size() < folder.runs().size()) {
      work.progress()
          .note(
              "Marked to exclude, and so left out of the model: "
                  + Numbers.count(folder.runs().size() - included.size(), "run")
                  + ".");
    }
    if (unusable > 0) {
      work.progress()
          .warn(
              "Kept in runs.csv but left out of the model, for a level that the bounds do not list"
                  + " or a value that a log scale cannot have: "
                  + Numbers.count(unusable, "run")
                  + ".");
    }
    if (outside > 0) {
      work.progress()
          .note(
              "Outside the present bounds or rules, but still used by the model: "
                  + Numbers.count(outside, "run")
                  + ".");
    }
  }

  private Result toTheEnd() {
    while (true) {
      if (!folder.pending().isEmpty()) {
        if (schedule.busyWorkers() > 0) {
          keepBusy();
        } else {
          folder.record(folder.pending(), session.run(folder.pending()));
        }
      }
      Surrogate current = model.catchUp();
      Optional<String> reason = planner.stopReason();
      int count = schedule.busyWorkers() > 0 ? schedule.busyWorkers() : schedule.batch();
      if (reason.isPresent() || !plan(current, count)) {
        return new Result(
            current,
            folder.modelled(),
            reason.orElse("No candidate is left to run."),
            folder.failures());
      }
    }
  }

  /** Chooses further runs whenever a worker is about to need one, until none is pending. */
  private void keepBusy() {
    try (Workers workers = new Workers(session, schedule.busyWorkers())) {
      double planningSeconds = FIRST_PLANNING_SECONDS;
      while (!folder.pending().isEmpty()) {
        workers.submit(folder.pending());
        workers.awaitOne();
        List<Workers.Finished> finished = workers.collect();
        folder.record(
            finished.stream().map(Workers.Finished::request).toList(),
            finished.stream().map(Workers.Finished::outcome).toList());
        if (workers.wanted(planningSeconds) > 0 && unspent() > 0) {
          long start = System.nanoTime();
          Surrogate current = model.catchUp();
          if (planner.stopReason().isEmpty()) {
            plan(current, workers.wanted(planningSeconds));
          }
          planningSeconds = (System.nanoTime() - start) / 1e9;
        }
      }
    }
  }

  /** Returns whether any run could be chosen. */
  private boolean plan(Surrogate current, int count) {
    if (unspent() <= 0) {
      return false;
    }
    Table underWay =
        folder
            .columns()
            .inputs(
                folder.pending().stream()
                    .map(Request::point)
                    .filter(folder.columns()::canModel)
                    .toList());
    Table next = planner.choose(current, underWay, Math.min(count, unspent()));
    folder.plan(next);
    return next.rows() > 0;
  }

  private int unspent() {
    return schedule.budget() - folder.modelled().rows() - folder.pending().size();
  }
}
