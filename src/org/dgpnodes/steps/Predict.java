package org.dgpnodes.steps;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.TablePredictor;
import org.dgpnodes.analyse.WildMoments;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.JointPredictive;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Vocabulary;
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
      Options.join(
          List.of(
              Common.RESPONSES,
              QuestionOptions.DEFINE,
              NOISE,
              INTERVAL,
              Common.LEVEL,
              QuestionOptions.HELD),
          Common.POSTERIOR);

  private static final int MOST_JOINT_POINTS = 5000;

  private Predict() {}

  /** Prepares to predict a table of this many rows, which may then come in blocks. */
  public static TablePredictor predictor(Surrogate given, long rows, Settings settings, Work work) {
    TablePredictor.Wanted wanted = wanted(given.outline(), settings);
    Surrogate model = QuestionOptions.defined(given, settings);
    if (wanted.limit().isPresent()) {
      model =
          QuestionOptions.put(
              model,
              new Outline(model.outline().vocabulary(), wanted.limit().get()),
              settings,
              work);
    }
    return new TablePredictor(Common.posterior(model, settings), wanted, rows, work);
  }

  /**
   * A level applies to all that is predicted. Without one, the model's own limit applies to its
   * quantities.
   */
  private static TablePredictor.Wanted wanted(Outline model, Settings settings) {
    Vocabulary vocabulary = QuestionOptions.defined(model, settings).vocabulary();
    List<Quantity> quantities = vocabulary.named(settings.get(Common.RESPONSES));
    double level = settings.get(Common.LEVEL);
    Question question =
        Double.isNaN(level)
            ? QuestionOptions.held(model, settings).question()
            : new Question.Limit(quantities, level);
    if (question instanceof Question.Limit) {
      question.quantities().forEach(vocabulary::number);
    }
    return new TablePredictor.Wanted(
        quantities,
        settings.get(NOISE),
        settings.get(INTERVAL),
        question instanceof Question.Limit limit
                && !Collections.disjoint(limit.quantities(), quantities)
            ? Optional.of(limit)
            : Optional.empty(),
        vocabulary.reported().several(),
        vocabulary.reported());
  }

  /**
   * The appended columns. With several responses, fitted or defined, each starts with its
   * response's name.
   */
  public static List<Heading> appended(Outline model, List<Heading> points, Settings settings) {
    return wanted(model, settings).headings(points);
  }

  /** The appended columns alone. A row with a gap among its inputs gets empty ones. */
  public static Table run(Surrogate model, Table points, Settings settings, Work work) {
    return predictor(model, points.rows(), settings, work).block(points);
  }

  /** The full covariance, with a column for each point. */
  public static Table covariance(Surrogate model, Table points, Settings settings, Work work) {
    if (points.rows() > MOST_JOINT_POINTS) {
      throw new BadInputException(
          "The full covariance is for at most " + MOST_JOINT_POINTS + " points.");
    }
    Emulator response = Common.only(model, settings, "The full covariance");
    JointPredictive joint =
        JointPredictive.of(
            Common.sampling(settings).of(response),
            PointsTable.read(PointsTable.withLevel(points, model.space()), model.space()),
            settings.get(NOISE),
            work);
    WildMoments wild = WildMoments.of(joint.marginal());
    wild.warn(points, Quantity.of(response.response()), work.progress());
    return Table.ofNumbers(
        IntStream.rangeClosed(1, points.rows()).mapToObj(i -> "point_" + i).toList(),
        wild.blanked(joint.covariance()));
  }

  public static List<Picture> pictures(Surrogate given, Settings settings) {
    Surrogate model = QuestionOptions.defined(given, settings);
    TablePredictor.Wanted wanted = wanted(given.outline(), settings);
    return model.predictable(wanted.quantities(), Progress.SILENT).stream()
        .flatMap(
            quantity -> {
              ModelPictures pictures =
                  new ModelPictures(model, quantity, Common.work(settings, Progress.SILENT));
              return Stream.concat(
                      wanted.level(quantity).stream().mapToObj(pictures::limit),
                      Stream.of(pictures.all().get(0)))
                  .map(picture -> wanted.prefixed() ? picture.about(quantity.name()) : picture);
            })
        .toList();
  }

  private static double percent(String text) {
    double value = Numbers.parse(text);
    if (value >= 1 && value < 100) {
      return value / 100;
    }
    throw new BadInputException("It must be a percentage, from 1 to below 100.");
  }
}
