package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Sets up a study of a built-in simulator, of a table of finished runs, or of a program. */
public final class Studies {
  private static final int TEST_RUNS = 1000;

  private Studies() {}

  /** A built-in simulator, tested against its noise-free values. */
  public static Study ofBenchmark(@Nullable InputSpace given, Settings settings, Work work) {
    Benchmark benchmark = settings.get(Simulate.BENCHMARK);
    InputSpace bounds = given == null ? benchmark.space() : given;
    Table points =
        Design.run(
            bounds,
            Settings.DEFAULTS
                .with(Design.RUNS, TEST_RUNS)
                .with(Design.METHOD, "latin")
                .with(Common.SEED, -1),
            work.quiet());
    Table test = Simulate.run(benchmark.simulator(0, 0), points, 0, work.quiet()).columns();
    return new Study(
        bounds,
        response(benchmark.responses(), settings),
        Simulate.benchmark(settings),
        null,
        test);
  }

  /** A table of finished runs, whose rows are the candidates and, thinned, the test runs. */
  public static Study ofTable(
      Table finished, @Nullable InputSpace given, Settings settings, Work work) {
    Emulator all = ColumnChoice.unfitted(finished, given, settings, work.progress());
    Table runs = RunsTable.write(all);
    double[][] coded = all.space().code(all.runs().inputs());
    Table inside =
        runs.select(
            IntStream.range(0, runs.rows())
                .filter(
                    i ->
                        Arrays.stream(coded)
                            .allMatch(column -> Math.abs(column[i] - 0.5) <= 0.5 + 1e-9))
                .toArray());
    int[] tested =
        Arrays.stream(Seeds.permutation(inside.rows(), Seeds.stream(0, "test rows")))
            .limit(TEST_RUNS)
            .toArray();
    return new Study(
        all.space(),
        all.response(),
        new TableSimulator(inside, all.space().names(), List.of(all.response())),
        inside,
        inside.select(tested));
  }

  /**
   * The user's program. Unless rules for reading say otherwise, its last number is the response.
   */
  public static Study ofCommand(InputSpace bounds, Path folder, Settings settings, Work work) {
    boolean named =
        !settings.get(Fit.RESPONSE).isEmpty() && !settings.texts().containsKey(External.READ.key());
    Simulator simulator =
        External.simulator(
            bounds.names(),
            folder.resolve("runs"),
            named
                ? settings.with(
                    External.READ, Csv.join(Stream.of(List.of(settings.get(Fit.RESPONSE)))))
                : settings);
    for (String name : bounds.names()) {
      if (simulator.responses().contains(name)) {
        throw new BadInputException(
            "The response and an input are both named '"
                + name
                + "'. Give the response another name.");
      }
      if (!simulator.inputs().contains(name)) {
        work.progress().warn("Neither the command nor a template uses the input '" + name + "'.");
      }
    }
    return new Study(bounds, response(simulator.responses(), settings), simulator, null, null);
  }

  private static String response(List<String> responses, Settings settings) {
    return responses.get(
        settings.get(Fit.RESPONSE).isEmpty()
            ? 0
            : Heading.require(responses, settings.get(Fit.RESPONSE), "the simulator's responses"));
  }
}
