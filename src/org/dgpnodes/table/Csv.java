package org.dgpnodes.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;

/** Strict CSV: how tables are written, and how a setting holds a list or a grid. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').setIgnoreSurroundingSpaces(true).get();

  private Csv() {}

  /** The table with numbers that round-trip, and text that a spreadsheet will not evaluate. */
  public static String format(Table table) {
    return header(table.names()) + formatRows(table);
  }

  /** One line of such text. */
  public static String header(List<String> names) {
    return join(Stream.of(names.stream().map(Cells::guard).toList()));
  }

  /** The same without the header. */
  public static String formatRows(Table table) {
    Stream<List<String>> rows =
        IntStream.range(0, table.rows())
            .mapToObj(
                row ->
                    table.columns().stream()
                        .map(
                            column ->
                                column instanceof Column.Text
                                    ? Cells.guard(column.text(row))
                                    : column.text(row))
                        .toList());
    return join(rows);
  }

  /** Reads back what {@link #format} wrote. Every column is text, since nothing is guessed. */
  public static Table parse(String text, String source) {
    List<List<String>> rows = split(text);
    if (!isRectangular(rows)) {
      throw new BadInputException(
          "The file "
              + source
              + " has been changed: its lines should all have the same number of values, with"
              + " commas between them.");
    }
    List<Column> columns =
        IntStream.range(0, rows.get(0).size())
            .<Column>mapToObj(
                j ->
                    new Column.Text(
                        Cells.unguard(rows.get(0).get(j)),
                        rows.stream().skip(1).map(row -> Cells.unguard(row.get(j))).toList()))
            .toList();
    return new Table(source, columns, row -> "line " + (row + 2));
  }

  /** Whether the text is plain CSV with all these columns, and with no blank or short rows. */
  public static boolean isRegular(String text, List<String> names) {
    try {
      List<List<String>> rows = split(text);
      return isRectangular(rows)
          && rows.get(0).stream().map(Cells::unguard).toList().containsAll(names)
          && Set.copyOf(rows.get(0)).size() == rows.get(0).size()
          && rows.stream().noneMatch(row -> row.stream().allMatch(String::isEmpty));
    } catch (BadInputException notCsv) {
      return false;
    }
  }

  private static boolean isRectangular(List<List<String>> rows) {
    return !rows.isEmpty() && rows.stream().allMatch(row -> row.size() == rows.get(0).size());
  }

  public static String join(Stream<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
      for (Iterator<List<String>> each = rows.iterator(); each.hasNext(); ) {
        printer.printRecord(each.next());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static List<List<String>> split(String text) {
    try (CSVParser parser = CSVParser.parse(text, FORMAT)) {
      return parser.stream().map(CSVRecord::toList).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "The quotation marks in '" + Cells.abridged(text, 80) + "' do not pair up.", e);
    }
  }

  /**
   * A setting's grid, which has no header, as a table of text. Short rows end in empty cells, and
   * cells beyond the names are in numbered columns, so that a reader can warn of them.
   */
  public static Table grid(String text, List<String> names, String source) {
    List<Line> rows = split(text).stream().map(cells -> new Line(0, cells)).toList();
    int width = rows.stream().mapToInt(Line::extent).reduce(names.size(), Math::max);
    Limits.COLUMNS.check(width, source);
    return new Table(
        source,
        IntStream.range(0, width)
            .<Column>mapToObj(
                j ->
                    new Column.Text(
                        j < names.size() ? names.get(j) : "#" + (j + 1),
                        rows.stream().map(row -> row.cell(j)).toList()))
            .toList(),
        row -> "row " + (row + 1));
  }
}
