package org.dgpnodes.simulate.process;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds the signs in a command that only a shell would act on. They draw a warning and no refusal,
 * since some programs, such as find and ssh, do take them as arguments.
 */
final class ShellSigns {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
  private static final Pattern SIGN =
      Pattern.compile("&&|\\|\\|?|(?:(?<!\\S)[\\d&])?>>?(?:&\\d)?|<|;(?!\\S)|(?<!\\S)&(?!\\S)");

  private ShellSigns() {}

  /** A remark on each kind of sign. */
  static List<String> review(TypedCommand command) {
    // A batch file is started through cmd, which is a shell.
    String program = command.completed().get(0);
    if (BatchFiles.isCmd(program) || BatchFiles.isBatchFile(program)) {
      return List.of();
    }
    String bare = new Placeholders(command.inputs()).fill(command.text(), use -> "x");
    return SIGN.matcher(QUOTED.matcher(bare).replaceAll("x"))
        .results()
        .map(MatchResult::group)
        .distinct()
        .map(
            sign ->
                "No shell is started, so "
                    + command.name()
                    + " gets the "
                    + sign
                    + " in its command as an argument, and also all that follows. "
                    + advice(sign)
                    + " If it is meant as an argument, put quotation marks round it.")
        .toList();
  }

  private static String advice(String sign) {
    return switch (sign) {
      case "&&", ";", "&" ->
          "To run one command after another, give the next in the setting 'then'.";
      case "<" ->
          "To feed a file to the program, make it a template, and name it in the setting 'stdin'.";
      case "|", "||" -> throughAShell("first " + sign + " second");
      default ->
          "What a program prints is kept as stdout.txt and stderr.txt in the run's folder. "
              + throughAShell("solver > out.txt");
    };
  }

  private static String throughAShell(String example) {
    return "To have a shell act on it, write sh -c \""
        + example
        + "\", or on Windows cmd /c \""
        + example
        + "\".";
  }
}
