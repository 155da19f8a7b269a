package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.analyse.WildMoments;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.Edges;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/** Puts the best designs into words, and warns of what could mislead. */
final class BestDesignWords {
  private final Surrogate model;
  private final BestDesigns designs;
  private final Question question;
  private final Prediction predicted;
  private final Values actual;
  private final int[] bestRuns;
  private final boolean single;

  BestDesignWords(Surrogate model, BestDesigns designs) {
    this.model = model;
    this.designs = designs;
    question = designs.question();
    predicted = designs.predicted();
    actual = Values.ofRuns(model);
    bestRuns = designs.bestRuns();
    single = question.objectives().size() == 1;
  }

  List<String> tell(Progress progress) {
    List<String> text = new ArrayList<>();
    text.add(aboutRuns());
    if (bestRuns.length == 0) {
      progress.warn(text.get(0));
    }
    text.add(aboutPrediction());
    if (!designs.acceptable()) {
      progress.warn(text.get(1));
    } else if (single) {
      Edges.remark(model.space(), Columns.point(predicted.points(), 0)).ifPresent(text::add);
    }
    if (single && bestRuns.length > 0) {
      aboutBarredRun().ifPresent(text::add);
    }
    for (String name : question.responses()) {
      Emulator response = model.emulator(name);
      if (Arrays.stream(bestRuns)
          .anyMatch(
              run ->
                  response
                      .curve()
                      .filter(own -> !own.code().spans(response.runs().curves().get(run)))
                      .isPresent())) {
        progress.warn(
            (single ? "The" : "A")
                + " best run covers only part of the curve '"
                + name
                + "'. If it broke off, it is no design, and the predicted ones near it are none"
                + " either.");
      }
    }
    for (Objective each : question.objectives()) {
      if (IntStream.range(0, predicted.size()).anyMatch(predicted.of(each.quantity())::erratic)) {
        progress.warn(
            "At "
                + (single ? "the" : "a")
                + " predicted design, "
                + WildMoments.cause(each.quantity()));
      }
    }
    return text;
  }

  private String place(int row) {
    return model.space().describeExactly(designs.listed().get(row).point());
  }

  private String objectiveAt(double value) {
    Quantity objective = question.objectives().get(0).quantity();
    return objective.name() + " = " + DesignTable.format(model, objective).apply(value);
  }

  /** A run that misses a sum by its rounding is no best run, but its user should hear of it. */
  private Optional<String> aboutBarredRun() {
    Objective objective = question.objectives().get(0);
    double[] values = actual.of(objective.quantity());
    double[] costs = objective.costs(values);
    double[][] points = model.runs().inputs();
    BitSet meeting = actual.meeting(question.requirements());
    Arrays.stream(model.runs().failedOrCoarse(model.space())).forEach(meeting::clear);
    return Arrays.stream(model.first().runs().sorted(meeting.stream().toArray()))
        .filter(run -> costs[run] < costs[bestRuns[0]])
        .filter(run -> !Edges.admit(model.space(), Columns.point(points, run)))
        .boxed()
        .min(Comparator.comparingDouble(run -> costs[run]))
        .map(
            run ->
                "A run that does not keep to the bounds or the rules did better, with "
                    + objectiveAt(values[run])
                    + " at "
                    + model.space().describe(Columns.point(points, run))
                    + ".");
  }

  private String aboutRuns() {
    if (bestRuns.length == 0) {
      return question.requirements().isEmpty()
          ? "No successful run obeys the rules, so there is no best run."
          : "No run so far meets all the requirements, so there is no best run.";
    }
    if (!single) {
      return Numbers.count(bestRuns.length, "run")
          + " of "
          + model.runs().size()
          + " cannot be improved in one objective without a loss in another.";
    }
    Quantity objective = question.objectives().get(0).quantity();
    return "The best "
        + (question.requirements().isEmpty() ? "" : "feasible ")
        + "run has "
        + objectiveAt(actual.of(objective)[bestRuns[0]])
        + " at "
        + place(0)
        + ".";
  }

  private String aboutPrediction() {
    if (designs.lead() == BestDesigns.Lead.RUN) {
      return "The model predicts no design that is better and as sure, so that run is its optimum"
          + " too.";
    }
    String place = place(bestRuns.length);
    String chances =
        question.requirements().stream()
            .filter(each -> model.predicts(each.quantity()))
            .map(
                each ->
                    DesignTable.sureness(Math.exp(predicted.logChance(each)[0])) + " for " + each)
            .collect(Collectors.joining(", "));
    String confidence = Math.round(100 * DesignSearch.CONFIDENCE) + "%";
    if (!designs.acceptable()) {
      return (designs.hopeless()
              ? "There seems to be no feasible design. Relax a requirement, or widen the bounds."
              : "No design is yet "
                  + confidence
                  + " sure to meet the requirements. More runs would tell.")
          + " The likeliest is at "
          + place
          + ", where the chance is "
          + chances
          + ".";
    }
    if (!single) {
      return "The predicted front has "
          + Numbers.count(predicted.size(), "design")
          + (chances.isEmpty()
              ? "."
              : ", each at least " + confidence + " sure to meet the requirements.");
    }
    Quantity objective = question.objectives().get(0).quantity();
    Forecast optimum = predicted.of(objective);
    return (designs.lead() == BestDesigns.Lead.LUCKY_RUN
            ? "Noise may have helped that run. The design that is best on average has "
            : "The predicted optimum has ")
        + objectiveAt(optimum.mean()[0])
        + (objective.responses().isEmpty()
            ? ""
            : ", give or take " + Numbers.brief(Numbers.rounded(optimum.sd()[0], 2)) + ",")
        + " at "
        + place
        + "."
        + (chances.isEmpty() ? "" : " Its chance is " + chances + ".");
  }
}
