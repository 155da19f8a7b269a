package org.dgpnodes.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Spellings;

/**
 * Reads a table as spreadsheets and solvers save one. The manual's page on tables lists the forms.
 */
public final class TableReader {
  private static final Pattern SEPARATOR_HINT = Pattern.compile("\\A\"?sep=.\"?(?=\\n)");

  private static final int TEXT_SAMPLE = 1000;

  private TableReader() {}

  public static Table read(Path file, Progress progress) {
    byte[] bytes = TextFiles.bytes(file);
    if (Workbook.isWorkbook(bytes)) {
      return parse(
          Workbook.csv(file, progress), List.of(Separator.COMMA), file.toString(), progress);
    }
    String text = TextFiles.decode(bytes);
    Table table = parse(text, file.toString(), progress);
    if (TextFiles.doubtful(bytes, text)) {
      progress.warn(
          "The file "
              + file
              + " is not valid UTF-8. Its numbers are right, but if its letters look wrong, save it"
              + " as CSV UTF-8.");
    }
    return table;
  }

  public static Table parse(String content, String source, Progress progress) {
    return parse(content, List.of(Separator.values()), source, progress);
  }

  private static Table parse(
      String content, List<Separator> separators, String source, Progress progress) {
    String text = withoutHint(content);
    checkText(text, source);
    Layout layout = Layout.detect(text, separators, source);
    List<Line> lines = layout.separator().split(text, Integer.MAX_VALUE, source);
    List<Line> rows =
        new DataRows(layout, lines.subList(0, layout.firstRow()), source, progress)
            // A workbook leaves out the empty cells at the end of a row.
            .from(lines.subList(layout.firstRow(), lines.size()), separators.size() == 1);
    return table(layout, rows, source, progress);
  }

  /** The text with a blank line in place of Excel's "sep=;". */
  static String withoutHint(String text) {
    return SEPARATOR_HINT.matcher(text).replaceFirst("");
  }

  static Table table(Layout layout, List<Line> rows, String source, Progress progress) {
    int[] lineNumbers = rows.stream().mapToInt(Line::number).toArray();
    Table shell = new Table(source, List.of(), row -> "line " + lineNumbers[row]);
    List<List<String>> cells =
        IntStream.range(0, layout.header().extent())
            .mapToObj(j -> rows.stream().map(row -> row.cell(j)).toList())
            .toList();
    NumberStyle style =
        new NumberStyle(
            cells.stream().filter(column -> !isText(column)).flatMap(List::stream),
            layout.separator());
    List<Column> columns = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int j = 0; j < layout.header().extent(); j++) {
      String name = layout.header().cell(j);
      if (name.isEmpty() && cells.get(j).stream().allMatch(String::isEmpty)) {
        continue;
      }
      name =
          name.isEmpty()
              ? Heading.unique(
                  "row", Stream.concat(names.stream(), layout.header().cells().stream()).toList())
              : name;
      if (!names.add(Spellings.composed(name))) {
        throw new BadInputException("In " + source + ", two columns are named '" + name + "'.");
      }
      columns.add(
          isText(cells.get(j))
              ? new Column.Text(name, cells.get(j))
              : column(name, cells.get(j), style, shell));
      if (layout.header().cell(j).isEmpty()) {
        warnOfUnnamed(columns.get(columns.size() - 1), j, source, progress);
      }
    }
    boolean dakota = layout.header().cell(0).equals("eval_id");
    return withoutTotals(new Table(source, columns, shell.rowLabel(), dakota), progress);
  }

  /** R and pandas leave the first column unnamed, for the rows' numbers. Any other may be data. */
  private static void warnOfUnnamed(Column column, int index, String source, Progress progress) {
    if (column instanceof Column.Numeric numeric
        && (index > 0 || Arrays.stream(numeric.values()).anyMatch(x -> x != Math.rint(x)))) {
      progress.warn(
          "In "
              + source
              + ", column "
              + (index + 1)
              + " has numbers but no name, and is called '"
              + column.name()
              + "'. If it is an input or a response, give it a name.");
    }
  }

  /**
   * A column with more words than numbers is kept as it was written, so 1,5 or 1.4301 is a name.
   */
  private static boolean isText(List<String> cells) {
    List<String> sample = cells.subList(0, Math.min(cells.size(), TEXT_SAMPLE));
    long numbers = sample.stream().filter(NumberStyle::couldBeNumber).count();
    return sample.stream()
            .filter(cell -> !NumberStyle.couldBeNumber(cell) && Cells.number(cell).isEmpty())
            .count()
        > numbers;
  }

  /** A spreadsheet's last row of sums is no run. */
  private static Table withoutTotals(Table table, Progress progress) {
    int last = table.rows() - 1;
    if (last < 2
        || !table.columns().get(0).text(last).matches("(?i)(grand )?(totals?|sum|summe):?")) {
      return table;
    }
    boolean sums =
        table.columns().stream()
            .filter(Column.Numeric.class::isInstance)
            .map(column -> table.numbers(column.name()))
            .noneMatch(
                values ->
                    Math.abs(
                            Arrays.stream(values, 0, last).filter(Double::isFinite).sum()
                                - values[last])
                        > 1e-3 * Math.abs(values[last]));
    if (!sums) {
      return table;
    }
    progress.warn(
        "In "
            + table.source()
            + ", "
            + table.rowLabel().apply(last)
            + " is left out as a row of totals.");
    return table.select(IntStream.range(0, last).toArray());
  }

  private static void checkText(String text, String source) {
    if (text.isBlank()) {
      throw new BadInputException("There is nothing in " + source + ".");
    }
    checkLimits(text, source);
  }

  static void checkLimits(String text, String source) {
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          "The file " + source + " is not text. If it is a spreadsheet, save it as .xlsx or CSV.");
    }
    long lines = text.lines().count();
    Limits.ROWS.check(lines - 1, source);
    Limits.LINE_LENGTH.check(text.lines().mapToInt(String::length).max().orElse(0), source);
    long gaps = text.chars().filter(c -> c == ',' || c == ';' || c == '\t' || c == '|').count();
    Limits.checkMemory(
        5.0 * text.length() + 100.0 * lines + 60.0 * Math.max((double) gaps, text.length() / 16.0),
        "Reading " + source);
  }

  private static Column column(String name, List<String> cells, NumberStyle style, Table shell) {
    List<String> plain =
        IntStream.range(0, cells.size())
            .mapToObj(
                row ->
                    style
                        .normalise(cells.get(row))
                        .orElseThrow(
                            () ->
                                shell.problem(
                                    row,
                                    name,
                                    "'"
                                        + cells.get(row)
                                        + "' could have a decimal mark or a thousands separator."
                                        + " Save the numbers with a decimal point and no"
                                        + " grouping")))
            .toList();
    double[] values = new double[plain.size()];
    boolean anyNumber = false;
    for (int row = 0; row < values.length; row++) {
      OptionalDouble number = Cells.number(plain.get(row));
      if (number.isEmpty() || Cells.isIdentifier(plain.get(row))) {
        return new Column.Text(name, plain);
      }
      values[row] = number.getAsDouble();
      anyNumber |= !Double.isNaN(values[row]);
    }
    return anyNumber || plain.stream().allMatch(String::isEmpty)
        ? new Column.Numeric(name, values)
        : new Column.Text(name, plain);
  }
}
