package org.dgpnodes.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Simulate;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out the help: an example first, and then the commands or the flags in groups. */
final class Help {
  private static final int WIDTH = 100;

  private static final String EXAMPLES =
      """
      dgp demo
      dgp learn --command './solver {gap} {load}' --bounds bounds.csv --runs 40 --out study
      dgp fit runs.csv --response stress --model model.dgp
      dgp report model.dgp --out report.html\
      """;

  /** A command that is not named here is listed last, under "Files". */
  private static final List<Map.Entry<String, List<String>>> COMMANDS =
      List.of(
          Map.entry(
              "Whole studies", List.of("demo", "learn", "plan", "status", "verify", "report")),
          Map.entry("A study step by step", List.of("design", "fit", "acquire", "update")),
          Map.entry(
              "Questions to a model",
              List.of("predict", "optimum", "sensitivity", "risk", "calibrate")),
          Map.entry("Judging a model", List.of("check", "score", "summary")));

  /** The groups of flags, in the order in which they are shown. An option goes in its last. */
  private enum Group {
    FILES("Files and output"),
    SIMULATOR("The simulator"),
    DATA("The columns and rules"),
    QUESTION("The question"),
    BUDGET("How many runs"),
    SETTINGS("Settings"),
    RUNNING("How runs are made"),
    MODEL("The model"),
    EXPERTS("For experts"),
    GENERAL("For every command");

    private final String heading;

    Group(String heading) {
      this.heading = heading;
    }

    private List<Option<?>> options() {
      return switch (this) {
        case SIMULATOR -> Options.join(External.OPTIONS, Simulate.BENCHMARK_OPTIONS);
        case DATA -> List.of(Fit.RESPONSE, Fit.INPUTS, Common.RESPONSES, Common.WHERE);
        case QUESTION ->
            List.of(
                QuestionOptions.MINIMISE,
                QuestionOptions.MAXIMISE,
                QuestionOptions.REQUIRE,
                QuestionOptions.DEFINE,
                Common.GOAL,
                Common.LEVEL,
                Learn.FOCUS,
                Acquire.CRITERION);
        case BUDGET ->
            Stream.concat(Stream.of(Learn.START, Acquire.BATCH), Loop.OPTIONS.stream())
                .filter(option -> !option.equals(QuestionOptions.REQUIRE))
                .toList();
        case RUNNING ->
            List.of(
                External.TIMEOUT,
                External.PARALLEL,
                External.RETRIES,
                External.RETRY_FAILED,
                External.SCHEDULER,
                External.SBATCH,
                Learn.KEEP_BUSY);
        case MODEL -> List.of(Fit.TRANSFORM, Fit.PRESET, Fit.LAYERS, Fit.NUGGET);
        case GENERAL -> List.of(Common.SEED, Common.THREADS);
        case FILES, SETTINGS, EXPERTS -> List.of();
      };
    }
  }

  private Help() {}

  static String ofAll(List<Command> commands) {
    StringBuilder text =
        opening(
            EXAMPLES,
            "Deep Gaussian process surrogates and active learning for expensive simulators.",
            "COMMAND [FLAGS]");
    for (Map.Entry<String, List<String>> group : COMMANDS) {
      list(text, group.getKey(), group.getValue().stream().map(Commands::named));
    }
    list(
        text,
        "Files",
        commands.stream()
            .filter(
                each ->
                    COMMANDS.stream().noneMatch(group -> group.getValue().contains(each.name()))));
    return text
        + "\n'dgp COMMAND --help' explains a command, and 'dgp --version' gives the version.\n"
        + "'--arguments FILE' stands for the flags in a file, one on each line.\n";
  }

  static String of(Command command) {
    CommandSpec spec = command.spec();
    spec.usageMessage().width(WIDTH).longOptionsMaxWidth(28).sortOptions(false);
    CommandLine.Help layout =
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    layout.commandSpec().parser().separator(" ");
    Stream<String> required =
        command.flags().stream()
            .filter(Command.Flag::required)
            .map(flag -> "--" + flag.name() + " " + flag.label());
    StringBuilder text =
        opening(
            command.example(),
            command.description(),
            Stream.of(
                    Stream.of(command.name()),
                    command.files().stream(),
                    required,
                    Stream.of("[FLAGS]"))
                .flatMap(words -> words)
                .collect(Collectors.joining(" ")));
    for (Group group : Group.values()) {
      List<OptionSpec> flags =
          spec.options().stream().filter(flag -> group(command, flag) == group).toList();
      if (!flags.isEmpty()) {
        text.append("\n" + group.heading + ":\n")
            .append(
                layout.optionListExcludingGroups(
                    flags, layout.createDefaultLayout(), null, layout.parameterLabelRenderer()));
      }
    }
    return text.toString();
  }

  private static Group group(Command command, OptionSpec flag) {
    return command.allOptions().stream()
        .filter(option -> flag.longestName().equals("--" + option.key()))
        .findFirst()
        .map(Help::group)
        .orElse(
            switch (flag.longestName()) {
              case "--help" -> Group.GENERAL;
              case "--try", "--table" -> Group.SIMULATOR;
              default -> Group.FILES;
            });
  }

  private static Group group(Option<?> option) {
    return Stream.of(Group.values())
        .filter(group -> group.options().contains(option))
        .reduce((first, last) -> last)
        .orElse(option.advanced() ? Group.EXPERTS : Group.SETTINGS);
  }

  private static StringBuilder opening(String example, String description, String usage) {
    return new StringBuilder("Example:\n")
        .append(example.indent(2))
        .append("\n" + description + "\n\nUsage: dgp " + usage + "\n");
  }

  private static void list(StringBuilder text, String heading, Stream<Command> commands) {
    text.append("\n" + heading + ":\n");
    commands.forEach(each -> text.append("  %-13s%s\n".formatted(each.name(), each.description())));
  }
}
