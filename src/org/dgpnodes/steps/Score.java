package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Scores a model on test runs, or by leaving out each of its own runs. */
public final class Score {
  public static final List<Option<?>> OPTIONS = Common.POSTERIOR;
  public static final List<Heading> METRICS =
      List.of(new Heading("metric", false), new Heading("value", true));

  private Score() {}

  /** The five metrics, and each run's prediction. */
  public record Result(Table metrics, Table residuals, List<Picture> pictures) {}

  public static List<Heading> residuals(Schema schema) {
    Stream<String> added =
        Stream.of("mean", "sd", "residual", "standardised_residual")
            .map(name -> Heading.unique(name, schema.all()));
    return Heading.numbers(Stream.concat(schema.all().stream(), added).toList());
  }

  public static Result run(Emulator model, @Nullable Table test, Settings settings, Work work) {
    Predictor predictor = Common.predictor(model, settings);
    Assessment assessment =
        test == null
            ? Assessment.leaveOneOut(predictor, work)
            : Assessment.joint(predictor, testRuns(test, model, work.progress()), work);
    Scores scores = assessment.scores();
    Table metrics =
        Table.ofRows(
            METRICS,
            List.of(
                List.of("rmse", scores.rmse()),
                List.of("rmspe", scores.rmspe()),
                List.of("score", scores.score()),
                List.of("crps", scores.crps()),
                List.of("coverage", scores.coverage())));
    Observations runs = assessment.runs();
    Predictive prediction = assessment.prediction();
    double[] residuals =
        IntStream.range(0, runs.size())
            .mapToDouble(i -> runs.responses()[i] - prediction.mean()[i])
            .toArray();
    double[] standardised =
        IntStream.range(0, runs.size())
            .mapToDouble(i -> residuals[i] / prediction.sd()[i])
            .toArray();
    double[][] columns =
        Stream.concat(
                Arrays.stream(runs.inputs()),
                Stream.of(
                    runs.responses(), prediction.mean(), prediction.sd(), residuals, standardised))
            .toArray(double[][]::new);
    return new Result(
        metrics,
        Table.ofNumbers(Heading.names(residuals(Schema.of(model))), columns),
        List.of(ResultPictures.predictedAgainstActual(assessment, model.response())));
  }

  static Observations testRuns(Table test, Emulator model, Progress progress) {
    Observations runs =
        RunsTable.read(test, model.space(), model.response(), progress).successful();
    if (runs.size() == 0) {
      throw new BadInputException(
          "There is no run with a response in " + test.source() + " to test against.");
    }
    return runs;
  }
}
