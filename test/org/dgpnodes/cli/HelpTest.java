package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The help of the command line. */
class HelpTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|[^\\s\\\\]+");

  static Stream<String> commands() {
    return Commands.ALL.stream().map(Command::name);
  }

  @Test
  void theFirstHelpListsEveryCommandOnce() {
    String help = Dgp.run("--help").succeeds().out();
    assertThat(help).startsWith("Example:\n  dgp demo").doesNotContain("${");
    commands().forEach(name -> assertThat(help).containsOnlyOnce("\n  " + name + " "));
    assertThat(Dgp.run().err()).contains(help);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachHelpStartsWithAValidExampleAndListsEveryFlagOnce(String name) {
    Command command = Commands.named(name);
    String help = Dgp.run(name, "--help").succeeds().out();
    assertThat(help).startsWith("Example:\n  dgp " + name).doesNotContain("${", "%%");
    assertThat(help.lines()).allMatch(line -> line.length() <= 100);
    List<String> words =
        WORD.matcher(command.example())
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .takeWhile(word -> !word.equals(">"))
            .toList();
    assertThat(
            new CommandLine(command.spec())
                .parseArgs(words.stream().skip(2).toArray(String[]::new))
                .unmatched())
        .isEmpty();
    command
        .spec()
        .options()
        .forEach(
            flag ->
                assertThat(help.replace("[no-]", "").replace("-h,", "   "))
                    .containsOnlyOnce("\n      " + flag.longestName() + " "));
  }

  @Test
  void theFlagsOfLearnAreGrouped() {
    assertThat(Dgp.run("learn", "-h").out())
        .containsSubsequence(
            "The simulator:",
            "--command",
            "{name:%.3f}",
            "The question:",
            "--minimise",
            "How many runs:",
            "--start",
            "For experts:",
            "--chains");
  }
}
