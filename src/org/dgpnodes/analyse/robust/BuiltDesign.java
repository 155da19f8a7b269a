package org.dgpnodes.analyse.robust;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.FailureSample;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Scattering;
import org.dgpnodes.surrogate.PartLimits;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Values;

/**
 * What a model believes of the parts that are made to one design. Each quantity has many equally
 * plausible values, whose spread is the model's doubt and the sampling error, and never the scatter
 * of the parts. They are computed when first needed. It serves one thread.
 */
public final class BuiltDesign {
  private static final int PLAUSIBLE = Risk.PLAUSIBLE;

  /** A sample of this size gives a chance of failing to within about 2%. */
  private static final int SAMPLE = 8192;

  private final Posterior posterior;
  private final Scattering scattering;
  private final double[][] design;
  private final Function<double[][], Values> typical;
  private final Work work;
  private final Prediction nominal;
  private final Map<Statistic, double[]> statistics = new HashMap<>();
  private final Map<Set<Expression>, Failures> failures = new HashMap<>();

  /** The risk that a part breaks one of some limits, and the sample behind it. */
  public record Failures(Risk risk, FailureSample sample) {}

  /** {@code typical} is any plausible surface. It only shows where to look. */
  public BuiltDesign(
      Posterior posterior,
      Scattering scattering,
      double[][] design,
      Function<double[][], Values> typical,
      Work work) {
    this.posterior = posterior;
    this.scattering = scattering;
    this.design = design;
    this.typical = typical;
    this.work = work.quiet();
    nominal = posterior.at(design, this.work);
  }

  public Posterior posterior() {
    return posterior;
  }

  public double[] point() {
    return Columns.point(design, 0);
  }

  /** The prediction for the part that is exactly as designed, under the nominal noise. */
  public Prediction nominal() {
    return nominal;
  }

  public JointDistribution parts() {
    return scattering.around(point());
  }

  public Failures failures(List<Requirement> limits) {
    return failures.computeIfAbsent(
        limits.stream().map(Requirement::condition).collect(Collectors.toSet()),
        key -> {
          JointDistribution parts = parts();
          FailureSample sample =
              FailureSample.ofRuns(
                  posterior,
                  limits,
                  parts,
                  SAMPLE,
                  Seeds.stream(posterior.seed(), "built design"),
                  work);
          return new Failures(Risk.of(posterior, sample, parts, work), sample);
        });
  }

  /** The value below which a percentage of a quantity's plausible values lie. */
  public double percentile(Quantity quantity, double percent) {
    return StatUtils.percentile(plausible(quantity), percent);
  }

  public double sd(Quantity quantity) {
    return quantity.isStatistic()
        ? Math.sqrt(StatUtils.variance(plausible(quantity)))
        : nominal.of(quantity).sd()[0];
  }

  /** The best estimate of a quantity. */
  public double value(Quantity quantity) {
    return quantity.isStatistic() ? percentile(quantity, 50) : nominal.of(quantity).mean()[0];
  }

  /** How sure the model is that a requirement is met. */
  public double confidence(Requirement requirement) {
    if (!requirement.quantity().isStatistic()) {
      return Math.exp(nominal.logChance(requirement)[0]);
    }
    return Arrays.stream(plausible(requirement.quantity()))
            .filter(value -> value >= requirement.least() && value <= requirement.most())
            .count()
        / (double) PLAUSIBLE;
  }

  /** Different statistics are taken as independent, since each has surfaces of its own. */
  private double[] plausible(Quantity quantity) {
    Map<Statistic, double[]> own = new HashMap<>();
    quantity
        .formula()
        .statistics()
        .forEach(each -> own.put(each, statistics.computeIfAbsent(each, this::plausible)));
    Values atNominal =
        Values.at(
            posterior.space(),
            design,
            name ->
                shuffled(
                    name,
                    IntStream.range(0, PLAUSIBLE)
                        .mapToDouble(
                            i -> nominal.of(name).quantileAt(Probit.of((i + 0.5) / PLAUSIBLE))[0])
                        .toArray()));
    return new Values(atNominal.columns(), PLAUSIBLE)
        .withCurves(posterior.model(), i -> i)
        .of(quantity.formula(), own);
  }

  private double[] plausible(Statistic statistic) {
    double[] values;
    if (statistic.measure() == Measure.CHANCE) {
      PartLimits limits = PartLimits.of(posterior.model().outline());
      boolean good = limits.countsGoodParts(statistic);
      values =
          Arrays.stream(failures(limits.of(statistic)).risk().plausible())
              .map(risk -> good ? 1 - risk : risk)
              .toArray();
    } else {
      values = new SampledStatistic(posterior, scattering, design, work).of(statistic, typical);
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return shuffled(
        statistic.text(),
        IntStream.range(0, PLAUSIBLE)
            .mapToDouble(i -> sorted[(int) ((i + 0.5) * sorted.length / PLAUSIBLE)])
            .toArray());
  }

  private double[] shuffled(String name, double[] values) {
    return Columns.select(
        values, Seeds.permutation(PLAUSIBLE, Seeds.stream(posterior.seed(), "pairing of " + name)));
  }
}
