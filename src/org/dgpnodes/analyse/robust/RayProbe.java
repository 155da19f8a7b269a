package org.dgpnodes.analyse.robust;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Resampling;
import org.dgpnodes.core.Columns;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Operator;
import org.dgpnodes.surrogate.Values;

/**
 * The chance of a condition, by directional simulation (Bjerager, 1988). Along each ray from the
 * median part, a secant tells how far away the condition changes, and the chi-squared distribution
 * gives the chance of lying beyond.
 */
final class RayProbe implements Probe {
  /** A focused probe still spends this share of its rays evenly. */
  private static final double DEFENSIVE = 0.25;

  /** A secant is taken at least this far out, since it must reach the limits of other designs. */
  private static final double SHORTEST = 1;

  /** The change in the estimate beyond the largest probit, which only breaks ties. */
  private static final double FAINT = 0.01;

  private final Expression condition;
  private final Scores scores;
  private final double[][] directions;
  private final double[] radii;
  private final double[] weights;

  /** The median part, and then one for each ray. */
  private final UnaryOperator<double[][]> parts;

  private RayProbe(
      Expression condition,
      Scores scores,
      double[][] directions,
      double[] radii,
      double[] weights) {
    this.condition = condition;
    this.scores = scores;
    this.directions = directions;
    this.radii = radii;
    this.weights = weights;
    parts =
        scores
            .scattering()
            .parts(
                Columns.join(
                    new double[directions.length][1], Scores.stretched(directions, radii)));
  }

  static RayProbe of(Expression condition, Scores scores, double radius, int count) {
    return new RayProbe(
        condition,
        scores,
        scores.directions(count),
        Columns.filled(count, Math.max(SHORTEST, radius)),
        Columns.filled(count, 1.0 / count));
  }

  @Override
  public double[][] parts(double[][] designs) {
    return parts.apply(designs);
  }

  @Override
  public double[] estimate(double[][] designs, Function<double[][], Values> surface) {
    double[] reaches = reaches(condition, surface.apply(parts(designs)));
    int rays = radii.length;
    return IntStream.range(0, designs[0].length)
        .mapToDouble(d -> probit(Arrays.copyOfRange(reaches, d * rays, (d + 1) * rays)))
        .toArray();
  }

  private double probit(double[] reaches) {
    double changed =
        IntStream.range(0, reaches.length)
            .mapToDouble(ray -> weights[ray] * beyond(reaches[ray]))
            .sum();
    double nearest = Arrays.stream(reaches).map(Math::abs).min().orElseThrow();
    double score = -Probit.of(Math.min(0.5, changed));
    return Math.signum(reaches[0])
        * (score < Probit.LARGEST ? score : score + FAINT * Math.log1p(Math.min(1e6, nearest)));
  }

  private double beyond(double reach) {
    double square = reach * reach;
    return square > 200 + 4 * scores.dimensions()
        ? 0
        : Gamma.regularizedGammaQ(scores.dimensions() / 2.0, square / 2, 1e-6, 1000);
  }

  /**
   * By design and ray, the distance at which a condition changes. It is negative where the median
   * part fails. Each comparison has its own secant, so their units need not agree.
   */
  private double[] reaches(Expression part, Values values) {
    Expression.Operation operation = (Expression.Operation) part;
    Operator operator = operation.operator();
    if (operator.isComparison()) {
      double[] margins = values.of(part.margin(Set.of()));
      int rays = radii.length;
      return IntStream.range(0, margins.length / (rays + 1) * rays)
          .mapToDouble(
              i ->
                  secant(
                      margins[i / rays * (rays + 1)], margins[i + i / rays + 1], radii[i % rays]))
          .toArray();
    }
    double[] first = reaches(operation.operands().get(0), values);
    if (operator == Operator.NOT) {
      return Arrays.stream(first).map(reach -> -reach).toArray();
    }
    double[] second = reaches(operation.operands().get(1), values);
    Arrays.setAll(
        first,
        i ->
            operator == Operator.AND
                ? Math.min(first[i], second[i])
                : Math.max(first[i], second[i]));
    return first;
  }

  /** A margin that has no value counts as broken. */
  private static double secant(double centre, double outer, double radius) {
    if (Double.isNaN(centre + outer)) {
      return centre > 0 ? radius / 2 : Double.NEGATIVE_INFINITY;
    }
    double distance = radius * centre / (centre - outer);
    return Math.copySign(distance > 0 ? distance : Double.POSITIVE_INFINITY, centre);
  }

  @Override
  public Probe focused(double[][] design, Function<double[][], Values> surface) {
    return many(design, surface).resampled(design, surface, scores.few(), DEFENSIVE);
  }

  @Override
  public double[][] deciding(double[][] design, Function<double[][], Values> surface, int count) {
    return Columns.slice(
        many(design, surface).resampled(design, surface, count, 1e-9).parts(design), 1, count + 1);
  }

  /** A close probe of one design, whose secants have been taken once already. */
  RayProbe many(double[][] design, Function<double[][], Values> surface) {
    return of(condition, scores, StatUtils.min(radii), 2 * Scores.MANY)
        .resampled(design, surface, Scores.MANY / 2, DEFENSIVE);
  }

  /** Rays in proportion to their chances, each of which ends where the condition changes. */
  private RayProbe resampled(
      double[][] design, Function<double[][], Values> surface, int count, double defensive) {
    double[] reaches =
        Arrays.stream(reaches(condition, surface.apply(parts(design)))).map(Math::abs).toArray();
    double[] chances =
        IntStream.range(0, reaches.length)
            .mapToDouble(ray -> weights[ray] * (beyond(reaches[ray]) + 1e-300))
            .toArray();
    double total = StatUtils.sum(chances);
    double whole = StatUtils.sum(weights);
    Arrays.setAll(
        chances, ray -> (1 - defensive) * chances[ray] / total + defensive * weights[ray] / whole);
    int[] rays = Resampling.systematic(chances, count, scores.random());
    return new RayProbe(
        condition,
        scores,
        Columns.select(directions, rays),
        Arrays.stream(rays)
            .mapToDouble(
                ray ->
                    reaches[ray] < Probit.LARGEST ? Math.max(SHORTEST, reaches[ray]) : radii[ray])
            .toArray(),
        Arrays.stream(rays).mapToDouble(ray -> weights[ray] / (count * chances[ray])).toArray());
  }
}
