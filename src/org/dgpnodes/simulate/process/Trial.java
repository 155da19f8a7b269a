package org.dgpnodes.simulate.process;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.read.FoundNumber;
import org.dgpnodes.simulate.read.ResponseRule;

/**
 * One run made to test the settings, and all there is to see of it.
 *
 * @param read for each response that was read, its value and the line that it came from
 * @param numbers each number in the output that some rule can read
 */
public record Trial(
    String command,
    String output,
    String errors,
    Outcome outcome,
    Path folder,
    List<String> remarks,
    List<String> read,
    List<FoundNumber> numbers) {
  private static final int FILES_SEARCHED = 10;

  static Trial of(RunFolder run, Program program, Point point, List<String> remarks) {
    RunOutput output = run.output();
    Outcome outcome = RunResult.of(run, program.reading(), "").outcome(point, run);
    List<ResponseRule> rules = program.reading().rules();
    List<String> read = new ArrayList<>();
    for (int r = 0; r < rules.size(); r++) {
      if (!Double.isNaN(outcome.responses()[r])) {
        read.add(
            rules.get(r).name()
                + " = "
                + Numbers.exact(outcome.responses()[r])
                + "\n  from the line: "
                + output.find(rules.get(r)).line());
      }
    }
    String name = rules.get(0).name();
    List<FoundNumber> numbers =
        new ArrayList<>(FoundNumber.in(output.end(RunFolder.STDOUT), name, ""));
    output.files().stream()
        .filter(file -> !program.isTemplate(file))
        .limit(FILES_SEARCHED)
        .forEach(file -> numbers.addAll(FoundNumber.in(output.end(file), name, file)));
    return new Trial(
        CommandWords.show(program.words(point)),
        output.log(RunFolder.STDOUT),
        output.log(RunFolder.STDERR),
        outcome,
        run.path(),
        remarks,
        read,
        numbers);
  }

  /** Says what was read and from which line, what was run, and what came out. */
  public String describe() {
    return read.stream().map(value -> "Value read: " + value + "\n").collect(Collectors.joining())
        + (outcome.failure().isEmpty() ? "" : "The run failed: " + outcome.failure() + ".\n")
        + remarks.stream().map(remark -> "Warning: " + remark + "\n").collect(Collectors.joining())
        + "\nCommand: "
        + command
        + "\nFolder: "
        + folder
        + "\n\nOutput:\n"
        + output
        + "\n"
        + (errors.isEmpty() ? "" : "\nError output:\n" + errors + "\n");
  }

  /** Lists the numbers under their lines, each with the flag that reads it. */
  public String choices() {
    StringBuilder text = new StringBuilder();
    String place = "";
    for (FoundNumber number : numbers) {
      String file = number.rule().file();
      String heading = (file.isEmpty() ? "Output" : file) + ": " + number.line() + "\n";
      text.append(heading.equals(place) ? "" : heading);
      text.append(
          String.format(
              Locale.ROOT,
              "  %-14s --read '%s'\n",
              Numbers.exact(number.value()),
              number.rule().text().replace("'", "'\\''")));
      place = heading;
    }
    return text.isEmpty() ? "" : "\nNumbers found, and the rules that read them:\n" + text;
  }
}
