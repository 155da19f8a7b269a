package org.dgpnodes.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.api.Surrogate;

/** Times a fit, or a round of the loop, in a warm JVM. */
public final class WarmFit {
  private WarmFit() {}

  /**
   * Takes "fit" or "round", a number of repetitions, and files of runs. Prints the median seconds
   * for each file.
   */
  public static void main(String[] args) throws IOException {
    int repetitions = Integer.parseInt(args[1]);
    StringBuilder medians = new StringBuilder();
    for (int file = 2; file < args.length; file++) {
      Runnable job = job(args[0], Files.readAllLines(Path.of(args[file])));
      // The first job runs for five seconds untimed, which lets the JIT finish.
      for (long start = System.nanoTime(); file == 2 && System.nanoTime() - start < 5e9; ) {
        job.run();
      }
      double[] seconds = new double[repetitions];
      for (int i = 0; i < repetitions; i++) {
        long start = System.nanoTime();
        job.run();
        seconds[i] = (System.nanoTime() - start) / 1e9;
      }
      medians.append(StatUtils.percentile(seconds, 50)).append(' ');
    }
    System.out.println(medians);
  }

  private static Runnable job(String kind, List<String> lines) {
    List<String> names = List.of(lines.get(0).split(","));
    int inputs = names.size() - 1;
    double[][] rows =
        lines.stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    double[][] points =
        Arrays.stream(rows).map(row -> Arrays.copyOf(row, inputs)).toArray(double[][]::new);
    double[] responses = Arrays.stream(rows).mapToDouble(row -> row[inputs]).toArray();
    IntFunction<Surrogate> fit =
        runs ->
            Surrogate.fit(
                names.subList(0, inputs),
                names.get(inputs),
                Arrays.copyOf(points, runs),
                Arrays.copyOf(responses, runs),
                Map.of());
    if (kind.equals("fit")) {
      return () -> fit.apply(rows.length);
    }
    int last = rows.length - 1;
    Surrogate earlier = fit.apply(last);
    return () ->
        earlier
            .update(new double[][] {points[last]}, new double[] {responses[last]}, Map.of())
            .acquire(Map.of());
  }
}
