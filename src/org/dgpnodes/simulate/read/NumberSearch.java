package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.read.ResponseRule.Method;

/** Goes through one output for its numbers, their words, and rules that single them out. */
final class NumberSearch {
  /** Of a longer table, this many rows are offered at each end. */
  private static final int ROWS = 6;

  /** Further along a line, a number is offered only under a label of its own. */
  private static final int FARTHEST = 20;

  private static final int MOST_COLUMNS = 120;
  private static final Pattern LABEL = Pattern.compile("\\p{L}[^,;|\\t]{0,60}+$");
  private static final Pattern UNIT_OR_JOINT =
      Pattern.compile("^(?:and|\\p{L}{1,2}|[kMG](?:Pa|Hz)|\\S+/\\S+) (?=\\p{L})");

  private final String text;
  private final String file;
  private final List<PrintedBlock> blocks;
  private final Map<String, Long> blocksSaying;
  private final Map<ResponseRule, Optional<ResponseRule.Match>> tried = new HashMap<>();

  NumberSearch(String text, String file, List<String> levels) {
    this.text = text;
    this.file = file;
    blocks = PrintedBlock.of(PrintedLine.of(text, levels));
    blocksSaying =
        blocks.stream()
            .flatMap(block -> block.body().stream().map(NumberSearch::subject).distinct())
            .collect(Collectors.groupingBy(words -> words, Collectors.counting()));
  }

  /** In the order of the output. */
  List<FoundNumber> all() {
    List<FoundNumber> columns = columns();
    List<FoundNumber> found = new ArrayList<>();
    for (PrintedBlock block : blocks) {
      for (int index : offeredLines(block)) {
        for (int number = 0; number < block.body().get(index).numbers().size(); number++) {
          at(block, index, number, columns).ifPresent(found::add);
        }
      }
    }
    columns.stream().filter(column -> found.stream().noneMatch(column::isAlso)).forEach(found::add);
    return found;
  }

  private static int[] offeredLines(PrintedBlock block) {
    int size = block.body().size();
    if (!block.body().get(0).isRow()) {
      return IntStream.range(0, size).filter(block::isFinal).toArray();
    }
    return block.isHistory() || (size > ROWS && !block.isKeyed())
        ? new int[] {size - 1}
        : IntStream.range(0, size).filter(row -> row < ROWS || row >= size - ROWS).toArray();
  }

  private Optional<FoundNumber> at(
      PrintedBlock block, int index, int number, List<FoundNumber> columns) {
    PrintedLine line = block.body().get(index);
    if (!isValue(line, number) || (number == 0 && block.isKeyed())) {
      return Optional.empty();
    }
    int position = line.start() + line.numbers().get(number).start();
    String label = line.isRow() ? inARow(block, index, number) : inALine(block, line, number);
    Optional<FoundNumber> found =
        rules(block, index, number)
            .flatMap(
                rule ->
                    match(rule)
                        .filter(match -> match.position() == position)
                        .map(match -> FoundNumber.of(match, label, rule))
                        .stream())
            .findFirst();
    // A column's rule follows a table through any messages, but it always reads the last row.
    return block.body().size() > 1 && block.isKeyed()
        ? found
        : found.map(
            own ->
                columns.stream()
                    .filter(column -> column.isAlso(own))
                    .filter(column -> column.label().equals(block.column(line, number)))
                    .findFirst()
                    .orElse(own));
  }

  /** Whether it is finite, and no part of a word, a date, a time of day or a version. */
  private static boolean isValue(PrintedLine line, int number) {
    MatchResult found = line.numbers().get(number);
    if (found.group().matches("-?\\d++")
        && (line.before(number).matches(".*\\p{L}")
            || line.before(number + 1).matches("\\p{L}{4}.*"))) {
      return false;
    }
    try {
      return Double.isFinite(Tokens.read(line.text(), found, false).value());
    } catch (BadInputException partOfMore) {
      // Whole numbers in a row of a CSV file are no number with a comma in it.
      return found.group().matches("[-+]?\\d++")
          && (line.before(number).equals(",") || line.before(number + 1).equals(","));
    }
  }

