package org.dgpnodes.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.Numbers;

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
    Outcome outcome = RunResult.of(run, program.reading(), "").outcome(point);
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
}
