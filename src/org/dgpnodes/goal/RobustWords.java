package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.analyse.robust.BuiltDesign;
import org.dgpnodes.analyse.robust.Tightening;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Puts designs under scatter into words, and warns of what could mislead. A share is always one of
 * the parts, and "sure" is always the model's confidence.
 *
 * @param rounded whether the designs have been rounded, so that all their digits count
 */
record RobustWords(
    Surrogate model,
    Question question,
    List<BuiltDesign> designs,
    boolean rounded,
    Progress progress) {
  /** A plain requirement that more than this share of the parts break is worth a warning. */
  private static final double MANY_FAIL = 0.05;

  List<String> aboutDesigns() {
    BuiltDesign design = designs.get(0);
    String confidence = Numbers.share(DesignSearch.CONFIDENCE);
    List<String> text = new ArrayList<>();
    if (!RobustSearch.acceptable(design, question)) {
      text.add(
          "No design is yet "
              + confidence
              + " sure to meet the requirements. The likeliest is at "
              + place(design)
              + ". If more runs do not help, relax a requirement, tighten a tolerance or widen the"
              + " bounds.");
      progress.warn(text.get(0));
    } else if (question.objectives().size() > 1) {
      return List.of(
          "The predicted front has "
              + Numbers.count(designs.size(), "design")
              + (question.requirements().isEmpty()
                  ? "."
                  : ", each at least " + confidence + " sure to meet every requirement."));
    } else {
      Quantity objective = question.objectives().get(0).quantity();
      boolean anInput = model.space().names().contains(objective.name());
      text.add(
          "The predicted optimum is at "
              + place(design)
              + (anInput ? "" : ", where " + figure(design, objective))
              + ".");
    }
    for (Requirement each : question.requirements()) {
      if (!each.quantity().isStatistic()
          && !question.statistics().isEmpty()
          && design.confidence(each) > 0.99) {
        continue;
      }
      text.add(
          "The model is "
              + DesignTable.sureness(design.confidence(each))
              + " sure that "
              + each
              + (each.quantity().isStatistic() ? "" : " in the nominal part")
              + (each.ranged() && each.quantity().isStatistic()
                  ? ": " + figure(design, each.quantity())
                  : "")
              + ".");
    }
    if (RobustSearch.acceptable(design, question)) {
      Edges.remark(model.space(), design.point()).ifPresent(text::add);
    }
    return text;
  }

  private String place(BuiltDesign design) {
    double[] point = RobustDesigns.shown(model.space(), design, rounded);
    List<Input> inputs = model.space().inputs();
    return IntStream.range(0, point.length)
        .filter(j -> inputs.get(j).scatter().role() != Scatter.Role.NOISE)
        .mapToObj(
            j ->
                inputs.get(j).name()
                    + " = "
                    + (inputs.get(j).categorical()
                        ? inputs.get(j).describe(point[j])
                        : Numbers.exact(point[j])))
        .collect(Collectors.joining(", "));
  }

  private String figure(BuiltDesign design, Quantity quantity) {
    DoubleFunction<String> shown = DesignTable.format(model, quantity);
    String value = quantity.name() + " is " + shown.apply(design.value(quantity));
    return quantity.responses().isEmpty() && !quantity.isStatistic()
        ? value
        : value
            + ", with a 95% interval from "
            + shown.apply(design.percentile(quantity, 2.5))
            + " to "
            + shown.apply(design.percentile(quantity, 97.5));
  }

  /** Of a front, this speaks of the design that has most parts out of the runs' reach. */
  void warnOfExtrapolation() {
    BuiltDesign furthest =
        Collections.max(
            designs, Comparator.comparingDouble(each -> Extrapolation.share(each.parts())));
    Extrapolation.warn(
        furthest.parts(),
        "The model can only extrapolate there."
            + (designs.size() > 1 ? " That is for the design at " + place(furthest) + "." : ""),
        progress);
  }

  List<String> aboutParts(Parts parts, List<Tightening> tightenings) {
    List<String> text = new ArrayList<>();
    parts.risk().ifPresent(risk -> text.add(aboutYield(risk, parts.limits())));
    if (tightenings.size() > 1) {
      text.add(
          "If one input scattered half as much, the share that fails would be about: "
              + tightenings.stream()
                  .map(
                      each ->
                          (each.atMost() ? "under " : "")
                              + Numbers.share(Numbers.rounded(each.failing(), 2))
                              + " for "
                              + each.input())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return text;
  }

  private String aboutYield(Risk risk, List<Requirement> limits) {
    RiskWarnings.give(risk, model, limits, progress);
    String all = Words.and(limits.stream().map(Requirement::text));
    boolean unlimited =
        question.statistics().stream().noneMatch(each -> each.measure() == Measure.CHANCE);
    if (unlimited
        && risk.probability() > MANY_FAIL
        && question.requirements().stream().noneMatch(each -> each.quantity().isStatistic())) {
      progress.warn(
          "The requirements hold for the nominal part alone, and "
              + Numbers.share(risk.probability())
              + " of the parts break one. To limit that, also require 'yield >= 0.99', or whatever"
              + " share must be good.");
    }
    return "The yield is "
        + Numbers.share(1 - risk.probability())
        + ": "
        + Numbers.share(risk.probability())
        + " of the parts fail to meet "
        + all
        + Numbers.odds(risk.probability())
        + ". The model's 95% interval for that share is "
        + Numbers.share(risk.lower())
        + " to "
        + Numbers.share(risk.upper())
        + ".";
  }

  List<String> assumptions() {
    List<String> text =
        new ArrayList<>(
            List.of(
                RiskWarnings.assumptions(
                    designs.get(0).parts(), model, question.responses(), designs.size() > 1)));
    if (question.statistics().stream()
        .anyMatch(each -> each.measure() == Measure.HIGHEST || each.measure() == Measure.LOWEST)) {
      text.add(
          "A worst case is sought within each tolerance or 3 sd of a design input, and within the"
              + " bounds of the noise. It ignores correlations.");
    }
    return text;
  }
}
