package org.dgpnodes.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.jspecify.annotations.Nullable;

/** Pictures of a fitted model. With many inputs they show the most important ones. */
public final class ModelPictures {
  private static final int MOST_CURVES = 8;
  private static final int MOST_PANELS = 9;
  private static final int MOST_LARGE_MARKERS = 400;

  private final Emulator model;
  private final String name;
  private final InputSpace space;
  private final int inputs;
  private final Sections sections;
  private final Work work;
  private @Nullable Stretch stretch;

  public ModelPictures(Emulator model, Work work) {
    this(Surrogate.of(model), Quantity.of(model.response()), work);
  }

  /** Pictures of a quantity. Those of the warping and the runs are of its first response. */
  public ModelPictures(Surrogate whole, Quantity quantity, Work work) {
    this.work = work;
    model =
        quantity.responses().stream()
            .map(whole::emulator)
            .filter(Emulator::fitted)
            .findFirst()
            .orElse(whole.first());
    name = quantity.name();
    space = whole.space();
    inputs = space.varied().length;
    sections = new Sections(whole, quantity, work);
  }

  /**
   * The pictures of some responses of a model. With several responses, each title names its own.
   */
  public static List<Picture> each(
      Surrogate model, List<Emulator> responses, Function<Emulator, List<Picture>> pictures) {
    return responses.stream()
        .flatMap(
            response ->
                pictures.apply(response).stream()
                    .map(picture -> model.several() ? picture.about(response.response()) : picture))
        .toList();
  }

  public static List<Picture> all(Surrogate model, Work work) {
    return each(model, model.emulators(), response -> new ModelPictures(response, work).all());
  }

  /** All that apply to this model. */
  public List<Picture> all() {
    List<Picture> pictures = new ArrayList<>();
    if (model.isCurve() && sections.quantity().isResponse()) {
      pictures.addAll(new CurvePictures(model, work).all());
    } else if (model.fitted()) {
      if (hasMap()) {
        pictures.add(surface());
      }
      if (!hasMap() || inputs > 2) {
        pictures.add(
            Picture.of(
                hasMap() ? "Slices" : "Fit",
                "The mean and its 95% interval, without noise."
                    + (inputs == 1 ? "" : " The other inputs are at the middle of their ranges."),
                () -> slices(sections.middle(), true)));
      }
    }
    pictures.addAll(workings());
    return pictures;
  }

  /** The warping and the chains, for those who want to see how the model works. */
  public List<Picture> workings() {
    List<Picture> pictures = new ArrayList<>();
    if (model.fitted() && !space.inputs().stream().allMatch(Input::categorical)) {
      pictures.add(
          Picture.of(
              "Warping",
              "How far the model stretches each input. Where the curve is high, the response"
                  + " changes fast and runs are worth more. An ordinary GP's curve is flat.",
              this::warping));
    }
    if (model.gp().traced()) {
      pictures.add(TracePicture.of(model.gp()));
    }
    return pictures;
  }

  private Picture surface() {
    return Picture.of(
        "Fit",
        "The predicted mean and its standard deviation, with the runs." + elsewhere(),
        () -> {
          Sections.Cut plane = plane();
          Forecast prediction = sections.predict(plane);
          return List.of(
              map("Mean of " + name, plane, prediction.mean()),
              map("Standard deviation", plane, prediction.sd()));
        });
  }

  /** Where the response is likely to be above a level. */
  public Picture limit(double level) {
    String title = "Probability that " + name + " > " + Numbers.exact(level);
    return Picture.of(
        "Limit",
        "The chance that the noise-free response is above the level." + elsewhere(),
        () -> {
          if (hasMap()) {
            Sections.Cut plane = plane();
            return List.of(map(title, plane, sections.predict(plane).probabilityAbove(level)));
          }
          return Arrays.stream(shown())
              .mapToObj(
                  j -> {
                    Sections.Cut line = sections.line(sections.middle(), j);
                    double[] above = line.masked(sections.predict(line).probabilityAbove(level));
                    InputAxis axis = InputAxis.of(space, j);
                    return axis.draw(
                        axis.chart(title, "probability"),
                        "",
                        line.points()[j],
                        new Band(above, above, above),
                        Palette.BLUE);
                  })
              .toList();
        });
  }

  /** The response along each input through an optimum. */
  public Picture through(Prediction optimum, String label) {
    double[][] point = optimum.points();
    return Picture.of(
        "Optimum",
        "The mean and its 95% interval along each input, through the design '" + label + "'.",
        () -> {
          List<Chart> panels = slices(point, false);
          int[] shown = shown();
          return IntStream.range(0, shown.length)
              .mapToObj(
                  k ->
                      panels
                          .get(k)
                          .points(
                              label,
                              InputAxis.of(space, shown[k]).show(point[shown[k]]),
                              new double[] {optimum.of(sections.quantity()).mean()[0]},
                              Chart.Marker.STAR,
                              Palette.VERMILION))
              .toList();
        });
  }

