package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in a C format from the arguments of a variadic call, where 64-bit platforms put them. */
final class Printf {
  private static final Pattern FIELD = Pattern.compile("%[-+#0]*+[\\d.*]*+([hlzjtL]*+)([a-zA-Z%])");

  /** Apple's Arm passes all on the stack, so three registers after the fixed five are unused. */
  private static final boolean APPLE = Platform.isMac() && Platform.isARM();

  /** There and on Windows, a double takes its turn among the other arguments. */
  private static final boolean ONE_LIST = APPLE || Platform.isWindows();

  private final long[] words;
  private final double[] reals;
  private int nextWord = APPLE ? 3 : 0;
  private int nextReal;
  private boolean lost;

  Printf(long[] words, double[] reals) {
    this.words = words;
    this.reals = reals;
  }

  String format(String format) {
    return FIELD.matcher(format).replaceAll(field -> Matcher.quoteReplacement(fill(field)));
  }

  /** After a field that is not understood, the places of the rest are unknown, so they stay. */
  private String fill(MatchResult field) {
    String letter = field.group(2);
    if (letter.equals("%")) {
      return letter;
    }
    lost |=
        !letter.matches("[diusfeEgG]")
            || field.group().matches(".*([*L].*|ls)")
            || nextWord == words.length
            || nextReal == reals.length;
    if (lost) {
      return field.group();
    }
    if (letter.matches("[feEgG]")) {
      return Double.toString(
          ONE_LIST ? Double.longBitsToDouble(words[nextWord++]) : reals[nextReal++]);
    }
    long word = words[nextWord++];
    if (letter.equals("s")) {
      return word == 0 ? "" : new Pointer(word).getString(0);
    }
    boolean wide = field.group(1).matches(Platform.isWindows() ? "ll|[zjt]" : "l++|[zjt]");
    return wide
        ? Long.toString(word)
        : letter.equals("u") ? Integer.toUnsignedString((int) word) : Integer.toString((int) word);
  }
}
