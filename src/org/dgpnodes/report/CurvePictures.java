package org.dgpnodes.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.CurveAssessment;
import org.dgpnodes.analyse.CurveSensitivity;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.Thinning;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;

/** Pictures of a response that is a curve. */
public record CurvePictures(Emulator model, Work work) {
  private static final int MOST_RUNS = 40;
  private static final int MOST_POINTS = 150;
  private static final int MOST_PANELS = 9;
  private static final int MOST_LINES = 8;

  /** The horizontal axis of a fitted curve, or of one whose runs are all there is. */
  static InputAxis axis(Emulator model) {
    double[] grid = model.abscissae();
    boolean logarithmic = model.curve().filter(own -> own.code().axis().logarithmic()).isPresent();
    return new InputAxis(new Input("abscissa", grid[0], grid[grid.length - 1], 0, logarithmic));
  }

  List<Picture> all() {
    if (model.order().length == 0) {
      return List.of();
    }
    return model.fitted() ? List.of(effects(), runs()) : List.of(runs());
  }

  Picture runs() {
    int[] shown = Columns.spread(model.order().length, MOST_RUNS);
    return Picture.of(
        "Curves",
        shown.length < model.order().length
            ? "The curves of " + shown.length + " of the runs."
            : "The curve of each run.",
        () -> {
          Chart chart = axis(model).chart("", model.response());
          for (int place : shown) {
            Curve whole = model.runs().curves().get(model.order()[place]);
            Curve few =
                whole.select(
                    Thinning.of(whole.at(), new double[][] {whole.values()}, MOST_POINTS, 0)
                        .kept());
            chart.line("", axis(model).show(few.at()), few.values(), Palette.series(place));
          }
          return List.of(chart);
        });
  }

  private Picture effects() {
    InputSpace space = model.space();
    return Picture.of(
        "Fit",
        "The predicted curve and its 95% interval, for three values of each input."
            + (space.varied().length == 1
                ? ""
                : " The other inputs are at the middle of their ranges."),
        () ->
            Arrays.stream(Stretch.of(model.fittedCurve().lead(), work).ranking())
                .limit(MOST_PANELS)
                .sorted()
                .mapToObj(this::effect)
                .toList());
  }

  private Chart effect(int index) {
    InputSpace space = model.space();
    Input input = space.inputs().get(index);
    double[] values = Arrays.stream(input.grid(3)).distinct().limit(MOST_LINES).toArray();
    double[][] points =
        Columns.transpose(Columns.along(Designs.middle(space), index, values), values.length);
    AllowedRegion region = new AllowedRegion(space, Set.of(index));
    Chart chart = axis(model).chart(input.name(), model.response());
    for (int k = 0; k < points.length; k++) {
      if (region.complete(points[k])) {
        draw(chart, input.describe(points[k][index]), points[k], k);
      }
    }
    return chart;
  }

  /** The predicted curve at one design. */
  Picture at(double[] design, String where) {
    return Picture.of(
        "Curve of " + model.response(),
        "The predicted curve and its 95% interval " + where + ".",
        () -> List.of(draw(axis(model).chart("", model.response()), "", design, 0)));
  }

  /** The same under some measurements. */
  Picture under(MeasuredPoints measured, double[] design, String where) {
    return Picture.of(
        "Measurements of " + model.response(),
        "The predicted curve and its 95% interval " + where + ", and what was measured.",
        () -> {
          Chart chart = draw(axis(model).chart("", model.response()), "predicted", design, 0);
          return List.of(measured.draw(chart, axis(model)));
        });
  }

  private Chart draw(Chart chart, String name, double[] point, int series) {
    double[] grid = model.abscissae();
    IntFunction<Predictive> along =
        Posterior.of(Surrogate.of(model), Sampling.of(0))
            .at(Columns.transpose(new double[][] {point}, point.length), work)
            .along(model.response(), grid);
    return chart.band(
        name, axis(model).show(grid), Band.of(along.apply(0)), Palette.series(series));
  }

  /** The runs that are predicted best, typically and worst. */
  Picture against(CurveAssessment assessment) {
    return Picture.of(
        "Predicted against actual",
        "The runs that are predicted best, typically and worst, each with its 95% interval.",
        () -> {
          double[] errors = assessment.errors();
          int[] ranked = Columns.descending(errors);
          return IntStream.of(ranked.length - 1, ranked.length / 2, 0)
              .distinct()
              .map(place -> ranked[place])
              .mapToObj(
                  run -> {
                    double[] at = axis(model).show(assessment.at().get(run));
                    return axis(model)
                        .chart("This run's error: " + Numbers.brief(errors[run]), model.response())
                        .band(
                            "predicted", at, Band.of(assessment.predicted().get(run)), Palette.BLUE)
                        .line("actual", at, assessment.actual().get(run), Palette.VERMILION);
                  })
              .toList();
        });
  }

  Picture sensitivity(CurveSensitivity result) {
    return Picture.of(
        "Sobol indices along the curve",
        "Each input's share of the variance at each place, its interactions included.",
        () -> {
          Chart chart = axis(model).chart("", "total index for " + model.response()).rangeY(0, 1);
          // Where every curve has the same value, there is no variance to share.
          int[] varying =
              IntStream.range(0, result.at().length)
                  .filter(g -> StatUtils.sum(result.along().get(g).total().mean()) > 0)
                  .toArray();
          int[] ranked = model.space().varied(Columns.descending(result.whole().total().mean()));
          for (int k = 0; k < Math.min(MOST_LINES, ranked.length); k++) {
            int j = ranked[k];
            chart.line(
                model.space().names().get(j),
                axis(model).show(Columns.select(result.at(), varying)),
                Arrays.stream(varying)
                    .mapToDouble(g -> result.along().get(g).total().mean()[j])
                    .toArray(),
                Palette.series(k));
          }
          return List.of(chart);
        });
  }
}
