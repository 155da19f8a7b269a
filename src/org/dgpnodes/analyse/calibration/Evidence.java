package org.dgpnodes.analyse.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.curve.Axis;
import org.dgpnodes.data.Schema;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Vocabulary;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.KnownColumns;
import org.dgpnodes.table.KnownColumns.Hint;
import org.dgpnodes.table.Table;

/**
 * Reads what a user has measured. A table has a row for each measurement, with the columns response
 * and value, or else a column for each measured response. A column that is named after an input is
 * the condition of that row's experiment. A point of a curve has its abscissa in the column "at".
 */
public final class Evidence {
  public static final List<String> COLUMNS = List.of("response", "value", "sd");

  static final String RESPONSE = COLUMNS.get(0);
  static final String VALUE = COLUMNS.get(1);
  static final String SD = COLUMNS.get(2);

  /** A trace of many points that shares less than this with the runs is likely in another unit. */
  private static final double LEAST_OVERLAP = 0.01;

  private static final int MANY_POINTS = 20;

  /** A measurement this many times as large as any run is no measurement. */
  private static final double OVERLOAD = 1e4;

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
    List<String> names = vocabulary.reported().responses();
    check(table.headings(), names, table.source());
    Reading.checkErrors(Reading.all(table, vocabulary.reported()), names, table);
  }

  /** Those of which a table has measurements. */
  public static List<Quantity> quantities(Table table, Vocabulary vocabulary) {
    return Reading.all(table, vocabulary.reported()).stream()
        .map(Reading::response)
        .distinct()
        .map(index -> vocabulary.quantity(vocabulary.reported().responses().get(index)))
        .toList();
  }

  /** {@code known} has the values of inputs that are the same in every experiment. */
  public static Measurements read(
      Table table,
      Surrogate model,
      InputSpace space,
      Map<Integer, Double> known,
      Progress progress) {
    Vocabulary vocabulary = model.outline().vocabulary();
    List<String> names = vocabulary.reported().responses();
    if (model.schema().curves().isEmpty()) {
      Limits.MEASUREMENTS.check(table.rows(), table.source());
    }
    warnOfColumns(table, vocabulary.reported(), space, progress);
    check(table.headings(), names, table.source());
    List<Reading> readings =
        withinCurves(Reading.all(table, vocabulary.reported()), model, table, progress);
    if (readings.isEmpty()) {
      throw new BadInputException("There are no measurements in " + table.source() + ".");
    }
    Reading.checkErrors(readings, names, table);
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
    int curves =
        (int)
            byExperiment.values().stream()
                .flatMap(
                    own ->
                        own.stream().filter(Reading::alongACurve).map(Reading::response).distinct())
                .count();
    List<Measurements.Repeats> groups = new ArrayList<>();
    int experiment = 0;
    for (List<Reading> own : byExperiment.values()) {
      for (List<Reading> repeats : repeats(own)) {
        Quantity quantity = vocabulary.quantity(names.get(repeats.get(0).response()));
        double[] values = repeats.stream().mapToDouble(Reading::value).toArray();
        double[] sds = repeats.stream().mapToDouble(Reading::sd).toArray();
        double[] at =
            repeats.stream().filter(Reading::alongACurve).mapToDouble(Reading::at).toArray();
        if (at.length == 0) {
          groups.add(new Measurements.Repeats(quantity, experiment, values, sds, at));
          continue;
        }
        if (Arrays.stream(sds).anyMatch(sd -> Double.isNaN(sd) != Double.isNaN(sds[0]))) {
          throw new BadInputException(
              "In "
                  + table.source()
                  + ", give the sd of every point of a measured curve, or of none.");
        }
        for (int[] bin : new Bins(model.emulator(quantity.name()), curves).of(at)) {
          groups.add(
              new Measurements.Repeats(
                  quantity,
                  experiment,
                  Columns.select(values, bin),
                  Columns.select(sds, bin),
                  Columns.select(at, bin)));
        }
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

  /** The readings without the points that a curve's model does not reach, as before a trigger. */
  private static List<Reading> withinCurves(
      List<Reading> all, Surrogate model, Table table, Progress progress) {
    List<Reading> kept = new ArrayList<>(all);
    for (String name : model.schema().curves().keySet()) {
      int index = model.responses().indexOf(name);
      DoubleSummaryStatistics given =
          all.stream()
              .filter(each -> each.response() == index)
              .mapToDouble(Reading::at)
              .summaryStatistics();
      if (given.getCount() == 0) {
        continue;
      }
      Axis axis = model.emulator(name).fittedCurve().code().axis();
      checkNoOverload(all, index, model.emulator(name), table);
      int before = kept.size();
      kept.removeIf(
          each -> each.response() == index && (each.at() < axis.start() || each.at() > axis.end()));
      int outside = before - kept.size();
      String ranges =
          "In "
              + table.source()
              + ", '"
              + name
              + "' is measured from "
              + Numbers.brief(given.getMin())
              + " to "
              + Numbers.brief(given.getMax())
              + ", and the runs go from "
              + Numbers.brief(axis.start())
              + " to "
              + Numbers.brief(axis.end())
              + ". ";
      double covered =
          axis.code(Math.min(axis.end(), Math.max(axis.start(), given.getMax())))
              - axis.code(Math.min(axis.end(), Math.max(axis.start(), given.getMin())));
      if (outside > (1 - LEAST_OVERLAP) * given.getCount()
          || (given.getCount() > MANY_POINTS && covered < LEAST_OVERLAP)) {
        throw new BadInputException(
            ranges
                + "Check the unit and the origin of the abscissa. The setting 'curve' can convert"
                + " it, as in 'CH1 against TIME / 1000'.");
      }
      if (outside > 0) {
        progress.warn(
            ranges
                + "Left out as beyond that: "
                + Numbers.count(outside, "point")
                + " of "
                + given.getCount()
                + ".");
      }
    }
    return kept;
  }

  /** An instrument writes a number such as 9.9e37 for a point beyond its range. */
  private static void checkNoOverload(
      List<Reading> all, int response, Emulator curve, Table table) {
    DoubleSummaryStatistics runs = curve.runs().extent();
    double largest = OVERLOAD * Math.max(Math.abs(runs.getMin()), Math.abs(runs.getMax()));
    int[] rows =
        all.stream()
            .filter(each -> each.response() == response && Math.abs(each.value()) > largest)
            .mapToInt(Reading::row)
            .toArray();
    if (rows.length > 0) {
      throw new BadInputException(
          "In "
              + table.source()
              + ", '"
              + curve.response()
              + "' is far beyond any run's in "
              + table.describe(rows)
              + ". If the instrument was overloaded there, delete those values. Otherwise check the"
              + " unit.");
    }
  }

  private static List<List<Reading>> repeats(List<Reading> experiment) {
    return List.copyOf(
        experiment.stream()
            .sorted(
                Comparator.comparingDouble(Reading::at)
                    .thenComparingDouble(Reading::value)
                    .thenComparingDouble(Reading::sd))
            .collect(
                Collectors.groupingBy(
                    each ->
                        2 * each.response()
                            + (Double.isNaN(each.sd()) && !each.alongACurve() ? 1 : 0),
                    TreeMap::new,
                    Collectors.toList()))
            .values());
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
      Table table, Schema model, InputSpace space, Progress progress) {
    List<String> abscissa = model.curves().isEmpty() ? List.of() : List.of(CurveTables.AT);
    List<String> measured = model.responses().stream().filter(table::has).toList();
    List<String> sds =
        table.has(RESPONSE)
            ? List.of(SD)
            : measured.stream().map(name -> Reading.sdColumn(table, name, measured)).toList();
    List<String> values =
        table.has(RESPONSE) || measured.isEmpty() ? List.of(RESPONSE, VALUE, SD) : measured;
    KnownColumns known =
        new KnownColumns(
            Stream.of(values, sds, abscissa, space.names())
                .flatMap(List::stream)
                .distinct()
                .toList(),
            HINTS);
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
