package org.dgpnodes.simulate.read;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.dgpnodes.core.Numbers;

/**
 * A number in a program's output, and a rule that reads it in any run.
 *
 * @param label the words that a person would search for: its own, its column's or its block's
 * @param line the one that it stands in
 * @param rule with a name that is made from the label
 */
public record FoundNumber(double value, String label, String line, ResponseRule rule) {
  /** Results first, then counts, and last what a solver says about itself. */
  public static final Comparator<FoundNumber> LIKELIEST_FIRST =
      Comparator.comparing(FoundNumber::isAboutTheSolver)
          .thenComparing(FoundNumber::isRound)
          .thenComparing(FoundNumber::isRoundOff)
          .thenComparing(FoundNumber::isOnlyCounted);

  private static final Pattern TIMING =
      Pattern.compile(
          "(?i)\\b(?:tot(?:al)?(?: \\S+)?|cpu|wall|execution|clock|user|system|run(?:ning)?|loop"
              + "|job|solver?|analysis)[-_ ]?time|elapsed");
  private static final Pattern HOUSEKEEPING =
      Pattern.compile(
          "(?i)\\b(?:version|copyright|licen[cs]e|memory|dram|[kmg]?bytes|cpus?|threads?|procs|pages|program"
              + " size|stack|resid(?:uals?)?|iter(?:ation)?s?)\\b|\\d:\\d\\d:\\d|(?:^|(?:and|at) )"
              + PrintedLine.COUNTER
              + "(?: time)?(?:,|$)");
  private static final int LONGEST_NAME = 40;

  /**
   * The numbers that a rule can single out, likeliest first. Each rule is tried on the text, so a
   * value from an early iteration, which a later one overrides, is not among them.
   *
   * @param levels those that this run's categories have, on which no rule may depend
   */
  public static List<FoundNumber> in(String output, String file, List<String> levels) {
    String text = OutputText.plain(output);
    return text.indexOf('\0') >= 0
        ? List.of()
        : new NumberSearch(text, file, levels).all().stream().sorted(LIKELIEST_FIRST).toList();
  }

  static FoundNumber of(ResponseRule.Match match, String label, ResponseRule rule) {
    return new FoundNumber(match.value(), label, match.line(), rule).named(name(label));
  }

  /** The same number, as the response of this name. */
  public FoundNumber named(String name) {
    return new FoundNumber(
        value, label, line, new ResponseRule(name, rule.method(), rule.argument(), rule.file()));
  }

  /** Its words and its value, with its file and with any other words of its line. */
  public String describe() {
    String others = line.replaceAll("[\\d.][eEdD]", "");
    for (String word : label.split("\\P{L}++", -1)) {
      others = others.replaceFirst(word, "");
    }
    return (label.isEmpty() ? "" : label + " = ")
        + Numbers.exact(value)
        + (rule.file().isEmpty() ? "" : " in " + rule.file())
        + (others.matches(".*\\p{L}{2}.*") ? ", from: " + line : "");
  }

  /** Whether these words tell of the time that the program took. */
  public static boolean isTiming(String words) {
    return TIMING.matcher(words).find();
  }

  /** Words without the marks that lead to a value, and without a joining word before them. */
  static String tidy(String words) {
    return words
        .replaceAll("\\s++", " ")
        .replaceAll(
            "^[^\\p{L}\\d(]++(?:and )?|^and |(?:[-\\s=:*\"'(\\[{,]|\\.(?=\\.)|(?<=\\.)\\.)++$", "");
  }

  boolean isAlso(FoundNumber other) {
    return value == other.value && line.equals(other.line);
  }

  /** The head of the label, spelt so that a formula can use it. */
  private static String name(String label) {
    String name =
        label
            .replaceFirst("(?:, (?!number \\d)| for | at | \\(| \\[).*", "")
            .replace(", number", "")
            .replaceAll("[^\\p{L}\\d]++", "_");
    String fitting =
        name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceAll("^\\P{L}++|_$", "");
    return fitting.isEmpty() ? "y" : fitting;
  }

  private boolean isAboutTheSolver() {
    String words = isRound() ? label + ", " + line : label;
    return isTiming(words) || HOUSEKEEPING.matcher(words).find();
  }

  /** Counts and echoed settings are whole. Beyond six digits, so is a rounded result. */
  private boolean isRound() {
    return value == Math.rint(value) && Math.abs(value) < 1e5;
  }

  /** Such as the sideways part of a displacement, beside the one that the load causes. */
  private boolean isRoundOff() {
    return Tokens.VALUE
        .matcher(line)
        .results()
        .anyMatch(other -> Math.abs(value) < 1e-10 * Math.abs(Tokens.whole(other.group())));
  }

  private boolean isOnlyCounted() {
    return label.matches(".*\\b(?:number|row) \\d.*");
  }
}
