package org.dgpnodes.study;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Goal;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Updating;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A study in progress: ask it for runs, and tell it their results. It touches no file and runs no
 * simulator. One thread at a time may use it.
 */
public final class StudyState {
  private final StudySpec spec;
  private Work work;
  private final CurrentModel model;
  private final Rounds rounds;

  /** In the order in which they were asked for, so that no result depends on which ends first. */
  private List<Run> runs;

  /** A new study, which has only the runs that its spec starts from. */
  public StudyState(StudySpec spec, Work work) {
    this(spec, null, work);
  }

  /** A study that goes on from a model of the runs that its spec starts from. */
  public StudyState(StudySpec spec, @Nullable Surrogate model, Work work) {
    this(spec, existing(spec), model, new Rounds(spec.stopping(), spec.sampling()), work);
  }

  /** A study that goes on from an earlier sitting. The model may lag behind the runs. */
  public StudyState(
      StudySpec spec, List<Run> runs, @Nullable Surrogate model, Rounds rounds, Work work) {
    this.spec = spec;
    this.runs = List.copyOf(runs);
    this.model = new CurrentModel(spec, model);
    this.rounds = rounds;
    this.work = work;
  }

  private static List<Run> existing(StudySpec spec) {
    Table existing = spec.subject().existing();
    Set<Request> taken = new HashSet<>();
    return existing == null
        ? List.of()
        : spec.columns().rows(existing).stream()
            .map(row -> row.toRun(Origin.IMPORTED, taken))
            .toList();
  }

  public StudySpec spec() {
    return spec;
  }

  /** From now on, the study computes with this, and reports to it. */
  public void watchedBy(Work other) {
    work = other;
  }

  public Progress progress() {
    return work.progress();
  }

  public Rounds rounds() {
    return rounds;
  }

  /** The finished and the pending runs. */
  public List<Run> runs() {
    return runs;
  }

  public List<Run> finished() {
    return runs.stream().filter(Run::finished).toList();
  }

  public List<Request> pending() {
    return runs.stream().filter(run -> !run.finished()).map(Run::request).toList();
  }

  /** The runs that the model takes in, under their numbers among all the finished ones. */
  public Table modelled() {
    return new Table(
            "the study's runs", spec.columns().table(finished()).columns(), i -> "run " + (i + 1))
        .select(modelledPlaces());
  }

  /** The places of those among the finished runs. */
  public int[] modelledPlaces() {
    List<Run> finished = finished();
    return IntStream.range(0, finished.size())
        .filter(i -> spec.columns().models(finished.get(i)))
        .toArray();
  }

  private List<Run> usable() {
    return finished().stream().filter(spec.columns()::models).toList();
  }

  /** Every run that has been paid for counts, unless the user has excluded it. */
  public int spent() {
    return (int) runs.stream().filter(run -> run.finished() && !run.excluded()).count();
  }

  public int unspent() {
    return spec.stopping().budget() - spent() - pending().size();
  }

  /** What is left of the budgets, given a model of the finished runs. */
  public Purse purse(Surrogate ofFinished) {
    List<Point> underWay =
        pending().stream().map(Request::point).filter(spec.columns()::canModel).toList();
    int[] levels =
        spec.space()
            .fidelity()
            .map(own -> own.of(spec.coordinates(underWay)))
            .orElse(new int[underWay.size()]);
    return spec.stopping().cost().after(ofFinished, unspent() + levels.length).after(levels);
  }

  /** Whether the initial design has yet to be asked for. */
  public boolean lacksDesign() {
    boolean onlyImported =
        rounds.isEmpty() && runs.stream().allMatch(run -> run.origin().equals(Origin.IMPORTED));
    return pending().isEmpty() && (usable().isEmpty() || onlyImported) && designSize() > 0;
  }

  private int designSize() {
    // With a fidelity, the rounds themselves see to it that each level gets its runs.
    boolean begun = spec.space().fidelity().isPresent() && !usable().isEmpty();
    return begun ? 0 : Math.min(unspent(), spec.schedule().start() - usable().size());
  }

  /** Asks for the initial design, unless the study is past that. */
  public List<Request> design() {
    return design(null);
  }

  /** The same from a list of candidates, if that is not null. */
  public List<Request> design(@Nullable Table candidates) {
    return lacksDesign()
        ? add(
            new Proposals(spec.among(candidates), Purse.ENDLESS, work)
                .design(runs, usable(), designSize()),
            Origin.DESIGN)
        : List.of();
  }

