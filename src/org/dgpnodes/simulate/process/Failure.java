package org.dgpnodes.simulate.process;

import java.util.regex.Pattern;
import org.dgpnodes.core.Numbers;

/**
 * What the words of a failed run suggest about its cause.
 *
 * @param reason why the run counts as failed
 * @param said the end of what the program printed
 */
record Failure(String reason, String said) {
  private static final Pattern OUTSIDE =
      Pattern.compile(
          "(?i)licen[cs]e.{0,40}(server|manager|check.?out|error|fail|denied|unavailable|expired|not"
              + " (found|available))|(no|cannot|could not|unable to|failed to)"
              + " .{0,30}licen[cs]e|flex(lm|net)|no space left|quota exceeded|connection"
              + " (refused|timed out)|stale file handle|could not be started|command not found");

  private static final Pattern NUMERICAL =
      Pattern.compile(
          "(?i)diverg|(no|not|non|n't|fail\\w*+ to)[- ]?converg|convergence (fail|problem|error)"
              + "|singular|unstable|infeasible|negative (volume|jacobian)|time.?step too small"
              + "|^the output says");

  /** Whether it speaks of a licence, a disk, a connection or a program that is not there. */
  boolean pointsOutside() {
    return OUTSIDE.matcher(reason + "\n" + said).find();
  }

  /** Whether the solver ran, and found no solution at this point. */
  boolean numerical() {
    return !pointsOutside() && NUMERICAL.matcher(reason + "\n" + said).find();
  }

  /** Whether the two reasons differ only in their numbers. */
  boolean resembles(Failure other) {
    return wording().equals(other.wording());
  }

  private String wording() {
    return Numbers.PATTERN.matcher(reason).replaceAll("#");
  }
}
