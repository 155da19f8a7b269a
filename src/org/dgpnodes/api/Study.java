package org.dgpnodes.api;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.steps.Studies;

/** A simulator and its bounds, on which the whole loop can be run as {@code dgp learn} runs it. */
public final class Study {
  private interface Setup {
    org.dgpnodes.study.Study in(Path folder, Settings settings, Work work);
  }

  private final Setup setup;

  /** The options of its kind of simulator. */
  private final List<Option<?>> own;

  private Study(List<Option<?>> own, Setup setup) {
    this.own = own;
    this.setup = setup;
  }

  /**
   * A study of Java code, all of whose responses are modelled.
   *
   * @param name a folder remembers this, so change it when the code's results change
   */
  public static Study of(String name, Bounds bounds, List<String> responses, Simulator simulator) {
    List<String> names = List.copyOf(responses);
    if (names.isEmpty()) {
      throw new IllegalArgumentException("A study needs at least one response.");
    }
    return new Study(
        List.of(External.PARALLEL, External.RETRY_FAILED),
        (folder, settings, work) ->
            new org.dgpnodes.study.Study(
                bounds.space().where(Common.rules(settings)),
                names,
                new JavaSimulator(
                    name,
                    bounds.space().names(),
                    names,
                    simulator,
                    settings.get(External.PARALLEL)),
                null,
                null));
  }

  /** A study of a program, such as {@code ./solver {gap} {load}}. */
  public static Study ofCommand(String command, Bounds bounds) {
    return new Study(
        org.dgpnodes.options.Options.join(External.OPTIONS, List.of(Fit.RESPONSE)),
        (folder, settings, work) ->
            Studies.ofCommand(
                bounds.space(), folder, settings.with(External.COMMAND, command), work));
  }

  /** A study that is answered from finished runs, whose rows are the candidates. */
  public static Study ofTable(DataTable runs, Bounds bounds) {
    return new Study(
        List.of(Fit.RESPONSE),
        (folder, settings, work) -> Studies.ofTable(runs.table, bounds.orNull(), settings, work));
  }

  public static Study ofBenchmark(Choice.Benchmark benchmark) {
    return new Study(
        List.of(Fit.RESPONSE, Simulate.NOISE_SD),
        (folder, settings, work) ->
            Studies.ofBenchmark(
                null, settings.with(Simulate.BENCHMARK, Options.word(benchmark)), work));
  }

  /** The same study, begun with finished runs that count towards its budget. */
  public Study startingFrom(DataTable runs) {
    return new Study(
        own,
        (folder, settings, work) -> setup.in(folder, settings, work).startingFrom(runs.orNull()));
  }

  /** The same study, which runs only points of this table. */
  public Study among(DataTable candidates) {
    return new Study(
        own,
        (folder, settings, work) ->
            setup.in(folder, settings, work).with(candidates.orNull(), null));
  }

  /** The same study, whose error is measured on these runs. */
  public Study testedOn(DataTable runs) {
    return new Study(
        own,
        (folder, settings, work) -> setup.in(folder, settings, work).with(null, runs.orNull()));
  }

  /** Runs the loop, or resumes it. The folder gets the runs, the model and report.html. */
  public Result<Surrogate> run(Path folder, Options options) {
    List<Option<?>> others =
        org.dgpnodes.options.Options.join(
            External.OPTIONS, List.of(Fit.RESPONSE, Simulate.NOISE_SD));
    return Calls.run(
        options,
        Learn.OPTIONS.stream()
            .filter(each -> own.contains(each) || !others.contains(each))
            .toList(),
        (settings, work) ->
            new Surrogate(
                new Learn(setup.in(folder, settings, work), settings, work)
                    .runAndReport(folder)
                    .result()
                    .model()));
  }

  /** Only runs these points, and gives their inputs and responses. A program runs in the folder. */
  public Result<DataTable> simulate(DataTable points, Path folder, Options options) {
    return Calls.run(
        options,
        own,
        (settings, work) ->
            new DataTable(
                Simulate.run(setup.in(folder, settings, work).simulator(), points.table, 0, work)
                    .columns()));
  }
}
