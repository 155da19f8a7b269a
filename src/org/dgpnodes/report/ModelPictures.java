package org.dgpnodes.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Optimum;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Trace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.jspecify.annotations.Nullable;

/** Pictures of a fitted model. With many inputs they show the most important ones. */
public final class ModelPictures {
  private static final int DRAWS = 60;
  private static final int CURVE = 160;
  private static final int GRID = 50;
  private static final int MOST_PANELS = 9;
  private static final int MOST_LARGE_MARKERS = 400;

  private final Emulator model;
  private final Work work;
  private @Nullable Stretch stretch;

  public ModelPictures(Emulator model, Work work) {
    this.model = model;
    this.work = work;
  }

  /** All that apply to this model. */
  public List<Picture> all() {
    List<Picture> pictures = new ArrayList<>();
    int inputs = model.space().size();
    if (model.fitted()) {
      if (inputs > 1) {
        pictures.add(surface());
      }
      if (inputs != 2) {
        pictures.add(
            Picture.of(
                inputs == 1 ? "Fit" : "Slices",
                "The mean and its 95% interval, without noise."
                    + (inputs == 1 ? "" : " The other inputs are at the middle of their ranges."),
                () -> slices(middle())));
      }
      pictures.add(
          Picture.of(
              "Warping",
              "How far the model stretches each input. Where the curve is high, the response"
                  + " changes fast and runs are worth more. An ordinary GP's curve is flat.",
              this::warping));
    }
    if (model.gp().traced()) {
      pictures.add(
          Picture.of(
              "Chain traces",
              "Chains that have converged overlap, and do not drift.",
              this::traces));
    }
    return pictures;
  }

  private Picture surface() {
    return Picture.of(
        "Fit",
        "The predicted mean and its standard deviation, with the runs." + elsewhere(),
        () -> {
          double[][] plane = plane();
          Predictive prediction = predict(plane);
          return List.of(
              map("Mean of " + model.response(), plane, prediction.mean()),
              map("Standard deviation", plane, prediction.sd()));
        });
  }

  /** Where the response is likely to be above a level. */
  public Picture limit(double level) {
    String title = "Probability that " + model.response() + " > " + Numbers.brief(level);
    return Picture.of(
        "Limit",
        "The chance that the noise-free response is above the level." + elsewhere(),
        () -> {
          if (model.space().size() > 1) {
            double[][] plane = plane();
            return List.of(map(title, plane, exceedance(plane, level)));
          }
          double[] places = InputAxis.places(CURVE);
          InputAxis axis = InputAxis.of(model, 0);
          return List.of(
              new Chart(title, axis.label(), "probability")
                  .line(
                      "",
                      axis.showCoded(places),
                      exceedance(new double[][] {places}, level),
                      Palette.BLUE));
        });
  }

  /** The response along each input through an optimum. */
  public Picture through(Optimum optimum) {
    double[][] point =
        Arrays.stream(optimum.point())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    return Picture.of(
        "Optimum",
        "The mean and its 95% interval along each input, through the predicted optimum.",
        () -> {
          List<Chart> panels = slices(model.space().code(point));
          int[] shown = shown();
          return IntStream.range(0, shown.length)
              .mapToObj(
                  k ->
                      panels
                          .get(k)
                          .points(
                              "predicted optimum",
                              InputAxis.of(model, shown[k]).show(point[shown[k]]),
                              new double[] {optimum.mean()},
                              Chart.Marker.STAR,
                              Palette.VERMILION))
              .toList();
        });
  }

  private List<Chart> slices(double[][] through) {
    double[] places = InputAxis.places(CURVE);
    int[] shown = shown();
    List<Band> bands =
        Arrays.stream(shown)
            .mapToObj(j -> Band.of(predict(Sensitivity.along(through, j, places))))
            .toList();
    if (model.space().size() > 1) {
      return curves(model, shown, places, bands, model.response());
    }
    Observations runs = model.runs().successful();
    InputAxis axis = InputAxis.of(model, 0);
    return List.of(
        new Chart("", axis.label(), model.response())
            .band("mean and 95% interval", axis.showCoded(places), bands.get(0), Palette.BLUE)
            .points("runs", axis.show(runs.inputs()[0]), runs.responses(), marker(), Color.BLACK));
  }

  /** One panel for each input, on a common vertical scale. */
  static List<Chart> curves(
      Emulator model, int[] inputs, double[] places, List<Band> bands, String label) {
    DoubleSummaryStatistics range =
        bands.stream()
            .flatMapToDouble(band -> Arrays.stream(Columns.join(band.lower(), band.upper())))
            .summaryStatistics();
    return IntStream.range(0, inputs.length)
        .mapToObj(
            k -> {
              InputAxis axis = InputAxis.of(model, inputs[k]);
              return new Chart("", axis.label(), label)
                  .band("", axis.showCoded(places), bands.get(k), Palette.BLUE)
                  .rangeY(range.getMin(), range.getMax());
            })
        .toList();
  }

