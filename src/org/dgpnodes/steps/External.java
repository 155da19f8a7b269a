package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.fmu.FmuOutput;
import org.dgpnodes.simulate.fmu.FmuStage;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.CommandWords;
import org.dgpnodes.simulate.process.Launcher;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.simulate.process.Template;
import org.dgpnodes.simulate.read.ReadRules;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.simulate.slurm.SlurmLauncher;
import org.dgpnodes.table.Heading;

/** Sets up the user's own program as a simulator. */
public final class External {
  public static final Option<String> COMMAND =
      Options.text(
          Editor.Kind.LONG_TEXT,
          "command",
          "Command",
          "The program and its arguments, started without a shell. {name} stands for an input, and"
              + " {name:%.3f} formats it. Put quotation marks round a path with spaces.",
          "");
  public static final Option<List<String>> THEN =
      Options.list(
          "then",
          "Then run",
          "Further commands, such as a solver after a mesher. They run in turn in the same folder,"
              + " until one fails. Give one in each field, or repeat the flag.");
  public static final Option<String> TEMPLATES =
      Options.text(
          Editor.Kind.FILES,
          "template",
          "Template files",
          "Input files with the same placeholders. Each is filled in and copied into the run's"
              + " folder, less any ending .template.",
          "");
  public static final Option<List<ResponseRule>> READ =
      new Option<>(
          "read",
          "Responses",
          "Each response as name,method,argument,file. The methods are last (the last number),"
              + " after (a label), regex (its first group), column (of a table's last row) and"
              + " curve (a whole column, as in v(out) against time). With no file, standard output"
              + " is read.",
          new Editor(
              Editor.Kind.GRID,
              List.of("name", "method", "argument", "file"),
              Map.of("method", Options.words(ResponseRule.Method.class))),
          "y,last",
          false,
          grid -> ReadRules.parse(grid, word -> Options.constant(word, ResponseRule.Method.class)));
  public static final Option<List<String>> FAIL_IF =
      new Option<>(
          "fail-if",
          "Failed if the output has",
          "A run has failed if its output has one of these texts, such as: not converged. Case is"
              + " ignored. Give one on each line, or repeat the flag.",
          Editor.of(Editor.Kind.LINES),
          "",
          false,
          lines -> lines.lines().map(String::strip).filter(text -> !text.isEmpty()).toList());
  public static final Option<String> STDIN =
      Options.text(
              Editor.Kind.TEXT,
              "stdin",
              "Standard input",
              "The name of a filled-in template to feed to the standard input of each command.",
              "")
          .forExperts();
  public static final Option<Double> TIMEOUT =
      Options.number(
          "timeout",
          "Time limit per run (s)",
          "A run that takes longer is stopped, and counts as failed.",
          "none",
          0.01);
  public static final Option<Integer> PARALLEL =
      Options.integer(
          "parallel",
          "Runs at once",
          "How many runs of a batch are under way together.",
          1,
          1,
          1000);
  public static final Option<Integer> RETRIES =
      Options.integer("retries", "Retries", "How often a failed run is tried again.", 0, 0, 100)
          .forExperts();
  public static final Option<Boolean> RETRY_FAILED =
      Options.flag(
              "retry-failed",
              "Run failed points again",
              "Make the runs that failed earlier once more, at no cost to the budget.",
              false)
          .forExperts();
  public static final Option<String> SCHEDULER =
      Options.choice(
              "scheduler",
              "Run on",
              "This machine, or a Slurm cluster that shares the folder.",
              "local",
              "slurm")
          .forExperts();
  public static final Option<String> SBATCH =
      Options.text(
              Editor.Kind.TEXT,
              "sbatch",
              "Options for sbatch",
              "Further arguments to sbatch, such as --partition=short --mem=4G.",
              "")
          .forExperts();
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(COMMAND, THEN, TEMPLATES, READ, FAIL_IF),
          Fmus.OPTIONS,
          List.of(TIMEOUT, PARALLEL, STDIN, RETRIES, RETRY_FAILED, SCHEDULER, SBATCH));

  public static final Option<String> FOLDER =
      Options.text(
          Editor.Kind.FOLDER,
          "folder",
          "Folder for the runs",
          "Each run gets a folder in here, and a run that is already there is not made again."
              + " Relative paths count from the workflow's folder.",
          "data/runs");
  public static final Option<Boolean> INHERIT =
      Options.flag(
          "inherit",
          "Same as upstream",
          "Use all the settings of the External Simulator before this one, so that the command is"
              + " given once.",
          false);
  public static final Option<Boolean> MISSING_FAILURE =
      Options.flag(
              "missing-failure",
              "A run that worked has a missing failure",
              "Whether such a run has a missing value in the column that says why a run failed, or"
                  + " an empty text.",
              false)
          .formerly("true")
          .forExperts();

  public static final List<Option<?>> NODE_OPTIONS =
      Options.join(List.of(INHERIT), OPTIONS, List.of(FOLDER, MISSING_FAILURE));

  private static final String FAILURE = "failure";

  private External() {}

  /**
   * A simulator whose inputs are those of {@code columns} that a placeholder names, or that are
   * parameters of the FMU. Nothing runs yet.
   */
  public static CommandSimulator simulator(List<String> columns, Path folder, Settings settings) {
    return simulator(columns, folder, templates(settings), settings);
  }

  static List<Template> templates(Settings settings) {
    return settings
        .get(TEMPLATES)
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> Template.read(settings.resolve(line.strip())))
        .toList();
  }

  /** The same with templates that have been read already. */
  static CommandSimulator simulator(
      List<String> columns, Path folder, List<Template> templates, Settings settings) {
    Fmus.checkDetailsUsed(settings);
    FmuStage fmu = Fmus.given(settings) ? Fmus.stage(columns, settings) : null;
    List<ResponseRule> rules = rules(settings);
    Function<List<String>, Program> program =
        inputs ->
            new Program(
                fmu,
                Stream.concat(
                        fmu == null ? Stream.of(settings.get(COMMAND)) : Stream.empty(),
                        settings.get(THEN).stream())
                    .toList(),
                settings.base(),
                inputs,
                templates,
                settings.get(STDIN),
                new Reading(rules, settings.get(FAIL_IF)),
                Double.isNaN(settings.get(TIMEOUT)) ? 0 : settings.get(TIMEOUT));
    List<String> offered =
        columns.stream()
            .filter(name -> rules.stream().noneMatch(rule -> rule.name().equals(name)))
            .toList();
    List<String> remarks = new ArrayList<>(program.apply(offered).review());
    rules.stream()
        .filter(rule -> rule.method() == ResponseRule.Method.LAST && !rule.argument().isBlank())
        .map(
            rule ->
                "The rule for '"
                    + rule.name()
                    + "' reads the last number of the output, so its label '"
                    + rule.argument()
                    + "' has no effect. To read the number after that label, change its method.")
        .forEach(remarks::add);
    if (fmu != null && !settings.get(THEN).isEmpty() && !hasRules(settings)) {
      remarks.add(
          "Nothing is read from the commands after the FMU. To read a number of theirs, give the"
              + " setting 'read' a rule other than the default one.");
    }
    List<String> used = program.apply(offered).usedInputs();
    if (used.isEmpty() && fmu != null) {
      throw new BadInputException(
          "No input is a parameter of the FMU. "
              + offered.stream().limit(1).map(fmu::whyUnused).collect(Collectors.joining()));
    }
    if (used.isEmpty()) {
      throw new BadInputException(
          "Neither the command nor a template uses an input. Put placeholders in, such as "
              + offered.stream().map(name -> "{" + name + "}").collect(Collectors.joining(" "))
              + ".");
    }
    Launcher launcher =
        settings.get(SCHEDULER).equals("slurm")
            ? new SlurmLauncher(CommandWords.split(settings.get(SBATCH), List.of()))
            : Launcher.local();
    return new CommandSimulator(
        program.apply(used),
        launcher,
        folder,
        new CommandSimulator.Policy(
            settings.get(PARALLEL), settings.get(RETRIES), settings.get(RETRY_FAILED)),
        remarks);
  }

  /** The rules for all responses. Those of an FMU come first. */
  public static List<ResponseRule> rules(Settings settings) {
    return !Fmus.given(settings)
        ? settings.get(READ)
        : Stream.concat(
                Fmus.outputs(settings).stream().map(FmuOutput::rule),
                hasRules(settings) ? settings.get(READ).stream() : Stream.empty())
            .toList();
  }

  /** Whether the user has written rules for reading, in the place of the default one. */
  static boolean hasRules(Settings settings) {
    return !settings.text(READ).isBlank()
        && !settings.text(READ).strip().equals(READ.defaultText());
  }

  /** As the node uses it: on the columns of its points, in the folder of its settings. */
  public static CommandSimulator simulator(List<Heading> points, Settings settings) {
    if (settings.get(FOLDER).isEmpty()) {
      throw new BadInputException("Choose a folder for the runs.");
    }
    CommandSimulator simulator =
        simulator(Heading.names(points), settings.resolve(settings.get(FOLDER)), settings);
    // The levels are not known yet, but a category with a number format can be refused already.
    simulator.checkLevels(
        points.stream()
            .filter(heading -> !heading.numeric())
            .collect(Collectors.toMap(Heading::name, heading -> List.of())));
    return simulator;
  }

  /** All in the settings that can change a program's results, as against how it is run. */
  public static String essence(Settings settings) {
    return Stream.of(
            Stream.of(COMMAND, READ, FAIL_IF, STDIN).map(settings::text),
            templates(settings).stream().map(Template::text),
            settings.get(THEN).stream(),
            Fmus.essence(settings))
        .flatMap(texts -> texts)
        .collect(Collectors.joining("\n"));
  }

  /** The column that says why a run failed. */
  public static Heading failure(Simulator simulator) {
    return new Heading(
        Heading.unique(
            FAILURE,
            Stream.concat(simulator.inputs().stream(), simulator.responses().stream()).toList()),
        false);
  }
}
