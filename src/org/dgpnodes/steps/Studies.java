package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.Template;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Surrogate;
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
    InputSpace bounds = (given == null ? benchmark.space() : given).where(Common.rules(settings));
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
        modelled(bounds, benchmark.responses(), settings),
        Simulate.benchmark(settings),
        null,
        test);
  }

  /** A table of finished runs, whose rows are the candidates and, thinned, the test runs. */
  public static Study ofTable(
      Table finished, @Nullable InputSpace given, Settings settings, Work work) {
    Surrogate all = Fit.unfitted(finished, given, settings, work.progress());
    InputSpace space = all.space();
    Table runs = all.runs().table(space);
    double[][] points = all.runs().inputs();
    Table inside =
        runs.select(
            IntStream.range(0, runs.rows())
                .filter(
                    i ->
                        IntStream.range(0, space.size())
                                .allMatch(j -> space.inputs().get(j).contains(points[j][i]))
                            && space.allows(Columns.point(points, i)))
                .toArray());
    int[] tested =
        Arrays.stream(Seeds.permutation(inside.rows(), Seeds.stream(0, "test rows")))
            .limit(TEST_RUNS)
            .toArray();
    return new Study(
        all.space(),
        all.responses(),
        new TableSimulator(inside, space.names(), all.responses()),
        inside,
        inside.select(tested));
  }

  /** The study that a whole call states. */
  static Study of(StudyCall call, List<Template> templates, Path folder, Work work) {
    Settings settings = call.settings();
    InputSpace bounds = call.bounds();
    Table finished = call.table(StudyCall.TABLE);
    Fmus.checkDetailsUsed(settings);
    if (!call.namesProgram() && !settings.get(External.THEN).isEmpty()) {
      throw new BadInputException(
          "Without a command or an FMU, the setting 'then' has no effect. Remove it.");
    }
    Study study;
    if (finished != null) {
      study = ofTable(finished, bounds, settings, work);
    } else if (call.gives(Simulate.BENCHMARK)) {
      study = ofBenchmark(bounds, settings, work);
    } else if (bounds != null && call.code() != null) {
      study = ofCode(bounds, call.code().apply(settings), settings);
    } else if (bounds != null && call.namesProgram()) {
      study = ofCommand(bounds, folder, templates, settings, work);
    } else {
      Optional<Simulator> wired = Sitting.wiredSimulator(folder);
      if (bounds == null || wired.isEmpty()) {
        throw new BadInputException(
            "The simulator of the study in "
                + folder
                + " is Java code, so only the program that has that code can run it.");
      }
      study = ofCode(bounds, wired.get(), settings);
    }
    Study whole =
        study
            .with(call.table(StudyCall.CANDIDATES), call.table(StudyCall.TEST))
            .startingFrom(call.table(StudyCall.EXISTING), work.progress());
    Table measured = call.table(StudyCall.MEASURED);
    Calibrate.checkUsed(measured, settings);
    return measured == null
        ? whole
        : whole.calibratedTo(
            Calibrate.evidence(measured, whole.schema(), settings, work.progress()));
  }

  private static Study ofCode(InputSpace bounds, Simulator code, Settings settings) {
    return new Study(bounds.where(Common.rules(settings)), code.responses(), code, null, null);
  }

  /** The user's program. */
  public static Study ofCommand(InputSpace given, Path folder, Settings settings, Work work) {
    return ofCommand(given, folder, External.templates(settings), withRead(settings), work);
  }

  /** Unless rules for reading say otherwise, a program's last number is the response. */
  static Settings withRead(Settings settings) {
    return settings.get(Fit.RESPONSE).isEmpty()
            || Fmus.given(settings)
            || settings.texts().containsKey(External.READ.key())
        ? settings
        : settings.with(
            External.READ, Csv.join(Stream.of(List.of(settings.get(Fit.RESPONSE)))).strip());
  }

  private static Study ofCommand(
      InputSpace given, Path folder, List<Template> templates, Settings settings, Work work) {
    InputSpace bounds = given.where(Common.rules(settings));
    CommandSimulator simulator =
        External.simulator(bounds.names(), folder.resolve(Sitting.RUNS), templates, settings);
    for (String name : bounds.names()) {
      if (simulator.responses().contains(name)) {
        throw new BadInputException(
            "The response and an input are both named '"
                + name
                + "'. Give the response another name.");
      }
    }
    checkFormats(simulator, bounds);
    Fmus.checkStudy(simulator.program(), bounds, settings);
    List<String> responses = modelled(bounds, simulator.responses(), settings);
    if (settings.get(Fit.RESPONSE).isEmpty() && simulator.responses().size() > responses.size()) {
      work.progress()
          .note(
              "Every response is recorded, but only "
                  + String.join(", ", responses)
                  + (responses.size() == 1 ? " is" : " are")
                  + " modelled. To model the others too, list them in the setting 'response'.");
    }
    return new Study(bounds, responses, simulator, null, null);
  }

  /** A number format with too few digits would hide an input from the program. */
  private static void checkFormats(CommandSimulator simulator, InputSpace bounds) {
    for (Input input : bounds.inputs()) {
      if (input.categorical() || !simulator.inputs().contains(input.name())) {
        continue;
      }
      double lower = asWritten(simulator, input.name(), input.lower());
      double upper = asWritten(simulator, input.name(), input.upper());
      if (lower == upper || (input.logarithmic() && lower <= 0)) {
        throw new BadInputException(
            "The number format of {"
                + input.name()
                + "} turns its bounds into "
                + Numbers.exact(lower)
                + " and "
                + Numbers.exact(upper)
                + ". Give it more digits, or a format such as %.6e.");
      }
    }
  }

  private static double asWritten(CommandSimulator simulator, String input, double value) {
    return simulator
        .program()
        .asWritten(new Point(Map.of(input, new Value.Numeric(value))))
        .number(input);
  }

  /** The responses that the settings and the question name, or else the simulator's first. */
  private static List<String> modelled(
      InputSpace space, List<String> responses, Settings settings) {
    List<String> named = new ArrayList<>(Schema.split(settings.get(Fit.RESPONSE), responses));
    named.addAll(QuestionOptions.named(space, responses, settings));
    return named.isEmpty()
        ? responses.subList(0, 1)
        : named.stream()
            .map(
                name ->
                    responses.get(Heading.require(responses, name, "the simulator's responses")))
            .distinct()
            .toList();
  }
}
