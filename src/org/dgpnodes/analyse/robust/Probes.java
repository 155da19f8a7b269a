package org.dgpnodes.analyse.robust;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.space.Scattering;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Values;

/**
 * Rough values of a question's quantities, for many designs at once. They are on the scale of a
 * search, which is the quantity's own, but for a chance.
 */
public final class Probes {
  /** Where no requirement says how rare failures are to be, they are sought this far out. */
  private static final double USUAL_RADIUS = 2.5;

  private final List<Quantity> quantities;
  private final Map<Statistic, Probe> probes;

  private Probes(List<Quantity> quantities, Map<Statistic, Probe> probes) {
    this.quantities = quantities;
    this.probes = probes;
  }

  public static Probes of(Question question, Scattering scattering, RandomGenerator random) {
    Map<Statistic, Probe> probes = new LinkedHashMap<>();
    for (Statistic each : question.statistics()) {
      double radius =
          question.requirements().stream()
              .filter(requirement -> requirement.quantity().formula().equals(each))
              .flatMapToDouble(
                  requirement -> DoubleStream.of(requirement.lower(), requirement.upper()))
              .filter(Double::isFinite)
              .map(limit -> Math.abs(Probit.of(limit)))
              .max()
              .orElse(USUAL_RADIUS);
      probes.put(each, Probe.of(each, scattering, radius, random));
    }
    return new Probes(question.quantities(), probes);
  }

  /** A value of a quantity on the scale of a search. */
  public static double scaled(Quantity quantity, double value) {
    return isChance(quantity.formula()) && Double.isFinite(value) ? Probit.of(value) : value;
  }

  public static boolean isChance(Expression formula) {
    return formula instanceof Statistic statistic && statistic.measure() == Measure.CHANCE;
  }

  /** By the question's quantity and by design, on one surface. */
  public double[][] estimate(double[][] designs, Function<double[][], Values> surface) {
    Map<Statistic, double[]> own = new HashMap<>();
    Map<Statistic, double[]> natural = new HashMap<>();
    probes.forEach(
        (statistic, probe) -> {
          double[] values = probe.estimate(designs, surface);
          own.put(statistic, values);
          natural.put(
              statistic,
              isChance(statistic) ? Arrays.stream(values).map(Probit::chance).toArray() : values);
        });
    Values nominal = surface.apply(designs);
    return quantities.stream()
        .map(
            each ->
                each.formula() instanceof Statistic statistic
                    ? own.get(statistic)
                    : nominal.of(each.formula(), natural))
        .toArray(double[][]::new);
  }

  /** Probes that are better near one design. */
  public Probes focused(double[][] design, Function<double[][], Values> surface) {
    Map<Statistic, Probe> closer = new LinkedHashMap<>();
    probes.forEach((statistic, probe) -> closer.put(statistic, probe.focused(design, surface)));
    return new Probes(quantities, closer);
  }

  /** So many of the parts that decide a statistic of one design. */
  public double[][] deciding(
      Statistic statistic, double[][] design, Function<double[][], Values> surface, int count) {
    return Objects.requireNonNull(probes.get(statistic)).deciding(design, surface, count);
  }
}
