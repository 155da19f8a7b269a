package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.gp.NormalTail;
import org.dgpnodes.linalg.Rows;

/**
 * What a model expects at some points, of any response, formula or requirement. The responses are
 * independent at a point, and each is predicted when it is first needed. It serves one thread.
 */
public final class Prediction {
  /**
   * The log chance of an exact requirement that is broken. No doubt of the model's comes near it.
   */
  private static final double BROKEN = -1e12;

  /** A curve costs far more than a formula, so it is sampled at only so many of the nodes. */
  public static final int CURVE_NODES = 128;

  /** Up to this many points, the features of their sampled curves are kept for the next formula. */
  private static final int MOST_KEPT = 10_000;

  private final Surrogate model;
  private final double[][] points;
  private final Function<String, Predictive> fitted;
  private final Work work;
  private final Map<String, Predictive> responses = new HashMap<>();
  private final Map<Expression, Forecast> formulas = new HashMap<>();
  private final Map<List<String>, IntFunction<Values>> sampled = new HashMap<>();

  /** {@code fitted} predicts a response that has been fitted. */
  public Prediction(
      Surrogate model, double[][] points, Function<String, Predictive> fitted, Work work) {
    this.model = model;
    this.points = points;
    this.fitted = fitted;
    this.work = work.quiet();
  }

  public double[][] points() {
    return points;
  }

  public int size() {
    return points[0].length;
  }

  /** A response that has never varied keeps its value, and any other without a model is NaN. */
  public Predictive of(String response) {
    return responses.computeIfAbsent(
        response,
        name -> {
          Emulator own = model.emulator(name);
          if (own.isCurve()) {
            throw Feature.needed(name);
          }
          return own.fitted()
              ? fitted.apply(name)
              : new Predictive(
                  Columns.filled(size(), own.constant() ? own.runs().range().getMax() : Double.NaN),
                  new double[size()],
                  Scale.OWN);
        });
  }

  public Forecast of(Quantity quantity) {
    if (quantity.isResponse() && !exact(quantity)) {
      return of(quantity.responses().get(0));
    }
    return formulas.computeIfAbsent(
        quantity.formula(),
        formula -> {
          IntFunction<Values> nodes = nodes(quantity.responses());
          return new FormulaForecast(size(), point -> nodes.apply(point).of(quantity), work);
        });
  }

  /** For each point, the distribution of a fitted curve at some rising abscissae. */
  public IntFunction<Predictive> along(String curve, double[] abscissae) {
    return model.emulator(curve).fittedCurve().along(this::of, abscissae);
  }

  /** Whether one of some responses that is a number is {@link Forecast#erratic} at a point. */
  public boolean anyErratic(List<String> names, int point) {
    return names.stream()
        .anyMatch(name -> !model.emulator(name).isCurve() && of(name).erratic(point));
  }

  /** The same at some of its points. */
  public Prediction select(int[] some) {
    return new Prediction(model, Columns.select(points, some), name -> of(name).select(some), work);
  }

  /** Every response at its median. */
  public Values medians() {
    return Values.at(model.space(), points, name -> of(name).quantileAt(0))
        .withCurves(model, point -> -1);
  }

  /** One value of each response at each point, independently. */
  public Values sample(long seed) {
    return Values.at(
            model.space(), points, name -> of(name).sample(Seeds.stream(seed, "sample of " + name)))
        .withCurves(model, point -> point);
  }

  /**
   * By {@link Surrogate#parts part} and point, the share of a quantity's variance that is due to
   * that part, to first order.
   */
  public double[][] varianceShares(Quantity quantity) {
    List<String> names = model.parts(quantity.responses());
    double[][] shares = new double[names.size()][];
    double[] totals = Columns.filled(size(), Double.MIN_NORMAL);
    for (int r = 0; r < shares.length; r++) {
      String moved = names.get(r);
      DoubleFunction<double[]> at =
          z ->
              Values.at(
                      model.space(),
                      points,
                      name -> of(name).quantileAt(name.equals(moved) ? z : 0))
                  .withCurves(model, point -> -1)
                  .of(quantity);
      double[] middle = at.apply(0);
      double[] low = at.apply(-2);
      double[] high = at.apply(2);
      shares[r] =
          IntStream.range(0, size())
              .mapToDouble(i -> Math.pow(high[i] - middle[i], 2) + Math.pow(low[i] - middle[i], 2))
              .map(square -> Double.isFinite(square) ? square : 0)
              .toArray();
      Rows.addScaled(1, shares[r], totals, 0, size());
    }
    Arrays.stream(shares).forEach(own -> Arrays.setAll(own, i -> own[i] / totals[i]));
    return shares;
  }

