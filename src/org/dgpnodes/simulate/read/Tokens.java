package org.dgpnodes.simulate.read;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/** Reads a printed number whole, or refuses it. It never gives a part of one. */
final class Tokens {
  private static final String MANTISSA = "(?:\\d++\\.?+\\d*+|\\.\\d++)";

  /** Nastran and Fortran may drop an exponent's letter, and XFOIL puts spaces round it. */
  private static final String NUMBER =
      "[-+]?(?:(?:\\d++\\.\\d*+|\\.\\d++)[-+]\\d{1,3}+(?!\\d|\\.\\d)|"
          + MANTISSA
          + "(?:[eEdD][-+]?\\d++|\\h{1,2}[eE](?:\\h?[-+]|\\h)?\\d{1,3}+(?![\\w.])|[eED]\\h\\d\\d(?![\\w.]))?)";

  /** What a solver prints in place of a number, so that an earlier one is never taken for it. */
  private static final String STAND_IN =
      "(?i:(?<![a-z])[-+]?(?:[qs]?nan|inf(?:inity)?)(?![a-z])|[-+]?1\\.#[a-z]++\\d*+)|\\*{2,}+";

  static final Pattern VALUE =
      Pattern.compile(STAND_IN + "|(?:(?<![\\p{L}_\\d.])|(?=[-+]))(?:" + NUMBER + ")");

  /**
   * What carries a number on: more digits, half an exponent, a fraction, a power or an imaginary
   * part.
   */
  private static final Pattern CARRIED_ON =
      Pattern.compile(
          "[.:/_'\u2019\u00a0\u2009\u202f]\\d|[-+]\\d++(?![.\\d])|[eEdD](?![\\p{L}])|[xX]\\p{XDigit}|[kKmMGRunp]\\d++(?!\\S)|\\h*+(?:[x*\u00d7\u00b7]\\h*+10|\\^|\\*\\*\\h*+[-\\d])|[\u207b\u00b9\u00b2\u00b3\u2070-\u2079]|(?:\\h*+[-+]\\h*+[\\d.eE+-]++)?[ij](?![\\p{L}])");

  /** What makes a number the end of a time, a date, a fraction or a power, or a mere bound. */
  private static final Pattern PART_OF_MORE =
      Pattern.compile(
          "(?:\\d[:/_'\u2019\u00a0\u2009\u202f]|\\^\\(?|\\*\\*|\\d\\h*+[x\u00d7*]\\h*+|(?:[=:]\\h++[<>\u2264\u2265]|\\h[<\u2264])=?\\h*+|(?<![\\d.eEdD])(?<![eEdD][-+])\\d++)$");

  /**
   * An exponent after an uncertainty, a duration, Fortran's Q, or the common factor that MATLAB
   * prints above a matrix.
   */
  private static final Pattern CARRIED_FURTHER =
      Pattern.compile(
          "(?:\\(\\d++|\\h*+(?:\\+/-|\u00b1)[^)]*+)\\)\\h*+(?:[eE][-+]?\\d|[x*\u00d7]\\h*+10)|\\h?(?:d|h|m|min)\\h?[\\d.]++\\h?(?:h|min|s|m)\\b|[qQ][-+]?\\d|\\h++\\*\\h*+$");

  private static final Pattern SPACED_MINUS = Pattern.compile("(?:[=:]\\h*+-\\h++|-\\p{Sc})$");
  private static final Pattern UNIT = Pattern.compile("\\h?(\\p{L}{1,5}+)(?![\\w=:(])");

  private static final String GROUPS = "[-+]?[1-9]\\d{0,2}(?:,\\d{3}){1,6}";
  private static final Pattern GROUPED = Pattern.compile(GROUPS + "\\.\\d++(?![,\\d])");

  /** One number with a decimal comma or with thousands marks, or else a list. */
  private static final Pattern IN_DOUBT =
      Pattern.compile(
          "(?<![\\d.,])(?:\\d++,\\d++|"
              + GROUPS
              + "(?:\\.\\d++)?|[1-9]\\d{0,2}(?:\\.\\d{3}){1,6},\\d++)(?![.,]?\\d)");

