package org.dgpnodes.goal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.analyse.CoarseRuns;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Whether an answer can be trusted, why, and the one thing to do next. A {@link Verdict} judges a
 * model over the whole region, of which an answer may need little.
 */
public record Conclusion(Trust trust, String reason, String next) {
  static final String ADD_RUNS =
      "Add runs for this question. In a study, raise the budget and go on.";

  /** A risk is firm if the ends of its interval lie within this factor. */
  private static final double FIRM_RISK = 2;

  /** Where a level is crossed is firm, or provisional, with at most these shares in doubt. */
  private static final double FIRM_DOUBT = 0.05;

  private static final double MOST_DOUBT = 0.3;

  /** From the best to the worst. */
  public enum Trust {
    FIRM,
    PROVISIONAL,
    UNRELIABLE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Judges the answer to a model's question.
   *
   * @param verdicts on the model's responses
   * @param warnings those that came up while the answer was sought
   */
  public static Conclusion of(
      Posterior posterior,
      Answer answer,
      List<Verdict> verdicts,
      List<String> warnings,
      Work work) {
    Surrogate model = posterior.model();
    Question question = model.question();
    if (Goal.of(model).within(model).isEmpty()) {
      return new Conclusion(
          Trust.UNRELIABLE,
          ("A response that it needs has no model yet. " + String.join(" ", model.obstacles()))
              .strip(),
          "Check that the response is read correctly, and then add runs.");
    }
    List<Verdict> needed =
        verdicts.stream().filter(each -> question.responses().contains(each.response())).toList();
    // That coarse runs are of no use makes no answer wrong, and nor does doubt about another
    // response.
    List<String> harmless =
        model.emulators().stream().flatMap(each -> CoarseRuns.warnings(each).stream()).toList();
    List<String> doubts =
        Stream.of(
                warnings.stream(),
                CoarseRuns.inWrongOrder(model).stream(),
                needed.stream().flatMap(each -> each.warnings().stream()))
            .flatMap(texts -> texts)
            .filter(text -> !harmless.contains(text))
            .toList();
    if (answer instanceof Answer.None) {
      return ofSurface(needed).warned(doubts);
    }
    Conclusion own =
        answer instanceof BestDesigns designs
            ? new DesignConclusion(posterior, designs, work.quiet()).conclude()
            : answer instanceof RobustDesigns designs
                ? ofRobust(designs)
                : answer instanceof RiskAssessment risk
                    ? ofRisk(risk.risk(), "Use this risk, if its assumptions hold.")
                    : ofSides((Answer.Sides) answer);
    // A requirement on a response that has no model has come with a warning of its own.
    return needed.stream()
        .filter(each -> each.grade() == Verdict.Grade.UNFIT)
        .filter(each -> model.emulator(each.response()).fitted())
        .findFirst()
        .map(own::despite)
        .orElseGet(() -> own.warned(doubts));
  }

  /** That of a calibration, which rests on the whole surface. */
  public Conclusion calibrating(List<String> warnings) {
    return trust == Trust.FIRM
        ? new Conclusion(
                trust,
                "The model is good, and explains the measurements.",
                "Use the estimates with their intervals.")
            .warned(warnings)
        : this;
  }

  private Conclusion despite(Verdict unfit) {
    return trust != Trust.FIRM
        ? this
        : new Conclusion(
            Trust.PROVISIONAL,
            reason
                + " But the model of "
                + unfit.response()
                + " is unfit over the whole region, so it may have missed something.",
            ADD_RUNS);
  }

  private Conclusion warned(List<String> warnings) {
    return warnings.isEmpty() || trust != Trust.FIRM
        ? this
        : new Conclusion(
            Trust.PROVISIONAL,
            reason + " But there is a warning.",
            "Deal with this first: " + warnings.get(0));
  }

