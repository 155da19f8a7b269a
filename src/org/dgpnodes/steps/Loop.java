package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.Limits;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.study.Budget;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.study.Stopping;
import org.dgpnodes.surrogate.Question;

/** The settings that say when a study stops. */
public final class Loop {
  public static final Option<Integer> RUNS =
      Options.integer(
          "runs",
          "Budget of runs",
          "Stop at this many runs in all, the initial and the failed ones included.",
          35,
          1,
          Limits.RUNS.most());
  public static final Option<Budget> BUDGET =
      new Option<>(
          "budget",
          "Budget of cost or time",
          "Stop before the runs in all cost more than this: a number in the costs of the bounds'"
              + " fidelity, or the simulator's own time, such as 8 h or 90 min.",
          Editor.of(Editor.Kind.TEXT),
          "",
          false,
          Budget::parse);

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
          "Stop once this many further runs have hardly helped with the question: with the best"
              + " design, the doubt about a level, the interval of a risk, or else the error.",
          "none",
          1);
  public static final Option<Double> RISK =
      Options.number(
          "target-risk",
          "Target precision of the risk",
          "Stop once the 95% interval of the risk of breaking the requirements lies within this"
              + " share of it, such as 0.05, in two rounds running.",
          "none",
          0);
  public static final List<Option<?>> OPTIONS =
      List.of(RUNS, BUDGET, MINUTES, TARGET, PATIENCE, RISK, QuestionOptions.REQUIRE);

  private Loop() {}

  public static Stopping stopping(Settings settings) {
    return new Stopping(
        runs(settings),
        settings.get(BUDGET),
        settings.get(MINUTES),
        settings.get(TARGET),
        settings.get(PATIENCE),
        settings.get(RISK),
        QuestionOptions.text(
            Optional.of(Question.Kind.RISK),
            Settings.DEFAULTS.with(
                QuestionOptions.REQUIRE, settings.text(QuestionOptions.REQUIRE))));
  }

  /** A budget of cost lifts the limit on the runs, unless that is given too. */
  public static int runs(Settings settings) {
    return settings.get(BUDGET).limits() && !settings.texts().containsKey(RUNS.key())
        ? Limits.RUNS.most()
        : settings.get(RUNS);
  }

  /** The record of a new loop. */
  public static Rounds rounds(Settings settings) {
    return new Rounds(stopping(settings), Common.sampling(settings));
  }
}
