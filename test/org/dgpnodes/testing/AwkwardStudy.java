package org.dgpnodes.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/**
 * A study with a log scale, steps, a category, a rule and failed runs. One response has a jump, one
 * spans decades and one is noisy. Its names and levels would do harm if they were taken as markup.
 */
public final class AwkwardStudy {
  public static final String MARKUP = "</script><img src=x onerror=\"document.title='run'\">";
  public static final List<String> LEVELS = List.of("<b>stål</b>", "007", "a & \"b\", {c}");
  public static final InputSpace SPACE =
      new InputSpace(
              List.of(
                  Input.between(MARKUP, -2, 3),
                  new Input("flow", 1e-3, 10, 0, true),
                  new Input("ribs", 2, 12, 1, false),
                  Input.category("__proto__", LEVELS)))
          .where(List.of("flow * ribs <= 60"));
  public static final List<String> RESPONSES = List.of("stress", "<!--life %s", "Δp [µPa]");

  private AwkwardStudy() {}

  public static Table runs(int count) {
    Table design = Design.run(SPACE, Samples.settings("runs=" + count), Work.silent());
    double[][] points = PointsTable.read(design, SPACE);
    Random noise = new Random(1);
    double[][] values =
        IntStream.range(0, count)
            .mapToObj(i -> respond(Columns.point(points, i), noise))
            .toArray(double[][]::new);
    return design.overlay(Table.ofNumbers(RESPONSES, Columns.transpose(values, RESPONSES.size())));
  }

  /** Further settings are "key=value". */
  public static Surrogate fit(int runs, String... settings) {
    return Fit.run(
        runs(runs),
        SPACE,
        Samples.settings(
            Stream.concat(
                    Stream.of("response=" + Csv.join(Stream.of(RESPONSES))),
                    Arrays.stream(settings))
                .toArray(String[]::new)),
        Work.silent());
  }

  /** Allowed points, as rows, that had no part in making the compact model. */
  public static double[][] points(InputSpace space, int count) {
    return Columns.transpose(
        new AllowedRegion(space).sample(count, Seeds.stream(7, "test points")), count);
  }

  private static double[] respond(double[] x, Random noise) {
    if (x[0] > 2.3 && x[2] > 8) {
      return Columns.filled(3, Double.NaN);
    }
    return new double[] {
      200 + 40 * Math.tanh(3 * x[0]) - 5 * x[2] + 12 * x[3] + 3 * Math.log(x[1]),
      1e4 * Math.exp(-x[0] + 0.4 * x[3] * Math.sin(x[2] / 3)) / Math.sqrt(x[1]),
      1e-6 * (Math.sin(x[0]) + 0.1 * x[2] + 0.1 * (x[0] + 2.2) * noise.nextGaussian())
    };
  }
}
