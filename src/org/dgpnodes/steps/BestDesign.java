package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.acquire.Optimum;
import org.dgpnodes.acquire.Question;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.DesignPictures;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.Edges;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * Reports the best feasible run and the optimum that the model predicts or, with several
 * objectives, the Pareto runs and the predicted front.
 */
public final class BestDesign {
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(
              QuestionOptions.MINIMISE,
              QuestionOptions.MAXIMISE,
              QuestionOptions.REQUIRE,
              Common.GOAL,
              Common.WHERE),
          Common.POSTERIOR);

  /** A search among several responses uses this many draws of each. */
  private static final int DEFAULT_DRAWS = 64;

  /** Below this chance at its likeliest, a feasible design is said not to exist. */
  private static final double HOPELESS = 0.05;

  private final Surrogate model;
  private final Question asked;
  private final Work work;
  private final double[][] points;
  private final Map<String, Predictive> predictions = new HashMap<>();
  private final int[] bestRuns;
  private final boolean single;

  /** A row for each design, and the same in words. */
  public record Result(Table table, List<String> text, List<Picture> pictures) {}

  private BestDesign(Surrogate given, Settings settings, Work work) {
    this.work = work;
    model = given.where(Common.rules(settings));
    asked = QuestionOptions.bestDesigns(model.schema(), settings);
    single = asked.objectives().size() == 1;
    Question question = QuestionOptions.answerable(asked, model, work);
    Function<Emulator, Predictor> predictors =
        response ->
            Common.predictor(
                response,
                question.responses().size() > 1 ? DEFAULT_DRAWS : Integer.MAX_VALUE,
                settings);
    points = new DesignSearch(model, question, predictors, work.quiet()).best();
    model.emulators().stream()
        .filter(Emulator::fitted)
        .forEach(
            response ->
                predictions.put(
                    response.response(),
                    predictors.apply(response).at(points, false, work.quiet())));
    bestRuns = asked.bestRuns(model);
  }

  /**
   * The design's name, its inputs, every response, the sd of each objective, and the chance of
   * meeting each requirement.
   */
  public static List<Heading> headings(Schema schema, Settings settings) {
    Question question = QuestionOptions.bestDesigns(schema, settings);
    List<Heading> headings =
        new ArrayList<>(List.of(new Heading(Heading.unique("design", schema.all()), false)));
    headings.addAll(schema.headings());
    Stream.concat(
            question.objectives().stream()
                .map(each -> question.objectives().size() == 1 ? "sd" : each.response() + "_sd"),
            question.requirements().stream().map(each -> each.response() + "_chance"))
        .forEach(
            name -> headings.add(new Heading(Heading.unique(name, Heading.names(headings)), true)));
    return headings;
  }

  public static Result run(Surrogate model, Settings settings, Work work) {
    BestDesign designs = new BestDesign(model, settings, work);
    return new Result(
        Table.ofRows(headings(model.schema(), settings), designs.rows()),
        Stream.concat(
                Stream.of(designs.aboutRuns(), designs.aboutPrediction()),
                designs.aboutEdges().stream())
            .toList(),
        designs.pictures(Common.work(settings, Progress.SILENT)));
  }

  private List<List<?>> rows() {
    List<List<?>> rows = new ArrayList<>();
    for (int run : bestRuns) {
      rows.add(
          row(
              single ? "best run" : "Pareto run",
              Columns.point(model.runs().inputs(), run),
              name -> model.emulator(name).runs().responses()[run],
              name -> Double.NaN,
              each -> Double.NaN));
    }
    IntStream.range(0, points[0].length)
        .mapToObj(
            i ->
                row(
                    !acceptable()
                        ? "likeliest to be feasible"
                        : single ? "predicted optimum" : "predicted front",
                    Columns.point(points, i),
                    name -> predicted(name, each -> each.mean()[i]),
                    name -> predicted(name, each -> each.sd()[i]),
                    each -> chance(each, i)))
        .forEach(rows::add);
    return rows;
  }

  private List<?> row(
      String name,
      double[] point,
      ToDoubleFunction<String> value,
      ToDoubleFunction<String> sd,
      ToDoubleFunction<Requirement> chance) {
    return Stream.<Stream<?>>of(
            Stream.of(name),
            model.space().cells(point),
            model.responses().stream().map(value::applyAsDouble),
            asked.objectives().stream().map(each -> sd.applyAsDouble(each.response())),
            asked.requirements().stream().map(chance::applyAsDouble))
        .flatMap(cells -> cells)
        .toList();
  }

  /** Something about a response's prediction, or NaN if that response has no model. */
  private double predicted(String response, ToDoubleFunction<Predictive> value) {
    Predictive prediction = predictions.get(response);
    return prediction == null ? Double.NaN : value.applyAsDouble(prediction);
  }

  private double chance(Requirement requirement, int point) {
    return predicted(requirement.response(), each -> Math.exp(requirement.logChance(each, point)));
  }

  /** The chance that the first predicted design meets all the requirements. */
  private double jointChance() {
    return asked.requirements().stream()
        .mapToDouble(each -> chance(each, 0))
        .filter(Double::isFinite)
        .reduce(1, (a, b) -> a * b);
  }

  /** The search ends on the threshold itself, so this allows for rounding. */
  private boolean acceptable() {
    return jointChance() >= DesignSearch.CONFIDENCE - 1e-6;
  }

  private String aboutRuns() {
    if (bestRuns.length == 0) {
      return warning(
          asked.requirements().isEmpty()
              ? "No successful run obeys the rules, so there is no best run."
              : "No run so far meets all the requirements, so there is no best run.");
    }
    if (!single) {
      return Numbers.count(bestRuns.length, "run")
          + " of "
          + model.runs().size()
          + " cannot be improved in one objective without a loss in another.";
    }
    Emulator objective = model.emulator(asked.responses().get(0));
    return "The best "
        + (asked.requirements().isEmpty() ? "" : "feasible ")
        + "run has "
        + objective.response()
        + " = "
        + Numbers.brief(objective.runs().responses()[bestRuns[0]])
        + " at "
        + model.space().describe(Columns.point(model.runs().inputs(), bestRuns[0]))
        + ".";
  }

  private String aboutPrediction() {
    String place = model.space().describe(Columns.point(points, 0));
    String chances =
        asked.requirements().stream()
            .filter(each -> predictions.containsKey(each.response()))
            .map(each -> Numbers.brief(Math.rint(1000 * chance(each, 0)) / 10) + "% for " + each)
            .collect(Collectors.joining(", "));
    String confidence = Math.round(100 * DesignSearch.CONFIDENCE) + "%";
    if (!acceptable()) {
      boolean hopeless = bestRuns.length == 0 && jointChance() < HOPELESS;
      return warning(
          (hopeless
                  ? "There seems to be no feasible design. Relax a requirement, or widen the"
                      + " bounds."
                  : "No design is yet "
                      + confidence
                      + " sure to meet the requirements. More runs would tell.")
              + " The likeliest is at "
              + place
              + ", where the chance is "
              + chances
              + ".");
    }
    if (!single) {
      return "The predicted front has "
          + Numbers.count(points[0].length, "design")
          + (chances.isEmpty()
              ? "."
              : ", each at least " + confidence + " sure to meet the requirements.");
    }
    Optimum optimum = optimum();
    return "The predicted optimum has "
        + asked.responses().get(0)
        + " = "
        + Numbers.brief(optimum.mean())
        + " (sd "
        + Numbers.brief(optimum.sd())
        + ") at "
        + place
        + "."
        + (chances.isEmpty() ? "" : " Its chance is " + chances + ".");
  }

  private Optional<String> aboutEdges() {
    return single && acceptable()
        ? Edges.remark(model.space(), optimum().point()).map(this::note)
        : Optional.empty();
  }

  private String note(String text) {
    work.progress().note(text);
    return text;
  }

  private String warning(String text) {
    work.progress().warn(text);
    return text;
  }

  private Optimum optimum() {
    String name = asked.responses().get(0);
    return new Optimum(
        Columns.point(points, 0),
        predicted(name, each -> each.mean()[0]),
        predicted(name, each -> each.sd()[0]));
  }

  private List<Picture> pictures(Work drawing) {
    List<Picture> pictures = new ArrayList<>();
    DesignPictures designs =
        new DesignPictures(model, asked, acceptable() ? predictions : Map.of());
    if (!single) {
      pictures.add(designs.front());
    } else if (acceptable()) {
      pictures.add(
          new ModelPictures(model.emulator(asked.responses().get(0)), drawing).through(optimum()));
    }
    if (asked.requirements().stream()
            .anyMatch(each -> !each.response().equals(asked.responses().get(0)))
        || pictures.isEmpty()) {
      pictures.add(designs.requirements());
    }
    return pictures;
  }
}
