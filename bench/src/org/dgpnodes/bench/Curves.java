package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.curve.Coding;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.space.Designs;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.surrogate.CurveMoments;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.CurveStudy;

/** The accuracy of curves, beside RobustGaSP's. */
final class Curves {
  private static final int TESTS = 100;

  /** The control has this many components, each a response of its own. */
  private static final int COMPONENTS = 10;

  /** With the abscissa as an input, each run gives this many of its points. */
  private static final int POINTS_AS_ROWS = 10;

  private Curves() {}

  /** The real sets in a folder, against the best score in its peers.csv. */
  static void real(Path folder, int seeds) {
    Table peers = TableReader.read(folder.resolve("peers.csv"), Progress.SILENT);
    Lab.print("| set | CRPS over the best peer's | coverage | time over one number's |");
    for (String name : List.of("climate", "flyer", "icesheet", "spectrum")) {
      Table training = TableReader.read(folder.resolve(name + "-train.csv"), Progress.SILENT);
      Table test = TableReader.read(folder.resolve(name + "-test.csv"), Progress.SILENT);
      List<String> points = CurveColumns.members(training.names(), "y");
      String inputs =
          String.join(",", training.names().subList(0, training.names().indexOf(points.get(0))));
      double best = Lab.bestPeer(peers, name);
      double[][] figures = new double[3][seeds];
      for (int k = 0; k < seeds; k++) {
        String common = " inputs=" + inputs + " seed=" + (k + 1);
        List<Surrogate> fitted = new ArrayList<>();
        figures[2][k] =
            Lab.busySeconds(() -> fitted.add(fit(training, "response=y" + common)))
                / Lab.busySeconds(
                    () -> fit(training, "response=" + points.get(3 * points.size() / 4) + common));
        double[] scores = Lab.scores(fitted.get(0), test);
        figures[0][k] = scores[0] / best;
        figures[1][k] = scores[1];
      }
      Lab.print(
          "| %s | %.2f (%.2f to %.2f) | %.0f%% | %.1f |",
          name,
          StatUtils.mean(figures[0]),
          StatUtils.min(figures[0]),
          StatUtils.max(figures[0]),
          100 * StatUtils.mean(figures[1]),
          StatUtils.percentile(figures[2], 50));
    }
  }

  private static Surrogate fit(Table runs, String settings) {
    return Fit.run(runs, null, Lab.settings(settings), Lab.ONE_THREAD);
  }

  /** Formulas whose peaks and fronts move. The two controls are of the first seed alone. */
  static void moving(List<CurveProblem> problems, int seeds) {
    Lab.print(
        "| formula | CRPS over the best peer's | coverage | not aligned | abscissa as an input |");
    for (CurveProblem problem : problems) {
      CurveStudy study = problem.study();
      Table test = study.runs(Designs.probes(study.space(), TESTS));
      double[][] figures = new double[3][seeds];
      for (int k = 0; k < seeds; k++) {
        Table training = study.runs(problem.runs(), k + 1);
        double[] scores =
            Lab.scores(
                Fit.run(training, study.space(), Lab.settings("seed=" + (k + 1)), Lab.ONE_THREAD),
                test);
        figures[2][k] = peer(problem, training, test);
        figures[0][k] = scores[0] / figures[2][k];
        figures[1][k] = scores[1];
      }
      Table first = study.runs(problem.runs(), 1);
      Lab.print(
          "| %s | %.2f (%.2f to %.2f) | %.0f%% | %.2f | %.2f |",
          problem.name(),
          StatUtils.geometricMean(figures[0]),
          StatUtils.min(figures[0]),
          StatUtils.max(figures[0]),
          100 * StatUtils.mean(figures[1]),
          unaligned(study, first, test) / figures[2][0],
          asInput(study, first, test) / figures[2][0]);
    }
  }

  private static List<Curve> curves(Table runs) {
    return CurveColumns.curves(runs, "v").orElseThrow();
  }

