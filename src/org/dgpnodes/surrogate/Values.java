package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.data.Observations;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.space.InputSpace;

/**
 * A number for each input and response at some points: those of the runs, or of one sampled
 * surface.
 *
 * @param columns by name. A column has a value for each point, or one that stands for them all
 */
public record Values(Function<String, double[]> columns, int count) {
  /** A response that a run did not give, or that is set aside, is NaN. */
  public static Values ofRuns(Surrogate model) {
    return at(
        model.space(),
        model.first().runs().inputs(),
        name ->
            Feature.named(name)
                .map(feature -> ofRuns(model.emulator(feature.curve()).runs(), feature))
                .orElseGet(() -> model.emulator(name).runs().observed()));
  }

  private static double[] ofRuns(Observations runs, Feature feature) {
    return runs.isCurve()
        ? runs.of(feature::of).observed()
        : Columns.filled(runs.size(), Double.NaN);
  }

  /** The inputs of some points, with the responses and the features of curves there. */
  public static Values at(
      InputSpace space, double[][] points, Function<String, double[]> responses) {
    List<String> inputs = space.names();
    return new Values(
        name -> inputs.contains(name) ? points[inputs.indexOf(name)] : responses.apply(name),
        points[0].length);
  }

  /**
   * These values of a model's {@link Surrogate#parts parts}, with the features of the curves that
   * they make.
   *
   * @param errors which error of truncation each curve gets, or -1 for none
   */
  public Values withCurves(Surrogate model, IntUnaryOperator errors) {
    if (model.outline().schema().curves().isEmpty()) {
      return this;
    }
    Map<String, double[]> read = new HashMap<>();
    return new Values(
        name -> {
          Optional<Feature> feature = Feature.named(name);
          if (feature.isPresent() && !read.containsKey(name)) {
            read.putAll(features(model, feature.get(), errors));
          }
          return feature.isPresent() ? Objects.requireNonNull(read.get(name)) : columns.apply(name);
        },
        count);
  }

  /**
   * A curve costs more than its features, so the model's own are read along with the one wanted.
   */
  private Map<String, double[]> features(Surrogate model, Feature wanted, IntUnaryOperator errors) {
    List<Feature> features =
        Stream.concat(Stream.of(wanted), model.features().stream())
            .filter(each -> each.curve().equals(wanted.curve()))
            .distinct()
            .toList();
    IntFunction<Curve> curves = curves(model.emulator(wanted.curve()), errors);
    double[][] values = new double[features.size()][count];
    for (int i = 0; i < count; i++) {
      Curve curve = curves.apply(i);
      for (int k = 0; k < values.length; k++) {
        values[k][i] = features.get(k).of(curve);
      }
    }
    return IntStream.range(0, values.length)
        .boxed()
        .collect(Collectors.toMap(k -> features.get(k).name(), k -> values[k]));
  }

  /** A response's curve at each point. One that has never varied stays as it is. */
  public IntFunction<Curve> curves(Emulator response, IntUnaryOperator errors) {
    Curve constant =
        response.constant() ? response.runs().curves().get(response.order()[0]) : Curve.NONE;
    return response.curve().map(own -> own.curves(columns, errors)).orElse(point -> constant);
  }

  public double[] of(Quantity quantity) {
    return of(quantity.formula());
  }

  public double[] of(Expression formula) {
    return formula.evaluate(columns, count);
  }

  /** The values of a formula whose statistics have these. */
  public double[] of(Expression formula, Map<Expression.Statistic, double[]> statistics) {
    Map<Expression.Statistic, Expression> variables = new HashMap<>();
    Map<String, double[]> own = new HashMap<>();
    statistics.forEach(
        (statistic, values) -> {
          // No name of a column starts with a line break, and that of a feature goes on with a
          // word.
          String name = "\n" + own.size();
          variables.put(statistic, new Expression.Variable(name));
          own.put(name, values);
        });
    return formula.resolved(variables).evaluate(name -> own.computeIfAbsent(name, columns), count);
  }

  /** The points that meet all of some requirements. A missing value meets none that needs it. */
  public BitSet meeting(List<Requirement> requirements) {
    BitSet met = new BitSet();
    met.set(0, count);
    for (Requirement each : requirements) {
      double[] holds = each.condition().evaluate(columns, count);
      double[] values = of(each.quantity());
      for (int i = 0; i < count; i++) {
        if (holds[i] == 0 || Double.isNaN(values[i])) {
          met.clear(i);
        }
      }
    }
    return met;
  }

  /** A quantity's standard deviation over the points where it has a value. */
  public double spread(Quantity quantity) {
    double[] finite = Arrays.stream(of(quantity)).filter(Double::isFinite).sorted().toArray();
    return finite.length < 2 ? 0 : Math.sqrt(StatUtils.variance(finite));
  }

  /** The same with one column held at a value. */
  Values with(String held, double value) {
    return new Values(
        name -> name.equals(held) ? new double[] {value} : columns.apply(name), count);
  }
}
