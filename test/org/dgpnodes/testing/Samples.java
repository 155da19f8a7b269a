package org.dgpnodes.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.FunctionSimulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Small seeded inputs for tests. */
public final class Samples {
  private Samples() {}

  public static double[][] uniform(int dimensions, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, dimensions)
        .mapToObj(j -> random.doubles(count).toArray())
        .toArray(double[][]::new);
  }

  /** Runs of a function on the unit cube, with the columns x1, x2 and so on, and y. */
  public static Table runs(int dimensions, int count, ToDoubleFunction<double[]> function) {
    Table points =
        Design.run(
            InputSpace.unit(dimensions), Settings.DEFAULTS.with(Design.RUNS, count), Work.silent());
    return Simulate.run(
            new FunctionSimulator("", points.names(), function, 0, 0), points, 0, Work.silent())
        .columns();
  }

  /** A quick fit on the unit cube. Further settings are "key=value". */
  public static Surrogate fit(Table runs, String... settings) {
    return Fit.run(
        runs,
        InputSpace.unit(runs.columns().size() - 1),
        settings(
            Stream.concat(Stream.of("iterations=60", "chains=2"), Arrays.stream(settings))
                .toArray(String[]::new)),
        Work.silent());
  }

  public static Surrogate wave(String... settings) {
    return fit(runs(2, 20, x -> Math.sin(5 * x[0]) + x[1]), settings);
  }

  public static Settings settings(String... pairs) {
    return new Settings(
        Arrays.stream(pairs)
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last)),
        Path.of(""));
  }

  /** Within a share of the largest expected value, plus 1e-10. */
  public static void assertClose(String what, double[] actual, double[] expected, double share) {
    assertThat(actual)
        .as(what)
        .containsExactly(
            expected,
            within(share * Arrays.stream(expected).map(Math::abs).max().orElse(0) + 1e-10));
  }
}
