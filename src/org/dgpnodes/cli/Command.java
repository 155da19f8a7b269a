package org.dgpnodes.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.steps.Common;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * One subcommand.
 *
 * @param files its positional arguments; one in square brackets is optional
 * @param flags those that only the command line has, mostly for files that KNIME passes along wires
 */
record Command(
    String name,
    String example,
    String description,
    List<String> files,
    List<Flag> flags,
    List<Option<?>> options,
    Consumer<Call> action) {

  /** A flag with a value, or a switch if {@code label} is empty. */
  record Flag(String name, String label, String help, boolean required) {
    static Flag optional(String name, String label, String help) {
      return new Flag(name, label, help, false);
    }
  }

  /** Every command takes a seed and a thread count, so that a script can pass them to all alike. */
  List<Option<?>> allOptions() {
    return Stream.concat(options.stream(), Stream.of(Common.SEED, Common.THREADS))
        .distinct()
        .toList();
  }

  CommandSpec spec() {
    // picocli would otherwise expand "${...}" in a user's command.
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    for (int i = 0; i < files.size(); i++) {
      boolean optional = files.get(i).startsWith("[");
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(Integer.toString(i))
              .paramLabel(files.get(i).replaceAll("[\\[\\]]", ""))
              .type(String.class)
              .arity(optional ? "0..1" : "1")
              .required(!optional)
              .build());
    }
    for (Flag flag : flags) {
      spec.addOption(
          OptionSpec.builder("--" + flag.name())
              .paramLabel(flag.label())
              .type(flag.label().isEmpty() ? boolean.class : String.class)
              .required(flag.required())
              .description(flag.help())
              .build());
    }
    allOptions().forEach(option -> spec.addOption(optionSpec(option)));
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static OptionSpec optionSpec(Option<?> option) {
    Editor editor = option.editor();
    String help =
        option.help()
            + (editor.kind() == Editor.Kind.CHOICE
                ? " One of: " + String.join(", ", editor.choices()) + "."
                : "")
            + (option.defaultText().isEmpty() ? "" : " Default: " + option.defaultText() + ".");
    OptionSpec.Builder builder = OptionSpec.builder("--" + option.key()).description(help);
    return switch (editor.kind()) {
      case FLAG -> builder.type(Boolean.class).negatable(true).build();
      case GRID, FILES, LINES ->
          builder
              .type(List.class)
              .auxiliaryTypes(String.class)
              .paramLabel(editor.kind() == Editor.Kind.FILES ? "FILE" : "RULE")
              .build();
      case LIST ->
          builder.type(List.class).auxiliaryTypes(String.class).paramLabel("VALUE").build();
      case COLUMNS ->
          builder.type(List.class).auxiliaryTypes(String.class).paramLabel("NAMES").build();
      default ->
          builder
              .type(String.class)
              .paramLabel(
                  switch (editor.kind()) {
                    case INTEGER, NUMBER -> "N";
                    case CHOICE -> "CHOICE";
                    case FILE -> "FILE";
                    default -> "VALUE";
                  })
              .build();
    };
  }
}
