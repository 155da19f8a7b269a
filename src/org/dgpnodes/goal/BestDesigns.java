package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.BestRuns;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.analyse.WildMoments;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Amounts;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Edges;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.dgpnodes.table.Table;

/**
 * The best feasible run and the optimum that the model predicts or, with several objectives, the
 * Pareto runs and the predicted front.
 */
public final class BestDesigns implements Optima {
  /** Below this chance at its likeliest, a feasible design is said not to exist. */
  private static final double HOPELESS = 0.05;

  private final Surrogate model;
  private final Question.BestDesigns question;
  private final Prediction predicted;
  private final Values actual;
  private final int[] bestRuns;
  private final boolean single;

  /** Whether the predicted designs have been rounded, so that all their digits count. */
  private final boolean rounded;

  /** The chance that the first predicted design meets all the requirements. */
  private final double jointChance;

  private final List<String> text = new ArrayList<>();

  private BestDesigns(
      Surrogate model, Question.BestDesigns question, Prediction predicted, boolean rounded) {
    this.rounded = rounded;
    this.model = model;
    this.question = question;
    this.predicted = predicted;
    actual = Values.ofRuns(model);
    bestRuns = new BestRuns(model, question).best();
    single = question.objectives().size() == 1;
    jointChance = Math.exp(predicted.logChance(question.requirements())[0]);
  }

  static BestDesigns of(Posterior posterior, Question.BestDesigns question, int digits, Work work) {
    Requirements.check(question, posterior.model(), work);
    double[][] exact = new DesignSearch(posterior, question, work.quiet()).best();
    double[][] points =
        digits > 0 ? rounded(exact, digits, posterior, question, work.quiet()) : exact;
    BestDesigns designs =
        new BestDesigns(
            posterior.model(), question, posterior.at(points, work.quiet()), digits > 0);
    designs.tell(work.progress());
    return designs;
  }

  /** An optimum often lies on a requirement, so it is rounded towards the side that meets it. */
  private static double[][] rounded(
      double[][] exact, int digits, Posterior posterior, Question question, Work work) {
    Amounts amounts = new Amounts(posterior.model().space(), digits);
    Predicate<double[]> sure =
        point ->
            question.requirements().isEmpty()
                || acceptable(
                    Math.exp(
                        posterior.at(Columns.transpose(new double[][] {point}, point.length), work)
                            .logChance(question.requirements())[0]));
    return Designs.distinct(amounts.towards(exact, sure), Integer.MAX_VALUE);
  }

  @Override
  public Question.BestDesigns question() {
    return question;
  }

  @Override
  public Prediction predicted() {
    return predicted;
  }

  /**
   * Whether those are sure enough to meet the requirements. The search ends on the threshold
   * itself, so this allows for rounding.
   */
  public boolean acceptable() {
    return acceptable(jointChance);
  }

  private static boolean acceptable(double chance) {
    return chance >= DesignSearch.CONFIDENCE - 1e-6;
  }

  @Override
  public List<String> text() {
    return List.copyOf(text);
  }

  /** A row for each of the best runs, and then for each predicted design. */
  @Override
  public Table table() {
    List<Quantity> listed = DesignTable.listed(model.outline().vocabulary(), question);
    List<double[]> ofRuns = listed.stream().map(actual::of).toList();
    List<double[]> figures =
        Stream.of(
                listed.stream().map(each -> predicted.of(each).mean()),
                question.objectives().stream().map(each -> predicted.of(each.quantity()).sd()),
                question.requirements().stream()
                    .map(each -> Arrays.stream(predicted.logChance(each)).map(Math::exp).toArray()))
            .flatMap(columns -> columns)
            .toList();
    List<List<?>> rows = new ArrayList<>();
    double[][] points = model.runs().inputs();
    for (int run : bestRuns) {
      rows.add(
          DesignTable.row(
              single ? "best run" : "Pareto run",
              model.space(),
              Columns.point(points, run),
              IntStream.range(0, figures.size())
                  .mapToDouble(k -> k < ofRuns.size() ? ofRuns.get(k)[run] : Double.NaN)));
    }
    String name = DesignTable.name(question, acceptable());
    IntStream.range(0, predicted.size())
        .forEach(
            i ->
                rows.add(
                    DesignTable.row(
                        name,
                        model.space(),
                        Columns.point(predicted.points(), i),
                        figures.stream().mapToDouble(column -> column[i]))));
    return Table.ofRows(DesignTable.headings(model.outline().vocabulary(), question), rows);
  }

  private void tell(Progress progress) {
    text.add(aboutRuns());
    if (bestRuns.length == 0) {
      progress.warn(text.get(0));
    }
    text.add(aboutPrediction());
    if (!acceptable()) {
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
  }

  private String describe(double[] point) {
    return rounded ? model.space().describeExactly(point) : model.space().describe(point);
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
                    + objective.quantity().name()
                    + " = "
                    + Numbers.brief(values[run])
                    + " at "
                    + describe(Columns.point(points, run))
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
        + objective.name()
        + " = "
        + Numbers.brief(actual.of(objective)[bestRuns[0]])
        + " at "
        + describe(Columns.point(model.runs().inputs(), bestRuns[0]))
        + ".";
  }

  private String aboutPrediction() {
    String place = describe(Columns.point(predicted.points(), 0));
    String chances =
        question.requirements().stream()
            .filter(each -> model.predicts(each.quantity()))
            .map(
                each ->
                    Numbers.brief(Math.rint(1000 * Math.exp(predicted.logChance(each)[0])) / 10)
                        + "% for "
                        + each)
            .collect(Collectors.joining(", "));
    String confidence = Math.round(100 * DesignSearch.CONFIDENCE) + "%";
    if (!acceptable()) {
      boolean hopeless = bestRuns.length == 0 && jointChance < HOPELESS;
      return (hopeless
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
    return "The predicted optimum has "
        + objective.name()
        + " = "
        + Numbers.brief(optimum.mean()[0])
        + (objective.responses().isEmpty() ? "" : " (sd " + Numbers.brief(optimum.sd()[0]) + ")")
        + " at "
        + place
        + "."
        + (chances.isEmpty() ? "" : " Its chance is " + chances + ".");
  }
}
