package org.dgpnodes.analyse.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.WildMoments;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * A table of conditions at which new measurements are predicted.
 *
 * @param inputs those for which it has a column
 */
public record NewConditions(Table table, int[] inputs, double[][] values) {
  /** The columns that are appended to a table, which are named as Predict names its own. */
  public static List<Heading> appended(Schema reported, List<Heading> table) {
    return reported.responses().stream()
        .flatMap(response -> reported.points(response).stream())
        .flatMap(
            name ->
                Stream.of("mean", "sd", "lower", "upper")
                    .map(
                        figure ->
                            reported.several() || !reported.curves().isEmpty()
                                ? name + "_" + figure
                                : figure))
        .map(name -> new Heading(Heading.unique(name, Heading.names(table)), true))
        .toList();
  }

  /** Fails unless the table gives every condition that the experiments varied. */
  public static NewConditions read(
      Table table, InputSpace space, Measurements measured, Work work) {
    Limits.NEW_CONDITIONS.check(table.rows(), table.source());
    Arrays.stream(measured.varied())
        .forEach(k -> table.column(space.names().get(measured.inputs()[k])));
    int[] inputs =
        IntStream.range(0, space.size()).filter(j -> table.has(space.names().get(j))).toArray();
    if (inputs.length == 0) {
      return new NewConditions(table, inputs, new double[0][]);
    }
    InputSpace given = new InputSpace(Arrays.stream(inputs).mapToObj(space.inputs()::get).toList());
    double[][] values = PointsTable.read(table, given);
    PointsTable.warnOutside(
        table, given, values, "Predictions out there are extrapolations.", work.progress());
    String calibrated =
        Words.and(
            Arrays.stream(inputs)
                .filter(j -> Arrays.binarySearch(measured.inputs(), j) < 0)
                .mapToObj(j -> "'" + space.names().get(j) + "'"));
    if (!calibrated.isEmpty()) {
      work.progress()
          .warn(
              "In "
                  + table.source()
                  + ", the values of "
                  + calibrated
                  + " take the place of the calibrated ones.");
    }
    return new NewConditions(table, inputs, values);
  }

  /** The appended columns alone. */
  public Table predict(Surrogate model, CalibrationResult result, Work work) {
    Schema columns = model.outline().vocabulary().reported();
    List<Quantity> all = model.outline().vocabulary().named("");
    List<Quantity> quantities = model.predictable(all, work.progress());
    String unmeasured =
        Words.and(
            quantities.stream()
                .filter(each -> !result.measured().quantities().contains(each))
                .map(each -> "'" + each.name() + "'"));
    if (!unmeasured.isEmpty()) {
      work.progress()
          .note(
              "There is no measurement of "
                  + unmeasured
                  + ", so that is the simulator's own value, with no discrepancy and no error.");
    }
    List<CalibratedPrediction> found =
        CalibratedPrediction.of(
            result.inputs(),
            quantities.stream()
                .map(each -> new CalibratedPrediction.Target(each, columns.abscissae(each.name())))
                .toList(),
            inputs,
            values,
            table.rows(),
            CalibratedPrediction.Of.MEASUREMENT,
            work);
    List<double[]> figures = new ArrayList<>();
    for (Quantity each : all) {
      int width = columns.points(each.name()).size();
      if (quantities.contains(each)) {
        CalibratedPrediction own = found.get(quantities.indexOf(each));
        Band band = own.band();
        List<double[]> four = List.of(band.mean(), own.sd(), band.lower(), band.upper());
        new WildMoments(
                IntStream.range(0, band.mean().length)
                    .filter(i -> Double.isNaN(band.mean()[i]))
                    .map(i -> i / width)
                    .distinct()
                    .toArray())
            .warn(table, each, work.progress());
        for (int g = 0; g < width; g++) {
          int[] rows = IntStream.iterate(g, i -> i + width).limit(table.rows()).toArray();
          four.forEach(values -> figures.add(Columns.select(values, rows)));
        }
      } else {
        figures.addAll(Collections.nCopies(4 * width, Columns.filled(table.rows(), Double.NaN)));
      }
    }
    return Table.ofNumbers(
        Heading.names(appended(columns, table.headings())), figures.toArray(double[][]::new));
  }
}
