package org.dgpnodes.simulate.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;

/**
 * Where a column lies in the rows of a table.
 *
 * @param names those of all its columns, as far as they are known
 */
record Header(List<String> names, Splitting rows, int width, int column) {
  private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*+(?:[#%!]++|//)");
  private static final Pattern UNIT = Pattern.compile("\\h++\\(.*\\)$|\\h*+\\[.*]$");

  static boolean isComment(String line) {
    return COMMENT_MARK.matcher(line).find();
  }

  static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceFirst("");
  }

  /** Each way in which a line could be a list of names. */
  static List<List<String>> readings(String line) {
    // Fluent's last heading stands over two columns.
    String bare =
        COMMENT_MARK.matcher(line).replaceFirst("").replace(" time/iter", " time  iterations");
    return Arrays.stream(Splitting.values()).map(each -> each.cells(bare)).toList();
  }

  /** The header that a line makes, if it has the name and fits the first row. */
  static Optional<Header> of(String line, Predicate<String> wanted, String row) {
    List<List<String>> readings = readings(line);
    for (Splitting splitting : Splitting.values()) {
      List<Splitting> ways =
          splitting.atSpaces() || splitting == Splitting.TABS
              ? List.of(
                  splitting == Splitting.WORDS_WITH_UNITS ? Splitting.WORDS : splitting,
                  Splitting.WORDS)
              : List.of(splitting);
      Optional<Header> header = of(readings.get(splitting.ordinal()), ways, wanted, row);
      if (header.isPresent()) {
        return header;
      }
    }
    return aligned(line, wanted, row);
  }

  /** The same for names that are known. */
  static Optional<Header> of(
      List<String> names, List<Splitting> ways, Predicate<String> wanted, String row) {
    int[] exact = IntStream.range(0, names.size()).filter(j -> wanted.test(names.get(j))).toArray();
    int[] columns =
        exact.length > 0
            ? exact
            : IntStream.range(0, names.size())
                .filter(j -> wanted.test(withoutUnit(names.get(j))))
                .toArray();
    Optional<Splitting> way =
        ways.stream()
            .filter(
                each -> columns.length > 0 && cells(each, row, names.size()).size() == names.size())
            .findFirst();
    if (way.isPresent() && columns.length > 1) {
      throw new BadInputException(
          "the output's table has "
              + columns.length
              + " columns named '"
              + names.get(columns[0])
              + "'");
    }
    return way.map(each -> new Header(names, each, names.size(), columns[0]));
  }

  /** Where names run over several lines, a column is the one cell that lies under its name. */
  private static Optional<Header> aligned(String line, Predicate<String> wanted, String row) {
    List<MatchResult> names = Pattern.compile("\\S++(?: \\S++)*+").matcher(line).results().toList();
    List<MatchResult> own = names.stream().filter(name -> wanted.test(name.group())).toList();
    List<MatchResult> cells = Splitting.WORD.matcher(row).results().toList();
    if (own.size() != 1 || names.size() < 2 || (line + row).matches(".*[\\t=:(].*")) {
      return Optional.empty();
    }
    int[] under =
        IntStream.range(0, cells.size())
            .filter(
                j ->
                    cells.get(j).start() < own.get(0).end()
                        && cells.get(j).end() > own.get(0).start())
            .toArray();
    return under.length == 1 && cells.size() > names.size()
        ? Optional.of(
            new Header(
                names.stream().map(MatchResult::group).toList(),
                Splitting.WORDS,
                cells.size(),
                under[0]))
        : Optional.empty();
  }

  List<String> cells(String row) {
    return cells(rows, row, width);
  }

  /** A row may end in its separator. */
  private static List<String> cells(Splitting splitting, String row, int width) {
    List<String> cells = splitting.cells(row);
    return cells.size() == width + 1 && cells.get(width).isEmpty()
        ? cells.subList(0, width)
        : cells;
  }
}
