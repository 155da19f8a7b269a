package org.dgpnodes.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Words;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.ExpressionJson;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.NormalNodes;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the explorer: the objectives, the rest of the question, the other responses, and the
 * definitions. The types in rows.js and forecast.js describe their JSON.
 */
final class ExplorerRows {
  private final Surrogate model;
  private final Question question;
  private final List<String> explored;
  private final List<Quantity> quantities;
  private final List<Requirement> requirements;

  /** {@code explored} are the responses whose models the page holds, in its order. */
  ExplorerRows(Surrogate model, Question question, List<String> explored) {
    this.model = model;
    this.question = question;
    this.explored = explored;
    quantities = wanted().filter(this::computable).toList();
    requirements =
        question.requirements().stream().filter(each -> computable(each.quantity())).toList();
  }

  /** The quantities that have a row. */
  List<Quantity> quantities() {
    return quantities;
  }

  /** The features of curves that the rows need. */
  List<Feature> features() {
    return Stream.concat(
            quantities.stream().map(Quantity::formula),
            requirements.stream()
                .flatMap(each -> Stream.of(each.quantity().formula(), each.condition())))
        .flatMap(each -> each.features().stream())
        .distinct()
        .toList();
  }

  /** Whether a requirement needs a feature of a curve. */
  boolean limitsACurve() {
    return requirements.stream().anyMatch(each -> !each.condition().features().isEmpty());
  }

  /** Whether there are requirements, and the page can compute them all. */
  boolean hasEveryLimit() {
    return !requirements.isEmpty() && requirements.equals(question.requirements());
  }

  /** A sentence for each formula and each requirement that the page cannot compute. */
  List<String> omissions() {
    Stream<String> formulas =
        wanted()
            .filter(each -> !computable(each) && !model.responses().contains(each.name()))
            .filter(
                each ->
                    question.requirements().stream().noneMatch(own -> own.quantity().equals(each)))
            .map(each -> "The explorer leaves out '" + each.name() + "'" + reason(each) + ".");
    Stream<String> conditions =
        question.requirements().stream()
            .filter(each -> !computable(each.quantity()))
            .map(
                each ->
                    "The explorer leaves out the requirement '"
                        + each.text()
                        + "'"
                        + reason(each.quantity())
                        + ". So a design that meets all that it shows may still break this one.");
    return Stream.concat(formulas, conditions).toList();
  }

  /** Adds the rows to the page's data, with what the model expects at the first few probes. */
  void write(ObjectNode data, Prediction expected, int probes) {
    List<Quantity> all =
        Stream.concat(quantities.stream(), requirements.stream().map(Requirement::quantity))
            .distinct()
            .toList();
    ArrayNode formulas = data.putArray("quantities");
    for (Quantity each : all) {
      ObjectNode json = formulas.addObject();
      json.set("formula", ExpressionJson.of(withConstants(each.formula())));
      json.set(
          "responses", Json.tree(model.parts(each.responses()).stream().map(this::index).toList()));
    }
    ArrayNode conditions = data.putArray("requirements");
    for (Requirement each : requirements) {
      conditions
          .addObject()
          .put("text", each.text())
          .put("quantity", all.indexOf(each.quantity()))
          .put("lower", finite(each.least()))
          .put("upper", finite(each.most()))
          .set("condition", ExpressionJson.of(withConstants(each.condition())));
    }
    int alignments =
        explored.stream()
            .flatMap(name -> model.emulator(name).curve().stream())
            .mapToInt(curve -> curve.code().alignment().size())
            .max()
            .orElse(0);
    data.set(
        "nodes",
        ExplorerData.packed(
            IntStream.range(0, Math.max(alignments, model.parts(Quantity.responses(all)).size()))
                .mapToObj(NormalNodes::of)
                .toArray(double[][]::new)));
    List<ObjectNode> rows = new ArrayList<>();
    quantities.forEach(each -> rows.add(valueRow(each, expected, probes)));
    List<ObjectNode> chances = new ArrayList<>();
    requirements.stream()
        .filter(each -> !each.ranged())
        .forEach(
            each ->
                chances.add(chanceRow(chance() + each.text(), List.of(each), expected, probes)));
    if (requirements.size() > 1 && requirements.equals(question.requirements())) {
      chances.add(chanceRow(chance() + "meeting all", requirements, expected, probes));
    }
    rows.addAll(
        (int) asked().distinct().filter(this::isNumber).filter(this::computable).count(), chances);
    data.putArray("rows").addAll(rows);
  }

  /** Where parts scatter, the chance for the one part that is shown must not pass for a yield. */
  private String chance() {
    return model.seeksRobustDesign() ? "This one part's chance of " : "Chance of ";
  }

