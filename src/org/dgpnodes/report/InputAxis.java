package org.dgpnodes.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;

/**
 * Shows an input in the user's units, as their logarithm if it is on a log scale, or by its levels.
 */
record InputAxis(Input input) {
  static InputAxis of(InputSpace space, int index) {
    return new InputAxis(space.inputs().get(index));
  }

  String label() {
    return input.logarithmic() ? "log10 of " + input.name() : input.name();
  }

  double[] show(double[] values) {
    return input.logarithmic() ? Arrays.stream(values).map(Math::log10).toArray() : values;
  }

  /** An empty chart with this input along the bottom. */
  Chart chart(String title, String yLabel) {
    Chart chart = new Chart(title, label(), yLabel);
    return input.categorical() ? chart.namedX(input.levels()) : chart;
  }

  /** An empty chart of another input against this one. */
  Chart chart(String title, InputAxis up) {
    Chart chart = chart(title, up.label());
    return up.input.categorical() ? chart.namedY(up.input.levels()) : chart;
  }

  /** Adds a mean with its interval: a band along a number, or a bar at each level. */
  Chart draw(Chart chart, String name, double[] values, Band band, Color colour) {
    return input.categorical()
        ? chart.intervals(name, values, band, false, Chart.Marker.DOT, colour)
        : chart.band(name, show(values), band, colour);
  }

  /** One panel for each input, on a common vertical scale. */
  static List<Chart> curves(
      InputSpace space, int[] inputs, IntFunction<Sensitivity.MainEffect> curves, String label) {
    DoubleSummaryStatistics range =
        Arrays.stream(inputs)
            .mapToObj(curves)
            .flatMapToDouble(curve -> curve.response().ends())
            .summaryStatistics();
    return Arrays.stream(inputs)
        .mapToObj(
            j -> {
              InputAxis axis = of(space, j);
              return axis.draw(
                      axis.chart("", label),
                      "",
                      curves.apply(j).values(),
                      curves.apply(j).response(),
                      Palette.BLUE)
                  .rangeY(range.getMin(), range.getMax());
            })
        .toList();
  }
}
