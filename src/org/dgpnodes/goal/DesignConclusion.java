package org.dgpnodes.goal;

import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Conclusion.Trust;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Values;

/** The conclusion on the best designs: are they real, and could others be better? */
record DesignConclusion(Posterior posterior, BestDesigns designs, Work work) {
  /** A best design is firm once no rival has more than this chance of beating it. */
  private static final double LONG_SHOT = 0.05;

  /** A front is firm if its typical 95% interval reaches at most this share of its length. */
  private static final double CLOSE = 0.05;

  private static final String CONFIRM =
      "Run the predicted optimum, to confirm it. In a study, dgp verify or the node Verify Optimum"
          + " does that.";

  Conclusion conclude() {
    if (designs.hopeless()) {
      return new Conclusion(
          Trust.PROVISIONAL,
          "No run meets the requirements, and the model expects that no design does.",
          "Relax a requirement, or widen the bounds.");
    }
    if (!designs.acceptable()) {
      return new Conclusion(
          designs.bestRuns().length == 0 ? Trust.UNRELIABLE : Trust.PROVISIONAL,
          "The model is not yet sure of any design that it meets the requirements.",
          Conclusion.ADD_RUNS);
    }
    return designs.question().objectives().size() > 1 ? ofFront() : ofOptimum();
  }

  private Conclusion ofOptimum() {
    if (designs.bestRuns().length == 0) {
      return new Conclusion(
          Trust.PROVISIONAL,
          "No run meets the requirements yet, so the design rests on the model alone.",
          CONFIRM);
    }
    Objective objective = designs.question().objectives().get(0);
    Rivals rivals = new Rivals(posterior, designs.question(), work);
    int run = designs.bestRuns()[0];
    double ofModel = objective.cost(designs.predicted().of(objective.quantity()).mean()[0]);
    double ofRun = objective.cost(Values.ofRuns(posterior.model()).of(objective.quantity())[run]);
    double margin = rivals.margin(ofRun);
    boolean real =
        designs.lead() == BestDesigns.Lead.RUN
            || (designs.lead() == BestDesigns.Lead.MODEL && rivals.wouldRepeat(run));
    if (!real && designs.mayFail()) {
      return new Conclusion(
          Trust.PROVISIONAL,
          "The best run may have been lucky, and the model's own design lies where runs may fail.",
          "Narrow the bounds, or add a rule, to keep away from the failed runs. Then go on.");
    }
    String basis =
        real
            ? "The best run's values come from the simulator itself"
                + (designs.question().requirements().isEmpty()
                    ? ". "
                    : ", and meet the requirements. ")
            : "The runs have noise, or detail finer than the model, so go by the model's design and"
                + " not by the best run. ";
    if (real && ofModel < ofRun - margin) {
      return new Conclusion(
          Trust.PROVISIONAL, basis + "But the model predicts a better design.", CONFIRM);
    }
    double chance =
        rivals.chanceBelow((real ? ofRun : ofModel) - margin, designs.predicted().points());
    String gain = "improving " + objective.name() + " by more than " + Numbers.exact(margin);
    return chance <= LONG_SHOT
        ? new Conclusion(
            Trust.FIRM,
            basis + "The model gives no other design even a 5% chance of " + gain + ".",
            real ? "Build the design of the best run." : "Build the model's design, and test it.")
        : new Conclusion(
            Trust.PROVISIONAL,
            basis
                + "Another design's chance of "
                + gain
                + " is "
                + DesignTable.sureness(chance)
                + ".",
            "If that gain matters, add runs. In a study, raise the budget and go on.");
  }

  private Conclusion ofFront() {
    double reach = 0;
    for (Objective objective : designs.question().objectives()) {
      Forecast front = designs.predicted().of(objective.quantity());
      double length = StatUtils.max(front.mean()) - StatUtils.min(front.mean());
      double yardstick =
          length > 0 ? length : Values.ofRuns(posterior.model()).spread(objective.quantity());
      double typical = 2 * StatUtils.percentile(front.sd(), 50);
      reach = Math.max(reach, typical > 0 ? typical / yardstick : 0);
    }
    boolean noisy = !posterior.model().noisy(designs.question().responses()).isEmpty();
    String reason =
        (noisy
                ? "The runs have noise, or detail finer than the model, so some of the Pareto runs"
                    + " may have been lucky."
                : "The Pareto runs come from the simulator itself.")
            + " Along the predicted front, the model's doubt is typically "
            + (reach < 0.01 ? "under 1%" : Numbers.roughShare(reach))
            + " of the front's length.";
    return reach <= CLOSE
        ? new Conclusion(
            Trust.FIRM,
            reason,
            "Choose a design from the front. If it is a predicted one, give its inputs to your"
                + " simulator before you build it.")
        : new Conclusion(
            Trust.PROVISIONAL,
            reason,
            noisy
                ? Conclusion.ADD_RUNS
                : "Choose among the Pareto runs, or add runs to sharpen the front.");
  }
}
