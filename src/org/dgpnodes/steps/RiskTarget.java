package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;

/** The rule by which a loop stops once a risk is known well enough. */
public final class RiskTarget {
  public static final Option<Double> WIDTH =
      Options.number(
          "target-risk",
          "Target precision of the risk",
          "Stop once the 95% interval of the risk of breaking the requirements lies within this"
              + " share of it, such as 0.05, in two rounds running.",
          "none",
          0);
  public static final List<Option<?>> OPTIONS = List.of(WIDTH, QuestionOptions.REQUIRE);

  /** One narrow interval can be luck. A second shows that the runs between held no surprise. */
  private static final int ROUNDS = 2;

  private final Settings settings;
  private int narrowRounds;
  private boolean started;

  RiskTarget(Settings settings) {
    this.settings = settings;
  }

  /** Fails if there is a target, but no requirement on a model with these columns. */
  static void check(Outline model, Settings settings) {
    if (!Double.isNaN(settings.get(WIDTH))) {
      AssessRisk.asked(model, settings);
    }
  }

  /** Takes in the model after a round. */
  void record(Surrogate model, Work work) {
    started = true;
    if (Double.isNaN(settings.get(WIDTH))) {
      return;
    }
    Optional<Risk> estimate =
        RiskAssessment.estimate(
            Common.posterior(model.with(AssessRisk.asked(model.outline(), settings)), settings),
            work.quiet());
    if (estimate.isPresent()) {
      Risk risk = estimate.get();
      work.progress()
          .note(
              "The risk is between "
                  + Numbers.brief(risk.lower())
                  + " and "
                  + Numbers.brief(risk.upper())
                  + ".");
      narrowRounds = risk.relativeWidth() <= settings.get(WIDTH) ? narrowRounds + 1 : 0;
    }
  }

  /** Takes in the model of a study that is resumed. If its interval is narrow, it has finished. */
  void resume(Surrogate model, Work work) {
    if (!started) {
      record(model, work);
      narrowRounds *= ROUNDS;
    }
  }

  Optional<String> stopReason() {
    return narrowRounds < ROUNDS
        ? Optional.empty()
        : Optional.of(
            "The risk is known to within " + Numbers.brief(100 * settings.get(WIDTH)) + "%.");
  }
}
