package org.dgpnodes.simulate.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the last row of the last table that has a column, in an output of any length. The table may
 * stand among other text.
 */
final class ColumnSearch {
  /** Units and further lines of names may lie between a header and its first row. */
  private static final int MOST_LINES_ABOVE = 4;

  private final String title;
  private final String name;
  private final Predicate<String> wanted;
  private final Declarations declarations = new Declarations();
  private final Set<String> titles = new LinkedHashSet<>();

  /** The line with the name in it that waits for a row, and how many lines it has waited. */
  private String candidate = "";

  private int waited;
  private String lastHeader = "";
  private @Nullable TableRows table;
  private boolean following;
  private String misfit = "";
  private final Deque<String> skipped = new ArrayDeque<>();
  private int stretch;

  /** Takes every row, where a whole curve is read. */
  private final @Nullable CurveRows curve;

  private ColumnSearch(String title, String name, boolean anyCase, String abscissa) {
    curve = abscissa.isEmpty() ? null : new CurveRows(abscissa);
    this.title = title;
    this.name = name;
    wanted = anyCase ? name::equalsIgnoreCase : name::equals;
  }

  /**
   * The column is a name, or a table's title, a colon and a name. {@code lines} may be asked for
   * several times.
   */
  static ResponseRule.Match find(String column, Supplier<Stream<String>> lines) {
    return curve(column, "", lines);
  }

  /** The whole of that column, against another, unless the name of that is empty. */
  static ResponseRule.Match curve(String column, String abscissa, Supplier<Stream<String>> lines) {
    int colon = column.lastIndexOf(':');
    List<ColumnSearch> searches = new ArrayList<>();
    for (boolean anyCase : new boolean[] {false, true}) {
      searches.add(new ColumnSearch("", column.strip(), anyCase, abscissa));
      if (colon > 0) {
        searches.add(
            new ColumnSearch(
                column.substring(0, colon),
                column.substring(colon + 1).strip(),
                anyCase,
                abscissa));
      }
    }
    for (ColumnSearch search : searches) {
      try (Stream<String> all = lines.get()) {
        all.map(OutputText::plain).filter(line -> !line.isBlank()).forEach(search::skim);
        search.catchUp();
      }
      if (search.table != null) {
        return search.result(search.table);
      }
    }
    throw new BadInputException(
        searches.stream()
            .map(search -> search.misfit)
            .filter(why -> !why.isEmpty())
            .findFirst()
            .orElse("the output has no table with the column '" + column + "' and a row under it"));
  }

  private ResponseRule.Match result(TableRows rows) {
    if (titles.size() > 1) {
      throw new BadInputException(
          "the column '"
              + name
              + "' is in several tables: "
              + Words.and(titles.stream())
              + "; name one, as in '"
              + titles.iterator().next()
              + ": "
              + name
              + "'");
    }
    if (candidate.equals(lastHeader) && !candidate.isEmpty()) {
      throw new BadInputException("the output's last table has no rows");
    }
    if (!misfit.isEmpty()) {
      throw new BadInputException(misfit);
    }
    ResponseRule.Match last = rows.last();
    return curve == null ? last : curve.result();
  }

  /** Of a long stretch of bare numbers, only the first two lines and the last two can matter. */
  private void skim(String line) {
    if (!isBareNumbers(line)) {
      catchUp();
      stretch = 0;
      accept(line);
    } else if (++stretch <= 2 || curve != null) {
      accept(line);
    } else {
      skipped.addLast(line);
      if (skipped.size() > 2) {
        skipped.removeFirst();
      }
    }
  }

  private void catchUp() {
    skipped.forEach(this::accept);
    skipped.clear();
  }

  private static boolean isBareNumbers(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if ((c < '0' || c > '9') && " .-+eE,;\t|()".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  private void accept(String line) {
    String before = declarations.title();
    if (declarations.accept(line)) {
      following &= before.equals(declarations.title());
    } else if (isHeader(line)) {
      candidate = line;
      waited = 0;
    } else if (!starts(line) && following && table != null) {
      table.accept(line);
    }
  }

  private boolean isHeader(String line) {
    if (!squeezed(declarations.title()).contains(squeezed(title))) {
      return false;
    }
    return declarations.measures(name)
        ? line.strip().startsWith("step")
        : line.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))
            && !TableRows.isNumeric(line)
            && Header.readings(line).stream()
                .flatMap(List::stream)
                .anyMatch(cell -> wanted.test(Header.withoutUnit(cell)) || wanted.test(cell));
  }

  /** Whether the line is the first row of a table that has the column. */
  private boolean starts(String line) {
    if (Header.isComment(line)) {
      return false;
    }
    List<String> declared = declarations.takeNames();
    if (candidate.isEmpty() && declared.isEmpty()) {
      return false;
    }
    Optional<Header> header =
        !declared.isEmpty()
            ? Header.of(declared, List.of(Splitting.COMMAS, Splitting.WORDS), wanted, line)
            : declarations.measures(name)
                ? Header.of(candidate, Splitting.TABS.cells(candidate + "\t").get(1)::equals, line)
                : Header.of(candidate, wanted, line);
    header =
        header.filter(
            each ->
                TableRows.numbers(each.cells(line)) > 0
                    && (TableRows.isNumeric(line)
                        || !each.rows().atSpaces()
                        || TableRows.isNumber(each.cells(line).get(each.column()))));
    following &= declared.isEmpty();
    header.ifPresentOrElse(each -> begin(each, line), () -> passOver(line, declared));
    return header.isPresent();
  }

  private void begin(Header header, String row) {
    if (curve != null) {
      curve.begin(header);
    }
    table = new TableRows(header, row, curve == null ? (line, cells) -> {} : curve::accept);
    following = true;
    titles.add(declarations.title());
    titles.remove("");
    lastHeader = candidate;
    candidate = "";
    misfit = "";
  }

  private void passOver(String line, List<String> declared) {
    boolean numeric = TableRows.isNumeric(line);
    if (numeric
        && (declared.stream().anyMatch(wanted)
            || (!candidate.isEmpty() && (table == null || candidate.equals(lastHeader))))) {
      misfit = "the table's names do not fit its row '" + OutputText.lineAt(line, 0) + "'";
    }
    if ((numeric || ++waited > MOST_LINES_ABOVE) && !candidate.equals(lastHeader)) {
      candidate = "";
    }
  }

  private static String squeezed(String text) {
    return text.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
  }

  /** The names that may be those of columns in a short output. */
  static List<String> names(String text) {
    Declarations declared = new Declarations();
    List<String> lines =
        text.lines()
            .filter(
                line -> line.chars().anyMatch(Character::isLetterOrDigit) && !declared.accept(line))
            .toList();
    List<String> names = new ArrayList<>(declared.takeNames());
    for (int i = 0; i + 1 < lines.size(); i++) {
      String line = lines.get(i);
      if (!TableRows.isNumeric(line)
          && !(line + lines.get(i + 1)).contains("=")
          && TableRows.isNumeric(lines.get(i + 1))) {
        Header.readings(line).forEach(names::addAll);
      }
    }
    names.addAll(declared.measurements());
    return names.stream()
        .filter(each -> each.matches(".*\\p{L}.*") && !each.contains("\""))
        .distinct()
        .toList();
  }
}
