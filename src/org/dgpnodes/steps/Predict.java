package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.JointPredictive;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.RunsTable;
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
      Options.join(List.of(NOISE, INTERVAL, Common.LEVEL), Common.POSTERIOR);

  private static final int MOST_JOINT_POINTS = 5000;

  private Predict() {}

  /** The appended columns, named so as not to clash with the table's own. */
  public static List<Heading> appended(List<Heading> points, Settings settings) {
    Stream<String> names =
        Stream.of("mean", "sd", "lower", "upper", "probability_above")
            .limit(Double.isNaN(settings.get(Common.LEVEL)) ? 4 : 5);
    return names
        .map(name -> new Heading(Heading.unique(name, Heading.names(points)), true))
        .toList();
  }

  /** The appended columns alone. A row with a gap among its inputs gets empty ones. */
  public static Table run(Emulator model, Table points, Settings settings, Work work) {
    double[][] all = model.space().names().stream().map(points::numbers).toArray(double[][]::new);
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
    double[][] at = RunsTable.points(usable, model.space());
    RunsTable.warnOutside(usable, model.space(), at, work.progress());
    Predictor predictor = Common.predictor(model, settings);
    Predictive prediction = predictor.at(at, settings.get(NOISE), work);
    double level = settings.get(Common.LEVEL);
    Band band = Band.of(prediction, settings.get(INTERVAL));
    List<double[]> values =
        List.of(
            prediction.mean(),
            prediction.sd(),
            band.lower(),
            band.upper(),
            Double.isNaN(level) ? new double[0] : predictor.exceedance(at, level, work.quiet()));
    List<String> names = Heading.names(appended(points.headings(), settings));
    double[][] columns = new double[names.size()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Columns.filled(points.rows(), Double.NaN);
      for (int i = 0; i < rows.length; i++) {
        columns[j][rows[i]] = values.get(j)[i];
      }
    }
    return Table.ofNumbers(names, columns);
  }

  /** The full covariance, with a column for each point. */
  public static Table covariance(Emulator model, Table points, Settings settings, Work work) {
    if (points.rows() > MOST_JOINT_POINTS) {
      throw new BadInputException(
          "The full covariance is for at most " + MOST_JOINT_POINTS + " points.");
    }
    JointPredictive joint =
        JointPredictive.of(
            Common.predictor(model, settings),
            RunsTable.points(points, model.space()),
            settings.get(NOISE),
            work);
    return Table.ofNumbers(
        IntStream.rangeClosed(1, points.rows()).mapToObj(i -> "point_" + i).toList(),
        joint.covariance());
  }

  public static List<Picture> pictures(Emulator model, Settings settings) {
    ModelPictures pictures = new ModelPictures(model, Common.work(settings, Progress.SILENT));
    double level = settings.get(Common.LEVEL);
    return Double.isNaN(level)
        ? pictures.all().subList(0, 1)
        : List.of(pictures.limit(level), pictures.all().get(0));
  }

  private static double percent(String text) {
    double value = Numbers.parse(text);
    if (value >= 1 && value < 100) {
      return value / 100;
    }
    throw new BadInputException("It must be a percentage, from 1 to below 100.");
  }
}
