package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.mcmc.Diagnostics;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/**
 * Effective samples per second on one thread, beside R's deepgp. Both run equally many chains and
 * sweeps, a third of them burn-in.
 */
final class Mixing {
  private static final int CHAINS = 4;
  private static final int PROBES = 16;

  /** One chain: its log-likelihood, then its mean at each probe, by draw. */
  private record Sample(double[][] quantities, double seconds) {}

  private Mixing() {}

  static void table() {
    Lab.print("| runs | sweeps | chains judged | log-likelihood | predictions |");
    for (int[] size : new int[][] {{35, 1, 9000}, {80, 2, 3000}}) {
      // The first two chains only warm the JIT up.
      List<Sample> ours =
          IntStream.range(0, CHAINS + 2)
              .mapToObj(seed -> ours(size[0], size[1], size[2], seed))
              .toList()
              .subList(2, CHAINS + 2);
      List<Sample> peer =
          IntStream.range(0, CHAINS)
              .mapToObj(chain -> peer(size[0], size[1], size[2]))
              .flatMap(Optional::stream)
              .toList();
      for (boolean together : List.of(true, false)) {
        Lab.print(
            "| %d | %d | %s | %s | %s |",
            size[0],
            size[2],
            together ? "together" : "one by one",
            cell(ours, peer, together, 0, 1),
            cell(ours, peer, together, 1, PROBES + 1));
      }
    }
  }

  /** The median over some of the quantities. */
  private static String cell(
      List<Sample> ours, List<Sample> peer, boolean together, int from, int to) {
    ToDoubleFunction<List<Sample>> median =
        chains ->
            Lab.quantile(
                IntStream.range(from, to)
                    .mapToDouble(
                        q ->
                            together
                                ? rate(chains, q)
                                : Lab.quantile(
                                    chains.stream().mapToDouble(one -> rate(List.of(one), q)), 50)),
                50);
    double ourRate = median.applyAsDouble(ours);
    if (peer.isEmpty()) {
      return Numbers.brief(ourRate);
    }
    double peerRate = median.applyAsDouble(peer);
    return String.format(Locale.ROOT, "%.3g / %.3g (%.0fx)", ourRate, peerRate, ourRate / peerRate);
  }

  private static double rate(List<Sample> chains, int quantity) {
    return Diagnostics.of(chains.stream().map(chain -> chain.quantities()[quantity]).toList())
            .effectiveSize()
        / chains.stream().mapToDouble(Sample::seconds).sum();
  }

  private static Sample ours(int runs, int inputs, int sweeps, int seed) {
    Problem problem = Problem.step(inputs);
    Table table = problem.design(runs, Settings.DEFAULTS);
    Settings settings =
        Lab.settings("preset=paper chains=1 iterations=" + sweeps + " seed=" + seed);
    Surrogate[] model = new Surrogate[1];
    double seconds =
        Lab.seconds(
            () -> model[0] = Fit.run(table, problem.study().space(), settings, Lab.ONE_THREAD));
    Predictor predictor =
        Predictor.of(
            model[0]
                .first()
                .withGp(model[0].first().gp().withChains(model[0].first().gp().chains(), 1000)),
            1);
    double[][] probes = problem.testRuns(PROBES).inputs();
    double[][] means =
        Work.silent()
            .map(
                predictor.draws().size(),
                draw ->
                    predictor.draws().conditional(draw).mean(predictor.draws().warp(draw, probes)))
            .toArray(double[][]::new);
    double[] logLikelihood =
        Arrays.copyOfRange(
            model[0].first().gp().chains().get(0).trace().logLikelihood(), sweeps / 3, sweeps);
    return new Sample(
        Stream.concat(Stream.of(logLikelihood), Arrays.stream(Columns.transpose(means, PROBES)))
            .toArray(double[][]::new),
        seconds);
  }

  private static Optional<Sample> peer(int runs, int inputs, int sweeps) {
    Path file = Lab.OUT.resolve("peer-draws.csv");
    double[] time =
        Lab.peer(
            1,
            "mixing",
            Speed.runsFile(runs, inputs),
            Speed.pointsFile(PROBES, inputs),
            sweeps,
            file);
    if (time.length == 0) {
      return Optional.empty();
    }
    Table draws = TableReader.read(file, Progress.SILENT);
    return Optional.of(new Sample(draws.finiteNumbers(draws.names()), time[0]));
  }
}