  /** NaN where R or RobustGaSP is not installed. */
  private static double peer(CurveProblem problem, Table training, Table test) {
    return Arrays.stream(
            Lab.numbers(
                new ProcessBuilder(
                    "Rscript",
                    Lab.HOME.resolve("bench/curves.R").toString(),
                    Lab.save("curves-training.csv", wide(training)).toString(),
                    Lab.save("curves-test.csv", wide(test)).toString(),
                    Integer.toString(problem.inputs()))))
        .min()
        .orElse(Double.NaN);
  }

  private static Table wide(Table runs) {
    double[][] values = curves(runs).stream().map(Curve::values).toArray(double[][]::new);
    return Table.of(runs.columns().subList(0, runs.columns().size() - 1))
        .overlay(
            Table.ofNumbers(
                Arrays.stream(CurveProblem.GRID)
                    .mapToObj(at -> CurveColumns.name("v", at))
                    .toList(),
                Columns.transpose(values, CurveProblem.GRID.length)));
  }

  private static double unaligned(CurveStudy study, Table training, Table test) {
    Coding plain = Coding.plain(curves(training), false);
    int count = Math.min(COMPONENTS, plain.available());
    List<String> names = IntStream.range(0, count).mapToObj(k -> "c" + k).toList();
    Surrogate model =
        Fit.run(
            training.overlay(Table.ofNumbers(names, plain.numbers(count))),
            study.space(),
            Lab.settings("response=" + String.join(",", names)),
            Lab.ONE_THREAD);
    Table parts = Predict.run(model, test, Lab.settings(""), Lab.ONE_THREAD);
    double[][] means = parts.finiteNumbers(names.stream().map(name -> name + "_mean").toList());
    double[][] sds = parts.finiteNumbers(names.stream().map(name -> name + "_sd").toList());
    CurveMoments moments =
        new CurveMoments(plain.code(count, plain.residuals(count)), CurveProblem.GRID);
    List<Curve> actual = curves(test);
    return IntStream.range(0, test.rows())
        .mapToDouble(
            i -> {
              Predictive along = moments.of(Columns.point(means, i), Columns.point(sds, i));
              return IntStream.range(0, along.size())
                  .mapToDouble(g -> along.crps(g, actual.get(i).values()[g]))
                  .average()
                  .orElseThrow();
            })
        .average()
        .orElseThrow();
  }

  private static double asInput(CurveStudy study, Table training, Table test) {
    Table points = asRows(study, test);
    Table predicted =
        Predict.run(
            fit(asRows(study, training), "response=y bad-runs=keep"),
            points,
            Lab.settings(""),
            Lab.ONE_THREAD);
    double[][] own = predicted.finiteNumbers(List.of("mean", "sd"));
    double[] actual = points.numbers("y");
    return IntStream.range(0, actual.length)
        .mapToDouble(i -> Normal.crps(own[0][i], own[1][i], actual[i]))
        .average()
        .orElseThrow();
  }

  /** The runs take their points in turn, so that together they cover the abscissa. */
  private static Table asRows(CurveStudy study, Table runs) {
    int stride = CurveProblem.GRID.length / POINTS_AS_ROWS;
    List<Curve> curves = curves(runs);
    int[] owners =
        IntStream.range(0, runs.rows() * POINTS_AS_ROWS).map(i -> i / POINTS_AS_ROWS).toArray();
    double[][] columns = new double[2][owners.length];
    for (int i = 0; i < owners.length; i++) {
      int g = i % POINTS_AS_ROWS * stride + owners[i] % stride;
      columns[0][i] = CurveProblem.GRID[g];
      columns[1][i] = curves.get(owners[i]).values()[g];
    }
    return Table.of(runs.columns().subList(0, study.space().size()))
        .select(owners)
        .overlay(Table.ofNumbers(List.of("t", "y"), columns));
  }
}