  /** Asks for up to this many runs: fewer if the budget or the candidates give out. */
  public List<Request> ask(int count) {
    if (unspent() <= 0) {
      return List.of();
    }
    Surrogate current = model();
    // Without a model the runs would be fine ones, so any that are under way are awaited.
    if (spec.space().fidelity().isPresent()
        && !pending().isEmpty()
        && Goal.of(current).within(current).isEmpty()) {
      return List.of();
    }
    return add(new Proposals(spec, purse(current), work).next(current, runs, count), nextRound());
  }

  /** Asks for runs that the caller has chosen with this model, as the simulator will get them. */
  public List<Request> ask(List<Point> chosen, Surrogate chooser, @Nullable Table candidates) {
    return add(
        new Proposals(spec.among(candidates), purse(chooser), work).asRun(chosen, chooser, runs),
        nextRound());
  }

  Origin nextRound() {
    return Origin.acquired(1 + runs.stream().mapToInt(run -> run.origin().round()).max().orElse(0));
  }

  /** The size of the study in the requests that are pending, or else in the next ones. */
  public int batchNumber() {
    return pending().isEmpty() ? size() : pending().get(0).runsSoFar();
  }

  /** Runs that were dropped can leave the study at a size at which it has asked before. */
  private int size() {
    return Math.max(
        runs.size(), 1 + runs.stream().mapToInt(run -> run.request().runsSoFar()).max().orElse(-1));
  }

  /** Asks for runs at points of the caller's choice. */
  public List<Request> add(List<Point> points, Origin origin) {
    List<String> inputs = spec.subject().simulator().inputs();
    List<Request> batch = Request.batch(points, inputs, size());
    runs =
        Stream.concat(runs.stream(), batch.stream().map(request -> Run.asked(request, origin)))
            .toList();
    return batch;
  }

  /** Takes in the results of pending runs, in any order. */
  public void tell(Map<Request, Outcome> outcomes) {
    List<String> names = spec.subject().simulator().responses();
    runs =
        runs.stream()
            .map(
                run -> {
                  Outcome outcome = outcomes.get(run.request());
                  return outcome == null || run.finished() ? run : run.told(outcome, names);
                })
            .toList();
  }

  void warnOfFailures(Set<Request> ended, Progress progress) {
    List<Run> finished = finished();
    for (int i = 0; i < finished.size(); i++) {
      if (!finished.get(i).failure().isEmpty() && ended.contains(finished.get(i).request())) {
        progress.warn("Run " + (i + 1) + " failed: " + finished.get(i).failure() + ".");
      }
    }
  }

  /** Fixes the order of the finished runs, so that those which are told later come after them. */
  void settle() {
    runs = runs.stream().sorted(Comparator.comparing(run -> !run.finished())).toList();
  }

  /** Makes some of the failed runs pending again, and returns how many. */
  public int retry(Predicate<Run> wanted) {
    int before = pending().size();
    runs =
        runs.stream()
            .map(
                run ->
                    run.failed()
                            && !run.excluded()
                            && (!run.worked() || run.origin().equals(Origin.IMPORTED))
                            && wanted.test(run)
                        ? run.again()
                        : run)
            .toList();
    return pending().size() - before;
  }

  /** Makes every run that the study asked for pending again, unless the user has excluded it. */
  public void repeatOwnRuns() {
    runs =
        runs.stream()
            .map(run -> run.origin().equals(Origin.IMPORTED) || run.excluded() ? run : run.again())
            .toList();
  }

  /** Replaces the runs by the user's corrected list. */
  public void revise(List<Run> corrected) {
    runs = List.copyOf(corrected);
  }

  /** The model of all the runs so far. */
  public Surrogate model() {
    return model(spec.updateIterations(), spec.model().seed());
  }

  /** The same, where an update has these sweeps and this seed. */
  public Surrogate model(int iterations, long seed) {
    settle();
    Table table = modelled();
    if (table.rows() == 0) {
      throw new BadInputException(
          "The study has no run that a model can use"
              + (unspent() > 0 ? "." : ", and its budget is spent. Raise the budget."));
    }
    rounds.keepUpTo(model.outdated(table) ? table.rows() - 1 : table.rows());
    return model.catchUp(usable(), table, new Updating(iterations, seed, work));
  }

  /** Goes on from the chains of another model, if the study has none or it has the same runs. */
  public void goOnFrom(Surrogate other) {
    model.goOnFrom(other);
  }

  /** Records a round if there are new runs, and says why the study should stop, if it should. */
  public Optional<String> review() {
    rounds.review(model(), spec.subject().test(), spent(), work);
    return rounds.stopReason();
  }
}
