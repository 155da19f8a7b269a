package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.acquire.LevelChoice;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.TestRuns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.goal.Goal;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prices;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The record of a study's rounds, to which the rules for stopping are applied. */
public final class Rounds {
  public static final String NO_CANDIDATE = "No candidate is left to run.";

  private static final int DRAWS = 40;

  /** One round's estimate of the error is noisy, so its target must hold for this many. */
  private static final int ROUNDS_JUDGED = 3;

  /** One narrow interval can be luck. A second shows that the runs between held no surprise. */
  private static final int NARROW_ROUNDS = 2;

  private final Stopping rules;
  private final Sampling sampling;
  private final List<Round> rounds;
  private final long started = System.nanoTime();
  private final double earlierSeconds;
  private boolean everything = true;
  private boolean reviewed;
  private int spent;
  private int narrowRounds;
  private Optional<String> unaffordable = Optional.empty();
  private Pursuit pursuit;
  private Optional<String> levelledOff = Optional.empty();

  public Rounds(Stopping rules, Sampling sampling) {
    this(rules, sampling, List.of(), Pursuit.NONE);
  }

  public Rounds(Stopping rules, Sampling sampling, List<Round> earlier, Pursuit pursuit) {
    this.rules = rules;
    this.sampling = sampling;
    this.pursuit = pursuit;
    rounds = new ArrayList<>(earlier);
    earlierSeconds = earlier.isEmpty() ? 0 : last().seconds();
  }

  /** Spares the time for any measure that no rule watches. */
  void measureOnlyForTheRules() {
    everything = false;
  }

  public boolean isEmpty() {
    return rounds.isEmpty();
  }

  /** Whether a round has been recorded that had as many runs as this model. */
  public boolean reach(Surrogate model) {
    return !rounds.isEmpty() && last().runs() >= model.runs().size();
  }

  /** Forgets the rounds that had more runs than this. */
  public void keepUpTo(int runs) {
    rounds.removeIf(round -> round.runs() > runs);
  }

  /**
   * Records a round if the model has runs that no round has, and says whether it had.
   *
   * @param paidFor the runs that count towards the budget
   */
  public boolean review(Surrogate model, @Nullable Table test, int paidFor, Work work) {
    spent = paidFor;
    Budget cost = rules.cost();
    unaffordable =
        LevelChoice.affordsAny(model, cost.after(model, Integer.MAX_VALUE))
            ? Optional.empty()
            : Optional.of("The budget is spent: the runs have taken " + cost.progress(model) + ".");
    boolean isNew = !reach(model);
    if (isNew) {
      record(model, test, work);
      watchRisk(model, work);
    } else if (!reviewed) {
      // If the interval of a study that is resumed is narrow, that study had finished.
      watchRisk(model, work);
      narrowRounds *= NARROW_ROUNDS;
    }
    watchGoal(model, work);
    reviewed = true;
    return isNew;
  }

  private void record(Surrogate model, @Nullable Table test, Work work) {
    DoubleSummaryStatistics range = model.first().runs().extent();
    boolean any = range.getCount() > 0;
    boolean scored = everything || !Double.isNaN(rules.error()) || !Double.isNaN(rules.patience());
    rounds.add(
        new Round(
            model.runs().size(),
            model.runs().failed().length,
            scored ? error(model, test, work) : Double.NaN,
            any ? range.getMin() : Double.NaN,
            any ? range.getMax() : Double.NaN,
            Math.rint(100 * (earlierSeconds + elapsed())) / 100));
    work.progress()
        .note(
            "Round "
                + (rounds.size() - 1)
                + ": "
                + spent
                + (rules.cost().limits()
                    ? " runs, which took " + rules.cost().progress(model) + ", "
                    : " of " + rules.budget() + " runs, ")
                + (model.several() ? "largest relative " : "")
                + (test != null ? "test RMSE " : "leave-one-out RMSE ")
                + Numbers.brief(last().rmse()));
  }

