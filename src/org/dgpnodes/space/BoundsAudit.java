package org.dgpnodes.space;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.table.Cells;
import org.dgpnodes.table.KnownColumns;
import org.dgpnodes.table.KnownColumns.Hint;
import org.dgpnodes.table.Table;

/** Warns of all that a bounds table says to no effect. */
final class BoundsAudit {
  private static final KnownColumns KNOWN =
      new KnownColumns(
          Stream.concat(BoundsTable.GRID.stream(), Stream.of(BoundsTable.WHERE)).toList(),
          List.of(
              Hint.meaning("name", "input variable parameter param factor label descriptor"),
              Hint.meaning("lower", "min minimum low lo lb lowerbound from start"),
              Hint.meaning("upper", "max maximum high hi ub upperbound to end stop"),
              Hint.meaning("step", "stepsize increment inc delta resolution spacing integer"),
              Hint.meaning("scale", "log logscale logarithmic scaling transform"),
              Hint.meaning("levels", "values categories category choices options"),
              Hint.meaning("distribution", "dist distr distrib pdf law family shape prior"),
              Hint.meaning("mean", "mu \u03bc \u00b5 average avg nominal loc centre center mode"),
              Hint.meaning("sd", KnownColumns.SD_SYNONYMS),
              Hint.meaning("where", "rule rules constraint constraints condition conditions"),
              Hint.of(
                  "type kind dtype datatype vartype discrete",
                  "The nearest known names are 'step' for a whole number, 'levels' for a category"
                      + " and 'distribution' for how an input scatters."),
              Hint.meaning("correlation", "correlations correlated corr rho covariance copula"),
              Hint.meaning("cost", "costs price prices runtime"),
              Hint.meaning("role", "roles use usage"),
              Hint.meaning("tolerance", "tol tolerances plusminus"),
              Hint.meaning("measurements", "measured data sample samples"),
              Hint.of(
                  "truncate truncation truncated cut cutoff",
                  "The nearest known names are 'truncate_lower' and 'truncate_upper'."),
              Hint.of(
                  "active fixed constant enabled",
                  "Every row is an input that varies, and 'role' says whether it is chosen."),
              Hint.of("unit units", "No unit is converted, so give bounds in those of the runs.")));

  private BoundsAudit() {}

  static void warnOfColumns(Table table, Progress progress) {
    KNOWN.unknown(table).forEach(column -> progress.warn(KNOWN.warning(table, column)));
  }

  /** The inputs are those of the table's rows. */
  static void warnOfCells(Table table, List<Input> inputs, Progress progress) {
    for (String column : List.of("mean", "sd")) {
      warn(
          table,
          column,
          IntStream.range(0, inputs.size())
              .filter(row -> isGiven(table, column, row))
              .mapToObj(inputs::get)
              .filter(input -> input.scatter().distribution() == null),
          "It needs a 'distribution', such as normal, in the same row.",
          progress);
    }
    warn(
        table,
        "scale",
        IntStream.range(0, inputs.size())
            .filter(row -> isGiven(table, "scale", row))
            .filter(row -> !BoundsTable.text(table, "scale", row).equalsIgnoreCase("linear"))
            .mapToObj(inputs::get)
            .filter(Input::categorical),
        "A category has no scale.",
        progress);
    warn(
        table,
        BoundsTable.COST,
        IntStream.range(0, inputs.size())
            .filter(row -> isGiven(table, BoundsTable.COST, row))
            .mapToObj(inputs::get)
            .filter(input -> input.costs().isEmpty()),
        "It needs levels and the role fidelity in the same row.",
        progress);
  }

  private static boolean isGiven(Table table, String column, int row) {
    return !Double.isNaN(Cells.number(BoundsTable.text(table, column, row)).orElse(0));
  }

  private static void warn(
      Table table, String column, Stream<Input> inputs, String cause, Progress progress) {
    String names = Words.and(inputs.map(input -> "'" + input.name() + "'"));
    if (!names.isEmpty()) {
      progress.warn(
          "In "
              + table.source()
              + ", the column '"
              + column
              + "' has no effect on "
              + names
              + ". "
              + cause);
    }
  }
}
