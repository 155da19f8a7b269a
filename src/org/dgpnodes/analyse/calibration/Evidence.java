package org.dgpnodes.analyse.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Vocabulary;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.KnownColumns;
import org.dgpnodes.table.KnownColumns.Hint;
import org.dgpnodes.table.Table;

/**
 * Reads what a user has measured. A table has a row for each measurement, with the columns response
 * and value, or else a column for each measured response. A column that is named after an input is
 * the condition of that row's experiment.
 */
public final class Evidence {
  public static final List<String> COLUMNS = List.of("response", "value", "sd");

  private static final String RESPONSE = COLUMNS.get(0);
  private static final String VALUE = COLUMNS.get(1);
  private static final String SD = COLUMNS.get(2);

  /** With fewer measurements of a response, their error cannot be told from the inputs' effect. */
  private static final int FEWEST_TO_ESTIMATE = 3;

  private static final Hint OF_SD = Hint.meaning(SD, KnownColumns.SD_SYNONYMS + " se sem stderr u");
  private static final List<Hint> HINTS =
      List.of(
          Hint.meaning(RESPONSE, "name output quantity variable qoi observable"),
          Hint.meaning(VALUE, "measured measurement observed observation obs result mean y"),
          OF_SD,
          Hint.of(
              "weight weights n count repeats replicates",
              "A measurement has its weight from 'sd' alone, and each repeat needs a row."),
          Hint.of(
              "correlation corr rho covariance",
              "The errors of the measurements are taken to be independent."),
          Hint.of("unit units", "No unit is converted, so give values in those of the runs."));

  /** One measurement. Its sd is NaN if it is not known. */
  private record Reading(int row, int response, double value, double sd) {}

  private Evidence() {}

  /** Fails, naming the column, unless a table could hold measurements of some responses. */
  public static void check(List<Heading> measured, List<String> responses, String source) {
    List<String> names = Heading.names(measured);
    if (Heading.find(names, RESPONSE) >= 0
        || responses.stream().allMatch(name -> Heading.find(names, name) < 0)) {
      Stream.of(RESPONSE, VALUE).forEach(name -> Heading.require(names, name, source));
    }
  }

  /** Fails unless every row of a table of measurements can be read. */
  public static void check(Table table, Vocabulary vocabulary) {
    readings(table, vocabulary.reported().responses());
  }

  /** {@code known} has the values of inputs that are the same in every experiment. */
  public static Measurements read(
      Table table,
      Vocabulary vocabulary,
      InputSpace space,
      Map<Integer, Double> known,
      Progress progress) {
    List<String> names = vocabulary.reported().responses();
    Limits.MEASUREMENTS.check(table.rows(), table.source());
    warnOfColumns(table, names, space, progress);
    check(table.headings(), names, table.source());
    List<Reading> readings = readings(table, names);
    if (readings.isEmpty()) {
      throw new BadInputException("There are no measurements in " + table.source() + ".");
    }
    checkErrors(readings, names, table);
    int[] inputs =
        IntStream.range(0, space.size())
            .filter(j -> known.containsKey(j) || table.has(space.names().get(j)))
            .toArray();
    double[][] byRow =
        Columns.transpose(conditions(table, space, inputs, known, progress), table.rows());
    // Experiments and repeats are sorted, so that the order of the rows changes nothing.
    Map<double[], List<Reading>> byExperiment = new TreeMap<>(Arrays::compare);
    readings.forEach(
        each ->
            byExperiment.computeIfAbsent(byRow[each.row()], key -> new ArrayList<>()).add(each));
    List<Measurements.Repeats> groups = new ArrayList<>();
    int experiment = 0;
    for (List<Reading> own : byExperiment.values()) {
      for (List<Reading> repeats : repeats(own)) {
        groups.add(
            new Measurements.Repeats(
                vocabulary.quantity(names.get(repeats.get(0).response())),
                experiment,
                repeats.stream().mapToDouble(Reading::value).toArray(),
                repeats.stream().mapToDouble(Reading::sd).toArray()));
      }
      experiment++;
    }
    Limits.MEASURED_MEANS.check(groups.size(), table.source());
    return new Measurements(
        inputs,
        Columns.transpose(byExperiment.keySet().toArray(double[][]::new), inputs.length),
        experiment,
        groups);
  }

