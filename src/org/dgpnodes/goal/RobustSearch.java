package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.acquire.Optimiser;
import org.dgpnodes.acquire.Pareto;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.robust.BuiltDesign;
import org.dgpnodes.analyse.robust.Probes;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.Amounts;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Values;

/**
 * Finds the best designs under scatter that the model is sure of. A search on rough estimates takes
 * turns with a close assessment of its result, by which those estimates are then corrected, as in
 * Du and Chen (2004). The search aims at the ends of the 95% intervals, so it soon ends a little
 * beyond the confidence that is needed.
 */
final class RobustSearch {
  private static final int SURFACES = 6;
  private static final int MOST_CYCLES = 6;
  private static final int FRONT = 10;

  /** The search ends once it expects to gain less than this share of the objective's spread. */
  private static final double LEAST_GAIN = 5e-4;

  /** The corrections of designs this close in the unit cube differ mostly by sampling error. */
  private static final double NEAR = 0.003;

  private final Posterior posterior;
  private final Question question;
  private final int digits;
  private final Work work;
  private final RandomGenerator random = Seeds.stream(0, "robust optimum");
  private final RoughJudge judge;
  private final List<BuiltDesign> assessed = new ArrayList<>();
  private Probes probes;
  private List<Function<double[][], Values>> surfaces;

  /** By quantity, the close bands less the rough ones at the assessed designs. */
  private List<Band> corrections = List.of();

  RobustSearch(Posterior posterior, Question question, int digits, Work work) {
    this.posterior = posterior.thinned(BestDesignsGoal.POOLED_DRAWS);
    this.question = question;
    this.digits = digits;
    this.work = work;
    judge = new RoughJudge(this.posterior, question, random, work.quiet());
    probes = Probes.of(question, judge.scattering, random);
    surfaces = sampled(new double[posterior.space().size()][0]);
  }

  static boolean acceptable(BuiltDesign design, Question question) {
    return least(design, question) >= DesignSearch.CONFIDENCE;
  }

  private static double least(BuiltDesign design, Question question) {
    return question.requirements().stream().mapToDouble(design::confidence).min().orElse(1);
  }