  private static Conclusion ofSurface(List<Verdict> verdicts) {
    return verdicts.stream()
        .max(Comparator.comparing(Verdict::grade))
        .filter(each -> each.grade() != Verdict.Grade.GOOD)
        .map(
            each ->
                new Conclusion(
                    each.grade() == Verdict.Grade.ROUGH ? Trust.PROVISIONAL : Trust.UNRELIABLE,
                    "Over the whole region, the model of "
                        + each.response()
                        + " is "
                        + each.word()
                        + ".",
                    each.advice().strip()))
        .orElse(
            new Conclusion(
                Trust.FIRM,
                "The model is good over the whole region.",
                "Use it in place of runs, within its bounds."));
  }

  private static Conclusion ofSides(Answer.Sides sides) {
    String reason =
        "The side of the level is in doubt in "
            + (sides.doubtful() > 0 ? Numbers.share(sides.doubtful()) : "under 1%")
            + " of the region.";
    return sides.doubtful() <= FIRM_DOUBT && sides.bothSidesKnown()
        ? new Conclusion(
            Trust.FIRM,
            reason,
            "Check your own point in the explorer, and run it if it lies near the level.")
        : new Conclusion(
            sides.doubtful() <= MOST_DOUBT ? Trust.PROVISIONAL : Trust.UNRELIABLE,
            reason,
            ADD_RUNS);
  }

  private static Conclusion ofRisk(Risk risk, String next) {
    if (risk.probability() == 0) {
      return new Conclusion(
          Trust.PROVISIONAL,
          "No sampled part fails, so the risk is small, but its size is not known.",
          next);
    }
    double factor = risk.upper() / risk.lower();
    return factor <= FIRM_RISK
        ? new Conclusion(Trust.FIRM, "The runs fix the risk to within a factor of 2.", next)
        : new Conclusion(
            factor <= RiskAssessment.VAGUE ? Trust.PROVISIONAL : Trust.UNRELIABLE,
            "The runs leave the risk open by more than a factor of "
                + (factor <= RiskAssessment.VAGUE ? 2 : RiskAssessment.VAGUE)
                + ".",
            "Go by the upper end of its interval, or add runs for this question.");
  }

  /**
   * Such a design is judged at the model's own confidence, so a wide interval only makes it wary.
   */
  private static Conclusion ofRobust(RobustDesigns answer) {
    if (!answer.acceptable()) {
      return new Conclusion(
          Trust.UNRELIABLE,
          "No design is sure enough to meet the requirements.",
          "Add runs. If that does not help, relax a requirement, tighten a tolerance or widen the"
              + " bounds.");
    }
    String next =
        answer.designs().size() > 1
            ? "Choose a design from the front, and run its nominal part to test the model there."
            : "Run the design's nominal part, to test the model there.";
    Optional<Risk> vague =
        answer
            .parts()
            .flatMap(Parts::risk)
            .filter(risk -> risk.probability() > 0 && risk.upper() > FIRM_RISK * risk.lower());
    if (vague.isPresent()) {
      return new Conclusion(
          Trust.PROVISIONAL,
          "The design is on the safe side, but the share of its parts that fail is open by more"
              + " than a factor of 2. So a better one may do.",
          ADD_RUNS);
    }
    Objective objective = answer.question().objectives().get(0);
    double spread =
        objective.quantity().responses().stream()
            .mapToDouble(name -> answer.model().emulator(name).runs().spread())
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return answer.designs().stream()
            .allMatch(design -> !(design.sd(objective.quantity()) > FIRM_DOUBT * spread))
        ? new Conclusion(
            Trust.FIRM,
            "The model knows the parts of "
                + (answer.designs().size() > 1 ? "these designs" : "this design")
                + " closely, if they scatter as is assumed.",
            next)
        : new Conclusion(
            Trust.PROVISIONAL,
            "The model knows " + objective.name() + " only roughly there.",
            ADD_RUNS);
  }

  public String headline() {
    return "The answer is " + trust.word() + ".";
  }

  /** In two lines for a terminal. */
  public List<String> text() {
    return List.of(headline() + " " + reason, "Next: " + next);
  }
}
