package org.dgpnodes.knime;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Words;
import org.dgpnodes.simulate.process.Trial;

/**
 * The message under "Try one run".
 *
 * @param type INFO, SUCCESS, WARNING or ERROR
 */
record TrialStatus(String type, String title, String text) {

  /**
   * A trial is a success only when each response has a rule, and each rule has read its number.
   *
   * @param lacking the responses that have no rule yet
   */
  static TrialStatus of(Trial trial, Trial.Findings findings, List<String> lacking) {
    String wanted =
        lacking.isEmpty()
            ? ""
            : "Still without a rule: " + Words.and(lacking.stream().map("'%s'"::formatted)) + ".";
    String read = String.join("; ", findings.read());
    String warnings = String.join(" ", findings.warnings());
    if (!findings.failure().isEmpty()) {
      boolean mendable = !findings.unread().isEmpty() && !trial.numbers().isEmpty();
      return new TrialStatus(
          "ERROR",
          "The run failed",
          lines(
              findings.failure() + ".",
              mendable ? "If the number is there, pick it below." : "",
              wanted));
    }
    if (read.isEmpty() && trial.numbers().isEmpty()) {
      return new TrialStatus(
          "WARNING",
          "No number was found",
          lines("The program ran, but neither its output nor its files have one.", warnings));
    }
    if (read.isEmpty() || !lacking.isEmpty()) {
      return new TrialStatus(
          warnings.isEmpty() ? "INFO" : "WARNING",
          read.isEmpty() ? "Pick a number" : "Pick the next number",
          lines(
              read.isEmpty() ? "The program ran. Choose its result below." : read + ".",
              wanted,
              warnings));
    }
    return warnings.isEmpty()
        ? new TrialStatus("SUCCESS", "Finished", read)
        : new TrialStatus("WARNING", "Finished, with a warning", lines(read + ".", warnings));
  }

  private static String lines(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
  }
}