  /**
   * The optimum, or the front in the order of the first objective, or else the likeliest design.
   */
  List<BuiltDesign> best() {
    double[][] first = designs(optimiser().best(judge.starts).point());
    if (question.objectives().size() > 1) {
      return front(first);
    }
    focus(first);
    Objective objective = question.objectives().get(0);
    Comparator<BuiltDesign> byCost = Comparator.comparingDouble(each -> cost(objective, each));
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      work.progress().advance((double) cycle / MOST_CYCLES, "Seeking the best design");
      double[][] design = rounded(designs(optimiser().best(starts(first)).point()));
      List<Band> bands = corrected(design);
      double hoped =
          objective.cost(judge.of(objective.quantity(), bands).mean()[0])
              + LEAST_GAIN * judge.spread(objective.quantity(), bands);
      if (sure().stream().anyMatch(each -> cost(objective, each) <= hoped)) {
        break;
      }
      assess(design);
    }
    return List.of(sure().stream().min(byCost).orElseGet(this::likeliest));
  }

  /** The designs of a first front correct the estimates along it, for a second. */
  private List<BuiltDesign> front(double[][] end) {
    for (int size : new int[] {FRONT / 2, FRONT}) {
      Optimiser optimiser = optimiser();
      Optimiser.Found found = optimiser.best(starts(end));
      double[][] points = designs(found.point());
      if (found.acceptable()) {
        double[] tolerances =
            question.objectives().stream()
                .mapToDouble(each -> LEAST_GAIN * judge.spread(each.quantity(), corrected(end)))
                .toArray();
        points =
            rounded(designs(optimiser.front(Columns.join(points, starts(end)), tolerances, size)));
      }
      for (int i = 0; i < points[0].length; i++) {
        work.progress().advance(assessed.size() / (1.5 * FRONT), "Seeking the best designs");
        assess(Columns.select(points, new int[] {i}));
      }
    }
    List<BuiltDesign> sure = sure();
    double[][] costs =
        question.objectives().stream()
            .map(each -> sure.stream().mapToDouble(design -> cost(each, design)).toArray())
            .toArray(double[][]::new);
    return sure.isEmpty()
        ? List.of(likeliest())
        : Arrays.stream(Pareto.front(costs)).mapToObj(sure::get).toList();
  }

  private static double cost(Objective objective, BuiltDesign design) {
    return objective.cost(Probes.scaled(objective.quantity(), design.value(objective.quantity())));
  }

  private List<BuiltDesign> sure() {
    return assessed.stream().filter(each -> acceptable(each, question)).toList();
  }

  /** Of equals, the last has had the most corrections. */
  private BuiltDesign likeliest() {
    return assessed.stream()
        .reduce((a, b) -> least(a, question) > least(b, question) ? a : b)
        .orElseThrow();
  }

  private Optimiser optimiser() {
    return judge.optimiser(this::corrected, random);
  }

  private double[][] designs(double[][] points) {
    return judge.scattering.designs(points);
  }

  private double[][] starts(double[][] first) {
    return Columns.join(Columns.join(first, points()), judge.starts);
  }

  private double[][] points() {
    return Columns.transpose(
        assessed.stream().map(BuiltDesign::point).toArray(double[][]::new),
        posterior.space().size());
  }

  private List<Function<double[][], Values>> sampled(double[][] near) {
    int draws = posterior.draws(question.responses());
    return judge.surfaces(
        IntStream.range(0, SURFACES).map(s -> s * Math.max(SURFACES, draws) / SURFACES), near);
  }

  private void focus(double[][] design) {
    probes = probes.focused(design, surfaces.get(0));
    double[][] near = design;
    for (Statistic each : question.statistics()) {
      near = Columns.join(near, probes.deciding(each, design, surfaces.get(0), 2));
    }
    surfaces = sampled(near);
  }

  private void assess(double[][] design) {
    assessed.add(new BuiltDesign(posterior, judge.scattering, design, surfaces.get(0), work));
    List<Band> rough = judge.bands(points(), probes, surfaces);
    // After the first, each design that falls short moves the aim further out.
    double tail =
        2.5
            / Math.pow(
                2,
                question.objectives().size() > 1
                    ? 0
                    : Math.max(0, assessed.size() - sure().size() - 1));
    corrections =
        question.quantities().stream()
            .map(
                each -> {
                  Band own = judge.of(each, rough);
                  return new Band(
                      gaps(each, 50, own.mean()),
                      gaps(each, tail, own.lower()),
                      gaps(each, 100 - tail, own.upper()));
                })
            .toList();
  }

  private double[] gaps(Quantity quantity, double percent, double[] rough) {
    return IntStream.range(0, rough.length)
        .mapToDouble(
            k -> Probes.scaled(quantity, assessed.get(k).percentile(quantity, percent)) - rough[k])
        .map(gap -> Math.abs(gap) < 1e50 ? gap : 0)
        .toArray();
  }

  /** The corrections are interpolated by inverse distance (Shepard, 1968). */
  private List<Band> corrected(double[][] designs) {
    List<Band> bands = judge.bands(designs, probes, surfaces);
    double[][] known = posterior.space().code(points());
    double[][] coded = posterior.space().code(designs);
    for (int d = 0; d < designs[0].length && !assessed.isEmpty(); d++) {
      int design = d;
      double[] weights =
          IntStream.range(0, assessed.size())
              .mapToDouble(
                  k -> 1 / (NEAR * NEAR + Columns.squaredDistance(coded, design, known, k)))
              .toArray();
      double total = StatUtils.sum(weights);
      for (int q = 0; q < bands.size(); q++) {
        bands.get(q).mean()[d] += dot(weights, corrections.get(q).mean()) / total;
        bands.get(q).lower()[d] += dot(weights, corrections.get(q).lower()) / total;
        bands.get(q).upper()[d] += dot(weights, corrections.get(q).upper()) / total;
      }
    }
    return bands;
  }

  private static double dot(double[] a, double[] b) {
    return Rows.dot(a, b, 0, a.length);
  }

  /** An optimum often lies on a requirement, so it is rounded towards the side that meets it. */
  private double[][] rounded(double[][] exact) {
    if (digits == 0) {
      return exact;
    }
    Predicate<double[]> sure =
        point -> {
          double[][] design = designs(Columns.transpose(new double[][] {point}, point.length));
          return judge.outlook(design, corrected(design)).shortfalls()[0] == 0;
        };
    double[][] points = new Amounts(posterior.space(), digits).towards(exact, sure);
    return Designs.distinct(designs(points), Integer.MAX_VALUE);
  }
}
