package org.dgpnodes.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;

/** What stands between the cells of a text table, in order of preference. */
enum Separator {
  COMMA(','),
  SEMICOLON(';'),
  TAB('\t'),
  BAR('|'),
  SPACES(' '),
  /** Two or more spaces, or a tab, so that a name or a level can have a single space in it. */
  WIDE_GAPS(' ');

  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\S++)");
  private static final Pattern PHRASE = Pattern.compile("\"([^\"]*+)\"|(\\S++(?: \\S++)*+)");

  /** How OpenFOAM writes a vector, and the names of its components: (3.5 0.6 0). */
  private static final Pattern VECTOR = Pattern.compile("\\([-+.\\deE]++(?: [-+.\\deE]++)++\\)");

  private static final Pattern GROUP = Pattern.compile("(?<!\\S)\\(++([^()\\s]++ [^()]++)\\)++");
  private static final Pattern OUTER_SPACE =
      Pattern.compile("^[\\h\\u200B]++|(?<![\\h\\u200B])[\\h\\u200B]++$");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  boolean isBlank() {
    return mark == ' ';
  }

  /** Whether this mark is common inside the cells of tables that have another separator. */
  boolean occursInText() {
    return this == BAR || isBlank();
  }

  /** The first {@code most} records that are not blank. */
  List<Line> split(String text, int most, String source) {
    List<Line> lines = new ArrayList<>();
    BiConsumer<Integer, Stream<String>> add =
        (number, cells) -> {
          Line line =
              new Line(
                  number, cells.limit(Limits.COLUMNS.most() + 1L).map(Separator::clean).toList());
          if (line.extent() > 0) {
            lines.add(line);
          }
        };
    if (isBlank()) {
      boolean vectors = this == SPACES && VECTOR.matcher(text).find();
      Iterator<String> rows = text.lines().iterator();
      for (int number = 1; rows.hasNext() && lines.size() < most; number++) {
        String row = vectors ? GROUP.matcher(rows.next()).replaceAll("$1") : rows.next();
        add.accept(
            number,
            (this == SPACES ? WORD : PHRASE)
                .matcher(row)
                .results()
                .map(word -> word.group(word.group(1) == null ? 2 : 1)));
      }
      return lines;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(mark)
            .setIgnoreSurroundingSpaces(this != TAB)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      Iterator<CSVRecord> records = parser.iterator();
      while (lines.size() < most && records.hasNext()) {
        Stream<String> cells = records.next().stream();
        add.accept((int) parser.getCurrentLineNumber(), cells);
      }
    } catch (IOException | UncheckedIOException e) {
      int last = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).number();
      throw new BadInputException(
          "In " + source + ", a quotation mark after line " + last + " is never closed.", e);
    }
    return lines;
  }

  /** A line much as it was written, for a message. */
  String join(Line line) {
    return String.join(mark == ',' ? ", " : String.valueOf(mark), line.filled());
  }

  private static String clean(String cell) {
    return Cells.unguard(OUTER_SPACE.matcher(cell).replaceAll(""));
  }
}
