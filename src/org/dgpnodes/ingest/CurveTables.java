package org.dgpnodes.ingest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Schema;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * Finds the curves in a table of runs, whether it is wide or long, and gives each a single column.
 *
 * @param responses the setting that names the responses, as it applies to that table
 * @param wide the curves that have a column for each abscissa
 * @param alongside the curves that have a row for each value of the {@code abscissa}
 */
public record CurveTables(
    String responses, List<String> wide, List<String> alongside, String abscissa) {
  /** The name that makes a column the abscissa, where nothing else says so. */
  public static final String AT = "at";

  /**
   * So many columns such as v[0.5] at the end of a table are taken for a curve where no inputs are
   * known, since they would else be taken for those.
   */
  private static final int CLEARLY_A_CURVE = 10;

  /**
   * The curves that a user's settings ask for.
   *
   * @param inputs empty unless they are known
   * @param asked the names that the question uses
   */
  public static CurveTables of(
      List<String> columns, String setting, List<String> inputs, List<String> asked) {
    List<String> names = new ArrayList<>();
    List<String> alongside = new ArrayList<>();
    String abscissa = "";
    for (String item : Schema.split(setting, columns)) {
      Matcher parts = Curve.AGAINST.matcher(item);
      boolean against = Heading.find(columns, item) < 0 && parts.matches();
      names.add(against ? parts.group(1) : item);
      if (against && !abscissa.isEmpty() && !abscissa.equalsIgnoreCase(parts.group(2))) {
        throw new BadInputException(
            "The curves of one table have one abscissa, and not both '"
                + abscissa
                + "' and '"
                + parts.group(2)
                + "'.");
      }
      if (against) {
        alongside.add(parts.group(1));
        abscissa = parts.group(2);
      }
    }
    List<String> wide =
        Stream.concat(names.stream(), asked.stream())
            .filter(name -> !CurveColumns.members(columns, name).isEmpty())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      wide = wide.isEmpty() && inputs.isEmpty() ? guessed(columns, asked) : wide;
      names = wide;
    }
    boolean rewritten = !alongside.isEmpty() || setting.isBlank();
    return new CurveTables(
        rewritten && !names.isEmpty() ? Csv.join(Stream.of(names)).strip() : setting,
        wide,
        alongside,
        abscissa);
  }

  private static List<String> guessed(List<String> columns, List<String> asked) {
    Map<String, List<String>> families = new LinkedHashMap<>(CurveColumns.families(columns));
    families
        .entrySet()
        .removeIf(
            each ->
                each.getValue().size() < CLEARLY_A_CURVE
                    || Heading.find(columns, each.getKey()) >= 0
                    || each.getValue().stream().anyMatch(asked::contains));
    boolean last =
        families.values().stream().anyMatch(own -> own.contains(columns.get(columns.size() - 1)));
    return last ? List.copyOf(families.keySet()) : List.of();
  }

  /**
   * Further runs of a model, with a column for each curve. In a long table the abscissa is the
   * column "at", or else the only column of numbers that is neither an input nor a response.
   */
  public static Table forModel(Table table, Schema model, Progress progress) {
    List<String> alongside =
        model.curves().keySet().stream()
            .filter(name -> table.has(name) && table.column(name) instanceof Column.Numeric)
            .filter(name -> ColumnKinds.holdsNumbers(table.column(name)) && table.rows() > 0)
            .toList();
    return new CurveTables(
            "",
            model.responses(),
            alongside,
            alongside.isEmpty() ? "" : abscissa(table, model, alongside.get(0)))
        .gather(table, model.inputNames(), progress);
  }

  /**
   * What a simulator's nodes gave for some points. If it has more rows than that and a column "at",
   * the responses that change from row to row are curves.
   */
  public static Table ofReplies(Table table, Schema study, int points, Progress progress) {
    boolean byPoint =
        points > 0
            && table.rows() > 2 * points
            && table.has(AT)
            && Heading.find(study.all(), AT) < 0;
    return byPoint
        ? new LongTable(table, List.of(), AT)
            .withCurvesAmong(study.responses(), study.inputNames())
            .byRun(study.inputNames(), progress)
        : table;
  }

  private static String abscissa(Table table, Schema model, String curve) {
    List<String> spare =
        Heading.names(table.headings().stream().filter(Heading::numeric).toList()).stream()
            .filter(name -> Heading.find(model.all(), name) < 0 && !ColumnKinds.isBookkeeping(name))
            .toList();
    if (Heading.find(spare, AT) < 0 && spare.size() != 1) {
      throw new BadInputException(
          "'"
              + curve
              + "' is a curve, but in "
              + table.source()
              + " it has one number in each row. If each row is one point of it, name the column of"
              + " the abscissa '"
              + AT
              + "'.");
    }
    return spare.size() == 1 ? spare.get(0) : AT;
  }

  /** The table with a row for each run. {@code inputs} is empty unless they are known. */
  public Table gather(Table table, List<String> inputs, Progress progress) {
    Table packed = CurveColumns.packed(table, wide);
    return alongside.isEmpty()
        ? packed
        : new LongTable(packed, alongside, abscissa).byRun(inputs, progress);
  }

  /** That table's headings, as far as these tell. */
  public List<Heading> headings(List<Heading> given) {
    List<String> names = Heading.names(given);
    List<Heading> headings = new ArrayList<>(given);
    if (!alongside.isEmpty()) {
      headings.remove(Heading.require(names, abscissa, "the runs table"));
    }
    for (String curve : wide) {
      List<String> members = CurveColumns.members(names, curve);
      headings.replaceAll(
          each -> members.indexOf(each.name()) == 0 ? new Heading(curve, true) : each);
      headings.removeIf(each -> members.contains(each.name()));
    }
    return headings;
  }
}
