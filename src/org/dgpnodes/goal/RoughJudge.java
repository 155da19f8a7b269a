package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.Crashes;
import org.dgpnodes.acquire.Optimiser;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.robust.Probes;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Scattering;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Values;
import org.jspecify.annotations.Nullable;

/** Judges many designs under scatter at once, by their probes on a few sampled surfaces. */
final class RoughJudge {
  private static final int STARTS = 256;

  /** The surfaces' own doubt is sampled at this many points over the bounds. */
  private static final int ANCHORS = 32;

  final Scattering scattering;
  final double[][] starts;

  private final Posterior posterior;
  private final Question question;
  private final Crashes crashes;
  private final Work work;
  private double @Nullable [] spreads;

  RoughJudge(Posterior posterior, Question question, RandomGenerator random, Work work) {
    this.posterior = posterior;
    this.question = question;
    this.work = work;
    scattering = new Scattering(posterior.space());
    starts = new AllowedRegion(posterior.space()).sample(STARTS, random);
    crashes = new Crashes(posterior, question, work);
  }

  /** Some plausible surfaces, whose doubt is also sampled at these points. */
  List<Function<double[][], Values>> surfaces(IntStream indices, double[][] near) {
    double[][] anchors =
        Designs.distinct(Columns.join(near, Columns.slice(starts, 0, ANCHORS)), Integer.MAX_VALUE);
    int[] all = indices.toArray();
    return work.map(all.length, i -> posterior.surface(question.responses(), all[i], anchors));
  }

  /** By the question's quantity, the mean over the surfaces at each design, and 2 sd either way. */
  List<Band> bands(double[][] designs, Probes probes, List<Function<double[][], Values>> surfaces) {
    List<double[][]> estimates =
        work.map(surfaces.size(), s -> probes.estimate(designs, surfaces.get(s)));
    List<Band> bands = new ArrayList<>();
    int count = designs[0].length;
    for (int q = 0; q < question.quantities().size(); q++) {
      int quantity = q;
      double[][] bySurface =
          estimates.stream().map(each -> each[quantity]).toArray(double[][]::new);
      Band band = new Band(new double[count], new double[count], new double[count]);
      for (int d = 0; d < count; d++) {
        double[] values = Columns.point(bySurface, d);
        double reach = 2 * Math.sqrt(StatUtils.variance(values));
        band.mean()[d] = StatUtils.mean(values);
        band.lower()[d] = band.mean()[d] - reach;
        band.upper()[d] = band.mean()[d] + reach;
      }
      bands.add(band);
    }
    return bands;
  }

  Band of(Quantity quantity, List<Band> bands) {
    return bands.get(question.quantities().indexOf(quantity));
  }

  /**
   * How much each quantity differs between designs, which puts them on one scale. The first bands
   * that are asked about settle it.
   */
  double spread(Quantity quantity, List<Band> bands) {
    if (spreads == null) {
      spreads = bands.stream().mapToDouble(band -> spread(band.mean())).toArray();
    }
    return spreads[question.quantities().indexOf(quantity)];
  }

  /** The mean distance from the median, or 1 if there is none. */
  private static double spread(double[] values) {
    double[] finite = Arrays.stream(values).filter(value -> Math.abs(value) < 1e99).toArray();
    double middle = StatUtils.percentile(finite, 50);
    double spread =
        Arrays.stream(finite).map(value -> Math.abs(value - middle)).average().orElse(0);
    return spread > 0 ? spread : 1;
  }

  /** How far a design's band keeps within a requirement's limits. It is negative if it does not. */
  static double room(Requirement requirement, double lower, double upper) {
    Quantity quantity = requirement.quantity();
    return Math.min(
        lower - Probes.scaled(quantity, requirement.least()),
        Probes.scaled(quantity, requirement.most()) - upper);
  }

  /** A design is acceptable if its bands lie within the limits, and it is unlikely to crash. */
  Optimiser.Outlook outlook(double[][] designs, List<Band> bands) {
    double[][] costs =
        question.objectives().stream()
            .map(each -> each.costs(of(each.quantity(), bands).mean()))
            .toArray(double[][]::new);
    double[] shortfalls = new double[designs[0].length];
    for (Requirement each : question.requirements()) {
      Band band = of(each.quantity(), bands);
      double unit = spread(each.quantity(), bands);
      Arrays.setAll(
          shortfalls,
          d -> shortfalls[d] + Math.max(0, -room(each, band.lower()[d], band.upper()[d])) / unit);
    }
    Arrays.setAll(
        shortfalls,
        d ->
            Double.isNaN(StatUtils.sum(Columns.point(costs, d)) + shortfalls[d])
                    || !scattering.allows(Columns.point(designs, d))
                ? 1e100
                : Math.min(1e100, shortfalls[d]));
    return crashes.barring(designs, new Optimiser.Outlook(costs, shortfalls));
  }

  /** A search whose points stand for designs, which are judged by these bands. */
  Optimiser optimiser(Function<double[][], List<Band>> bands, RandomGenerator random) {
    return new Optimiser(
        posterior.space(),
        points -> {
          work.checkCancelled();
          double[][] designs = scattering.designs(points);
          return outlook(designs, bands.apply(designs));
        },
        random);
  }
}