  /** A formula that is also a definition goes by that name. */
  private Stream<Quantity> asked() {
    List<Quantity> named = model.outline().vocabulary().named("");
    return (question.objectives().isEmpty() && question.requirements().isEmpty()
            ? question.quantities().stream()
            : Stream.concat(
                question.objectives().stream().map(Objective::quantity),
                question.requirements().stream()
                    .filter(Requirement::ranged)
                    .map(Requirement::quantity)))
        .map(
            each ->
                named.contains(each)
                    ? each
                    : Stream.concat(named.stream(), question.quantities().stream())
                        .filter(each::sameAs)
                        .findFirst()
                        .orElse(each));
  }

  /** A whole curve has a panel of its own, and no row. */
  private boolean isNumber(Quantity quantity) {
    return !quantity.isResponse() || !model.emulator(quantity.responses().get(0)).isCurve();
  }

  private Stream<Quantity> wanted() {
    return Stream.of(
            asked(),
            explored.stream().map(Quantity::of),
            model.outline().vocabulary().defined().stream())
        .flatMap(each -> each)
        .filter(this::isNumber)
        .distinct();
  }

  private boolean computable(Quantity quantity) {
    return missing(quantity).findAny().isEmpty();
  }

  private Stream<String> missing(Quantity quantity) {
    return quantity.responses().stream()
        .filter(name -> !explored.contains(name) && !isConstant(name));
  }

  private boolean isConstant(String response) {
    return model.emulator(response).constant() && !model.emulator(response).isCurve();
  }

  private String reason(Quantity quantity) {
    return ", because it does not hold a model of "
        + Words.and(missing(quantity).map(name -> "'" + name + "'"));
  }

  /** A response that has never varied has a negative index of its own. */
  private int index(String response) {
    List<String> held = model.parts(explored);
    return held.contains(response)
        ? held.indexOf(response)
        : -1 - model.responses().indexOf(response);
  }

  private Expression withConstants(Expression expression) {
    Map<String, Expression> constants =
        model.responses().stream()
            .filter(name -> !explored.contains(name) && isConstant(name))
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> new Expression.Constant(model.emulator(name).runs().range().getMax())));
    return expression.substitute(constants);
  }

  private ObjectNode valueRow(Quantity quantity, Prediction expected, int probes) {
    Forecast forecast = expected.of(quantity);
    Band band = Band.of(forecast);
    double[] seen = Values.ofRuns(model).of(quantity);
    DoubleSummaryStatistics range =
        Arrays.stream(Arrays.stream(seen).anyMatch(Double::isFinite) ? seen : forecast.typical())
            .filter(Double::isFinite)
            .summaryStatistics();
    List<Requirement> own =
        requirements.stream()
            .filter(each -> each.ranged() && each.quantity().sameAs(quantity))
            .toList();
    return row(
            quantity.name(),
            own,
            expected,
            probes,
            band.mean(),
            forecast.sd(),
            band.lower(),
            band.upper())
        .put("quantity", quantities.indexOf(quantity))
        .put("level", level(quantity))
        .put("lowest", range.getCount() == 0 ? 0 : range.getMin())
        .put("highest", range.getCount() == 0 ? 0 : range.getMax())
        .put(
            "logarithmic",
            !quantity.isResponse()
                || model
                    .emulator(quantity.responses().get(0))
                    .transform()
                    .scale()
                    .equals(Scale.LOG));
  }

  private ObjectNode chanceRow(
      String name, List<Requirement> own, Prediction expected, int probes) {
    return row(name, own, expected, probes)
        .putNull("quantity")
        .putNull("level")
        .put("lowest", 0)
        .put("highest", 100)
        .put("logarithmic", false);
  }

  private ObjectNode row(
      String name, List<Requirement> own, Prediction expected, int probes, double[]... figures) {
    ObjectNode json = Json.object().put("name", name);
    json.set("requirements", Json.tree(own.stream().map(requirements::indexOf).toList()));
    double[] logChances = expected.logChance(own);
    for (int i = 0; i < probes; i++) {
      ArrayNode probe = json.withArray("probes").addArray().add(Math.exp(logChances[i]));
      for (double figure : Columns.point(figures, i)) {
        probe.add(Double.isFinite(figure) ? Double.valueOf(figure) : null);
      }
    }
    return json;
  }

  private @Nullable Double level(Quantity quantity) {
    return question instanceof Question.Limit limit
            && limit.quantities().stream().anyMatch(quantity::sameAs)
        ? Double.valueOf(limit.level())
        : null;
  }

  /** JSON has no infinity. */
  private static double finite(double limit) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, limit));
  }
}
