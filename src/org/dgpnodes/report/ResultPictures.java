package org.dgpnodes.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.CurveAssessment;
import org.dgpnodes.analyse.CurveSensitivity;
import org.dgpnodes.analyse.ScoreResult;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.analyse.SensitivityResult;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.InputSpace;

/** Pictures of what was done with a model. */
public final class ResultPictures {
  private static final int MOST_POINTS = 3000;
  private static final int MOST_PANELS = 9;

  private ResultPictures() {}

  /** One curve of a chart by round. */
  public record Curve(String name, double[] runs, double[] values) {}

  public static Picture criterion(InputSpace space, Choice choice, String name) {
    return Picture.of(
        "Criterion",
        "Each candidate's criterion, and the runs that were chosen.",
        () -> {
          int[] some = Columns.spread(choice.scores().length, MOST_POINTS);
          return IntStream.range(0, Math.min(MOST_PANELS, space.size()))
              .mapToObj(
                  j -> {
                    InputAxis axis = InputAxis.of(space, j);
                    double[] x = axis.show(choice.candidates()[j]);
                    return axis.chart("", name)
                        .points(
                            "candidates",
                            Columns.select(x, some),
                            Columns.select(choice.scores(), some),
                            Chart.Marker.SMALL_DOT,
                            Palette.BLUE)
                        .points(
                            "chosen",
                            Columns.select(x, choice.picks()),
                            Columns.select(choice.scores(), choice.picks()),
                            Chart.Marker.STAR,
                            Palette.VERMILION);
                  })
              .toList();
        });
  }

  public static List<Picture> scores(ScoreResult result) {
    return result.byResponse().entrySet().stream()
        .map(
            each -> {
              CurveAssessment curves = result.curves().get(each.getKey());
              Picture picture =
                  curves == null
                      ? predictedAgainstActual(each.getValue(), each.getKey())
                      : new CurvePictures(result.model().emulator(each.getKey()), Work.silent())
                          .against(curves);
              return result.model().several() ? picture.about(each.getKey()) : picture;
            })
        .toList();
  }

  private static Picture predictedAgainstActual(Assessment assessment, String response) {
    String title =
        "RMSE "
            + Numbers.brief(assessment.scores().rmse())
            + ", coverage "
            + Math.round(100 * assessment.scores().coverage())
            + "%";
    return predictedAgainstActual(assessment, response, title, new int[0]);
  }

  /** {@code marks} say which run each is, unless there are none. */
  static Picture predictedAgainstActual(
      Assessment assessment, String response, String title, int[] marks) {
    return Picture.of(
        "Predicted against actual",
        "Each run with its 95% interval. About 19 in 20 should touch the line.",
        () -> {
          int[] some = Columns.spread(assessment.runs().size(), MOST_POINTS);
          Band band = Band.of(assessment.prediction());
          double[] actual = Columns.select(assessment.runs().responses(), some);
          DoubleSummaryStatistics range = Arrays.stream(actual).summaryStatistics();
          double[] ends = {range.getMin(), range.getMax()};
          return List.of(
              new Chart(title, "actual " + response, "predicted " + response)
                  .line("", ends, ends, Palette.GREY)
                  .intervals(
                      "",
                      actual,
                      new Band(
                          Columns.select(band.mean(), some),
                          Columns.select(band.lower(), some),
                          Columns.select(band.upper(), some)),
                      false,
                      some.length > 200 ? Chart.Marker.SMALL_DOT : Chart.Marker.DOT,
                      Palette.BLUE)
                  .marking(
                      marks.length == 0
                          ? marks
                          : Arrays.stream(some).map(i -> marks[i]).toArray()));
        });
  }

  public static Picture byRound(String title, String caption, String label, List<Curve> curves) {
    return Picture.of(
        title,
        caption,
        () -> {
          Chart chart = new Chart("", "runs", label);
          for (int c = 0; c < curves.size(); c++) {
            chart.line(
                curves.get(c).name(),
                curves.get(c).runs(),
                curves.get(c).values(),
                Palette.series(c));
          }
          return List.of(chart);
        });
  }

  public static List<Picture> sensitivity(SensitivityResult all) {
    return all.byName().entrySet().stream()
        .flatMap(
            each ->
                sensitivity(all, each.getKey(), each.getValue()).stream()
                    .map(
                        picture -> all.schema().several() ? picture.about(each.getKey()) : picture))
        .toList();
  }

  private static List<Picture> sensitivity(SensitivityResult all, String name, Sensitivity result) {
    InputSpace space = all.space();
    CurveSensitivity curve = all.curves().get(name);
    int[] varied = space.varied();
    double[] places = IntStream.range(0, varied.length).asDoubleStream().toArray();
    int[] shown =
        Arrays.stream(space.varied(Columns.descending(result.total().mean())))
            .limit(MOST_PANELS)
            .sorted()
            .toArray();
    return List.of(
        Picture.of(
            "Sobol indices",
            "The share of the response's variance due to each input alone (first order), and with"
                + " its interactions (total), with 95% intervals.",
            () ->
                List.of(
                    new Chart("", "share of the variance of " + name, "")
                        .intervals(
                            "first order",
                            Arrays.stream(places).map(p -> p - 0.12).toArray(),
                            result.firstOrder().select(varied),
                            true,
                            Chart.Marker.DOT,
                            Palette.BLUE)
                        .intervals(
                            "total",
                            Arrays.stream(places).map(p -> p + 0.12).toArray(),
                            result.total().select(varied),
                            true,
                            Chart.Marker.DIAMOND,
                            Palette.VERMILION)
                        .namedY(Arrays.stream(varied).mapToObj(space.names()::get).toList()))),
        curve != null
            ? new CurvePictures(all.model().emulator(name), Work.silent()).sensitivity(curve)
            : Picture.of(
                "Main effects",
                "The response along each input, averaged over the others, with its 95% interval.",
                () -> InputAxis.curves(space, shown, result.mainEffects()::get, name)));
  }
}