  /** Where the first {@code initial} runs and the later ones lie. */
  public Picture runs(int initial) {
    return Picture.of(
        "Where the runs went",
        "The initial design, and the runs that were chosen after it.",
        () -> {
          int[] shown = shown();
          if (shown.length == 1) {
            double[] order =
                IntStream.rangeClosed(1, model.runs().size()).asDoubleStream().toArray();
            InputAxis axis = InputAxis.of(model, 0);
            return List.of(
                withRuns(
                    new Chart("", axis.label(), "run"),
                    axis.show(model.runs().inputs()[0]),
                    order,
                    initial,
                    Palette.GREY));
          }
          int[] top = ranking();
          InputAxis across = InputAxis.of(model, top[0]);
          return Arrays.stream(top)
              .skip(1)
              .limit(3)
              .mapToObj(
                  j ->
                      withRuns(
                          new Chart("", across.label(), InputAxis.of(model, j).label()),
                          coordinate(top[0]),
                          coordinate(j),
                          initial,
                          Palette.GREY))
              .toList();
        });
  }

  private Chart withRuns(Chart chart, double[] x, double[] y, int initial, Color first) {
    int[] early = Arrays.stream(model.runs().succeeded()).filter(i -> i < initial).toArray();
    int[] late = Arrays.stream(model.runs().succeeded()).filter(i -> i >= initial).toArray();
    int[] failed = model.runs().failed();
    return chart
        .points(
            late.length == 0 ? "runs" : "initial",
            Columns.select(x, early),
            Columns.select(y, early),
            marker(),
            first)
        .points(
            "acquired",
            Columns.select(x, late),
            Columns.select(y, late),
            Chart.Marker.DIAMOND,
            Palette.BLUE)
        .points(
            "failed",
            Columns.select(x, failed),
            Columns.select(y, failed),
            Chart.Marker.CROSS,
            Palette.VERMILION);
  }

  private List<Chart> warping() {
    int[] shown = shown();
    return curves(
        model,
        shown,
        Stretch.places(),
        Arrays.stream(shown).mapToObj(stretch().byInput()::get).toList(),
        "stretch (lengthscales per range)");
  }

  private List<Chart> traces() {
    Map<String, Function<Trace, double[]>> scalars = new LinkedHashMap<>();
    scalars.put("log-likelihood", Trace::logLikelihood);
    if (model.spec().estimatesNugget()) {
      scalars.put("log nugget", Trace::logNugget);
    }
    scalars.put("log outer lengthscale", Trace::logLengthscale);
    return scalars.entrySet().stream()
        .map(
            scalar -> {
              Chart chart = new Chart("", "sweep (after burn-in)", scalar.getKey());
              for (int c = 0; c < model.gp().chains().size(); c++) {
                Chain chain = model.gp().chains().get(c);
                int[] sweeps =
                    Arrays.stream(Columns.spread(chain.trace().sweeps() - chain.burnIn(), 1000))
                        .map(i -> i + chain.burnIn())
                        .toArray();
                chart.line(
                    "chain " + (c + 1),
                    Arrays.stream(sweeps).mapToDouble(i -> i + 1).toArray(),
                    Columns.select(scalar.getValue().apply(chain.trace()), sweeps),
                    Palette.series(c));
              }
              return chart;
            })
        .toList();
  }

  private Chart map(String title, double[][] plane, double[] values) {
    int[] pair = pair();
    InputAxis across = InputAxis.of(model, pair[0]);
    InputAxis up = InputAxis.of(model, pair[1]);
    Chart chart =
        new Chart(title, across.label(), up.label())
            .heat(across.showCoded(plane[pair[0]]), up.showCoded(plane[pair[1]]), values);
    return withRuns(
        chart, coordinate(pair[0]), coordinate(pair[1]), model.runs().size(), Color.WHITE);
  }

  private double[][] plane() {
    int[] pair = pair();
    return Sensitivity.along(
        Sensitivity.along(middle(), pair[0], InputAxis.places(GRID)),
        pair[1],
        InputAxis.places(GRID));
  }

  private Predictive predict(double[][] coded) {
    return Predictor.of(model, 0).thinned(DRAWS).at(model.space().decode(coded), false, work);
  }

  private double[] exceedance(double[][] coded, double level) {
    return Predictor.of(model, 0)
        .thinned(DRAWS)
        .exceedance(model.space().decode(coded), level, work);
  }

  private String elsewhere() {
    return model.space().size() > 2
        ? " The inputs not shown are at the middle of their ranges, and all runs are projected onto"
            + " the plane."
        : "";
  }

  private double[] coordinate(int input) {
    return InputAxis.of(model, input).show(model.runs().inputs()[input]);
  }

  private Chart.Marker marker() {
    return model.runs().size() > MOST_LARGE_MARKERS ? Chart.Marker.SMALL_DOT : Chart.Marker.DOT;
  }

  private double[][] middle() {
    return IntStream.range(0, model.space().size())
        .mapToObj(j -> new double[] {0.5})
        .toArray(double[][]::new);
  }

  private int[] pair() {
    return Arrays.stream(ranking()).limit(2).sorted().toArray();
  }

  private int[] shown() {
    return Arrays.stream(ranking()).limit(MOST_PANELS).sorted().toArray();
  }

  private int[] ranking() {
    return model.fitted() && model.space().size() > 2
        ? stretch().ranking()
        : IntStream.range(0, model.space().size()).toArray();
  }

  private synchronized Stretch stretch() {
    if (stretch == null) {
      stretch = Stretch.of(model, work);
    }
    return stretch;
  }
}
