package org.dgpnodes.analyse.calibration;

import static org.dgpnodes.analyse.calibration.Evidence.RESPONSE;
import static org.dgpnodes.analyse.calibration.Evidence.SD;
import static org.dgpnodes.analyse.calibration.Evidence.VALUE;
import static org.dgpnodes.ingest.CurveTables.AT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Schema;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * One measurement in a table.
 *
 * @param response its place among the model's
 * @param sd NaN if it is not known
 * @param at its abscissa if the response is a curve, and otherwise NaN
 */
record Reading(int row, int response, double value, double sd, double at) {
  /** With fewer measurements of a response, their error cannot be told from the inputs' effect. */
  private static final int FEWEST_TO_ESTIMATE = 3;

  static List<Reading> all(Table table, Schema model) {
    return table.has(RESPONSE) ? ofRows(table, model) : ofColumns(table, model);
  }

  private static List<Reading> ofRows(Table table, Schema model) {
    List<String> names = model.responses();
    List<Reading> readings = new ArrayList<>();
    double[] values = table.finiteNumbers(List.of(VALUE))[0];
    double[] sds = sds(table, SD);
    double[] at = abscissae(table, model);
    for (int row = 0; row < table.rows(); row++) {
      String name = table.column(RESPONSE).text(row);
      int index = Heading.find(names, name);
      if (index < 0) {
        throw table.problem(
            row, RESPONSE, "'" + name + "' is not one of " + String.join(", ", names));
      }
      readings.add(new Reading(row, index, values[row], sds[row], at[row]).checked(table, model));
    }
    return readings;
  }

  private static List<Reading> ofColumns(Table table, Schema model) {
    List<Reading> readings = new ArrayList<>();
    List<String> measured = model.responses().stream().filter(table::has).toList();
    double[] at = abscissae(table, model);
    for (String name : measured) {
      int index = model.responses().indexOf(name);
      double[] sds = sds(table, sdColumn(table, name, measured));
      Optional<List<Curve>> curves =
          model.curves().containsKey(name) ? CurveColumns.curves(table, name) : Optional.empty();
      double[] values =
          curves.isPresent() ? Columns.filled(table.rows(), Double.NaN) : table.numbers(name);
      for (int row = 0; row < table.rows(); row++) {
        if (Double.isInfinite(values[row])) {
          throw table.problem(row, name, "the value is infinite");
        }
        if (!Double.isNaN(values[row])) {
          readings.add(
              new Reading(row, index, values[row], sds[row], at[row]).checked(table, model));
        }
        Curve whole = curves.isPresent() ? curves.get().get(row) : Curve.NONE;
        for (int g = 0; g < whole.size(); g++) {
          readings.add(new Reading(row, index, whole.values()[g], sds[row], whole.at()[g]));
        }
      }
    }
    return readings;
  }

  private static double[] abscissae(Table table, Schema model) {
    return table.has(AT) && !model.curves().isEmpty()
        ? table.numbers(AT)
        : Columns.filled(table.rows(), Double.NaN);
  }

  /** A point of a curve needs its abscissa, and a number has none. */
  private Reading checked(Table table, Schema model) {
    String name = model.responses().get(response);
    if (!model.curves().containsKey(name)) {
      return new Reading(row, response, value, sd, Double.NaN);
    }
    if (!Double.isFinite(at)) {
      throw table.problem(
          row, AT, "'" + name + "' is a curve, so each of its values needs its abscissa here");
    }
    return this;
  }

  boolean alongACurve() {
    return !Double.isNaN(at);
  }

  static String sdColumn(Table table, String response, List<String> measured) {
    return measured.size() == 1 && !table.has(response + "_" + SD) ? SD : response + "_" + SD;
  }

  private static double[] sds(Table table, String column) {
    double[] sds =
        table.has(column) ? table.numbers(column) : Columns.filled(table.rows(), Double.NaN);
    for (int row = 0; row < sds.length; row++) {
      if (sds[row] <= 0 || Double.isInfinite(sds[row])) {
        throw table.problem(
            row,
            column,
            "the standard deviation of the measurement's error must be above 0, or empty if it is"
                + " not known");
      }
    }
    return sds;
  }

  static void checkErrors(List<Reading> readings, List<String> names, Table table) {
    Map<Integer, Long> unknown =
        readings.stream()
            .filter(each -> Double.isNaN(each.sd()))
            .collect(Collectors.groupingBy(Reading::response, TreeMap::new, Collectors.counting()));
    unknown.forEach(
        (response, count) -> {
          if (count < FEWEST_TO_ESTIMATE) {
            throw new BadInputException(
                "In "
                    + table.source()
                    + ", '"
                    + names.get(response)
                    + "' has no sd, and it takes at least "
                    + FEWEST_TO_ESTIMATE
                    + " such measurements to estimate their error. Give it in the column 'sd'.");
          }
        });
  }
}
