package org.dgpnodes.simulate.process;

import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;

/**
 * Decides which levels of a category may go into a command or an input file. We cannot know the
 * syntax of every program that will read a level, so we allow only characters that shells, batch
 * files and solvers' input languages all take for part of a name.
 */
final class Levels {
  private static final int LONGEST = 100;

  /** Windows turns the few letters left out here into quotation marks and bars. */
  private static final String LETTER =
      "[\\p{L}\\p{M}\\p{Nd}_&&[^\\u01C0-\\u01C3\\u02B0-\\u02FF\\u030E]]";

  /** A word cannot start like an option or a hidden file, and cannot hold the ".." of a path. */
  private static final String WORD = LETTER + "(?:" + LETTER + "|[-+]|\\.(?!\\.))*+";

  private static final Pattern LEVEL = Pattern.compile(WORD + "(?: " + WORD + ")*+");

  private Levels() {}

  static void check(String input, String level) {
    if (level.length() > LONGEST || !LEVEL.matcher(level).matches()) {
      String shown = level.length() > LONGEST ? level.substring(0, LONGEST) + "..." : level;
      throw new BadInputException(
          "The level '"
              + shown.replaceAll("\\p{Cntrl}", "?")
              + "' of '"
              + input
              + "' cannot be given to a program. A level may have up to "
              + LONGEST
              + " letters, digits, single spaces, single dots and the signs _ + -, and each of its"
              + " words must start with a letter, a digit or _. Rename the level.");
    }
  }
}
