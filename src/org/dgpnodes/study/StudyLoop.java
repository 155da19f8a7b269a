package org.dgpnodes.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.surrogate.Surrogate;

/** Drives a study: ask, simulate and tell, until it is time to stop. */
public final class StudyLoop {
  /** A guess at the time that fitting and choosing take, until it has been measured. */
  private static final double FIRST_PLANNING_SECONDS = 2;

  private final StudyState state;
  private final Session session;
  private final Journal journal;
  private final Progress progress;

  public StudyLoop(StudyState state, Session session, Journal journal, Progress progress) {
    this.state = state;
    this.session = session;
    this.journal = journal;
    this.progress = progress;
  }

  /** Runs a study that no folder keeps, and returns its last model. */
  public static Surrogate inMemory(StudyState state, Journal journal, Work work) {
    state.rounds().measureOnlyForTheRules();
    try (Session session = state.spec().subject().simulator().open(work)) {
      new StudyLoop(state, session, journal, work.progress()).toTheEnd();
    }
    return state.model();
  }

  /** Returns why the study ended. */
  public String toTheEnd() {
    Schedule schedule = state.spec().schedule();
    state.design();
    while (true) {
      journal.runsChanged();
      if (schedule.busyWorkers() > 0) {
        pausing(this::keepBusy);
      } else {
        make(state.pending());
      }
      if (retryDue()) {
        continue;
      }
      Optional<String> reason = review();
      int count = schedule.busyWorkers() > 0 ? schedule.busyWorkers() : schedule.batch();
      if (reason.isPresent() || state.ask(count).isEmpty()) {
        checkHasWorked();
        if (!retryDue()) {
          return reason.orElse(Rounds.NO_CANDIDATE);
        }
      }
    }
  }

  /** Makes the pending runs, and any that then turn out to deserve another attempt. */
  public void makePending() {
    do {
      make(state.pending());
      if (state.unspent() <= 0) {
        checkHasWorked();
      }
    } while (retryDue());
  }

  private void checkHasWorked() {
    if (state.finished().stream().allMatch(Run::failed)) {
      pausing(session::checkHasWorked);
    }
  }

  /** Makes some of the pending runs. Each is kept as soon as it ends. */
  public void make(List<Request> batch) {
    if (batch.isEmpty()) {
      return;
    }
    pausing(
        () -> {
          try (Arrivals arrivals = new Arrivals(this::tell)) {
            List<Outcome> outcomes =
                session.run(batch, (outcome, i) -> arrivals.add(batch.get(i), outcome));
            arrivals.addAll(batch, outcomes);
          }
        });
    state.warnOfFailures(Set.copyOf(batch), progress);
  }

  /** Asks again for the runs that failed through no fault of their points. */
  public boolean retryDue() {
    return retry(run -> session.due(run.request()));
  }

  /** Asks again for every failed run that lies within the bounds. */
  public void retryFailed() {
    Set<Request> before = Set.copyOf(state.pending());
    retry(run -> state.spec().columns().allows(run.point()));
    state.pending().stream().filter(request -> !before.contains(request)).forEach(session::retry);
  }

  private boolean retry(Predicate<Run> wanted) {
    int count = state.retry(wanted);
    if (count > 0) {
      progress.note(Numbers.count(count, "failed run") + " will be made again.");
    }
    return count > 0;
  }

  /** If the simulator pauses the study, the failures that it excuses are pending again. */
  private void pausing(Runnable runs) {
    try {
      runs.run();
    } catch (BadInputException pause) {
      if (state.retry(run -> session.due(run.request())) > 0) {
        journal.runsChanged();
      }
      throw pause;
    }
  }

  private void tell(Map<Request, Outcome> outcomes) {
    state.tell(outcomes);
    journal.runsChanged();
  }

  private Optional<String> review() {
    Optional<String> reason = state.review();
    journal.reviewed(state.model());
    return reason;
  }

  /** Chooses further runs whenever a worker is about to need one, until none is pending. */
  private void keepBusy() {
    try (Workers workers = new Workers(session, state.spec().schedule().busyWorkers())) {
      double planningSeconds = FIRST_PLANNING_SECONDS;
      while (!state.pending().isEmpty()) {
        workers.submit(state.pending());
        workers.awaitOne();
        Map<Request, Outcome> ended = workers.collect();
        state.tell(ended);
        state.settle();
        journal.runsChanged();
        state.warnOfFailures(ended.keySet(), progress);
        if (workers.wanted(planningSeconds) > 0
            && state.unspent() > 0
            && state.modelled().rows() > 0) {
          long start = System.nanoTime();
          if (review().isEmpty()) {
            state.ask(workers.wanted(planningSeconds));
            journal.runsChanged();
          }
          planningSeconds = (System.nanoTime() - start) / 1e9;
        }
      }
    }
  }
}
