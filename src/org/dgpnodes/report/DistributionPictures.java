package org.dgpnodes.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Requirement;

/** Pictures of samples, such as those of a risk. */
public final class DistributionPictures {
  private static final int MOST_PANELS = 12;
  private static final int BINS = 30;

  private DistributionPictures() {}

  /** The responses with a requirement come first. */
  public static Picture responses(
      Map<String, double[]> samples, List<Requirement> requirements, String caption) {
    return Picture.of(
        "Distribution of the responses",
        caption,
        () ->
            Stream.concat(
                    requirements.stream().map(each -> each.quantity().name()),
                    samples.keySet().stream())
                .distinct()
                .filter(name -> samples.getOrDefault(name, new double[0]).length > 0)
                .limit(MOST_PANELS)
                .map(
                    name -> {
                      double[][] outline = outline(Objects.requireNonNull(samples.get(name)), 0);
                      Chart chart =
                          new Chart("", name, "density")
                              .line("", outline[0], outline[1], Palette.BLUE);
                      requirements.stream()
                          .filter(each -> each.quantity().name().equals(name))
                          .forEach(each -> withLimits(chart, each, 0, StatUtils.max(outline[1])));
                      return chart;
                    })
                .toList());
  }

  public static Picture failures(InputSpace space, double[][] all, double[][] failing) {
    return Picture.of(
        "Inputs that fail",
        "Each input in general, and where a requirement is broken. Those that differ most drive the"
            + " risk.",
        () ->
            Arrays.stream(space.varied())
                .limit(MOST_PANELS)
                .mapToObj(
                    j -> compare(InputAxis.of(space, j), "", "all", all[j], "failing", failing[j]))
                .toList());
  }

  /** Draws a requirement's limits as upright lines between two heights. */
  static Chart withLimits(Chart chart, Requirement requirement, double bottom, double top) {
    double[] limits =
        DoubleStream.of(requirement.lower(), requirement.upper())
            .filter(Double::isFinite)
            .toArray();
    for (int k = 0; k < limits.length; k++) {
      chart.line(
          k == 0 ? "limit" : "",
          new double[] {limits[k], limits[k]},
          new double[] {bottom, top},
          Palette.VERMILION);
    }
    return chart;
  }

  /** Two samples of one input, of which the second may be empty. */
  static Chart compare(
      InputAxis axis,
      String title,
      String firstName,
      double[] first,
      String secondName,
      double[] second) {
    Chart chart = axis.chart(title, axis.input().categorical() ? "probability" : "density");
    draw(chart, axis, firstName, first, Chart.Marker.DIAMOND, Palette.GREY);
    if (second.length > 0) {
      draw(chart, axis, secondName, second, Chart.Marker.DOT, Palette.BLUE);
    }
    return chart;
  }

  private static void draw(
      Chart chart,
      InputAxis axis,
      String name,
      double[] values,
      Chart.Marker marker,
      Color colour) {
    if (axis.input().categorical()) {
      double[] levels = axis.input().grid(0);
      chart.points(
          name,
          levels,
          Arrays.stream(levels)
              .map(
                  level ->
                      Arrays.stream(values).filter(value -> value == level).count()
                          / (double) values.length)
              .toArray(),
          marker,
          colour);
    } else {
      double[][] outline =
          outline(
              axis.show(values),
              axis.input().logarithmic() || axis.input().scatter().stated()
                  ? 0
                  : axis.input().step());
      chart.line(name, outline[0], outline[1], colour);
    }
  }

  /**
   * The outline of a histogram, as its corners' places and densities, without the farthest tails.
   * If the values have a step, each bin holds a whole number of steps.
   */
  private static double[][] outline(double[] values, double step) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int tail = values.length / 2000;
    double from = sorted[tail] - step / 2;
    double span = sorted[values.length - 1 - tail] + step / 2 - from;
    double plain = (span > 0 ? span : from == 0 ? 1 : 1e-6 * Math.abs(from)) / BINS;
    double width = step > 0 ? step * Math.ceil(plain / step) : plain;
    int bins = Math.max(1, (int) Math.ceil(span / width - 1e-9));
    double[] densities = new double[bins + 2];
    for (int i = tail; i < values.length - tail; i++) {
      densities[1 + Math.min(bins - 1, (int) ((sorted[i] - from) / width))] +=
          1 / (width * values.length);
    }
    return new double[][] {
      IntStream.range(0, 2 * bins + 2)
          .map(corner -> corner / 2)
          .mapToDouble(edge -> from + edge * width)
          .toArray(),
      IntStream.range(0, 2 * bins + 2).mapToDouble(corner -> densities[(corner + 1) / 2]).toArray()
    };
  }
}
