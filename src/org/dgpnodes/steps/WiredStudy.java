package org.dgpnodes.steps;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Work;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.folder.Turns;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.study.Replies;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.study.Verification;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A study whose rounds the nodes of a workflow make, each in its turn: {@link #begin}, {@link
 * #handOut}, then {@link #make} or the user's own nodes, {@link #learn} and {@link #end}. It is
 * kept in a folder like any other. One thread at a time may use it.
 */
public final class WiredStudy {
  /** After this many failures and no success, the user should look at the simulator. */
  private static final int FIRST_FAILURES = 5;

  private final Surrogate given;
  private final Replies replies = new Replies();
  private final Set<String> warnings = new LinkedHashSet<>();
  private LoopPlan plan;
  private Learn learn;
  private Turns turns;

  /** The model with which the first round began, until that has been recorded as a round. */
  private @Nullable Surrogate unreviewed;

  /** The runs that had been paid for by then. */
  private int spentAtStart;

  private boolean firstRound = true;

  /** The finished runs when this round began. A round that adds none is the last. */
  private int finishedAtStart;

  /** Whether a rule for stopping has been met, so that no new run is chosen. */
  private boolean stopping;

  /** Whether the user has been stopped once for a simulator that has only failed. */
  private boolean doubted;

  /** What a round begins with. */
  public record Stage(Surrogate model, int runsSoFar, int runsLeft) {}

  /** Starts the study of a model, or resumes the one in the plan's folder. */
  public WiredStudy(Surrogate given, LoopPlan plan, Work work) {
    this.given = given;
    open(plan, work);
  }

  private void open(LoopPlan next, Work work) {
    Gathering gathering = new Gathering(work);
    Learn stated = new Learn(next.call(given, runsOf(given)), next.folder(), gathering.work());
    if (next.start().get(WiredLoop.VERIFY)) {
      Verification.question(stated.spec());
    }
    WiredLoop.unread(given.responses(), stated.spec().subject().simulator())
        .ifPresent(gathering::warn);
    QuestionOptions.assumption(
            given.question(),
            stated.spec().outline().question(),
            Objects.requireNonNullElse(next.acquire(), Settings.DEFAULTS))
        .ifPresent(gathering::warn);
    turns = stated.inTurns(Loop.stopping(next.start()), next.start().get(WiredLoop.CHANGED));
    learn = stated;
    plan = next;
    warnings.addAll(gathering.warnings());
  }

  private static @Nullable Table runsOf(Surrogate model) {
    Table runs = model.runs().table(model.space());
    return runs.rows() == 0
        ? null
        : new Table("the model at the loop's start", runs.columns(), row -> "run " + (row + 1));
  }

  /** Until a round has ended, a workflow's nodes can be changed without a new start. */
  public void follow(LoopPlan other, Work work) {
    if (!other.equals(plan)) {
      open(other, work);
    }
  }

  /** Compares what the simulator gets from outside the loop with what it got in earlier runs. */
  public void watchFeeds(List<String> feeds, Work work) {
    turn(
        work,
        (state, watched) -> {
          int before = state.finished().size();
          turns.watchFeeds(feeds, plan.start().get(WiredLoop.CHANGED));
          // Runs that are now to be made again keep this round from being the last.
          finishedAtStart = state.finished().size() < before ? -1 : finishedAtStart;
          return state;
        });
  }

  /** Takes in runs that the same simulator made before the study was kept. */
  public void takeIn(Table earlier, Work work) {
    turn(
        work,
        (state, watched) -> {
          turns.takeIn(earlier);
          return state;
        });
  }

  public LoopPlan plan() {
    return plan;
  }

  /** {@code last} is the model with which the round before ended, if there was one. */
  public Stage begin(@Nullable Surrogate last, Work work) {
    return turn(
        work,
        (state, watched) -> {
          finishedAtStart = state.finished().size();
          firstRound = last == null;
          doubted |= firstRound && finishedAtStart >= FIRST_FAILURES;
          Surrogate model = last == null ? given : last;
          if (firstRound) {
            state.goOnFrom(given);
          }
          if (firstRound && !owesRuns(state)) {
            model = state.model();
            // A round that is new waits for the loop's end, which has the test runs.
            boolean known = state.rounds().reach(model);
            stopping = known && state.review().isPresent();
            unreviewed = known ? null : model;
            spentAtStart = state.spent();
          }
          return new Stage(
              model.with(given.outline()),
              plan.workers() > 0 ? state.batchNumber() : finishedAtStart,
              runsLeft(state));
        });
  }

  /** Whether runs are to be made before the model is needed. */
  private boolean owesRuns(StudyState state) {
    return plan.acquire() == null
        ? state.finished().isEmpty()
        : state.lacksDesign() || !state.pending().isEmpty();
  }

  private int runsLeft(StudyState state) {
    return state.pending().size() + (stopping ? 0 : Math.max(0, state.unspent()));
  }

  /**
   * The runs that are owed, or else new ones. Nodes that keep no runs of their own get one batch at
   * a time, also of the initial design, so that a cancel costs no more than that.
   */
  public Acquire.Result handOut(
      Surrogate model, Acquire.Tables tables, Settings settings, Work work) {
    return turn(
        work,
        (state, watched) -> {
          int batch = plan.batch(settings);
          state.design(tables.candidates());
          Acquire.Result choice = null;
          if (state.pending().isEmpty() && runsLeft(state) > 0) {
            choice =
                Acquire.run(
                    model,
                    tables,
                    state.purse(model),
                    settings.with(Acquire.BATCH, batch).with(Common.SEED, seed(settings)),
                    watched);
            state.ask(
                state.spec().columns().points(choice.next()),
                model.with(state.spec().outline()),
                tables.candidates());
          }
          List<Point> points =
              replies.handOut(state, plan.workers() > 0 ? Integer.MAX_VALUE : batch);
          return HandedRuns.of(points, choice, tables.candidates(), state.spec().columns());
        });
  }

  /** A node whose seed was left alone follows the study's. */
  private long seed(Settings settings) {
    return settings.text(Common.SEED).equals(Common.SEED.defaultText())
        ? learn.spec().model().seed()
        : settings.get(Common.SEED);
  }

  /** Has the study's own program make the runs. Each is recorded as soon as it ends. */
  public Simulate.Result make(Table points, Work work) {
    return turn(
        work,
        (state, watched) -> {
          state.design();
          RunColumns columns = state.spec().columns();
          List<Request> requests = replies.match(columns.points(points), state);
          turns.makePending(watched);
          Map<Request, Run> byRequest =
              state.runs().stream().collect(Collectors.toMap(Run::request, run -> run));
          List<Run> runs =
              requests.stream().map(each -> Objects.requireNonNull(byRequest.get(each))).toList();
          Table all = columns.table(runs);
          Simulator simulator = state.spec().subject().simulator();
          return new Simulate.Result(
              Table.of(
                  Stream.concat(simulator.inputs().stream(), simulator.responses().stream())
                      .map(
                          name ->
                              simulator.curves().contains(name)
                                  ? curves(name, runs)
                                  : all.column(name))
                      .toList()),
              runs.stream().map(Run::failure).toList());
        });
  }

  /** The column is text also in a round that has no runs, or only failed ones. */
  private static Column curves(String name, List<Run> runs) {
    return CurveColumns.column(name, runs.stream().map(run -> run.response(name).curve()).toList());
  }

  /** Records the simulator's runs, and then updates the model unless further runs are owed. */
  public Surrogate learn(Surrogate model, Table runs, Settings settings, Work work) {
    if (plan.program() == null) {
      turn(
          work,
          (state, watched) -> {
            if (plan.acquire() != null) {
              state.design();
            }
            replies.tell(runs, state, watched.progress());
            return state;
          });
    }
    return turn(
        work,
        (state, watched) -> {
          if (owesRuns(state)) {
            return model;
          }
          state.goOnFrom(model);
          return state
              .model(Math.max(0, settings.get(Update.ITERATIONS)), seed(settings))
              .with(given.outline());
        });
  }

  /** Ends a round. If that was the last, this gives the result, and writes the report. */
  public Optional<Learn.Reported> end(Surrogate model, @Nullable Table test, Work work) {
    Optional<Sitting.Result> result =
        turn(work, (state, watched) -> review(state, model, test, watched).map(turns::result));
    replies.clear();
    if (result.isPresent()) {
      warnings.addAll(result.get().model().obstacles());
      warnings.forEach(work.progress()::warn);
    }
    return result.map(last -> learn.report(last, test, work));
  }

  private Optional<String> review(
      StudyState state, Surrogate model, @Nullable Table test, Work work) {
    checkHasWorked(state);
    boolean grown = state.finished().size() > finishedAtStart;
    if (grown && owesRuns(state)) {
      return Optional.empty();
    }
    Rounds rounds = state.rounds();
    if (unreviewed != null) {
      rounds.review(unreviewed, test, spentAtStart, work.quiet());
      unreviewed = null;
    }
    state.goOnFrom(model);
    rounds.review(state.model(), test, state.spent(), work);
    turns.reviewed(state.model());
    Optional<String> reason =
        rounds.stopReason().or(() -> grown ? Optional.empty() : Optional.of(Rounds.NO_CANDIDATE));
    stopping = reason.isPresent();
    // After a loop of one round, KNIME would answer a change in its body by making that round's
    // runs again, and not by a new start. So an empty round follows.
    boolean again =
        (firstRound && grown)
            || (stopping
                && plan.start().get(WiredLoop.VERIFY)
                && plan.acquire() != null
                && !turns.verify(work));
    return again ? Optional.empty() : reason;
  }

  /** A program watches its own failures. This is for nodes, which would spend the whole budget. */
  private void checkHasWorked(StudyState state) {
    List<Run> finished = state.finished();
    if (plan.program() == null
        && !doubted
        && finished.size() >= FIRST_FAILURES
        && finished.stream().allMatch(Run::failed)) {
      doubted = true;
      throw new BadInputException(
          "The first "
              + finished.size()
              + " runs all failed, so the loop has stopped. For the last, "
              + finished.get(finished.size() - 1).failure()
              + ". Mend the simulator, and they are made again. If it works in only a part of the"
              + " bounds, execute again to go on.");
    }
  }

  /** KNIME clears a node's warning in every round, so the warnings are kept for the loop's end. */
  private <T> T turn(Work work, BiFunction<StudyState, Work, T> task) {
    Gathering gathering = new Gathering(work);
    try {
      return turns.take(gathering.work(), state -> task.apply(state, gathering.work()));
    } finally {
      warnings.addAll(gathering.warnings());
    }
  }
}
