package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.calibration.CalibratedInputs;
import org.dgpnodes.analyse.calibration.CalibratedPrediction.Of;
import org.dgpnodes.analyse.calibration.CalibratedPrediction.Target;
import org.dgpnodes.analyse.calibration.CalibrationResult;
import org.dgpnodes.analyse.calibration.Measurements;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Quantity;

/** Pictures of a calibration. */
public record CalibrationPictures(CalibrationResult result, Work work) {
  private static final int MOST_PANELS = 12;
  private static final int MOST_POINTS = 1000;
  private static final int MOST_MISFITS = 40;
  private static final int ALONG = 40;
  private static final int ALONG_A_CURVE = 250;

  public List<Picture> all() {
    CalibratedInputs fit = result.inputs();
    InputSpace space = result.space();
    int[] shown =
        Arrays.stream(result.free())
            .boxed()
            .sorted(Comparator.comparingDouble(fit::shareLeft))
            .limit(MOST_PANELS)
            .mapToInt(Integer::intValue)
            .toArray();
    List<Picture> pictures = new ArrayList<>();
    pictures.add(
        Picture.of(
            "Calibrated inputs",
            "Each input before and after the measurements, from the one that they pin down best.",
            () ->
                Arrays.stream(shown)
                    .mapToObj(
                        j ->
                            DistributionPictures.compare(
                                InputAxis.of(space, j),
                                Math.round(100 * fit.shareLeft(j)) + "% of the prior is left",
                                "prior",
                                fit.prior()[j],
                                "posterior",
                                fit.posterior()[j]))
                    .toList()));
    Measurements measured = result.measured();
    measured.quantities().stream()
        .filter(measured::isCurve)
        .map(this::curves)
        .forEach(pictures::add);
    pictures.add(misfits());
    if (measured.experiments() > 1 && !measured.quantities().stream().allMatch(measured::isCurve)) {
      pictures.add(
          Picture.of(
              "Measured and predicted",
              "Each measurement, and the calibrated prediction with its 95% interval. That leaves"
                  + " out the error of a measurement.",
              () ->
                  measured.quantities().stream()
                      .filter(each -> !measured.isCurve(each))
                      .limit(MOST_PANELS)
                      .map(this::againstMeasurements)
                      .toList()));
    }
    if (shown.length > 1) {
      pictures.add(pairs(space, shown, fit.posterior()));
    }
    return pictures;
  }

  private Picture curves(Quantity curve) {
    return Picture.of(
        "Measured and predicted " + curve.name(),
        "The measured curve, and the calibrated prediction with its 95% interval. That leaves out"
            + " the error of a measurement.",
        () ->
            IntStream.range(0, result.measured().experiments())
                .filter(experiment -> result.measured().curve(curve, experiment).present())
                .limit(MOST_PANELS)
                .mapToObj(experiment -> curve(curve, experiment))
                .toList());
  }

  private Chart curve(Quantity curve, int experiment) {
    Measurements measured = result.measured();
    Emulator model = result.inputs().model().emulator(curve.name());
    InputAxis axis = CurvePictures.axis(model);
    double[] all = model.abscissae();
    Target target =
        new Target(curve, Columns.select(all, Columns.spread(all.length, ALONG_A_CURVE)));
    double[][] conditions = Columns.select(measured.conditions(), new int[] {experiment});
    Curve trace = measured.curve(curve, experiment);
    Curve some = trace.select(Columns.spread(trace.size(), MOST_POINTS));
    double[] at = axis.show(target.at());
    Chart chart =
        axis.chart(result.conditions(experiment), curve.name())
            .points(
                "measured",
                axis.show(some.at()),
                some.values(),
                Chart.Marker.SMALL_DOT,
                Palette.VERMILION)
            .band(
                "calibrated",
                at,
                result.predict(target, measured.inputs(), conditions, Of.REALITY, work),
                Palette.BLUE);
    return result.inputs().errors().hasDiscrepancy()
        ? chart.line(
            "simulator alone",
            at,
            result.predict(target, measured.inputs(), conditions, Of.SIMULATOR, work).mean(),
            Palette.GREY)
        : chart;
  }

