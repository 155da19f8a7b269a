package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Table;

/** The paper's two-layer model beside R's deepgp, on the same runs and points. */
final class Speed {
  static final List<String> VECTOR = List.of("--add-modules=jdk.incubator.vector");

  /** Runs, inputs, candidates, our sweeps and the peer's. */
  private static final int[][] SIZES = {
    {35, 1, 100, 3000, 1500},
    {80, 2, 200, 1500, 300},
    {300, 3, 500, 450, 20},
    {500, 7, 1000, 300, 8}
  };

  private Speed() {}

  static void table() {
    Lab.print("Milliseconds per sweep or per draw: ours / the peer's (ratio)");
    Lab.print("One chain on one thread, no JVM flags%n| runs | sweep | predict | ALC | IMSE |");
    for (int[] size : SIZES) {
      double[] ours = ours(List.of(), size[0], size[1], size[2], size[3], 1);
      double[] peer =
          Lab.peer(
              1, "speed", runsFile(size[0], size[1]), pointsFile(size[2], size[1]), size[4], 1);
      Lab.print(
          "| %d | %s |",
          size[0],
          IntStream.range(0, 4)
              .mapToObj(
                  i ->
                      Numbers.brief(ours[i])
                          + (peer.length == 0 || Double.isNaN(peer[i])
                              ? ""
                              : " / "
                                  + Numbers.brief(peer[i])
                                  + String.format(Locale.ROOT, " (%.1fx)", peer[i] / ours[i])))
              .collect(Collectors.joining(" | ")));
    }
  }

  /** How time grows with each size, and the factorisation's rate beside a matrix product's. */
  static void scaling() {
    Lab.print("| runs | inputs | candidates | sweep | predict | ALC | IMSE |");
    for (int[] size :
        new int[][] {{100, 2, 250}, {200, 2, 250}, {400, 2, 250}, {200, 8, 250}, {200, 2, 1000}}) {
      double[] ms = ours(VECTOR, size[0], size[1], size[2], 160, 1);
      Lab.print(
          "| %d | %d | %d | %.2f | %.2f | %.2f | %.2f |",
          size[0], size[1], size[2], ms[0], ms[1], ms[2], ms[3]);
    }
    for (List<String> flags : List.of(List.<String>of(), VECTOR)) {
      double[] rates = Lab.numbers(new ProcessBuilder(Lab.java(flags, Rates.class)));
      Lab.print(
          "GFLOP/s at 500, %s: Cholesky %.1f, matrix product %.1f",
          flags.isEmpty() ? "plain" : "Vector API", rates[0], rates[1]);
    }
    Lab.print("GFLOP/s of R's matrix product: %s", Arrays.toString(Lab.peer(1, "product")));
  }

  static Path runsFile(int runs, int inputs) {
    return Lab.save("runs.csv", Problem.step(inputs).design(runs, Settings.DEFAULTS));
  }

  static Path pointsFile(int count, int inputs) {
    return Lab.save(
        "points.csv",
        Table.ofNumbers(
            InputSpace.unit(inputs).names(), Problem.step(inputs).testRuns(count).inputs()));
  }

  private static double[] ours(List<String> flags, Object... size) {
    return Lab.numbers(new ProcessBuilder(Lab.java(flags, Timing.class, size)));
  }
}
