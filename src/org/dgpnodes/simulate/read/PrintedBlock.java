package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lines of numbers that belong together, under the lines that say what they are.
 *
 * @param heading its title and the names of its columns, from the top, with their underlining
 * @param body either rows of bare numbers, or lines that have words of their own
 */
record PrintedBlock(List<PrintedLine> heading, List<PrintedLine> body) {
  private static final int MOST_HEADING_LINES = 5;
  private static final Pattern CELL = Pattern.compile("\\S++(?: \\S++)*+");
  private static final Pattern SPACED_LETTERS = Pattern.compile("(?<!\\S)(?:\\p{L} {1,4}){5}");
  private static final Pattern COMPONENTS = Pattern.compile("\\(([^(),]++(?:,[^(),]++)++)\\)");

  /** A sentence has these words, and a list of names does not. */
  static final Pattern SMALL_WORD = Pattern.compile("(?i)(?<!\\S)(?:of|for|the|and|is)(?!\\S)");

  static List<PrintedBlock> of(List<PrintedLine> lines) {
    List<PrintedBlock> blocks = new ArrayList<>();
    for (int from = 0; from < lines.size(); ) {
      PrintedLine first = lines.get(from);
      int to = from + 1;
      if (!first.numbers().isEmpty()) {
        while (to < lines.size()
            && !lines.get(to).numbers().isEmpty()
            && lines.get(to).isRow() == first.isRow()) {
          to++;
        }
        boolean goesOn = from > 0 && lines.get(from - 1).isRow() && first.isNamedRow();
        to = goesOn ? from + 1 : to;
        blocks.add(
            new PrintedBlock(
                goesOn
                    ? blocks.get(blocks.size() - 1).heading()
                    : heading(lines.subList(0, from), first),
                lines.subList(from, to)));
      }
      from = to;
    }
    return blocks;
  }

  /** Goes up through the names of the columns, as far as the first line that is none. */
  private static List<PrintedLine> heading(List<PrintedLine> above, PrintedLine first) {
    int top = above.size();
    for (int i = top - 1; i >= Math.max(0, above.size() - MOST_HEADING_LINES); i--) {
      PrintedLine line = above.get(i);
      if (line.isRow() || (!first.isRow() && statesAValue(line))) {
        break;
      }
      if (!line.isDecoration()) {
        top = i;
        if (!namesColumns(line, first)) {
          break;
        }
      }
    }
    return above.subList(top, above.size());
  }

  private static boolean statesAValue(PrintedLine line) {
    return !line.numbers().isEmpty() || (line.text().contains("=") && !line.isDecoration());
  }

  private static boolean namesColumns(PrintedLine line, PrintedLine row) {
    return line.numbers().isEmpty()
        && !line.isDecoration()
        && !SPACED_LETTERS.matcher(line.text()).find()
        && (CELL.matcher(line.text()).results().count() > 1 || !oneNameEach(line, row).isEmpty());
  }

  /** The line's names, if there is just one for each of several numbers. */
  private static List<String> oneNameEach(PrintedLine line, PrintedLine row) {
    return Header.readings(line.text()).stream()
        .filter(names -> names.size() > 1 && names.size() == row.numbers().size())
        .filter(names -> row.isRow() && !SMALL_WORD.matcher(line.text()).find())
        .findFirst()
        .orElse(List.of());
  }

  /** The title's words, without the time or the step that it was printed for. */
  String title() {
    return heading.stream()
        .limit(1)
        .filter(line -> !namesColumns(line, body.get(0)))
        .map(PrintedBlock::readable)
        .map(words -> components().isEmpty() ? words : COMPONENTS.matcher(words).replaceAll(""))
        .map(words -> words.replaceFirst("(?i)\\h(?:and|at|for)\\h++time\\W*+$", ""))
        .collect(Collectors.joining());
  }

  private static String readable(PrintedLine line) {
    return SPACED_LETTERS.matcher(line.text()).find()
        ? line.words().replaceAll("(?<=\\S) (?=\\S(?!\\S))", "")
        : line.words();
  }

