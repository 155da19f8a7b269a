package org.dgpnodes.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.Trial;
import org.dgpnodes.simulate.read.FoundNumber;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.External;

/** {@code dgp learn --try}. */
final class TrialCommand {
  /** So many numbers and their rules fit on a terminal. */
  private static final int IN_VIEW = 8;

  private TrialCommand() {}

  static void run(Call call, CommandSimulator simulator, InputSpace bounds) {
    Trial trial = simulator.tryOnce(bounds.table(Designs.middle(bounds)), call.work);
    Reading given = simulator.program().reading();
    boolean picked =
        call.has(External.READ.key()) || given.rules().stream().anyMatch(Trial::isPicked);
    Trial.Findings findings = trial.read(picked ? given : new Reading(List.of(), given.failIf()));
    // A response that has been named and has no rule yet lends the flags its name.
    Optional<String> name =
        given.rules().stream()
            .filter(
                rule -> !Trial.isPicked(rule) && !rule.text().equals(External.READ.defaultText()))
            .map(ResponseRule::name)
            .findFirst();
    List<FoundNumber> numbers =
        trial.numbers().stream().map(number -> name.map(number::named).orElse(number)).toList();
    boolean waits = !picked && findings.failure().isEmpty();
    String request =
        numbers.isEmpty()
            ? "The program ran, but no number was found in its output or in its files.\n"
            : "No number has been picked yet. Add the --read of each response to the command.\n";
    String outcome = findings.describe() + (waits ? request : "");
    call.print(
        outcome
            + "\n"
            + trial.describe()
            + choices(
                "\nNumbers found, likeliest first, and the rules that read them:\n", numbers));
    // A solver's output is long, so the outcome is told again where it stays in view.
    call.out.flush();
    String likeliest =
        waits && numbers.size() > IN_VIEW
            ? choices("The likeliest of those above:\n", numbers.subList(0, IN_VIEW))
            : "";
    call.work.progress().note("\n" + (outcome + likeliest).stripTrailing());
  }

  private static String choices(String heading, List<FoundNumber> numbers) {
    return numbers.isEmpty()
        ? ""
        : numbers.stream()
            .map(
                number ->
                    number.describe()
                        + "\n    --read '"
                        + number.rule().text().replace("'", "'\\''")
                        + "'\n")
            .collect(Collectors.joining("", heading, ""));
  }
}
