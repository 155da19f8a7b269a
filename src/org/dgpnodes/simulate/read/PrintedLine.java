package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One line of a program's output, as the words that every run prints and the numbers between them.
 *
 * @param start its position in the output
 * @param numbers where they are in the line, without those that belong to a label, as in v(2) or
 *     m^2
 * @param levels matches the levels of this run's categories, which another run prints differently
 */
record PrintedLine(int start, String text, List<MatchResult> numbers, Pattern levels) {
  /** The number after one of these words says how far the solver has come. */
  static final String COUNTER = "(?:it|iter(?:ation)?|step|inc(?:rement)?|cycle|epoch|index|time)";

  private static final Pattern BEFORE_AN_INDEX =
      Pattern.compile("(?i)(?<!\\p{L})(?!" + COUNTER + "\\b)\\p{L}++[ (\\[#]{1,3}$");
  private static final Pattern AFTER_AN_INDEX = Pattern.compile("[)\\]]?\\h*+(?:=|:\\h)");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}|\\p{L}[^\\s=:]*+\\h*+[=:]");
  private static final Pattern PIECE = Pattern.compile("\\h++|\\H++");

  /** A cell that the minus sign of the next one may touch, as in Fortran's fixed widths. */
  private static final String TIGHT_CELL = "-?[^-\\s]++(?:(?<=[eED])-\\d++)?+";

  /** The lines that are not blank. */
  static List<PrintedLine> of(String output, List<String> levels) {
    Pattern any =
        Pattern.compile(
            levels.stream()
                .filter(level -> WORD.matcher(level).find())
                .map(level -> "|(?<!\\w)" + Pattern.quote(level) + "(?!\\w)")
                .collect(Collectors.joining("", "(?iu)(?!)", "")));
    return Pattern.compile(".++")
        .matcher(output)
        .results()
        .filter(line -> !line.group().isBlank())
        .map(line -> new PrintedLine(line.start(), line.group(), numbers(line.group()), any))
        .toList();
  }

  private static List<MatchResult> numbers(String text) {
    return Tokens.VALUE
        .matcher(text)
        .results()
        .filter(number -> !number.group().startsWith("*") && !isIndex(text, number))
        .filter(number -> !text.startsWith("^", number.start() - 1))
        .toList();
  }

  private static boolean isIndex(String text, MatchResult number) {
    return number.group().matches("\\d++")
        && AFTER_AN_INDEX.matcher(text).region(number.end(), text.length()).lookingAt()
        && BEFORE_AN_INDEX
            .matcher(text)
            .region(OutputText.lineStart(text, number.start()), number.start())
            .find();
  }

  /** Whether it is a row of a table, which among several numbers may have a cell of text. */
  boolean isRow() {
    return !numbers.isEmpty()
        && !hasLetters(before(0))
        && !text.contains("=")
        && 3
                * IntStream.rangeClosed(1, numbers.size())
                    .filter(i -> WORD.matcher(before(i)).find())
                    .count()
            < numbers.size();
  }

  /** Whether it is a word and several numbers, as the line of totals under a table is. */
  boolean isNamedRow() {
    return numbers.size() > 1 && words().strip().matches("\\p{L}++:?");
  }

  /** Whether it only underlines or frames other lines. */
  boolean isDecoration() {
    return numbers.isEmpty() && !hasLetters(text);
  }

  static boolean hasLetters(String words) {
    return words.codePoints().anyMatch(Character::isLetter);
  }

  int indent() {
    return text.length() - text.stripLeading().length();
  }

  /** The text between a number and the one before it. Beyond the last, the rest of the line. */
  String before(int number) {
    return text.substring(
        number == 0 ? 0 : numbers.get(number - 1).end(),
        number == numbers.size() ? text.length() : numbers.get(number).start());
  }

  boolean namesALevel(String words) {
    return levels.matcher(words).find();
  }

  /** All that it says apart from its numbers. */
  String words() {
    return IntStream.rangeClosed(0, numbers.size())
        .mapToObj(this::before)
        .collect(Collectors.joining("  "));
  }

  /** A regular expression for this line as a title, in any run. */
  String asTitle() {
    int last = numbers.size();
    while (!hasLetters(before(last)) && last > 0) {
      last--;
    }
    return shape(last, -1)
        + literal(before(last).stripTrailing(), last == 0)
        + (last == numbers.size() ? "\\h*$" : ".*");
  }

  /**
   * A regular expression for the line from its first sign on, whose group is one of its numbers. It
   * goes on to the line's end where only what follows tells the line from others.
   */
  String capturing(int number) {
    return IntStream.rangeClosed(0, number).anyMatch(i -> hasLetters(before(i))) && !isRow()
        ? shape(number + 1, number)
        : shape(numbers.size(), number)
            + literal(before(numbers.size()).stripTrailing(), false)
            + "\\h*$";
  }

  /** The same for a row that its first cell names. */
  String capturingByKey(int number) {
    String lead = lead(0);
    return lead
        + numbers.get(0).group()
        + "\\b"
        + capturing(number).substring(lead.length() + cell(0, false).length());
  }

  /** The line up to the end of its first few numbers, each of which may be any other. */
  private String shape(int count, int captured) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      cells.add(lead(i) + (i == captured ? "(" + cell(i, true) + ")" : cell(i, false)));
    }
    StringBuilder shape = new StringBuilder();
    for (int from = 0; from < count; ) {
      int to = from + 1;
      while (from > 0 && to < count && cells.get(to).equals(cells.get(from))) {
        to++;
      }
      shape.append(
          to - from == 1 ? cells.get(from) : "(?:" + cells.get(from) + "){" + (to - from) + "}");
      from = to;
    }
    return shape.toString();
  }

  /** What leads up to a number. A wider number may take up the spaces before it. */
  private String lead(int number) {
    String words = before(number).stripTrailing();
    if (words.isEmpty()) {
      return number == 0 ? "" : isTight() ? "\\h*" : "\\h+";
    }
    boolean apart =
        words.length() < before(number).length()
            && Character.isLetterOrDigit(words.charAt(words.length() - 1));
    return literal(words, number == 0) + (apart ? "\\h+" : "\\h*");
  }

  private String cell(int number, boolean captured) {
    String next = before(number + 1);
    if (next.isEmpty() || Character.isWhitespace(next.charAt(0))) {
      return isTight() ? TIGHT_CELL : "\\S+";
    }
    // A letter may be a prefix, as in 4.7k, so it is read with its number.
    return Character.isLetter(next.charAt(0))
        ? captured ? "[^\\s,;]+" : "\\S+?"
        : "[^\\s" + escaped(next.substring(0, 1)) + "]+";
  }

  /** Whether two numbers touch, or would if the second were negative. */
  private boolean isTight() {
    return IntStream.range(1, numbers.size())
        .anyMatch(
            i ->
                before(i).isEmpty()
                    || (before(i).equals(" ") && numbers.get(i).group().matches("[\\d.]++[ED].*")));
  }

  private String literal(String words, boolean first) {
    String rest = first ? words.stripLeading() : words;
    Matcher level = levels.matcher(rest);
    // A line that says nothing but a level is one of a list of them all.
    return hasLetters(levels.matcher(words()).replaceAll("")) && level.find()
        ? Stream.of(levels.split(rest, -1))
            .map(PrintedLine::spaced)
            .collect(Collectors.joining(".+?"))
        : spaced(rest);
  }

  private static String spaced(String words) {
    return PIECE
        .matcher(words)
        .results()
        .map(MatchResult::group)
        .map(piece -> piece.matches(" ++") ? " +" : piece.isBlank() ? "\\h+" : escaped(piece))
        .collect(Collectors.joining());
  }

  static String escaped(String text) {
    return text.replaceAll("[\\\\^$.|?*+()\\[\\]{}&]", "\\\\$0");
  }
}
