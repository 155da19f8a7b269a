package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.Optimiser;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.Conclusion;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.FormulaStudy;

/** How often a best design that is called firm can in truth be beaten, on generated problems. */
final class Firmness {
  private Firmness() {}

  /** {@code regret} is the best run's distance from the optimum, in interquartile ranges. */
  private record Outcome(Conclusion.Trust trust, double regret) {}

  static void table(int firstSeed, int count) {
    List<TestFunction> problems =
        IntStream.iterate(firstSeed, seed -> seed + 1)
            .mapToObj(Generator::problem)
            .filter(each -> each.inputs() <= 4)
            .limit(count)
            .toList();
    List<Outcome> outcomes = Work.silent().map(count, i -> trial(problems.get(i), firstSeed + i));
    Lab.print(
        "| the answer is | studies | beaten by over 2%% of the interquartile range | by over 10%% |"
            + " worst |");
    for (Conclusion.Trust trust : Conclusion.Trust.values()) {
      double[] regrets =
          outcomes.stream()
              .filter(each -> each.trust == trust)
              .mapToDouble(Outcome::regret)
              .toArray();
      Lab.print(
          "| %s | %d | %d | %d | %.1f%% |",
          trust.word(),
          regrets.length,
          Arrays.stream(regrets).filter(regret -> regret > 0.02).count(),
          Arrays.stream(regrets).filter(regret -> regret > 0.1).count(),
          100 * Arrays.stream(regrets).max().orElse(0));
    }
  }

  /** The loop adds 3, 9 or 15 runs to its initial design, so that many answers are premature. */
  private static Outcome trial(TestFunction problem, int seed) {
    InputSpace space = InputSpace.unit(problem.inputs());
    UnaryOperator<double[][]> truth = points -> new double[][] {Pair.at(problem.formula(), points)};
    int start = 5 * space.size();
    Surrogate looped =
        new FormulaStudy(space, List.of("y"), truth::apply)
            .loop(
                Designs.of(space, SpaceFilling.MAXIMIN, start, new SplittableRandom(seed)),
                start + 3 + 6 * (seed % 3),
                Lab.settings("minimise=y seed=" + seed));
    Surrogate model =
        looped.with(
            QuestionOptions.asked(looped.outline(), Optional.empty(), Lab.settings("minimise=y")));
    Posterior posterior = Posterior.of(model, Sampling.of(seed));
    Gathering heard = new Gathering(Lab.ONE_THREAD);
    Answer answer = Answer.of(posterior, heard.work());
    Conclusion conclusion =
        Conclusion.of(
            posterior,
            answer,
            Verdicts.of(model.emulators(), null, Lab.ONE_THREAD),
            heard.warnings(),
            Lab.ONE_THREAD);
    double[][] probes = Designs.probes(space, 20_000);
    double[] values = truth.apply(probes)[0];
    double[][] optimum =
        new Optimiser(
                space,
                points -> new Optimiser.Outlook(truth.apply(points), new double[points[0].length]),
                new SplittableRandom(1))
            .best(Columns.join(probes, model.runs().inputs()))
            .point();
    return new Outcome(
        conclusion.trust(),
        (model.first().runs().range().getMin() - truth.apply(optimum)[0][0])
            / (StatUtils.percentile(values, 75) - StatUtils.percentile(values, 25)));
  }
}
