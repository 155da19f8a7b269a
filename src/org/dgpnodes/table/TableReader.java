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

/**
 * Reads a table as spreadsheets and solvers save one. The manual's page on files lists the forms.
 */
public final class TableReader {
  /** Digits that a number would not keep: an identifier such as 007, or a very long one. */
  private static final Pattern IDENTIFIER = Pattern.compile("0\\d++|\\d{16,}+");

  private static final Pattern SEPARATOR_HINT = Pattern.compile("\\A\"?sep=.\"?(?=\\n)");

  private TableReader() {}

  public static Table read(Path file, Progress progress) {
    byte[] bytes = TextFiles.bytes(file);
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
    String text = SEPARATOR_HINT.matcher(content).replaceFirst("");
    checkText(text, source);
    Layout layout = Layout.detect(text, source);
    Limits.COLUMNS.check(layout.header().extent(), source);
    List<Line> lines = layout.separator().split(text, Integer.MAX_VALUE, source);
    List<Line> rows =
        dataRows(lines.subList(layout.firstRow(), lines.size()), layout, source, progress);
    int[] lineNumbers = rows.stream().mapToInt(Line::number).toArray();
    Table shell = new Table(source, List.of(), row -> "line " + lineNumbers[row]);
    NumberStyle style = new NumberStyle(rows, layout.separator());
    List<Column> columns = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int j = 0; j < layout.header().extent(); j++) {
      int index = j;
      String name = layout.header().cell(j);
      if (name.isEmpty() && rows.stream().allMatch(row -> row.cell(index).isEmpty())) {
        continue;
      }
      name =
          name.isEmpty()
              ? Heading.unique(
                  "row", Stream.concat(names.stream(), layout.header().cells().stream()).toList())
              : name;
      if (!names.add(name)) {
        throw new BadInputException("In " + source + ", two columns are named '" + name + "'.");
      }
      columns.add(column(name, rows.stream().map(row -> row.cell(index)).toList(), style, shell));
    }
    return withoutTotals(new Table(source, columns, shell.rowLabel()), progress);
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
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          "The file " + source + " is not text. If it is a spreadsheet, save it as CSV.");
    }
    long lines = text.lines().count();
    Limits.ROWS.check(lines - 1, source);
    Limits.LINE_LENGTH.check(text.lines().mapToInt(String::length).max().orElse(0), source);
    long gaps = text.chars().filter(c -> c == ',' || c == ';' || c == '\t' || c == '|').count();
    Limits.checkMemory(
        5.0 * text.length() + 100.0 * lines + 60.0 * Math.max((double) gaps, text.length() / 16.0),
        "Reading " + source);
  }

  private static List<Line> dataRows(
      List<Line> lines, Layout layout, String source, Progress progress) {
    int width = layout.header().extent();
    List<Line> rows = new ArrayList<>();
    for (Line line : lines) {
      if (line.comment()) {
        if (line.extent() == width && line.numbers() > 1) {
          progress.warn("In " + source + ", line " + line.number() + " is left out as a comment.");
        }
      } else if (line.extent() > width) {
        throw new BadInputException(
            "In "
                + source
                + ", line "
                + line.number()
                + " has "
                + line.extent()
                + " values, but the header names "
                + width
                + " columns. Numbers with decimal commas need quotation marks, or semicolons"
                + " between them.");
      } else if (!line.cells().equals(layout.header().cells())) {
        rows.add(line);
      }
    }
    return rows;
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
      if (number.isEmpty() || IDENTIFIER.matcher(plain.get(row)).matches()) {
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
