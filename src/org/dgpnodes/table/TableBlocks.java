package org.dgpnodes.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;

/** Reads a large text table a block of rows at a time, so that it is never held whole. */
public final class TableBlocks {
  /** A file up to this size is read in one piece, by {@link TableReader}. */
  private static final long SMALL_BYTES = 256 << 10;

  private static final int SAMPLE_BYTES = 1 << 16;

  /** However wide its rows are, a block ends after this many characters. */
  private static final int MOST_CHARACTERS = 16 << 20;

  private final BufferedReader reader;
  private final String source;
  private final int blockRows;
  private final Progress progress;
  private int linesRead;

  private TableBlocks(BufferedReader reader, String source, int blockRows, Progress progress) {
    this.reader = reader;
    this.source = source;
    this.blockRows = blockRows;
    this.progress = progress;
  }

  /**
   * Hands over the file's rows in blocks of about {@code rows}. There is always at least one block.
   */
  public static void read(Path file, int rows, Progress progress, Consumer<Table> blocks) {
    try {
      Optional<Charset> charset = charsetIfLargeText(file);
      if (charset.isEmpty()) {
        blocks.accept(TableReader.read(file, progress));
        return;
      }
      try (BufferedReader reader =
          new BufferedReader(
              new InputStreamReader(Files.newInputStream(file), charset.get()), SAMPLE_BYTES)) {
        new TableBlocks(reader, file.toString(), rows, progress).readAll(blocks);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static Optional<Charset> charsetIfLargeText(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) <= SMALL_BYTES) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] sample = in.readNBytes(SAMPLE_BYTES);
      Charset charset = TextFiles.charset(sample);
      return Workbook.isWorkbook(sample) || new String(sample, charset).lines().count() < 3
          ? Optional.empty()
          : Optional.of(charset);
    }
  }

  /** The head of the first block shows the layout, by which every block is then read. */
  private void readAll(Consumer<Table> blocks) throws IOException {
    List<String> lines = nextLines();
    List<String> head = lines.subList(0, Math.min(lines.size(), 1000));
    String sample =
        TableReader.withoutHint(
            text(head.stream().noneMatch(line -> line.contains("\"")) ? head : lines));
    List<Heading> headings = TableReader.parse(sample, source, Progress.SILENT).headings();
    Layout layout = Layout.detect(sample, List.of(Separator.values()), source);
    List<Line> above = layout.separator().split(sample, layout.firstRow(), source);
    DataRows rows = new DataRows(layout, above, source, progress);
    boolean commas =
        layout.separator() == Separator.COMMA && headings.size() == layout.header().extent();
    lines = lines.subList(above.get(above.size() - 1).number(), lines.size());
    do {
      List<String> block = lines;
      int before = linesRead - block.size();
      Optional<Table> plain =
          commas && rows.inFirstOrder() ? plain(headings, block, before) : Optional.empty();
      blocks.accept(plain.orElseGet(() -> general(layout, rows, block, before)));
      lines = nextLines();
    } while (!lines.isEmpty());
  }

  private Table general(Layout layout, DataRows rows, List<String> block, int before) {
    // Blank lines stand in for the earlier blocks, which keeps the line numbers of messages right.
    String text = "\n".repeat(before) + text(block);
    TableReader.checkLimits(text, source);
    List<Line> lines = layout.separator().split(text, Integer.MAX_VALUE, source);
    return TableReader.table(layout, rows.from(lines, false), source, progress);
  }

  /** A block does not end inside quotation marks. */
  private List<String> nextLines() throws IOException {
    List<String> lines = new ArrayList<>();
    int most = blockRows + (linesRead == 0 ? 1 : 0);
    long characters = 0;
    boolean quoted = false;
    while ((lines.size() < most || quoted) && characters < MOST_CHARACTERS) {
      String line = reader.readLine();
      if (line == null) {
        break;
      }
      lines.add(linesRead++ == 0 ? line.replace("\uFEFF", "") : line);
      characters += line.length();
      quoted ^= line.indexOf('"') >= 0 && line.chars().filter(c -> c == '"').count() % 2 == 1;
    }
    return lines;
  }

  private static String text(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }

  /**
   * Reads rows of plain numbers and plain words between commas, ten times as fast as the general
   * reader. Anything else is left to that.
   */
  private Optional<Table> plain(List<Heading> headings, List<String> lines, int before) {
    Set<String> names = Set.copyOf(Heading.names(headings));
    double[][] numbers = new double[headings.size()][lines.size()];
    List<List<String>> words =
        Stream.<List<String>>generate(ArrayList::new).limit(headings.size()).toList();
    for (int row = 0; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      if (cells.length != headings.size()) {
        return Optional.empty();
      }
      for (int j = 0; j < cells.length; j++) {
        if (headings.get(j).numeric()) {
          numbers[j][row] = plainNumber(cells[j]);
        } else {
          words.get(j).add(cells[j]);
        }
        if (headings.get(j).numeric()
            ? Double.isNaN(numbers[j][row])
            : !isPlainWord(cells[j], names)) {
          return Optional.empty();
        }
      }
    }
    List<Column> columns =
        IntStream.range(0, headings.size())
            .<Column>mapToObj(
                j ->
                    headings.get(j).numeric()
                        ? new Column.Numeric(headings.get(j).name(), numbers[j])
                        : new Column.Text(headings.get(j).name(), words.get(j)))
            .toList();
    return Optional.of(new Table(source, columns, row -> "line " + (before + row + 1)));
  }

  /** The number, or NaN if the cell is anything more doubtful, such as the identifier 007. */
  private static double plainNumber(String cell) {
    boolean digitsOnly = true;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < '0' || c > '9') {
        digitsOnly = false;
        if (".-+eE".indexOf(c) < 0) {
          return Double.NaN;
        }
      }
    }
    try {
      return digitsOnly && Cells.isIdentifier(cell) ? Double.NaN : Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static boolean isPlainWord(String cell, Set<String> names) {
    return !cell.isEmpty()
        && Character.isLetterOrDigit(cell.charAt(0))
        && Character.isLetterOrDigit(cell.charAt(cell.length() - 1))
        && cell.indexOf('"') < 0
        && !names.contains(cell);
  }
}