  /** The names in a title such as "forces (fx,fy,fz)", which are those of the last columns. */
  private List<String> components() {
    return heading.stream()
        .limit(1)
        .map(line -> COMPONENTS.matcher(line.text()))
        .filter(Matcher::find)
        .flatMap(list -> Stream.of(list.group(1).split(",", -1)))
        .toList();
  }

  /** The heading of a number's column, which is empty if it has none. */
  String column(PrintedLine line, int number) {
    List<String> components = components();
    int component = number - line.numbers().size() + components.size();
    if (line.isRow() && component >= 0) {
      return components.get(component);
    }
    return heading.stream()
        .filter(each -> namesColumns(each, body.get(0)))
        .map(
            each ->
                oneNameEach(each, line).isEmpty()
                    ? over(each, line.numbers().get(number))
                    : oneNameEach(each, line).get(number))
        .distinct()
        .collect(Collectors.joining(" "))
        .strip();
  }

  private static String over(PrintedLine names, MatchResult number) {
    return CELL.matcher(names.text())
        .results()
        .filter(name -> name.start() < number.end() && name.end() > number.start())
        .map(MatchResult::group)
        .collect(Collectors.joining(" "));
  }

  /** Whether the rows are the solver's steps, of which only the last is a result. */
  boolean isHistory() {
    return column(body.get(0), 0).matches("(?i)\\W*+" + PrintedLine.COUNTER + "s?\\b.*");
  }

  /** Whether each row starts with the number of its node, its mode or the like. */
  boolean isKeyed() {
    return !isHistory()
        && body.stream()
                .filter(row -> row.isRow() && row.numbers().size() > 1)
                .map(row -> row.numbers().get(0).group())
                .filter(key -> key.matches("\\d++"))
                .distinct()
                .count()
            == body.size();
  }

  /** Whether no line further down in the block says the same, as a later iteration would. */
  boolean isFinal(int line) {
    String words = body.get(line).words().replaceAll("\\h", "");
    return body.stream()
        .skip(line + 1L)
        .noneMatch(later -> later.words().replaceAll("\\h", "").equals(words));
  }

  /**
   * Regular expressions that find a number from its heading, with the shortest first. All after the
   * heading is optional, so that a last block that lacks the number fails the run, and is not
   * passed over for an earlier step's.
   */
  Stream<String> expressions(int line, int number) {
    if (heading.isEmpty()) {
      return fromTheEnd(line, number).stream();
    }
    return IntStream.range(0, heading.size())
        .mapToObj(skipped -> heading.subList(heading.size() - 1 - skipped, heading.size()))
        .filter(lines -> !lines.get(0).isDecoration())
        .map(
            lines ->
                lines.stream()
                    .map(each -> each.isDecoration() ? ".*+" : each.asTitle())
                    .collect(Collectors.joining("\\s++", "^\\h*", "")))
        .map(anchor -> anchor + "(?:" + path(line, number) + ")?");
  }

  /** From the end of the heading to the number. */
  private String path(int index, int number) {
    PrintedLine line = body.get(index);
    if (body.size() > 1 && isKeyed()) {
      return rowSigns() + "*?^\\h*" + line.capturingByKey(number);
    }
    if (line.isRow() && index == body.size() - 1 && (index > 0 || isHistory())) {
      return "(?>" + rowSigns() + "*^\\h*(?=\\W*(?i:\\d|nan|inf)))" + line.capturing(number);
    }
    return linesOn(index) + "\\s++" + line.capturing(number);
  }

  /** Numbers under no heading at all are counted from the end of the output. */
  private Optional<String> fromTheEnd(int index, int number) {
    return Optional.of(body.get(index))
        .filter(PrintedLine::isRow)
        .map(row -> "^\\h*" + row.capturing(number) + linesOn(body.size() - 1 - index) + "\\s*\\z");
  }

  private static String linesOn(int count) {
    return count == 0 ? "" : "(?:\\s++.++){" + count + "}";
  }

  /** The signs that rows are made of, so that a search among them ends at the next title. */
  private String rowSigns() {
    String others =
        body.stream()
            .flatMapToInt(row -> row.words().codePoints())
            .filter(sign -> !Character.isWhitespace(sign) && sign != '-')
            .distinct()
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    return "[-+.\\deED\\s" + PrintedLine.escaped(others) + "]";
  }
}
