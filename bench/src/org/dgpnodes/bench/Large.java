package org.dgpnodes.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Trim;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.Fuzzer;

/** Large problems, some of them in a JVM with a small heap. */
public final class Large {
  private Large() {}

  /**
   * Takes runs, inputs, points to predict and settings. Prints seconds to fit and to predict, draws
   * and RMSE.
   */
  public static void main(String[] args) {
    Problem problem = Problem.step(Integer.parseInt(args[1]));
    Settings settings = Lab.settings("method=sobol " + args[3]);
    Surrogate[] model = new Surrogate[1];
    double fitting =
        Lab.seconds(
            () -> model[0] = problem.fit(Integer.parseInt(args[0]), settings, Work.silent()));
    Predictor predictor = Predictor.of(Trim.run(model[0], settings).first(), 1);
    double[][] points =
        SpaceFilling.SOBOL.sample(
            Integer.parseInt(args[2]), Integer.parseInt(args[1]), new SplittableRandom(1));
    double predicting = Lab.seconds(() -> predictor.at(points, true, Work.silent()));
    Lab.print(
        "%f %f %d %f",
        fitting, predicting, predictor.draws().size(), problem.scores(model[0], 500).rmse());
  }

  static void memory() {
    inHeap("512m", 60, 3, 1000, "");

    inHeap("512m", 5000, 3, 1000, "");
    inHeap("512m", 500, 7, 10_000, "preset=paper chains=2 iterations=500 burn=0 thin=1");
    inHeap("2g", 50_000, 3, 1000, "iterations=6");
  }

  static void fuzz(int inputs) {
    try {
      Lab.print(
          "%d inputs, %d of them refused with a message, and no crash",
          inputs, new Fuzzer().run(inputs));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void inHeap(String heap, int runs, int inputs, int points, String settings) {
    double[] result =
        Lab.numbers(
            new ProcessBuilder(
                Lab.java(
                    List.of(Speed.VECTOR.get(0), "-Xmx" + heap),
                    Large.class,
                    runs,
                    inputs,
                    points,
                    settings)));
    Lab.print(
        "-Xmx%s, %d runs, %d inputs, [%s]: %s",
        heap,
        runs,
        inputs,
        settings,
        result.length == 0
            ? "FAILED"
            : String.format(
                Locale.ROOT,
                "fit %.0f s; %d points from %.0f draws %.0f s; RMSE %.4f",
                result[0],
                points,
                result[2],
                result[1],
                result[3]));
  }

  /**
   * Milliseconds per sweep on one thread, for the paper's two layers with the peer's default
   * kernel.
   */
  static void vecchia() {
    Lab.print("| runs | Vecchia | dense | deepgp, Vecchia |");
    sweep(300, 25, 100);
    for (int runs : new int[] {700, 1000, 2500, 5000}) {
      double ours = sweep(runs, 25, 64);
      double[] peer =
          runs == 1000 || runs == 5000
              ? Lab.peer(1, "vecchia", Speed.runsFile(runs, 3), "-", 10_000 / runs, 1)
              : new double[0];
      Lab.print(
          "| %d | %.0f | %s | %s |",
          runs,
          ours,
          runs <= 1000 ? Long.toString(Math.round(sweep(runs, 0, 64))) : "",
          peer.length == 0
              ? ""
              : String.format(Locale.ROOT, "%.0f (%.1fx)", peer[0], peer[0] / ours));
    }
  }

  private static double sweep(int runs, int neighbours, int sweeps) {
    Settings settings =
        Lab.settings(
            "method=sobol preset=paper kernel=matern52 chains=1 iterations="
                + sweeps
                + " neighbours="
                + neighbours);
    return 1000 * Lab.seconds(() -> Problem.step(3).fit(runs, settings, Lab.ONE_THREAD)) / sweeps;
  }
}