  /**
   * A panel for each input. With {@code byLevel}, a number has a curve for each level of the main
   * category.
   */
  private List<Chart> slices(double[][] through, boolean byLevel) {
    int category =
        Arrays.stream(ranking())
            .filter(
                j ->
                    byLevel
                        && space.inputs().get(j).categorical()
                        && space.inputs().get(j).levels().size() <= MOST_CURVES)
            .findFirst()
            .orElse(-1);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    List<Chart> panels = new ArrayList<>();
    for (int j : shown()) {
      InputAxis axis = InputAxis.of(space, j);
      Chart panel = axis.chart("", name);
      List<String> curves =
          category < 0 || axis.input().categorical()
              ? List.of("")
              : space.inputs().get(category).levels();
      for (int level = 0; level < curves.size(); level++) {
        Sections.Cut line =
            sections.line(
                curves.size() == 1
                    ? through
                    : Columns.along(through, category, new double[] {level}),
                j);
        Band band = sections.band(line);
        band.ends().forEach(range);
        axis.draw(
            panel,
            inputs == 1 ? "mean and 95% interval" : curves.get(level),
            line.points()[j],
            band,
            Palette.series(level));
      }
      if (inputs == 1 || (inputs == 2 && curves.size() > 1)) {
        Observations all =
            new Observations(
                model.runs().inputs(), Values.ofRuns(sections.model()).of(sections.quantity()));
        Observations runs = all.successful();
        panel
            .points("runs", axis.show(runs.inputs()[j]), runs.responses(), marker(), Color.BLACK)
            .marking(all.succeeded());
        range.combine(runs.range());
      }
      panels.add(panel);
    }
    panels.forEach(panel -> panel.rangeY(range.getMin(), range.getMax()));
    return panels;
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
            InputAxis axis = InputAxis.of(space, shown[0]);
            return List.of(
                withRuns(
                    axis.chart("", "run"), coordinate(shown[0]), order, initial, Palette.GREY));
          }
          int[] top = ranking();
          InputAxis across = InputAxis.of(space, top[0]);
          return Arrays.stream(top)
              .skip(1)
              .limit(3)
              .mapToObj(
                  j ->
                      withRuns(
                          across.chart("", InputAxis.of(space, j)),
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
    int[] coarse = model.runs().with(Observations.Status.COARSE);
    return chart
        .points(
            "coarse",
            Columns.select(x, coarse),
            Columns.select(y, coarse),
            Chart.Marker.SMALL_DOT,
            first)
        .marking(coarse)
        .points(
            late.length == 0 ? "runs" : "initial",
            Columns.select(x, early),
            Columns.select(y, early),
            marker(),
            first)
        .marking(early)
        .points(
            "acquired",
            Columns.select(x, late),
            Columns.select(y, late),
            Chart.Marker.DIAMOND,
            Palette.BLUE)
        .marking(late)
        .points(
            "failed",
            Columns.select(x, failed),
            Columns.select(y, failed),
            Chart.Marker.CROSS,
            Palette.VERMILION)
        .marking(failed);
  }

  private List<Chart> warping() {
    return InputAxis.curves(
        space,
        numbers().limit(MOST_PANELS).sorted().toArray(),
        j ->
            new Sensitivity.MainEffect(
                Stretch.places(space.inputs().get(j)), stretch().byInput().get(j)),
        "stretch (lengthscales per range)");
  }

  private Chart map(String title, Sections.Cut plane, double[] values) {
    int[] pair = pair();
    InputAxis across = InputAxis.of(space, pair[0]);
    InputAxis up = InputAxis.of(space, pair[1]);
    Chart chart =
        new Chart(title, across.label(), up.label())
            .heat(
                across.show(plane.points()[pair[0]]),
                up.show(plane.points()[pair[1]]),
                plane.masked(values));
    return withRuns(
        chart, coordinate(pair[0]), coordinate(pair[1]), model.runs().size(), Color.WHITE);
  }

  private Sections.Cut plane() {
    int[] pair = pair();
    return sections.plane(pair[0], pair[1]);
  }

  private boolean hasMap() {
    return space.inputs().stream().filter(input -> !input.categorical()).count()
            - space.equalities()
        > 1;
  }

  /** The inputs that are numbers, from the most important down. */
  private IntStream numbers() {
    return Arrays.stream(ranking()).filter(j -> !space.inputs().get(j).categorical());
  }

  private String elsewhere() {
    double[][] middle = sections.middle();
    String levels =
        Arrays.stream(space.varied())
            .filter(j -> space.inputs().get(j).categorical())
            .mapToObj(
                j ->
                    ", "
                        + space.names().get(j)
                        + " is "
                        + space.inputs().get(j).describe(middle[j][0]))
            .collect(Collectors.joining());
    return (inputs > 2
            ? " The numbers not shown are at the middle of their ranges"
                + levels
                + ", and all runs are projected onto the plane."
            : "")
        + (space.rules().isEmpty() ? "" : " What the rules forbid is left blank.");
  }

  private double[] coordinate(int input) {
    return InputAxis.of(space, input).show(model.runs().inputs()[input]);
  }

  private Chart.Marker marker() {
    return model.runs().size() > MOST_LARGE_MARKERS ? Chart.Marker.SMALL_DOT : Chart.Marker.DOT;
  }

  private int[] pair() {
    return numbers().limit(2).sorted().toArray();
  }

  private int[] shown() {
    return Arrays.stream(ranking()).limit(MOST_PANELS).sorted().toArray();
  }

  private int[] ranking() {
    return model.fitted() && inputs > 2 ? stretch().ranking() : space.varied();
  }

  private synchronized Stretch stretch() {
    if (stretch == null) {
      stretch = Stretch.of(model.lead(), work);
    }
    return stretch;
  }
}
