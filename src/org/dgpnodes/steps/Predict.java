package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.FastPredictor;
import org.dgpnodes.surrogate.JointPredictive;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Predicts at a table of points. */
public final class Predict {
  public static final Option<Boolean> NOISE =
      Options.flag(
          "noise",
          "Include noise",
          "Predict a new run, noise and all. Turn it off for the underlying surface.",
          true);
  public static final Option<Double> INTERVAL =
      new Option<>(
          "interval",
          "Interval (%)",
          "The probability between lower and upper.",
          Editor.of(Editor.Kind.TEXT),
          "95",
          false,
          Predict::percent);
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(Common.RESPONSES, NOISE, INTERVAL, Common.LEVEL), Common.POSTERIOR);

  private static final int MOST_JOINT_POINTS = 5000;

  /**
   * From this many rows on, the default model predicts from a few well-chosen draws, unless the
   * user set their number.
   */
  public static final int MANY_ROWS = 50_000;

  private final Surrogate model;
  private final Settings settings;
  private final Work work;

  /** By response. Those that are missing here are predicted from all their draws. */
  private final Map<String, FastPredictor> fast = new HashMap<>();

  /** Prepares to predict a table of this many rows, which may then come in blocks. */
  public Predict(Surrogate model, long rows, Settings settings, Work work) {
    this.model = model;
    this.settings = settings;
    this.work = work;
    for (Emulator response : Common.fitted(model, settings, work.progress())) {
      if (rows >= MANY_ROWS
          && settings.get(Common.DRAWS) < 0
          && response.spec().family() != Family.PAPER
          && !response.gp().calibration().firstRelease()) {
        FastPredictor chosen =
            FastPredictor.of(
                Common.predictor(response, settings), settings.get(NOISE), work.quiet());
        fast.put(response.response(), chosen);
        work.progress()
            .note(
                "For so many rows, '"
                    + response.response()
                    + "' is predicted from "
                    + chosen.compact().draws().length
                    + " of its "
                    + chosen.compact().full().size()
                    + " draws, which typically differs from all of them by under a tenth of a"
                    + " standard deviation. The setting 'draws' overrules this.");
      }
    }
  }

  /**
   * The appended columns, named so as not to clash with the table's own. With several responses,
   * each starts with its response's name.
   */
  public static List<Heading> appended(Schema schema, List<Heading> points, Settings settings) {
    List<String> suffixes =
        List.of("mean", "sd", "lower", "upper", "probability_above")
            .subList(0, Double.isNaN(settings.get(Common.LEVEL)) ? 4 : 5);
    return schema.responses(settings.get(Common.RESPONSES)).stream()
        .flatMap(
            response ->
                suffixes.stream()
                    .map(suffix -> schema.several() ? response + "_" + suffix : suffix))
        .map(name -> new Heading(Heading.unique(name, Heading.names(points)), true))
        .toList();
  }

  /** The appended columns alone. A row with a gap among its inputs gets empty ones. */
  public static Table run(Surrogate model, Table points, Settings settings, Work work) {
    return new Predict(model, points.rows(), settings, work).block(points);
  }

  /** The appended columns for one block of the table. */
  public Table block(Table points) {
    double[][] all = PointsTable.withGaps(points, model.space());
    IntPredicate complete =
        row -> Arrays.stream(all).noneMatch(column -> Double.isNaN(column[row]));
    int[] rows = IntStream.range(0, points.rows()).filter(complete).toArray();
    if (rows.length < points.rows()) {
      work.progress()
          .warn(
              "In "
                  + points.source()
                  + ", an input is missing in "
                  + points.describe(
                      IntStream.range(0, points.rows()).filter(complete.negate()).toArray())
                  + ", so nothing is predicted there.");
    }
    Table usable = points.select(rows);
    double[][] at = PointsTable.read(usable, model.space());
    PointsTable.warnOutside(usable, model.space(), at, work.progress());
    List<String> names = Heading.names(appended(model.schema(), points.headings(), settings));
    double[][] columns =
        Stream.generate(() -> Columns.filled(points.rows(), Double.NaN))
            .limit(names.size())
            .toArray(double[][]::new);
    List<Emulator> responses = model.named(settings.get(Common.RESPONSES));
    int each = names.size() / responses.size();
    for (int r = 0; r < responses.size(); r++) {
      Emulator response = responses.get(r);
      List<double[]> values =
          response.fitted()
              ? predict(
                  response,
                  at,
                  work.part(r / (double) responses.size(), (r + 1.0) / responses.size()))
              : List.of();
      for (int j = 0; j < values.size(); j++) {
        for (int i = 0; i < rows.length; i++) {
          columns[r * each + j][rows[i]] = values.get(j)[i];
        }
      }
    }
    return Table.ofNumbers(names, columns);
  }

  private List<double[]> predict(Emulator response, double[][] at, Work part) {
    Predictor predictor = Common.predictor(response, settings);
    FastPredictor chosen = fast.get(response.response());
    Predictive prediction =
        chosen == null ? predictor.at(at, settings.get(NOISE), part) : chosen.at(at, part);
    Band band = Band.of(prediction, settings.get(INTERVAL));
    List<double[]> values =
        new ArrayList<>(List.of(prediction.mean(), prediction.sd(), band.lower(), band.upper()));
    double level = settings.get(Common.LEVEL);
    if (!Double.isNaN(level)) {
      values.add(predictor.probabilityAbove(prediction, at, level, work.quiet()));
    }
    return values;
  }

  /** The full covariance, with a column for each point. */
  public static Table covariance(Surrogate model, Table points, Settings settings, Work work) {
    if (points.rows() > MOST_JOINT_POINTS) {
      throw new BadInputException(
          "The full covariance is for at most " + MOST_JOINT_POINTS + " points.");
    }
    JointPredictive joint =
        JointPredictive.of(
            Common.predictor(Common.only(model, settings, "The full covariance"), settings),
            PointsTable.read(points, model.space()),
            settings.get(NOISE),
            work);
    return Table.ofNumbers(
        IntStream.rangeClosed(1, points.rows()).mapToObj(i -> "point_" + i).toList(),
        joint.covariance());
  }

  public static List<Picture> pictures(Surrogate model, Settings settings) {
    double level = settings.get(Common.LEVEL);
    return ModelPictures.each(
        model,
        Common.fitted(model, settings, Progress.SILENT),
        response -> {
          ModelPictures pictures =
              new ModelPictures(response, Common.work(settings, Progress.SILENT));
          return Double.isNaN(level)
              ? pictures.all().subList(0, 1)
              : List.of(pictures.limit(level), pictures.all().get(0));
        });
  }

  private static double percent(String text) {
    double value = Numbers.parse(text);
    if (value >= 1 && value < 100) {
      return value / 100;
    }
    throw new BadInputException("It must be a percentage, from 1 to below 100.");
  }
}
