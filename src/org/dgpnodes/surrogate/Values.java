package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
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
        name -> model.emulator(name).runs().observed());
  }

  /** The inputs of some points, with the responses there. */
  public static Values at(
      InputSpace space, double[][] points, Function<String, double[]> responses) {
    List<String> inputs = space.names();
    return new Values(
        name -> inputs.contains(name) ? points[inputs.indexOf(name)] : responses.apply(name),
        points[0].length);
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
          // No name of a column starts with a line break.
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
