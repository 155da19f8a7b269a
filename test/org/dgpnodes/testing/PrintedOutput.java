package org.dgpnodes.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Compares what the manual shows with all that a command printed. Words and signs must be the same,
 * numbers close, and "..." stands for anything or nothing. Spaces and line breaks only part words.
 */
public final class PrintedOutput {
  static final String OMITTED = "...";

  /** Another processor's rounding moves a result as another seed does. */
  private static final double TOLERANCE = 0.1;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** The digits in a name such as x1 belong to its word. */
  private static final Pattern TOKEN = Pattern.compile("\\.{3}|" + NUMBER + "|\\p{L}\\w*|\\S");

  private PrintedOutput() {}

  public static void check(String shown, String printed) {
    List<String> tokens = tokens(printed);
    // The places in the printed tokens up to which the shown ones so far can reach.
    BitSet reached = new BitSet();
    reached.set(0);
    for (String token : tokens(shown)) {
      BitSet next = new BitSet();
      if (token.equals(OMITTED)) {
        next.set(reached.nextSetBit(0), tokens.size() + 1);
      } else {
        reached.stream()
            .filter(at -> at < tokens.size() && agree(token, tokens.get(at)))
            .forEach(at -> next.set(at + 1));
      }
      require(!next.isEmpty(), "They part at '" + token + "'.", shown, printed);
      reached = next;
    }
    require(reached.get(tokens.size()), "More was printed.", shown, printed);
  }

  private static void require(boolean holds, String fault, String shown, String printed) {
    assertThat(holds)
        .withFailMessage("The manual shows:%n%s%nThe output was:%n%s%n%s", shown, printed, fault)
        .isTrue();
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  private static boolean agree(String shown, String printed) {
    if (NUMBER.matcher(shown).matches() && NUMBER.matcher(printed).matches()) {
      double expected = Double.parseDouble(shown);
      return Math.abs(Double.parseDouble(printed) - expected) <= TOLERANCE * Math.abs(expected);
    }
    return shown.equals(printed);
  }
}
