package org.dgpnodes.bench;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.Importance;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.FormulaStudy;

/** A risk and Sobol indices under correlation, truncation and a tolerance, beside OpenTURNS. */
final class Dependence {
  private static final String BOUNDS =
      """
      P,300,1300,,,,gumbel,500,80,noise,,M: 0.6
      M,1500,3200,,,,normal,2000,400,noise,,,1500,3200
      Y,3,8,,,,lognormal,5,0.5,noise
      b,8.1,9.1,,,,uniform,8.6,,design,0.5\
      """;

  private Dependence() {}

  static void table() {
    String python =
        Objects.requireNonNull(
            System.getenv("OPENTURNS_PYTHON"),
            "OPENTURNS_PYTHON must name a Python with OpenTURNS.");
    double[] peer =
        Lab.numbers(
            new ProcessBuilder(
                python, Lab.HOME.resolve("bench/openturns_dependence.py").toString()));
    InputSpace space = BoundsTable.parse(BOUNDS);
    Settings settings =
        Lab.settings("criterion=risk batch=4").with(QuestionOptions.REQUIRE, "g >= 0");
    Surrogate model =
        new FormulaStudy(
                space,
                List.of("g"),
                x ->
                    new double[][] {
                      IntStream.range(0, x[0].length)
                          .mapToDouble(
                              i ->
                                  1
                                      - 4 * x[1][i] / (625 * x[3][i] * x[2][i])
                                      - Math.pow(x[0][i] / (25 * x[3][i] * x[2][i]), 2))
                          .toArray()
                    })
            .loop(
                Designs.of(space, SpaceFilling.MAXIMIN, 28, new SplittableRandom(1)), 40, settings);
    double[] risk =
        AssessRisk.run(model, null, Settings.DEFAULTS, Work.silent()).metrics().numbers("value");
    Lab.print("Risk: %.5f (%.5f to %.5f), and OpenTURNS %.5f", risk[0], risk[1], risk[2], peer[0]);
    Table indices = Importance.run(model, Settings.DEFAULTS, Work.silent()).indices();
    for (int j = 0; j < space.size(); j++) {
      Lab.print(
          "%s: first order %.3f, and OpenTURNS %.3f; total %.3f, and OpenTURNS %.3f",
          space.names().get(j),
          indices.numbers("first_order")[j],
          peer[1 + j],
          indices.numbers("total")[j],
          peer[1 + space.size() + j]);
    }
  }
}