  /** The logarithm of the chance that a requirement is met at each point. */
  public double[] logChance(Requirement requirement) {
    if (exact(requirement.quantity())) {
      BitSet met = medians().meeting(List.of(requirement));
      double[] values = medians().of(requirement.quantity());
      return IntStream.range(0, size())
          .mapToDouble(
              i ->
                  met.get(i)
                      ? 0
                      : Double.isNaN(values[i])
                          ? Double.NEGATIVE_INFINITY
                          : BROKEN
                              * (1
                                  + Math.log1p(
                                      Math.max(
                                          0,
                                          Math.max(
                                              requirement.lower() - values[i],
                                              values[i] - requirement.upper())))))
          .toArray();
    }
    Forecast forecast = of(requirement.quantity());
    return IntStream.range(0, size())
        .mapToDouble(i -> forecast.logChance(i, requirement.least(), requirement.most()))
        .toArray();
  }

  /**
   * The same for all of some requirements together. Those that share a response are not
   * independent.
   */
  public double[] logChance(List<Requirement> requirements) {
    double[] logs = new double[size()];
    for (List<Requirement> group : groups(requirements)) {
      Rows.addScaled(
          1, group.size() == 1 ? logChance(group.get(0)) : jointly(group), logs, 0, size());
    }
    return logs;
  }

  private static List<List<Requirement>> groups(List<Requirement> requirements) {
    List<List<Requirement>> groups = new ArrayList<>();
    for (Requirement each : requirements) {
      List<List<Requirement>> linked =
          groups.stream()
              .filter(group -> !Collections.disjoint(responses(group), each.quantity().responses()))
              .toList();
      groups.removeAll(linked);
      groups.add(Stream.concat(linked.stream().flatMap(List::stream), Stream.of(each)).toList());
    }
    return groups;
  }

  private static List<String> responses(List<Requirement> group) {
    return Quantity.responses(group.stream().map(Requirement::quantity).toList());
  }

  /**
   * The share of the nodes that meet them all, kept within the Fréchet bounds that the separate
   * chances set. Those bounds carry it into the tails, and meet where only one requirement binds.
   */
  private double[] jointly(List<Requirement> group) {
    double[][] separate = group.stream().map(this::logChance).toArray(double[][]::new);
    IntFunction<Values> nodes = nodes(responses(group));
    double[] logs = new double[size()];
    work.share(
        size(),
        i -> {
          double[] own = Arrays.stream(Columns.point(separate, i)).sorted().toArray();
          double least =
              NormalTail.logDifference(
                  own[0],
                  Math.log(Arrays.stream(own).skip(1).map(log -> 0 - Math.expm1(log)).sum()));
          if (least >= own[0]) {
            logs[i] = own[0];
            return;
          }
          Values values = nodes.apply(i);
          int met = values.meeting(group).cardinality();
          double estimate =
              met > 0
                  ? Math.log((double) met / values.count())
                  : Math.min(StatUtils.sum(own), Math.log(0.5 / values.count()));
          logs[i] = Math.max(least, Math.min(own[0], estimate));
        });
    return logs;
  }

  private boolean exact(Quantity quantity) {
    return quantity.responses().stream().noneMatch(name -> model.emulator(name).fitted());
  }

  /**
   * The equally likely values of some responses at a point, with its inputs. Threads may share it,
   * if each has points of its own.
   */
  private IntFunction<Values> nodes(List<String> names) {
    if (names.stream().anyMatch(name -> model.emulator(name).isCurve())) {
      return sampled.computeIfAbsent(names, this::withCurves);
    }
    int count =
        names.stream().anyMatch(name -> model.emulator(name).fitted()) ? NormalNodes.COUNT : 1;
    IntFunction<Values> lazy = columns(names, count);
    return point -> {
      Function<String, double[]> columns = lazy.apply(point).columns();
      Map<String, double[]> known = new HashMap<>();
      return new Values(name -> known.computeIfAbsent(name, columns), count);
    };
  }

  private IntFunction<Values> withCurves(List<String> names) {
    IntFunction<Values> parts =
        columns(
            model.parts(names).stream().filter(name -> !model.emulator(name).isCurve()).toList(),
            CURVE_NODES);
    IntFunction<Values> curves = point -> parts.apply(point).withCurves(model, node -> node);
    Values[] kept = new Values[size() > MOST_KEPT ? 0 : size()];
    return point -> {
      if (point < kept.length && kept[point] == null) {
        kept[point] = curves.apply(point);
      }
      return point < kept.length ? kept[point] : curves.apply(point);
    };
  }

  /** Each column is computed whenever it is asked for, so the values hold no memory. */
  private IntFunction<Values> columns(List<String> names, int count) {
    List<Predictive> predictions = names.stream().map(this::of).toList();
    List<String> inputs = model.space().names();
    return point ->
        new Values(
            name -> {
              int place = names.indexOf(name);
              if (place < 0) {
                return new double[] {points[inputs.indexOf(name)][point]};
              }
              double[] column = new double[count];
              double[] scores = NormalNodes.of(place);
              Predictive own = predictions.get(place);
              Arrays.setAll(column, node -> own.quantileAt(point, scores[node]));
              return column;
            },
            count);
  }
}
