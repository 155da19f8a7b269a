package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.dgpnodes.acquire.Acquisition;
import org.dgpnodes.acquire.CandidateSet;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.acquire.Request;
import org.dgpnodes.acquire.Situation;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * Times the paper's two-layer model at one size, in a JVM of its own, so that its flags are as
 * asked.
 */
public final class Timing {
  private Timing() {}

  /**
   * Takes runs, inputs, candidates, sweeps and threads. Prints milliseconds per sweep and per draw.
   */
  public static void main(String[] args) {
    int[] size = Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
    Problem problem = Problem.step(size[1]);
    int threads = size[4];
    Work work = Work.silent().withThreads(threads);
    Settings settings = Lab.settings("preset=paper neighbours=0 chains=1 iterations=" + size[3]);
    Table runs = problem.design(size[0], settings);
    Surrogate[] model = new Surrogate[1];
    double sweep =
        median(() -> model[0] = Fit.run(runs, problem.study().space(), settings, work)) / size[3];
    Predictor predictor = Predictor.of(model[0].first(), 1).thinned(size[0] < 200 ? 200 : 16);
    double[][] points = problem.testRuns(size[2]).inputs();
    Function<CriterionName, Double> acquire =
        criterion ->
            median(
                    () ->
                        new Acquisition(
                                new Situation(
                                    Posterior.of(model[0], Sampling.of(1))
                                        .thinned(predictor.draws().size()),
                                    model[0].question(),
                                    new CandidateSet(
                                        points,
                                        new double[points.length][0],
                                        null,
                                        Integer.MAX_VALUE),
                                    work),
                                new Request(criterion, 1, false, false, false, Purse.ENDLESS))
                            .choose(new SplittableRandom(1), Progress.SILENT))
                / predictor.draws().size();
    Lab.print(
        "%f %f %f %f",
        sweep,
        median(() -> predictor.at(points, true, work)) / predictor.draws().size(),
        acquire.apply(CriterionName.ALC),
        acquire.apply(CriterionName.IMSE));
  }

  /**
   * The median milliseconds of three repetitions, as for the peer, after a warm-up that lets the
   * JIT finish.
   */
  private static double median(Runnable work) {
    for (double spent = 0; spent < 1.5; ) {
      spent += Lab.seconds(work);
    }
    return 1000 * Lab.quantile(DoubleStream.generate(() -> Lab.seconds(work)).limit(3), 50);
  }
}
