package org.dgpnodes.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** How long a user waits, on default settings, beside the peers. Times are medians. */
final class Waiting {
  private static final int[][] SIZES = {{40, 3}, {80, 8}, {120, 6}};
  private static final Path OUTPUT = Lab.OUT.resolve("last-output.csv");
  private static final int MILLION = 1_000_000;

  private static final Path MODEL = Lab.OUT.resolve("model.dgp");

  private final int repetitions;

  Waiting(int repetitions) {
    this.repetitions = repetitions;
  }

  void everyday() {
    Lab.print("| work | this, s | peer, s |");
    List<Path> files = Arrays.stream(SIZES).map(size -> runs(size[0], size[1])).toList();
    double[] warm = warm("fit", files);
    for (int i = 0; i < SIZES.length; i++) {
      Path file = files.get(i);
      row(
          "dgp fit, " + SIZES[i][0] + " runs in " + SIZES[i][1] + " inputs",
          median("fit", file, "--model", MODEL),
          Lab.quantile(
              IntStream.range(0, repetitions)
                  .mapToDouble(k -> Lab.seconds(() -> robustGasp(file, 0))),
              50));
      row("the same fit, warm", warm[i], robustGasp(file, repetitions));
    }
    seconds("fit", files.get(1), "--model", MODEL);
    row("dgp predict, 400 points from 80 runs", median("predict", MODEL, points(400, 8)));
    row("dgp acquire, 80 runs", median("acquire", MODEL));
    Path sixty = runs(60, 3);
    row(
        "a round at 60 runs, warm",
        warm("round", List.of(sixty))[0],
        Lab.numbers(
            new ProcessBuilder(
                System.getenv().getOrDefault("BOTORCH_PYTHON", "python3"),
                Lab.HOME.resolve("bench/botorch_round.py").toString(),
                sixty.toString(),
                "" + repetitions)));
  }

  private static double[] robustGasp(Path file, int fits) {
    return Lab.numbers(
        new ProcessBuilder(
            "Rscript",
            Lab.HOME.resolve("bench/robustgasp_peer.R").toString(),
            file.toString(),
            "" + fits));
  }

  /** {@code several} is a table whose last twelve columns are responses. */
  void large(Path several) {
    Lab.print("| work | this, s | |");
    seconds("fit", runs(100, 3), "--model", MODEL);
    row(
        "dgp predict, a million points from 100 runs, 512 MB",
        median("predict", MODEL, points(MILLION, 3)));
    row("dgp fit, 5,000 runs in 3 inputs", median("fit", runs(5000, 3), "--model", MODEL));
    Table table =
        TableReader.read(several, Progress.SILENT).select(IntStream.range(0, 200).toArray());
    int inputs = table.columns().size() - 12;
    for (int responses : new int[] {1, 12}) {
      row(
          "dgp fit, " + Numbers.count(responses, "response") + " of 200 runs",
          median(
              "fit",
              Lab.save("several.csv", table),
              "--inputs",
              String.join(",", table.names().subList(0, inputs)),
              "--response",
              String.join(",", table.names().subList(inputs, inputs + responses)),
              "--model",
              MODEL));
    }
  }

  /** The time and the test RMSE of a fit to 5,000 exact runs across a sharp, oblique front. */
  void front() {
    Problem problem =
        Problem.function(
            "front",
            3,
            0,
            x -> Math.tanh(50 * (0.7 * x[0] - 0.5 * x[1] + 0.5 * x[2] - 0.3)) + x[0] * x[1] / 2);
    Path runs = Lab.save("front.csv", problem.design(5000, Lab.settings("method=latin")));
    Path test =
        Lab.save("front-test.csv", problem.design(4000, Lab.settings("method=latin seed=2")));
    double time = seconds("fit", runs, "--model", MODEL);
    seconds("predict", MODEL, test);
    Table table = TableReader.read(OUTPUT, Progress.SILENT);
    double error =
        MathArrays.distance(table.numbers("mean"), table.numbers("y")) / Math.sqrt(table.rows());
    Lab.print("%.0f s, RMSE %.3g", time, error);
  }

  private static void row(String name, double own, double... peer) {
    Lab.print("| %s | %.2f | %s |", name, own, peer.length == 0 ? "" : Numbers.brief(peer[0]));
  }

  private double median(Object... args) {
    return Lab.quantile(IntStream.range(0, repetitions).mapToDouble(i -> seconds(args)), 50);
  }

  private static double seconds(Object... args) {
    Stream<String> words = Arrays.stream(args).map(String::valueOf);
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(Lab.HOME.resolve("dgp").toString()), words).toList())
            .redirectOutput(OUTPUT.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("DGP_JAVA_OPTS", "-Xmx512m");
    return Lab.seconds(
        () -> {
          try {
            if (builder.start().onExit().join().exitValue() != 0) {
              throw new IllegalStateException("This failed: " + builder.command());
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** With no JVM flags, as in KNIME. */
  private double[] warm(String kind, List<Path> files) {
    String classPath =
        String.join(
            File.pathSeparator,
            Lab.HOME.resolve("target/dgp.jar").toString(),
            Lab.HOME.resolve("target/lib") + "/*",
            Lab.HOME.resolve("target/test-classes").toString());
    return Lab.numbers(
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        "java", "-cp", classPath, WarmFit.class.getName(), kind, "" + repetitions),
                    files.stream().map(Path::toString))
                .toList()));
  }

  private static Path runs(int count, int inputs) {
    return Lab.save(
        "runs-" + count + ".csv", Problem.step(inputs).design(count, Lab.settings("method=latin")));
  }

  private static Path points(int count, int inputs) {
    return Lab.save(
        "points-" + count + ".csv",
        InputSpace.unit(inputs)
            .table(SpaceFilling.SOBOL.sample(count, inputs, new SplittableRandom(1))));
  }
}
