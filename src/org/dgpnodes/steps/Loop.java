package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.TestRuns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.study.Round;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The record of a loop's rounds, and the rules by which it stops. */
public final class Loop {
  public static final Option<Integer> RUNS =
      Options.integer(
          "runs",
          "Budget of runs",
          "Stop at this many runs in all, the initial and the failed ones included.",
          35,
          1,
          Limits.RUNS.most());
  public static final Option<Double> MINUTES =
      Options.number(
          "minutes", "Time limit (minutes)", "Start no new round after this long.", "none", 0);
  public static final Option<Double> TARGET =
      Options.number(
          "target-rmse",
          "Target error",
          "Stop once the RMSE has been this low for three rounds: on the test runs, or else by"
              + " leave-one-out. With several responses, it is the largest RMSE as a share of its"
              + " response's standard deviation.",
          "none",
          0);
  public static final Option<Double> PATIENCE =
      Options.number(
          "patience",
          "Stop when runs no longer help",
          "Stop once this many further runs have lowered the error by less than a twentieth.",
          "none",
          1);
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(RUNS, MINUTES, TARGET, PATIENCE), RiskTarget.OPTIONS);

  private static final int DRAWS = 40;

  /** One round's estimate of the error is noisy, so the rules for stopping look at this many. */
  private static final int ROUNDS_JUDGED = 3;

  private static final double LEAST_GAIN = 0.05;

  private final Settings settings;
  private final List<Round> rounds;
  private final long started = System.nanoTime();
  private final double earlierSeconds;
  private final RiskTarget risk;
  private boolean stalled;

  public Loop(Settings settings) {
    this(settings, List.of());
  }

  Loop(Settings settings, List<Round> earlier) {
    this.settings = settings;
    risk = new RiskTarget(settings);
    rounds = new ArrayList<>(earlier);
    earlierSeconds = earlier.isEmpty() ? 0 : last().seconds();
  }

  public int runsLeft(Surrogate model) {
    return Math.max(0, settings.get(RUNS) - model.runs().size());
  }

  /** Whether the model has runs that no round has recorded. */
  public boolean isNew(Surrogate model) {
    return rounds.isEmpty() || last().runs() < model.runs().size();
  }

  /** Takes in a model whose round was recorded earlier. */
  void resume(Surrogate model, Work work) {
    risk.resume(model, work);
  }

  /** Records a round. One that brought no new run ends the loop. */
  public void record(Surrogate model, @Nullable Table test, Work work) {
    stalled = !isNew(model);
    if (!stalled) {
      DoubleSummaryStatistics range = model.first().runs().range();
      boolean any = range.getCount() > 0;
      rounds.add(
          new Round(
              model.runs().size(),
              model.runs().failed().length,
              error(model, test, work),
              any ? range.getMin() : Double.NaN,
              any ? range.getMax() : Double.NaN,
              Math.rint(100 * (earlierSeconds + elapsed())) / 100));
      work.progress()
          .note(
              "Round "
                  + (rounds.size() - 1)
                  + ": "
                  + last().runs()
                  + " of "
                  + settings.get(RUNS)
                  + " runs, "
                  + errorName(model, test != null)
                  + " "
                  + Numbers.brief(last().rmse()));
      risk.record(model, work);
    }
  }

  /**
   * The RMSE. With several responses, it is the largest RMSE as a share of its response's spread.
   */
  static double error(Surrogate model, @Nullable Table test, Work work) {
    List<Emulator> fitted = model.emulators().stream().filter(Emulator::fitted).toList();
    if (fitted.isEmpty()) {
      return Double.NaN;
    }
    Dataset tests =
        test == null ? null : TestRuns.read(test, model.space(), fitted, Progress.SILENT);
    return fitted.stream()
        .mapToDouble(
            response -> {
              Predictor predictor = Predictor.of(response, 0).thinned(DRAWS);
              Observations unseen =
                  tests == null
                      ? null
                      : response.unseen(tests.of(response.response()).successful());
              Assessment assessment =
                  unseen == null || unseen.size() == 0
                      ? Assessment.leaveOneOut(predictor, work.quiet())
                      : Assessment.pointwise(predictor, unseen, work.quiet());
              return assessment.scores().rmse() / (model.several() ? response.runs().spread() : 1);
            })
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  /** Why the loop should stop, if it should. */
  public Optional<String> stopReason() {
    if (last().runs() >= settings.get(RUNS)) {
      return Optional.of(
          "The budget of " + Numbers.count(settings.get(RUNS), "run") + " is spent.");
    }
    if (rounds.size() >= ROUNDS_JUDGED
        && errorsUpTo(rounds.size()).allMatch(error -> error <= settings.get(TARGET))) {
      return Optional.of(
          "The error has reached its target of " + Numbers.exact(settings.get(TARGET)) + ".");
    }
    if (hasLevelledOff()) {
      return Optional.of(
          "More runs no longer help: the last "
              + Numbers.exact(settings.get(PATIENCE))
              + " lowered the error by less than a twentieth.");
    }
    if (elapsed() >= 60 * settings.get(MINUTES)) {
      return Optional.of("The time limit has passed.");
    }
    return stalled ? Optional.of("No candidate is left to run.") : risk.stopReason();
  }

  private DoubleStream errorsUpTo(int end) {
    return rounds.subList(end - ROUNDS_JUDGED, end).stream().mapToDouble(Round::rmse);
  }

  private boolean hasLevelledOff() {
    int earlier =
        (int)
            rounds.stream()
                .filter(round -> round.runs() <= last().runs() - settings.get(PATIENCE))
                .count();
    return earlier >= ROUNDS_JUDGED
        && errorsUpTo(rounds.size()).sum() > (1 - LEAST_GAIN) * errorsUpTo(earlier).sum();
  }

  public Table progress() {
    return Round.table(rounds);
  }

  ResultPictures.Curve errors(String name) {
    return curve(name, Round::rmse);
  }

  /** The error and the extremes by round, where the runs went, and the model itself. */
  public List<Picture> pictures(Surrogate model, boolean tested) {
    Work work = Common.work(settings, Progress.SILENT);
    List<Picture> all = new ArrayList<>();
    all.add(
        ResultPictures.byRound(
            "Error by round",
            "How the error fell as runs were added.",
            errorName(model, tested),
            List.of(errors(""))));
    all.add(new ModelPictures(model.first(), work).runs(rounds.get(0).runs()));
    all.addAll(ModelPictures.all(model, work));
    all.add(
        ResultPictures.byRound(
            "Extremes by round",
            "The lowest and highest response found so far.",
            model.first().response(),
            List.of(curve("lowest", Round::lowest), curve("highest", Round::highest))));
    return all;
  }

  private ResultPictures.Curve curve(String name, ToDoubleFunction<Round> value) {
    return new ResultPictures.Curve(
        name,
        rounds.stream().mapToDouble(Round::runs).toArray(),
        rounds.stream().mapToDouble(value).toArray());
  }

  private static String errorName(Surrogate model, boolean tested) {
    return (model.several() ? "largest relative " : "")
        + (tested ? "test RMSE" : "leave-one-out RMSE");
  }

  private double elapsed() {
    return (System.nanoTime() - started) / 1e9;
  }

  private Round last() {
    return rounds.get(rounds.size() - 1);
  }
}
