package org.dgpnodes.steps;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.TableRoles;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Runs a simulator on a table of points, and sets up the two that need no program. */
public final class Simulate {
  public static final Option<Benchmark> BENCHMARK =
      Options.choice(
          "simulator",
          "Simulator",
          "piecewise and exponential are the paper's functions, airfoil is a table from XFOIL, and"
              + " the rest are standard tests of optimisation and sensitivity.",
          Benchmark.PIECEWISE);
  public static final Option<Double> NOISE_SD =
      Options.number(
          "noise-sd",
          "Noise (sd)",
          "Gaussian noise on a benchmark function; auto is 0.1 for the paper's two, and none for"
              + " the rest.",
          Options.AUTO,
          0);
  public static final List<Option<?>> BENCHMARK_OPTIONS = List.of(BENCHMARK, NOISE_SD, Common.SEED);

  public static final Option<List<String>> MATCH =
      Options.columns(
          "inputs",
          "Inputs",
          "The columns by which points are matched to runs. If empty: the number columns and"
              + " categories that both tables have.");
  public static final List<Option<?>> TABLE_OPTIONS = List.of(MATCH);

  private Simulate() {}

  public static Simulator benchmark(Settings settings) {
    Benchmark benchmark = settings.get(BENCHMARK);
    return benchmark.simulator(
        Double.isNaN(settings.get(NOISE_SD)) ? benchmark.usualNoise() : settings.get(NOISE_SD),
        settings.get(Common.SEED));
  }

  public static TableRoles roles(List<Heading> points, List<Heading> finished, Settings settings) {
    return TableRoles.of(points, finished, settings.get(MATCH));
  }

  public static Simulator table(Table points, Table finished, Settings settings) {
    return TableRoles.simulator(points, finished, settings.get(MATCH));
  }

  /**
   * The columns that a simulator writes: the inputs as they were run, and its responses. A curve is
   * text.
   */
  public static List<Heading> written(
      List<Heading> points,
      List<String> inputs,
      List<String> responses,
      List<String> curves,
      String source) {
    List<String> names = Heading.names(points);
    return Stream.concat(
            inputs.stream().map(name -> points.get(Heading.require(names, name, source))),
            responses.stream().map(name -> new Heading(name, !curves.contains(name))))
        .toList();
  }

  /** The written columns, and why each run failed, if it did. */
  public record Result(Table columns, List<String> failures) {}

  public static Result run(Simulator simulator, Table points, int runsSoFar, Work work) {
    List<Heading> headings =
        written(
            points.headings(),
            simulator.inputs(),
            simulator.responses(),
            simulator.curves(),
            points.source());
    List<Outcome> outcomes = simulator.run(Point.rows(points, simulator.inputs()), runsSoFar, work);
    List<String> failures = outcomes.stream().map(Outcome::failure).toList();
    int[] failed =
        IntStream.range(0, failures.size()).filter(i -> !failures.get(i).isEmpty()).toArray();
    if (failed.length > 0) {
      work.progress()
          .warn(
              Numbers.count(failed.length, "run")
                  + " of "
                  + failures.size()
                  + " failed. For run "
                  + (runsSoFar + failed[0] + 1)
                  + ", "
                  + failures.get(failed[0])
                  + ".");
    }
    return new Result(
        Table.ofRows(
            headings, outcomes.stream().map(outcome -> cells(outcome, simulator)).toList()),
        failures);
  }

  private static List<Object> cells(Outcome outcome, Simulator simulator) {
    return Stream.<Object>concat(
            simulator.inputs().stream()
                .map(outcome.point()::get)
                .map(
                    value ->
                        value instanceof Value.Numeric number
                            ? (Object) number.value()
                            : value.text()),
            IntStream.range(0, outcome.responses().length)
                .mapToObj(
                    r ->
                        simulator.curves().contains(simulator.responses().get(r))
                            ? outcome.curve(r).text()
                            : (Object) outcome.responses()[r]))
        .toList();
  }
}