  private Picture misfits() {
    return Picture.of(
        "Fit to the measurements",
        "The calibrated simulator less each measurement, or the mean of its repeats, with its 95%"
            + " interval. "
            + (result.inputs().errors().hasDiscrepancy()
                ? "What lies beyond the lines is put down to the discrepancy."
                : "Each should reach between the lines.")
            + (result.measured().groups().size() > MOST_MISFITS
                ? " These are the " + MOST_MISFITS + " largest."
                : ""),
        () -> {
          Band all = result.inputs().misfits(work);
          int[] shown =
              Arrays.stream(Columns.descending(Arrays.stream(all.mean()).map(Math::abs).toArray()))
                  .limit(MOST_MISFITS)
                  .sorted()
                  .toArray();
          double[] ends = {-0.5, shown.length - 0.5};
          return List.of(
              new Chart("", "model less measurement, in the measurement's standard deviations", "")
                  .line("", new double[] {-2, -2}, ends, Palette.GREY)
                  .line("", new double[] {2, 2}, ends, Palette.GREY)
                  .intervals(
                      "",
                      IntStream.range(0, shown.length).asDoubleStream().toArray(),
                      all.select(shown),
                      true,
                      Chart.Marker.DOT,
                      Palette.BLUE)
                  .namedY(Arrays.stream(shown).mapToObj(result::label).toList()));
        });
  }

  /** Along the condition if just one number was varied, and else against the measured values. */
  private Chart againstMeasurements(Quantity quantity) {
    Measurements measured = result.measured();
    List<Measurements.Repeats> groups = measured.of(quantity);
    double[] values =
        groups.stream().flatMapToDouble(each -> Arrays.stream(each.values())).toArray();
    int[] experiments =
        groups.stream()
            .flatMapToInt(each -> Arrays.stream(each.values()).mapToInt(any -> each.experiment()))
            .toArray();
    int[] some = Columns.spread(values.length, MOST_POINTS);
    int[] varied = measured.varied();
    int index = measured.inputs()[varied[0]];
    Input input = result.space().inputs().get(index);
    if (varied.length > 1 || input.categorical()) {
      Band band =
          result
              .predict(
                  new Target(quantity, new double[0]),
                  measured.inputs(),
                  measured.conditions(),
                  Of.REALITY,
                  work)
              .select(experiments);
      double[] ends = {StatUtils.min(values), StatUtils.max(values)};
      return new Chart("", "measured " + quantity.name(), "predicted")
          .line("", ends, ends, Palette.GREY)
          .intervals(
              "",
              Columns.select(values, some),
              band.select(some),
              false,
              Chart.Marker.DOT,
              Palette.BLUE);
    }
    double[] at = Columns.select(measured.conditions()[varied[0]], experiments);
    double[] grid =
        new Input(
                input.name(),
                Math.min(input.lower(), StatUtils.min(at)),
                Math.max(input.upper(), StatUtils.max(at)),
                0,
                input.logarithmic())
            .grid(ALONG);
    InputAxis axis = InputAxis.of(result.space(), index);
    Band real =
        result.predict(
            new Target(quantity, new double[0]),
            new int[] {index},
            new double[][] {grid},
            Of.REALITY,
            work);
    Chart chart =
        axis.chart("", quantity.name())
            .band("95%", axis.show(grid), real, Palette.BLUE)
            .line("calibrated", axis.show(grid), real.mean(), Palette.BLUE);
    if (result.inputs().errors().hasDiscrepancy()) {
      Band alone =
          result.predict(
              new Target(quantity, new double[0]),
              new int[] {index},
              new double[][] {grid},
              Of.SIMULATOR,
              work);
      chart.line("simulator alone", axis.show(grid), alone.mean(), Palette.GREY);
    }
    return chart.points(
        "measured",
        axis.show(Columns.select(at, some)),
        Columns.select(values, some),
        Chart.Marker.DOT,
        Palette.VERMILION);
  }

  private static Picture pairs(InputSpace space, int[] inputs, double[][] sample) {
    return Picture.of(
        "Inputs that trade off",
        "The posterior sample, for the pairs that depend on each other most. A thin band means that"
            + " only a combination is known.",
        () -> {
          double[][] some = Columns.select(sample, Columns.spread(sample[0].length, MOST_POINTS));
          return Arrays.stream(inputs)
              .boxed()
              .flatMap(a -> Arrays.stream(inputs).filter(b -> b > a).mapToObj(b -> List.of(a, b)))
              .sorted(
                  Comparator.comparingDouble(
                      pair ->
                          -Math.abs(
                              new PearsonsCorrelation()
                                  .correlation(some[pair.get(0)], some[pair.get(1)]))))
              .limit(3)
              .map(
                  pair -> {
                    InputAxis across = InputAxis.of(space, pair.get(0));
                    InputAxis up = InputAxis.of(space, pair.get(1));
                    return across
                        .chart("", up)
                        .points(
                            "",
                            across.show(some[pair.get(0)]),
                            up.show(some[pair.get(1)]),
                            Chart.Marker.SMALL_DOT,
                            Palette.BLUE);
                  })
              .toList();
        });
  }
}
