package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Distribution;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.FormulaStudy;
import org.dgpnodes.testing.Messages;

/** Risks from a model whose runs sought the lowest value of a generated problem, and not a risk. */
final class RiskAfterSearch {
  private static final int RUNS = 35;
  private static final double RISK = 0.02;

  private RiskAfterSearch() {}

  /**
   * Whether the interval holds the truth, and whether a warning says that the model may mislead.
   */
  private record Outcome(boolean held, boolean warned) {}

  static void table(int firstSeed, int count) {
    List<TestFunction> problems =
        IntStream.iterate(firstSeed, seed -> seed + 1)
            .mapToObj(Generator::problem)
            .filter(each -> each.inputs() <= 4)
            .limit(count)
            .toList();
    List<List<Outcome>> trials =
        Work.silent().map(count, i -> trial(problems.get(i), firstSeed + i));
    List<String> places = List.of("round the best run", "round the middle");
    for (int place = 0; place < places.size(); place++) {
      int index = place;
      List<Outcome> own = trials.stream().map(each -> each.get(index)).toList();
      Lab.print(
          "With the scatter %s, %d of %d intervals hold the truth. There is a warning with %d of"
              + " the others, and with %d of those.",
          places.get(place),
          own.stream().filter(Outcome::held).count(),
          count,
          own.stream().filter(each -> !each.held() && each.warned()).count(),
          own.stream().filter(each -> each.held() && each.warned()).count());
    }
  }

  private static List<Outcome> trial(TestFunction problem, int seed) {
    InputSpace space = InputSpace.unit(problem.inputs());
    Surrogate model =
        new FormulaStudy(space, List.of("y"), points -> new double[][] {at(problem, points)})
            .loop(
                Designs.of(
                    space,
                    SpaceFilling.MAXIMIN,
                    Math.max(10, 5 * space.size()),
                    new SplittableRandom(seed)),
                RUNS,
                Lab.settings("minimise=y seed=" + seed));
    double[] best = Columns.point(model.runs().inputs(), model.first().runs().best(false));
    return List.of(
        risk(
            problem,
            model,
            Arrays.stream(best).map(x -> Math.max(0.12, Math.min(0.88, x))).toArray(),
            0.04),
        risk(problem, model, Columns.filled(best.length, 0.5), 0.12));
  }

  private static Outcome risk(TestFunction problem, Surrogate model, double[] centre, double sd) {
    InputSpace scatter =
        new InputSpace(
            IntStream.range(0, centre.length)
                .mapToObj(
                    j ->
                        model
                            .space()
                            .inputs()
                            .get(j)
                            .with(new Distribution(Distribution.Shape.NORMAL, centre[j], sd)))
                .toList());
    double limit =
        StatUtils.percentile(
            at(problem, JointDistribution.of(scatter).sample(1 << 18, new SplittableRandom(1))),
            100 * (1 - RISK));
    Settings settings =
        Lab.settings("samples=8192").with(QuestionOptions.REQUIRE, "y <= " + Numbers.exact(limit));
    Messages heard = new Messages();
    double[] risk =
        AssessRisk.run(model, scatter, settings, new Work(1, heard)).metrics().numbers("value");
    return new Outcome(risk[1] <= RISK && RISK <= risk[2], !heard.warnings.isEmpty());
  }

  private static double[] at(TestFunction problem, double[][] points) {
    return Arrays.stream(Columns.transpose(points, points[0].length))
        .mapToDouble(problem.formula())
        .toArray();
  }
}