  private static final Pattern SPACED_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?: \\d{3}){1,6}(?!\\d)");

  /** As the last letter of a number, each of these could be a prefix or a unit. */
  private static final Set<String> PREFIX_OR_UNIT = Set.of("m", "M", "K", "G", "T", "f");

  private static final Map<String, Integer> PREFIXES =
      Map.ofEntries(
          Map.entry("f", -15),
          Map.entry("p", -12),
          Map.entry("n", -9),
          Map.entry("u", -6),
          Map.entry("\u00b5", -6),
          Map.entry("\u03bc", -6),
          Map.entry("m", -3),
          Map.entry("k", 3),
          Map.entry("K", 3),
          Map.entry("M", 6),
          Map.entry("meg", 6),
          Map.entry("Meg", 6),
          Map.entry("MEG", 6),
          Map.entry("G", 9),
          Map.entry("T", 12));
  private static final Pattern PREFIXED_UNIT =
      Pattern.compile("(\\p{L}?)(Hz|V|A|s|W|[Oo]hms?|\u03a9|F|H|Pa|N|J|m|g|B)");

  private Tokens() {}

  /**
   * The value that {@link #VALUE} has found. Only after a label is it sure where the value starts.
   */
  static ResponseRule.Match read(String text, MatchResult found, boolean labelled) {
    int start = found.start();
    String line = OutputText.lineAt(text, start);
    String before = text.substring(OutputText.lineStart(text, start), start);
    String onwards = text.substring(start, OutputText.lineEnd(text, found.end()));
    Matcher grouped = GROUPED.matcher(onwards);
    boolean listed = labelled ? before.endsWith(",") : isUnderARow(text, start);
    boolean thousands = labelled && !listed && grouped.lookingAt();
    String number = thousands ? grouped.group() : found.group();
    double value = plain(number.replace(",", ""));
    if (Double.isNaN(value)) {
      return new ResponseRule.Match(value, start, line, "");
    }
    String rest = onwards.substring(number.length());
    if (!thousands && !(listed && (labelled ? grouped.lookingAt() : number.contains(".")))) {
      checkNoComma(text, found);
    }
    if (isPartOfMore(before, rest) || (labelled && SPACED_GROUPS.matcher(onwards).lookingAt())) {
      throw new BadInputException(
          "'"
              + number
              + "' is only a part of what is printed in the line '"
              + line
              + "'; read that with a regular expression");
    }
    double signed = SPACED_MINUS.matcher(before).find() ? -value : value;
    Matcher unit = UNIT.matcher(rest);
    String letters = unit.lookingAt() ? unit.group(1) : "";
    if (!PREFIXES.containsKey(letters) || !rest.startsWith(letters)) {
      return new ResponseRule.Match(signed, start, line, letters);
    }
    if (PREFIX_OR_UNIT.contains(letters)) {
      throw new BadInputException(
          "the last letter of '"
              + number
              + letters
              + "' may be a prefix or a unit; a regular expression drops it with ([\\d.]+), and"
              + " takes it as a prefix with (?<si>\\S+)");
    }
    return new ResponseRule.Match(scaled(signed, letters), start, line, "");
  }

  private static boolean isPartOfMore(String before, String rest) {
    return CARRIED_ON.matcher(rest).lookingAt()
        || CARRIED_FURTHER.matcher(rest).lookingAt()
        || PART_OF_MORE.matcher(before).find();
  }

  /** Whether a position lies in a line of bare numbers under another line that has commas. */
  private static boolean isUnderARow(String text, int position) {
    int start = OutputText.lineStart(text, position);
    return start > 0
        && OutputText.lineAt(text, position).matches("[-+\\d.eE,]++")
        && OutputText.lineAt(text, start - 1).contains(",");
  }

  private static void checkNoComma(String text, MatchResult found) {
    Matcher comma =
        IN_DOUBT
            .matcher(text)
            .region(Math.max(0, found.start() - 40), Math.min(text.length(), found.end() + 40))
            .useTransparentBounds(true);
    while (comma.find()) {
      if (comma.start() < found.end() && comma.end() > found.start()) {
        throw new BadInputException(
            "'"
                + comma.group()
                + "' may be one number with a decimal comma or a thousands mark, or several; read"
                + " it with a regular expression");
      }
    }
  }

  /**
   * The number that all of a cell or a group spells, or NaN. It may end in a prefix that can be
   * nothing else, as 4.7k does.
   */
  static double whole(String text) {
    return whole(text, false);
  }

  /** With {@code anyPrefix}, 3m is 0.003, and 4.7 kHz is 4700. */
  static double whole(String text, boolean anyPrefix) {
    String bare = text.strip().replaceFirst("^([-+])\\h++", "$1");
    boolean grouped = bare.matches(GROUPS + "\\.\\d++|[-+]?[1-9]\\d{0,2}(?:,\\d{3}){2,6}");
    String pointed =
        grouped
            ? bare.replace(",", "")
            : bare.contains(",")
                ? bare.replaceAll("\\.(?=\\d{3}[.,])", "").replace(',', '.')
                : bare;
    String joined = pointed.replaceAll("(?<=\\d)[\\h'\u2019](?=\\d{3}(?!\\d))", "");
    Matcher number = VALUE.matcher(joined);
    if (!number.lookingAt()) {
      return Double.NaN;
    }
    String suffix = joined.substring(number.end()).strip();
    if (!anyPrefix
        && !suffix.isEmpty()
        && (!PREFIXES.containsKey(suffix) || PREFIX_OR_UNIT.contains(suffix))) {
      return Double.NaN;
    }
    Matcher unit = PREFIXED_UNIT.matcher(suffix);
    String prefix = !PREFIXES.containsKey(suffix) && unit.matches() ? unit.group(1) : suffix;
    // To SPICE a lone M is a thousandth, and to everyone else a million.
    return prefix.isEmpty()
        ? plain(number.group())
        : PREFIXES.containsKey(prefix) && !suffix.equals("M")
            ? scaled(plain(number.group()), prefix)
            : Double.NaN;
  }

  /** Whether two units are one and the same under different prefixes, as ms and s are. */
  static boolean differInPrefix(String first, String second) {
    Matcher a = PREFIXED_UNIT.matcher(first);
    Matcher b = PREFIXED_UNIT.matcher(second);
    return a.matches() && b.matches() && a.group(2).equals(b.group(2)) && !first.equals(second);
  }

  private static double plain(String number) {
    return Numbers.parse(number.replaceAll("\\h", "").replaceFirst("(?<=[\\d.])(?=[-+])", "e"));
  }

  private static double scaled(double value, String prefix) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .scaleByPowerOfTen(PREFIXES.getOrDefault(prefix, 0))
            .doubleValue()
        : value;
  }
}
