package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.fmu.Fmu;
import org.dgpnodes.simulate.fmu.FmuOutput;
import org.dgpnodes.simulate.fmu.FmuStage;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;

/** Sets up an FMU in the place of a command. */
public final class Fmus {
  public static final Option<String> FILE =
      Options.text(
          Editor.Kind.FILE,
          "fmu",
          "FMU",
          "A co-simulation FMU of FMI 2 or 3, in the place of a command. Each input sets the"
              + " parameter of its name.",
          "");
  public static final Option<List<String>> OUTPUT =
      Options.list(
          "output",
          "Outputs",
          "The FMU's variables that are responses: h is its last value, and h against time its"
              + " curve. To rename one, write height = h. Give one in each field, or repeat the"
              + " flag. If empty: the last value of every output.");
  public static final Option<List<String>> SET =
      Options.list(
          "set",
          "Held parameters",
          "A parameter of the FMU that has one value in all runs, as in mass = 2. The others keep"
              + " their start values. Give one in each field, or repeat the flag.");
  public static final Option<Double> STOP =
      Options.number(
          "stop-time",
          "Stop time",
          "The time until which the FMU is simulated; auto is its own.",
          Options.AUTO,
          Double.NEGATIVE_INFINITY);
  public static final Option<Double> STEP =
      Options.number(
          "time-step",
          "Time step",
          "The time between the points of an output; auto is the FMU's own, or else a 500th of the"
              + " whole. In some FMUs it is also the solver's step.",
          Options.AUTO,
          1e-18);

  /** These mean nothing without an FMU. */
  public static final List<Option<?>> DETAILS = List.of(OUTPUT, SET, STOP, STEP);

  public static final List<Option<?>> OPTIONS = Options.join(List.of(FILE), DETAILS);

  /** A comma within brackets, as in A[1,2], belongs to the name. */
  public static final Option<List<String>> VARY =
      new Option<>(
          "vary",
          "Parameters to vary",
          "Print a table of bounds for these parameters, with commas between them.",
          Editor.of(Editor.Kind.COLUMNS),
          "",
          false,
          text ->
              Stream.of(text.split("\n|,(?![\\d, ]*+])", -1))
                  .map(String::strip)
                  .filter(name -> !name.isEmpty())
                  .toList());

  /** What to say of bounds that were made from an FMU. */
  public static final String PROPOSAL =
      "The bounds are the FMU's limits, or else half the start value either way. Change them to"
          + " suit your question.";

  private Fmus() {}

  public static boolean given(Settings settings) {
    return !settings.get(FILE).isEmpty();
  }

  public static Fmu open(Settings settings) {
    return Fmu.open(settings.resolve(settings.get(FILE)));
  }

  /** The variables that are responses. With rules for a later command, there may be none. */
  public static List<FmuOutput> outputs(Settings settings) {
    return settings.get(OUTPUT).isEmpty() && !External.hasRules(settings)
        ? FmuOutput.usual(open(settings))
        : settings.get(OUTPUT).stream().map(FmuOutput::parse).toList();
  }

  static FmuStage stage(List<String> columns, Settings settings) {
    if (!settings.get(External.COMMAND).isEmpty()) {
      throw new BadInputException(
          "Give either the setting 'command' or 'fmu'. A command that is to follow the FMU goes in"
              + " the setting 'then'.");
    }
    String file = settings.get(FILE);
    boolean relative = !settings.in(Path.of("")).resolve(file).isAbsolute();
    return new FmuStage(
        open(settings),
        new FmuStage.Plan(
            settings.get(SET).stream().map(Fmus::assignment).toList(),
            outputs(settings),
            settings.get(STOP),
            settings.get(STEP)),
        columns,
        relative ? List.of(file) : List.of());
  }

  private static Map.Entry<String, String> assignment(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new BadInputException(
          "In the setting 'set', '"
              + text
              + "' has no value. Write "
              + text
              + " = 2, for example.");
    }
    return Map.entry(parts[0].strip(), parts[1].strip());
  }

  /**
   * In a study, an input that changes nothing is a slip, and would waste the whole budget. And
   * max(h) of a last value would be that value, where the user means the peak.
   */
  static void checkStudy(Program program, InputSpace bounds, Settings settings) {
    if (program.first() instanceof FmuStage fmu) {
      for (Input input : bounds.inputs()) {
        if (fmu.uses(input.name())) {
          fmu.check(input);
        } else if (!program.inputs().contains(input.name())) {
          throw new BadInputException(fmu.whyUnused(input.name()));
        }
      }
      for (Feature feature :
          QuestionOptions.features(bounds, program.reading().responses(), settings)) {
        for (FmuOutput output : outputs(settings)) {
          if (!output.curve() && output.name().equals(feature.curve())) {
            throw new BadInputException(
                "'"
                    + output.name()
                    + "' is only a last value, and "
                    + feature.kind().word()
                    + " needs its curve. Give the setting 'output' as: "
                    + new FmuOutput(output.name(), output.variable(), true).text());
          }
        }
      }
    }
  }

  /** Refuses a setting that only an FMU would use, if there is none. */
  static void checkDetailsUsed(Settings settings) {
    for (Option<?> option : given(settings) ? List.<Option<?>>of() : DETAILS) {
      if (!settings.text(option).strip().equals(option.defaultText())) {
        throw new BadInputException(
            "Without an FMU, the setting '" + option.key() + "' has no effect. Remove it.");
      }
    }
  }

  /** All in the settings that can change an FMU's results; nothing if there is no FMU. */
  static Stream<String> essence(Settings settings) {
    return given(settings)
        ? Stream.concat(
            Stream.of(stage(List.of(), settings).identity()), settings.get(OUTPUT).stream())
        : Stream.empty();
  }
}
