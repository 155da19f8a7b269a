package org.dgpnodes.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.table.TableReader;

/**
 * BoTorch's runs on a design problem. The Python in BOTORCH_PYTHON proposes the points, and they
 * are evaluated here. The runs are kept in target/bench, so each is made once.
 */
final class Botorch {
  private Botorch() {}

  /** Makes every problem's runs ahead of a comparison, for this many seeds. */
  public static void main(String[] args) {
    for (int seed = 1; seed <= Integer.parseInt(args[0]); seed++) {
      for (List<DesignProblem> problems :
          List.of(DesignProblem.CONSTRAINED, DesignProblem.TRADE_OFFS)) {
        for (DesignProblem problem : problems) {
          points(problem, seed);
        }
      }
    }
  }

  /** The points in the order in which they were run, or nothing where BoTorch is not installed. */
  static Optional<double[][]> points(DesignProblem problem, int seed) {
    String name = "botorch-" + problem.name() + "-" + problem.budget() + "-" + seed + ".csv";
    String python = System.getenv("BOTORCH_PYTHON");
    if (!Files.exists(Lab.OUT.resolve(name))) {
      if (python == null) {
        return Optional.empty();
      }
      Lab.save(name, problem.space().table(run(python, problem, seed)));
    }
    return Optional.of(
        PointsTable.read(
            TableReader.read(Lab.OUT.resolve(name), Progress.SILENT), problem.space()));
  }

  private static double[][] run(String python, DesignProblem problem, int seed) {
    double[][] points = problem.design(seed);
    try {
      Process peer =
          new ProcessBuilder(
                  python, Lab.HOME.resolve("bench/botorch_peer.py").toString(), "" + seed)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (PrintWriter requests = new PrintWriter(peer.outputWriter(StandardCharsets.UTF_8), true);
          BufferedReader replies = peer.inputReader(StandardCharsets.UTF_8)) {
        while (points[0].length < problem.budget()) {
          requests.println(request(problem, points));
          double[][] unit =
              Arrays.stream(
                      Objects.requireNonNull(replies.readLine(), "BoTorch stopped").split(" "))
                  .map(word -> new double[] {Double.parseDouble(word)})
                  .toArray(double[][]::new);
          points = Columns.join(points, problem.space().fromUnitCube(unit));
        }
      }
      return points;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String request(DesignProblem problem, double[][] points) {
    double[][] responses = problem.at(points);
    int count = problem.objectives();
    return Json.MAPPER
        .valueToTree(
            Map.of(
                "points", problem.space().toUnitCube(points),
                "steps",
                    problem.space().inputs().stream()
                        .map(input -> input.step() / (input.upper() - input.lower()))
                        .toList(),
                "costs", Arrays.copyOf(responses, count),
                "reference", Arrays.copyOf(problem.limits(), count > 1 ? count : 0),
                "excesses",
                    IntStream.range(count, responses.length)
                        .mapToObj(
                            k ->
                                Arrays.stream(responses[k])
                                    .map(value -> problem.excess(k, value))
                                    .toArray())
                        .toList()))
        .toString();
  }
}
