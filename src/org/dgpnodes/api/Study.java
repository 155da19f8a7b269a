package org.dgpnodes.api;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.fmu.Fmu;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Fmus;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.steps.StudyCall;

/** A simulator and its bounds, on which the whole loop can be run as {@code dgp learn} runs it. */
public final class Study {
  /** The options that only some kinds of simulator have. */
  private static final List<Option<?>> BY_SIMULATOR =
      org.dgpnodes.options.Options.join(External.OPTIONS, List.of(Fit.RESPONSE, Simulate.NOISE_SD));

  private final StudyCall call;

  /** The options of its kind of simulator. */
  private final List<Option<?>> own;

  /** The bounds that were given, for the sake of their warnings. */
  private final Bounds bounds;

  private Study(List<Option<?>> own, StudyCall call, Bounds bounds) {
    this.bounds = bounds;
    this.own = own;
    this.call = call;
  }

  /**
   * A study of Java code, all of whose responses are modelled.
   *
   * @param name a folder remembers this, so change it when the code's results change
   */
  public static Study of(String name, Bounds bounds, List<String> responses, Simulator simulator) {
    return ofCode(
        name,
        bounds,
        List.copyOf(responses),
        List.of(),
        point -> new JavaSimulator.Reply(simulator.run(point), Map.of()));
  }

  /**
   * A study of Java code that gives curves, and perhaps numbers too. All of them are modelled.
   *
   * @param name a folder remembers this, so change it when the code's results change
   */
  public static Study ofCurves(
      String name,
      Bounds bounds,
      List<String> curves,
      List<String> numbers,
      CurveSimulator simulator) {
    List<String> ownCurves = List.copyOf(curves);
    List<String> ownNumbers = List.copyOf(numbers);
    List<String> names = Stream.concat(ownCurves.stream(), ownNumbers.stream()).toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(
          "Two responses have the same name: " + String.join(", ", names) + ".");
    }
    return ofCode(
        name,
        bounds,
        names,
        ownCurves,
        point -> {
          GivenResponses given = new GivenResponses(ownCurves, ownNumbers);
          simulator.run(point, given);
          return given.reply();
        });
  }

  private static Study ofCode(
      String name,
      Bounds bounds,
      List<String> names,
      List<String> curves,
      JavaSimulator.Code code) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("A study needs at least one response.");
    }
    return new Study(
        List.of(External.PARALLEL, External.RETRY_FAILED),
        new StudyCall(
            Settings.DEFAULTS,
            bounds.space(),
            Map.of(),
            Map.of(),
            settings ->
                new JavaSimulator(
                    name,
                    bounds.space().names(),
                    names,
                    curves,
                    code,
                    settings.get(External.PARALLEL))),
        bounds);
  }

  /** A study of a program, such as {@code ./solver {gap} {load}}. */
  public static Study ofCommand(String command, Bounds bounds) {
    return new Study(
        org.dgpnodes.options.Options.join(External.OPTIONS, List.of(Fit.RESPONSE)),
        StudyCall.of(Settings.DEFAULTS.with(External.COMMAND, command), bounds.space()),
        bounds);
  }

  /** A study of a co-simulation FMU. Each input of the bounds sets the parameter of its name. */
  public static Study ofFmu(Path fmu, Bounds bounds) {
    return new Study(
        org.dgpnodes.options.Options.join(External.OPTIONS, List.of(Fit.RESPONSE)),
        StudyCall.of(Settings.DEFAULTS.with(Fmus.FILE, fmu), bounds.space()),
        bounds);
  }

  /** The rows of {@code dgp fmu}: an FMU's variables, with their units, start values and limits. */
  public static DataTable variables(Path fmu) {
    return Calls.translated(() -> new DataTable(Fmu.open(fmu).variables()));
  }

  /** A study that is answered from finished runs, whose rows are the candidates. */
  public static Study ofTable(DataTable runs, Bounds bounds) {
    return new Study(
        List.of(Fit.RESPONSE),
        StudyCall.of(Settings.DEFAULTS, bounds.orNull()).with(StudyCall.TABLE, runs.table),
        bounds);
  }

  public static Study ofBenchmark(Choice.Benchmark benchmark) {
    return new Study(
        List.of(Fit.RESPONSE, Simulate.NOISE_SD),
        StudyCall.of(Settings.DEFAULTS.with(Simulate.BENCHMARK, Options.word(benchmark)), null),
        Bounds.NONE);
  }

  /**
   * Whichever study a folder holds, unless that is one of Java code. Any option that is given
   * changes that setting, and the folder remembers it.
   */
  public static Study resumed() {
    return new Study(BY_SIMULATOR, StudyCall.of(Settings.DEFAULTS, null), Bounds.NONE);
  }

  /** The same study within other bounds. */
  public Study within(Bounds bounds) {
    return new Study(own, call.within(bounds.space()), bounds);
  }

  /** The same study, begun with finished runs that count towards its budget. */
  public Study startingFrom(DataTable runs) {
    return new Study(own, call.with(StudyCall.EXISTING, runs.orNull()), bounds);
  }

  /** The same study, which runs only points of this table. */
  public Study among(DataTable candidates) {
    return new Study(own, call.with(StudyCall.CANDIDATES, candidates.orNull()), bounds);
  }

  /** The same study, whose error is measured on these runs. */
  public Study testedOn(DataTable runs) {
    return new Study(own, call.with(StudyCall.TEST, runs.orNull()), bounds);
  }

  /**
   * The same study, whose runs calibrate it to these measurements. The folder gets calibration.csv.
   */
  public Study calibratedTo(DataTable measured) {
    return new Study(own, call.with(StudyCall.MEASURED, measured.orNull()), bounds);
  }

  /** Runs the loop, or resumes it. The folder gets the runs, the model and report.html. */
  public Result<Surrogate> run(Path folder, Options options) {
    return Calls.run(
        options,
        Learn.OPTIONS.stream()
            .filter(each -> own.contains(each) || !BY_SIMULATOR.contains(each))
            .toList(),
        (settings, work) ->
            new Surrogate(
                new Learn(with(settings, work), folder, work).runAndReport().result().model()));
  }

  /**
   * Runs the optimum that the study in the folder predicts, and gives the rows {@code
   * response,predicted,lower,upper,actual}. The study keeps the run, and does not make it twice.
   * All but a simulator in Java comes from the folder.
   */
  public Result<DataTable> verify(Path folder, Options options) {
    return Calls.run(
        options,
        List.of(),
        (settings, work) ->
            new DataTable(Learn.verify(folder, call.code(), settings.base(), work)));
  }

  /** The rows {@code metric,value} of {@code dgp status}. The study may be running meanwhile. */
  public static DataTable status(Path folder) {
    return Calls.translated(() -> new DataTable(Learn.status(folder)));
  }

  /** Only runs these points, and gives their inputs and responses. A program runs in the folder. */
  public Result<DataTable> simulate(DataTable points, Path folder, Options options) {
    return Calls.run(
        options,
        own,
        (settings, work) ->
            new DataTable(
                Simulate.run(
                        Learn.simulator(with(settings, work), folder, work), points.table, 0, work)
                    .columns()));
  }

  private StudyCall with(Settings given, Work work) {
    bounds.warn(work);
    Map<String, String> texts = new HashMap<>(given.texts());
    texts.putAll(call.settings().texts());
    return call.with(new Settings(texts, given.base()));
  }
}