  private Stream<ResponseRule> rules(PrintedBlock block, int index, int number) {
    PrintedLine line = block.body().get(index);
    Stream<String> expressions =
        number >= FARTHEST
            ? Stream.empty()
            : Stream.concat(
                line.isRow() ? Stream.empty() : Stream.of("^\\h*" + line.capturing(number)),
                block.expressions(index, number));
    return Stream.concat(
        ownLabel(line, number)
            .filter(label -> !line.namesALevel(label))
            .map(label -> rule(Method.AFTER, label))
            .stream(),
        expressions.map(expression -> rule(Method.REGEX, expression)));
  }

  /** The words just before a number, without its sign and without the unit of the one before. */
  private static Optional<String> ownLabel(PrintedLine line, int number) {
    return LABEL
        .matcher(line.before(number).strip())
        .results()
        .findFirst()
        .map(MatchResult::group)
        .filter(label -> !line.isRow())
        .map(label -> label.replaceAll("\\s+", " ").replaceFirst(" [-+]$", ""))
        .map(label -> number == 0 ? label : UNIT_OR_JOINT.matcher(label).replaceFirst(""));
  }

  /** The words with which a line begins, or else all that it has. */
  private static String subject(PrintedLine line) {
    return FoundNumber.tidy(PrintedLine.hasLetters(line.before(0)) ? line.before(0) : line.words());
  }

  private String inALine(PrintedBlock block, PrintedLine line, int number) {
    Optional<String> own = ownLabel(line, number).map(FoundNumber::tidy);
    String column = block.column(line, number);
    String which = column.isEmpty() && own.isEmpty() ? count(line, number) : column;
    boolean subordinate =
        blocksSaying.getOrDefault(subject(line), 0L) > 1
            || block.heading().stream().limit(1).anyMatch(title -> title.text().endsWith(":"));
    return joined(own.orElse(subject(line)), which, subordinate ? block.title() : "");
  }

  private static String inARow(PrintedBlock block, int index, int number) {
    PrintedLine row = block.body().get(index);
    String column = block.column(row, number);
    String place = "";
    if (block.body().size() > 1 && block.isKeyed()) {
      String key = block.column(row, 0);
      place = (key.isEmpty() ? "no." : key) + " " + row.numbers().get(0).group();
    } else if (block.body().size() > 1) {
      place = index == block.body().size() - 1 ? "last row" : "row " + (index + 1);
    }
    return column.isEmpty()
        ? joined(block.title(), count(row, number), place)
        : joined(column, place, block.title());
  }

  private static String count(PrintedLine line, int number) {
    return line.numbers().size() == 1 ? "" : "number " + (number + 1);
  }

  private static String joined(String... parts) {
    return Stream.of(parts)
        .map(FoundNumber::tidy)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** The last row of each table, by column. */
  private List<FoundNumber> columns() {
    List<String> names = ColumnSearch.names(text);
    // The words of a title are no names, even if there is one for each number below.
    List<String> sentences =
        blocks.stream()
            .filter(block -> PrintedBlock.SMALL_WORD.matcher(block.title()).find())
            .filter(block -> block.heading().size() == 1)
            .flatMap(block -> block.body().stream())
            .map(row -> OutputText.lineAt(row.text(), 0))
            .toList();
    return names.stream()
        .skip(Math.max(0, names.size() - MOST_COLUMNS))
        .map(name -> rule(Method.COLUMN, name))
        .flatMap(
            rule -> match(rule).map(match -> FoundNumber.of(match, rule.argument(), rule)).stream())
        .filter(column -> !sentences.contains(column.line()))
        .toList();
  }

  private ResponseRule rule(Method method, String argument) {
    return new ResponseRule("y", method, argument, file);
  }

  private Optional<ResponseRule.Match> match(ResponseRule rule) {
    return tried.computeIfAbsent(
        rule,
        absent -> {
          try {
            return Optional.of(rule.find(text));
          } catch (BadInputException unsuitable) {
            return Optional.empty();
          }
        });
  }
}
