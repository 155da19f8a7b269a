package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.design.Bounds;
import org.dgpnodes.model.Model;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a loop studies.
 *
 * @param candidates the only points that may be run, if there is such a list
 * @param test runs to measure the error on
 */
public record Study(
    Bounds bounds,
    String response,
    Simulator simulator,
    @Nullable Table candidates,
    @Nullable Table test) {
  private static final int TEST_RUNS = 1000;

  /** A built-in simulator, tested against its noise-free values. */
  public static Study ofBenchmark(@Nullable Bounds given, Settings settings, Work work) {
    Benchmark benchmark = settings.get(Simulate.BENCHMARK);
    Bounds bounds = given == null ? benchmark.bounds() : given;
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
      Table finished, @Nullable Bounds given, Settings settings, Work work) {
    Model all = ColumnChoice.unfitted(finished, given, settings, work.progress());
    Table runs = RunsTable.write(all);
    double[][] coded = all.bounds().code(all.runs().inputs());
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
        all.bounds(),
        all.response(),
        new TableSimulator(inside, all.bounds().names(), List.of(all.response())),
        inside,
        inside.select(tested));
  }

  /**
   * The user's program. Unless rules for reading say otherwise, its last number is the response.
   */
  public static Study ofCommand(Bounds bounds, Path folder, Settings settings, Work work) {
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

  /** With any of its parts that the user gave in place of its own. */
  public Study with(@Nullable Table otherCandidates, @Nullable Table otherTest) {
    return new Study(
        bounds,
        response,
        simulator,
        otherCandidates == null ? candidates : otherCandidates,
        otherTest == null ? test : otherTest);
  }

  List<String> columns() {
    return Stream.concat(bounds.names().stream(), simulator.responses().stream()).toList();
  }

  Identity identity() {
    return new Identity(
        new TreeMap<>(
            Map.of(
                "simulator settings",
                simulator.identity(),
                "bounds",
                Csv.format(BoundsTable.write(bounds)),
                "response",
                response)));
  }

  private static String response(List<String> responses, Settings settings) {
    return responses.get(
        settings.get(Fit.RESPONSE).isEmpty()
            ? 0
            : Heading.require(responses, settings.get(Fit.RESPONSE), "the simulator's responses"));
  }
}
