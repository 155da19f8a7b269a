package org.dgpnodes.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;

/**
 * A spreadsheet that its user keeps editing. Rows are only ever added at its end, in its own
 * separator, decimal mark, encoding and line ending, so no byte of the user's is written again.
 */
public final class SheetFile {
  private static final Map<Separator, String> MARKS =
      Map.of(Separator.COMMA, ",", Separator.SEMICOLON, ";", Separator.TAB, "\t");

  private final Path file;
  private final byte[] bytes;
  private final boolean workbook;
  private final String text;
  private final Layout layout;
  private final List<Line> lines;
  private final Table table;

  private SheetFile(Path file, byte[] bytes, String text, Progress progress) {
    this.file = file;
    this.bytes = bytes;
    this.text = TableReader.withoutHint(text);
    workbook = Workbook.isWorkbook(bytes);
    String source = String.valueOf(file.getFileName());
    TableReader.checkLimits(this.text, source);
    layout =
        Layout.detect(
            this.text, workbook ? List.of(Separator.COMMA) : List.of(Separator.values()), source);
    List<Line> all = layout.separator().split(this.text, Integer.MAX_VALUE, source);
    // A row that is still being filled in may stop short, which is in no doubt between marks.
    lines =
        new DataRows(layout, all.subList(0, layout.firstRow()), source, progress)
            .from(all.subList(layout.firstRow(), all.size()), !layout.separator().isBlank());
    table = TableReader.table(layout, lines, source, progress);
  }

  /** The sheet in a file. One that is missing or empty has no rows, and these columns. */
  public static SheetFile read(Path file, List<String> columns, Progress progress) {
    byte[] bytes = Files.exists(file) ? TextFiles.bytes(file) : new byte[0];
    if (Workbook.isWorkbook(bytes)) {
      String text = Workbook.csv(file, progress);
      return new SheetFile(file, bytes, text.isBlank() ? header(columns) : text, progress);
    }
    String text = TextFiles.decode(bytes);
    if (text.isBlank() && file.toString().matches("(?is).*\\.(xls[xmb]?|ods)")) {
      throw new BadInputException(
          "There is no workbook "
              + file
              + ". To start a new sheet, give it a name ending in .csv.");
    }
    return new SheetFile(file, bytes, text.isBlank() ? header(columns) : text, progress);
  }

  public Table table() {
    return table;
  }

  /** A cell as it was typed. The table has only a missing number for a word such as "failed". */
  public String typed(int row, String column) {
    return lines.get(row).cell(Heading.find(layout.header().cells(), column));
  }

  /**
   * Adds rows, whose cells go to the columns of the same names, and says whether it did. If they
   * might not be read back as they are meant, as in a workbook, nothing is written.
   */
  public boolean append(Table rows) {
    String mark = MARKS.get(layout.separator());
    if (workbook || mark == null) {
      return false;
    }
    Charset charset = TextFiles.charset(bytes);
    String old = new String(bytes, charset);
    String ending = old.contains("\r\n") ? "\r\n" : old.contains("\r") ? "\r" : "\n";
    boolean comma = hasDecimalCommas();
    String lead =
        TextFiles.decode(bytes).isBlank()
            ? text.replace("\n", ending)
            : old.endsWith("\n") || old.endsWith("\r") ? "" : ending;
    String more =
        IntStream.range(0, rows.rows())
            .mapToObj(
                row ->
                    layout.header().cells().stream()
                        .map(name -> rows.has(name) ? cell(rows.column(name), row, comma) : "")
                        .map(cell -> quoted(cell, mark))
                        .collect(Collectors.joining(mark, "", ending)))
            .collect(Collectors.joining("", lead, ""));
    // Without a byte-order mark, Excel would garble the letters of a new file.
    boolean marked = bytes.length == 0 && !StandardCharsets.US_ASCII.newEncoder().canEncode(more);
    byte[] added = ((marked ? "\uFEFF" : "") + more).getBytes(charset);
    byte[] all = ByteBuffer.allocate(bytes.length + added.length).put(bytes).put(added).array();
    boolean readsBack = parsed(all).filter(sheet -> sheet.continues(table, rows)).isPresent();
    if (readsBack) {
      write(added);
    }
    return readsBack;
  }

  private Optional<SheetFile> parsed(byte[] content) {
    try {
      return Optional.of(new SheetFile(file, content, TextFiles.decode(content), Progress.SILENT));
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  /** Whether this sheet reads as the earlier one, followed by these rows. */
  private boolean continues(Table earlier, Table rows) {
    return table.rows() == earlier.rows() + rows.rows()
        && rows.columns().stream()
            .allMatch(
                column ->
                    table.has(column.name())
                        && holds(earlier.column(column.name()), 0)
                        && holds(column, earlier.rows()));
  }

  private boolean holds(Column cells, int first) {
    Column own = table.column(cells.name());
    return IntStream.range(0, cells.size())
        .allMatch(
            row ->
                own.text(first + row).equals(cells.text(row))
                    || Cells.number(cells.text(row)).stream()
                        .anyMatch(
                            number ->
                                Cells.number(own.text(first + row)).orElse(Double.NaN) == number));
  }

  private void write(byte[] added) {
    AtomicFiles.checkWritable(file);
    if (!Arrays.equals(Files.exists(file) ? TextFiles.bytes(file) : new byte[0], bytes)) {
      throw new BadInputException(
          "The sheet "
              + file
              + " was saved while it was being used, so nothing was added. Try again.");
    }
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      try {
        for (ByteBuffer rest = ByteBuffer.wrap(added); rest.hasRemaining(); ) {
          channel.write(rest);
        }
        channel.force(true);
      } catch (IOException e) {
        // Half a row would read as another recipe.
        channel.truncate(bytes.length);
        throw e;
      }
    } catch (IOException e) {
      throw new BadInputException(
          BadInputException.cannot("add rows to", file, e).getMessage()
              + " If it is open in another program, such as Excel, close it there.",
          e);
    }
  }

  /** Where no number tells, semicolons do, since they are what decimal commas call for. */
  private boolean hasDecimalCommas() {
    List<String> numbers =
        lines.stream()
            .flatMap(line -> line.cells().stream())
            .filter(NumberStyle::couldBeNumber)
            .toList();
    long commas = numbers.stream().filter(cell -> cell.matches(".*,\\d+")).count();
    long points = numbers.stream().filter(cell -> cell.matches(".*\\.\\d+")).count();
    return commas == points ? layout.separator() == Separator.SEMICOLON : commas > points;
  }

  private static String cell(Column column, int row, boolean decimalComma) {
    if (column instanceof Column.Numeric numeric && Double.isFinite(numeric.values()[row])) {
      String plain = BigDecimal.valueOf(numeric.values()[row]).stripTrailingZeros().toPlainString();
      return decimalComma ? plain.replace('.', ',') : plain;
    }
    return Cells.guard(column.text(row));
  }

  private static String quoted(String cell, String mark) {
    return cell.contains(mark) || cell.contains("\"")
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }

  private static String header(List<String> columns) {
    return Csv.join(Stream.of(columns.stream().map(Cells::guard).toList()));
  }
}