  /** Only the error, which every round has anyway, is recorded while no rule watches it. */
  private void watchGoal(Surrogate model, Work work) {
    Goal goal = Goal.of(model);
    boolean watched = !Double.isNaN(rules.patience());
    pursuit =
        pursuit.reaching(
            model,
            () ->
                (watched || model.question() instanceof Question.Surface)
                        && goal.within(model).isPresent()
                    ? goal.remaining(Posterior.of(model, sampling), last().rmse(), work.quiet())
                    : Double.NaN);
    levelledOff =
        watched
            ? goal.levelledOff(
                model, pursuit.checkpoints(), Prices.of(model).latestWorth(rules.patience()))
            : Optional.empty();
  }

  private void watchRisk(Surrogate model, Work work) {
    if (!Double.isNaN(rules.riskWidth())) {
      RiskAssessment.estimate(
              Posterior.of(model.with(model.outline().asking(rules.risk())), sampling),
              work.quiet())
          .ifPresent(
              risk -> {
                work.progress()
                    .note(
                        "The risk is between "
                            + Numbers.roughShare(risk.lower())
                            + " and "
                            + Numbers.roughShare(risk.upper())
                            + ".");
                narrowRounds = risk.relativeWidth() <= rules.riskWidth() ? narrowRounds + 1 : 0;
              });
    }
  }

  /**
   * The RMSE. With several responses, it is the largest RMSE as a share of its response's spread.
   */
  public static double error(Surrogate model, @Nullable Table test, Work work) {
    List<Emulator> fitted = model.emulators().stream().filter(Emulator::fitted).toList();
    if (fitted.isEmpty()) {
      return Double.NaN;
    }
    Dataset tests =
        test == null ? null : TestRuns.read(test, model.space(), fitted, Progress.SILENT);
    return fitted.stream()
        .mapToDouble(
            response -> {
              Observations unseen =
                  tests == null
                      ? null
                      : response.unseen(tests.of(response.response()).successful());
              Assessment assessment =
                  Assessment.of(
                      response,
                      unseen == null || unseen.size() == 0 ? null : unseen,
                      new Sampling(Optional.empty(), DRAWS, 0),
                      work.quiet());
              return assessment.scores().rmse() / (model.several() ? response.runs().spread() : 1);
            })
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  /** Why the study should stop, if it should. */
  public Optional<String> stopReason() {
    if (spent >= rules.budget()) {
      return Optional.of("The budget of " + Numbers.count(rules.budget(), "run") + " is spent.");
    }
    if (unaffordable.isPresent()) {
      return unaffordable;
    }
    if (rounds.size() >= ROUNDS_JUDGED
        && rounds.subList(rounds.size() - ROUNDS_JUDGED, rounds.size()).stream()
            .allMatch(round -> round.rmse() <= rules.error())) {
      return Optional.of(
          "The error has reached its target of " + Numbers.exact(rules.error()) + ".");
    }
    if (levelledOff.isPresent()) {
      return levelledOff;
    }
    if (elapsed() >= 60 * rules.minutes()) {
      return Optional.of("The time limit has passed.");
    }
    return narrowRounds < NARROW_ROUNDS
        ? Optional.empty()
        : Optional.of(
            "The risk is known to within " + Numbers.brief(100 * rules.riskWidth()) + "%.");
  }

  /**
   * Reviews a round whose runs others chose and told, as in a loop without a folder, and says why
   * the study should stop. A round that brought no new run ends it.
   */
  public Optional<String> close(Surrogate model, @Nullable Table test, Work work) {
    boolean isNew = review(model, test, model.runs().size(), work);
    return stopReason().or(() -> isNew ? Optional.empty() : Optional.of(NO_CANDIDATE));
  }

  public Pursuit pursuit() {
    return pursuit;
  }

  /** The progress table. */
  public Table table() {
    return Round.table(rounds);
  }

  private double elapsed() {
    return (System.nanoTime() - started) / 1e9;
  }

  private Round last() {
    return rounds.get(rounds.size() - 1);
  }
}