  private static List<List<Reading>> repeats(List<Reading> experiment) {
    return List.copyOf(
        experiment.stream()
            .sorted(Comparator.comparingDouble(Reading::value).thenComparingDouble(Reading::sd))
            .collect(
                Collectors.groupingBy(
                    each -> 2 * each.response() + (Double.isNaN(each.sd()) ? 1 : 0),
                    TreeMap::new,
                    Collectors.toList()))
            .values());
  }

  private static List<Reading> readings(Table table, List<String> names) {
    List<Reading> readings = new ArrayList<>();
    if (table.has(RESPONSE)) {
      double[] values = table.finiteNumbers(List.of(VALUE))[0];
      double[] sds = sds(table, SD);
      for (int row = 0; row < table.rows(); row++) {
        String name = table.column(RESPONSE).text(row);
        int index = Heading.find(names, name);
        if (index < 0) {
          throw table.problem(
              row, RESPONSE, "'" + name + "' is not one of " + String.join(", ", names));
        }
        readings.add(new Reading(row, index, values[row], sds[row]));
      }
      return readings;
    }
    List<String> measured = names.stream().filter(table::has).toList();
    for (String name : measured) {
      double[] values = table.numbers(name);
      double[] sds = sds(table, sdColumn(table, name, measured));
      for (int row = 0; row < table.rows(); row++) {
        if (Double.isInfinite(values[row])) {
          throw table.problem(row, name, "the value is infinite");
        }
        if (!Double.isNaN(values[row])) {
          readings.add(new Reading(row, names.indexOf(name), values[row], sds[row]));
        }
      }
    }
    return readings;
  }

  private static String sdColumn(Table table, String response, List<String> measured) {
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

  private static void checkErrors(List<Reading> readings, List<String> names, Table table) {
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

  private static double[][] conditions(
      Table table, InputSpace space, int[] inputs, Map<Integer, Double> known, Progress progress) {
    double[][] conditions = new double[inputs.length][];
    for (int k = 0; k < inputs.length; k++) {
      InputSpace one = new InputSpace(List.of(space.inputs().get(inputs[k])));
      String name = one.names().get(0);
      if (known.containsKey(inputs[k]) && table.has(name)) {
        throw new BadInputException(
            "'"
                + name
                + "' is both a known input and a column of "
                + table.source()
                + ". Give it in one place.");
      }
      if (table.has(name)) {
        conditions[k] = PointsTable.read(table, one)[0];
        PointsTable.warnOutside(
            table,
            one,
            new double[][] {conditions[k]},
            "The model can only extrapolate there.",
            progress);
      } else {
        conditions[k] = Columns.filled(table.rows(), known.getOrDefault(inputs[k], Double.NaN));
      }
    }
    return conditions;
  }

  /** An error that is given under another name must not be estimated in its place. */
  private static void warnOfColumns(
      Table table, List<String> responses, InputSpace space, Progress progress) {
    List<String> measured = responses.stream().filter(table::has).toList();
    List<String> sds =
        table.has(RESPONSE)
            ? List.of(SD)
            : measured.stream().map(name -> sdColumn(table, name, measured)).toList();
    List<String> values =
        table.has(RESPONSE) || measured.isEmpty() ? List.of(RESPONSE, VALUE, SD) : measured;
    KnownColumns known =
        new KnownColumns(
            Stream.of(values, sds, space.names()).flatMap(List::stream).distinct().toList(), HINTS);
    for (String column : known.unknown(table)) {
      if (sds.stream().noneMatch(table::has)
          && known.hint(table, column).filter(OF_SD::equals).isPresent()) {
        throw new BadInputException(
            "In "
                + table.source()
                + ", the column '"
                + column
                + "' is not known. If it holds standard deviations, its name is '"
                + sds.stream().findFirst().orElse(SD)
                + "'. To have the error estimated, leave it out.");
      }
      progress.warn(known.warning(table, column));
    }
  }
}
