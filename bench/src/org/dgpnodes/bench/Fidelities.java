package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** The accuracy of models of coarse and fine runs, on fixed designs. */
final class Fidelities {
  private Fidelities() {}

  /**
   * How one fit does.
   *
   * @param alone the CRPS of the control, which has the fine runs alone
   */
  private record Result(double crps, double coverage, double alone, boolean linked) {}

  /** The pairs in a folder, against the best score in its peers.csv. */
  static void shared(Path folder, int seeds) {
    Table peers = TableReader.read(folder.resolve("peers.csv"), Progress.SILENT);
    Lab.print("| pair | CRPS over the best peer's | over the fine runs' alone | coverage |");
    List<Double> ratios = new ArrayList<>();
    for (String name :
        IntStream.range(0, peers.rows()).mapToObj(peers.column("case")::text).distinct().toList()) {
      double best = Lab.bestPeer(peers, name);
      List<Result> results = ofFiles(folder.resolve(name), seeds);
      ratios.add(results.stream().mapToDouble(Result::crps).average().orElseThrow() / best);
      Lab.print("| %s | %.2f | %s |", name, ratios.get(ratios.size() - 1), beside(results));
    }
    Lab.print(
        "Geometric mean: %.2f",
        StatUtils.geometricMean(ratios.stream().mapToDouble(each -> each).toArray()));
  }

  /** One pair of files, whose response may be a curve. */
  static void files(Path stem, int seeds) {
    List<Result> results = ofFiles(stem, seeds);
    Lab.print("| CRPS | over the fine runs' alone | coverage |");
    Lab.print(
        "| %.4f | %s |",
        results.stream().mapToDouble(Result::crps).average().orElseThrow(), beside(results));
  }

  private static String beside(List<Result> results) {
    return "%.2f | %.0f%%"
        .formatted(
            StatUtils.geometricMean(
                results.stream().mapToDouble(each -> each.crps() / each.alone()).toArray()),
            100 * results.stream().mapToDouble(Result::coverage).average().orElseThrow());
  }

  private static List<Result> ofFiles(Path stem, int seeds) {
    Table training = TableReader.read(Path.of(stem + "-train.csv"), Progress.SILENT);
    Table test = TableReader.read(Path.of(stem + "-test.csv"), Progress.SILENT);
    InputSpace plain =
        new InputSpace(
            training.names().stream()
                .takeWhile(name -> !name.equals(Pair.FIDELITY))
                .map(
                    name ->
                        Input.between(
                            name,
                            StatUtils.min(training.numbers(name)),
                            StatUtils.max(training.numbers(name))))
                .toList());
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> of(plain, training, test, seed))
        .toList();
  }

  private static Result of(InputSpace plain, Table training, Table test, int seed) {
    Table fine =
        training.select(
            IntStream.range(0, training.rows())
                .filter(row -> training.column(Pair.FIDELITY).text(row).equals("high"))
                .toArray());
    Surrogate both = fit(training, Pair.withFidelity(plain), seed);
    double[] scores = Lab.scores(both, test);
    return new Result(
        scores[0], scores[1], Lab.scores(fit(fine, plain, seed), test)[0], both.first().linked());
  }

  private static Surrogate fit(Table runs, InputSpace space, int seed) {
    return Fit.run(runs, space, Lab.settings("response=y seed=" + seed), Lab.ONE_THREAD);
  }

  /**
   * Generated pairs with each flaw. They have 2 or 5 fine runs for each input, and 12 coarse ones.
   * Half of the designs are nested.
   */
  static void generated(int first, int count) {
    Lab.print("| coarse runs | CRPS over the fine runs' alone | coverage | worst | used in |");
    for (Pair.Flaw flaw : Pair.Flaw.values()) {
      List<Result> results =
          IntStream.range(first, first + count)
              .mapToObj(seed -> of(Pair.generated(seed, flaw), seed))
              .toList();
      Lab.print(
          "| %s | %s | %.2f | %d of %d |",
          flaw.word(),
          beside(results),
          results.stream().mapToDouble(each -> each.crps() / each.alone()).max().orElseThrow(),
          results.stream().filter(Result::linked).count(),
          count);
    }
  }

  private static Result of(Pair pair, int seed) {
    RandomGenerator random = Seeds.stream(seed, "designs of a pair");
    int inputs = pair.inputs();
    double[][] fine =
        SpaceFilling.LATIN.sample(2 + (random.nextBoolean() ? 2 : 5) * inputs, inputs, random);
    boolean nested = random.nextBoolean();
    double[][] further =
        SpaceFilling.LATIN.sample(12 * inputs - (nested ? fine[0].length : 0) + 2, inputs, random);
    double[][] coarse = nested ? Columns.join(fine, further) : further;
    InputSpace plain = InputSpace.unit(inputs);
    return of(
        plain,
        table(plain, pair, coarse, fine),
        table(plain, pair, new double[inputs][0], SpaceFilling.LATIN.sample(300, inputs, random)),
        1);
  }

  private static Table table(InputSpace plain, Pair pair, double[][] coarse, double[][] fine) {
    double[][] points = Arrays.copyOf(Columns.join(coarse, fine), plain.size() + 1);
    points[plain.size()] =
        Columns.join(new double[coarse[0].length], Columns.filled(fine[0].length, 1));
    double[] values = Columns.join(Pair.at(pair.coarse(), coarse), Pair.at(pair.fine(), fine));
    return Pair.withFidelity(plain)
        .table(points)
        .overlay(Table.ofNumbers(List.of("y"), new double[][] {values}));
  }
}
