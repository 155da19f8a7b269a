package org.dgpnodes.simulate.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.simulate.read.FoundNumber;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;

/**
 * One run made to test the settings, and all there is to see of it.
 *
 * @param remarks on the settings
 * @param numbers each number in the output that some rule can read, likeliest first
 */
public record Trial(
    String command, RunFolder run, List<String> remarks, List<FoundNumber> numbers) {
  private static final int FILES_SEARCHED = 20;

  /** More than anyone would look through, and few enough for a dialog's list. */
  private static final int MOST_NUMBERS = 500;

  /**
   * What some rules make of the run.
   *
   * @param read for each response that was read, its value and the line that it came from
   * @param unread the responses whose rules found no number, although the program ended well
   * @param failure empty if the program worked and each rule found its number
   */
  public record Findings(
      List<String> read, List<String> unread, String failure, List<String> warnings) {
    /** Nothing but whole lines, each with its end. */
    public String describe() {
      return Stream.of(
              read.stream().map(value -> "Value read: " + value),
              Stream.of(failure)
                  .filter(why -> !why.isEmpty())
                  .map("The run failed: %s."::formatted),
              warnings.stream().map(warning -> "Warning: " + warning))
          .flatMap(lines -> lines)
          .map(line -> line + "\n")
          .collect(Collectors.joining());
    }
  }

  static Trial of(RunFolder run, Program program, Point point, List<String> remarks) {
    RunOutput output = run.output();
    List<String> levels =
        point.values().values().stream()
            .filter(Value.Level.class::isInstance)
            .map(Value::text)
            .toList();
    String own = program.first() == null ? "" : program.first().output();
    List<FoundNumber> numbers =
        Stream.concat(
                FoundNumber.in(output.end(RunFolder.STDOUT), "", levels).stream(),
                output.files().stream()
                    .filter(file -> !program.isTemplate(file) && !file.equals(own))
                    .limit(FILES_SEARCHED)
                    .flatMap(file -> FoundNumber.in(output.end(file), file, levels).stream()))
            .sorted(FoundNumber.LIKELIEST_FIRST)
            // An FMU alone has its outputs by name, and needs no rule.
            .limit(program.commands().isEmpty() ? 0 : MOST_NUMBERS)
            .toList();
    return new Trial(program.show(point), run, remarks, numbers);
  }

  /**
   * Whether a rule says where its number is. A response that has only been named takes the last
   * number of the output, which is often the solver's running time.
   */
  public static boolean isPicked(ResponseRule rule) {
    return rule.method() != ResponseRule.Method.LAST || !rule.file().isEmpty();
  }

  /** The output is kept, so any rules can be tried on it. With none, only the program is judged. */
  public Findings read(Reading reading) {
    RunResult result = RunResult.of(run, reading, "");
    List<String> read = new ArrayList<>();
    List<String> warnings = new ArrayList<>(remarks);
    for (int r = 0; r < reading.rules().size(); r++) {
      ResponseRule rule = reading.rules().get(r);
      if (!Double.isNaN(result.responses()[r])) {
        ResponseRule.Match match = run.output().find(rule);
        String line = match.line();
        read.add(
            rule.name()
                + " = "
                + match.shown()
                + (match.curve().present() ? "" : "\n  from the line: " + line));
        if (rule.method() == ResponseRule.Method.LAST && FoundNumber.isTiming(line)) {
          warnings.add("The response '" + rule.name() + "' seems to be the running time.");
        }
      }
    }
    List<String> unread =
        IntStream.range(0, reading.rules().size())
            .filter(r -> Double.isNaN(result.responses()[r]) && run.exitProblem().isEmpty())
            .mapToObj(reading.responses()::get)
            .toList();
    return new Findings(read, unread, result.failure(), warnings);
  }

  /** Says what was run, and what came out. */
  public String describe() {
    String errors = run.output().log(RunFolder.STDERR);
    return "Command: "
        + command
        + "\nFolder: "
        + run.path()
        + "\n\nOutput:\n"
        + run.output().log(RunFolder.STDOUT)
        + "\n"
        + (errors.isEmpty() ? "" : "\nError output:\n" + errors + "\n");
  }
}
