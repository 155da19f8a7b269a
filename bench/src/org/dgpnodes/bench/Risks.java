package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.FormulaStudy;

/** Risks from few runs, checked by OpenTURNS on the formulas themselves. */
final class Risks {
  /** A structure that fails where its margin is below 0. OpenTURNS reads the formula. */
  private record Case(
      String name,
      String bounds,
      int start,
      int budget,
      int batch,
      String formula,
      ToDoubleFunction<double[]> margin) {}

  private static final List<Case> CASES =
      List.of(
          new Case(
              "four-branch",
              "a,-5,5,,,,normal,0,1\nb,-5,5,,,,normal,0,1",
              14,
              70,
              2,
              "min(3+0.1*(a-b)^2-abs(a+b)/sqrt(2),6/sqrt(2)-abs(a-b))",
              x ->
                  Math.min(
                      3 + 0.1 * Math.pow(x[0] - x[1], 2) - Math.abs(x[0] + x[1]) / Math.sqrt(2),
                      6 / Math.sqrt(2) - Math.abs(x[0] - x[1]))),
          new Case(
              "oscillator",
              "m,0.8,1.2,,,,normal,1,0.05\n"
                  + "c,0.6,1.4,,,,normal,1,0.1\n"
                  + "d,0.06,0.14,,,,normal,0.1,0.01\n"
                  + "r,0.3,0.7,,,,normal,0.5,0.05\n"
                  + "f,0.2,1.8,,,,normal,1,0.2\n"
                  + "t,0.2,1.8,,,,normal,1,0.2",
              20,
              60,
              4,
              "3*r-abs(2*f/(c+d)*sin(sqrt((c+d)/m)*t/2))",
              x ->
                  3 * x[3]
                      - Math.abs(
                          2
                              * x[4]
                              / (x[1] + x[2])
                              * Math.sin(Math.sqrt((x[1] + x[2]) / x[0]) * x[5] / 2))),
          new Case(
              "tie-rod",
              "s,150,480,,,,weibull,400,20\n"
                  + "d,18,22,,,,lognormal,20,0.4\n"
                  + "p,50000,140000,,,,gumbel,65000,4500",
              15,
              35,
              4,
              "s-p/(0.7853981634*d^2)",
              x -> x[0] - x[2] / (Math.PI / 4 * x[1] * x[1])));

  private Risks() {}

  static void all(int seeds) {
    double[] truths = CASES.stream().mapToDouble(Risks::openTurns).toArray();
    double[][] errors = new double[truths.length][seeds];
    int[] held = new int[truths.length];
    for (int seed = 1; seed <= seeds; seed++) {
      for (int k = 0; k < truths.length; k++) {
        Case problem = CASES.get(k);
        double[] risk = risk(problem, seed);
        boolean holds = risk[1] <= truths[k] && truths[k] <= risk[2];
        errors[k][seed - 1] = Math.abs(100 * (risk[0] / truths[k] - 1));
        held[k] += holds ? 1 : 0;
        Lab.print(
            "%s, seed %d, %d runs: %.4g (%.4g to %.4g), %+.1f%% off; the interval %s",
            problem.name(),
            seed,
            problem.budget(),
            risk[0],
            risk[1],
            risk[2],
            100 * (risk[0] / truths[k] - 1),
            holds ? "holds it" : "does not hold it");
      }
    }
    for (int k = 0; k < truths.length; k++) {
      Lab.print(
          "%s: %.1f%% off in the median and %.1f%% at worst; %d of %d intervals hold the truth",
          CASES.get(k).name(),
          StatUtils.percentile(errors[k], 50),
          StatUtils.max(errors[k]),
          held[k],
          seeds);
    }
  }

  private static double[] risk(Case problem, int seed) {
    InputSpace space = BoundsTable.parse(problem.bounds());
    Settings settings =
        Lab.settings("criterion=risk seed=" + seed + " batch=" + problem.batch())
            .with(QuestionOptions.REQUIRE, "margin >= 0");
    Surrogate model =
        new FormulaStudy(
                space,
                List.of("margin"),
                points ->
                    new double[][] {
                      Arrays.stream(Columns.transpose(points, points[0].length))
                          .mapToDouble(problem.margin())
                          .toArray()
                    })
            .loop(
                Designs.of(
                    space, SpaceFilling.MAXIMIN, problem.start(), Seeds.stream(seed, "benchmark")),
                problem.budget(),
                settings);
    return AssessRisk.run(model, null, settings, Lab.ONE_THREAD).metrics().numbers("value");
  }

  /** The probability, from the Python in OPENTURNS_PYTHON, or NaN if there is none. */
  private static double openTurns(Case problem) {
    String python = System.getenv("OPENTURNS_PYTHON");
    Path bounds =
        Lab.save(
            problem.name() + "-bounds.csv", BoundsTable.write(BoundsTable.parse(problem.bounds())));
    double[] found =
        python == null
            ? new double[0]
            : Lab.numbers(
                new ProcessBuilder(
                    python,
                    Lab.HOME.resolve("bench/openturns_peer.py").toString(),
                    bounds.toString(),
                    problem.formula()));
    if (found.length < 2) {
      Lab.print("%s: set OPENTURNS_PYTHON to check it", problem.name());
      return Double.NaN;
    }
    Lab.print("%s: OpenTURNS gives %.4g, with an sd of %.2g", problem.name(), found[0], found[1]);
    return found[0];
  }
}
