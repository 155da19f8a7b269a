package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.TestRuns;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Scores a model on test runs, or by leaving out each of its own runs. */
public final class Score {
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(Common.RESPONSES), Common.POSTERIOR);

  private Score() {}

  /** The five metrics, and each run's prediction. */
  public record Result(Table metrics, Table residuals, List<Picture> pictures) {}

  public static List<Heading> metrics(Schema schema) {
    return Common.byResponse(
        schema, List.of(new Heading("metric", false), new Heading("value", true)));
  }

  /** With several responses, a run has a row for each, and its value is in the column "actual". */
  public static List<Heading> residuals(Schema schema) {
    List<Heading> headings = new ArrayList<>(schema.inputs());
    for (String name :
        List.of(
            schema.several() ? "actual" : schema.responses().get(0),
            "mean",
            "sd",
            "residual",
            "standardised_residual")) {
      headings.add(new Heading(Heading.unique(name, Heading.names(headings)), true));
    }
    return Common.byResponse(schema, headings);
  }

  public static Result run(Surrogate model, @Nullable Table test, Settings settings, Work work) {
    List<Emulator> responses = Common.fitted(model, settings, work.progress());
    Dataset testRuns =
        test == null ? null : TestRuns.read(test, model.space(), responses, work.progress());
    List<List<?>> metrics = new ArrayList<>();
    List<List<?>> residuals = new ArrayList<>();
    List<Picture> pictures = new ArrayList<>();
    for (Emulator response : responses) {
      Observations tests = testRuns == null ? null : testRuns.of(response.response()).successful();
      if (tests != null && tests.size() == 0) {
        continue;
      }
      if (tests != null) {
        TestRuns.unseen(response, tests, work.progress());
      }
      Predictor predictor = Common.predictor(response, settings);
      Assessment assessment =
          tests == null
              ? Assessment.leaveOneOut(predictor, work)
              : Assessment.joint(predictor, tests, work);
      assessment
          .scores()
          .byName()
          .forEach(
              (name, value) -> metrics.add(Common.row(model, response, Stream.of(name, value))));
      Observations runs = assessment.runs();
      Predictive prediction = assessment.prediction();
      for (int i = 0; i < runs.size(); i++) {
        double actual = runs.responses()[i];
        Stream<?> figures =
            Stream.of(
                actual,
                prediction.mean()[i],
                prediction.sd()[i],
                actual - prediction.mean()[i],
                prediction.standardisedResidual(i, actual));
        residuals.add(
            Common.row(
                model,
                response,
                Stream.concat(model.space().cells(Columns.point(runs.inputs(), i)), figures)));
      }
      pictures.addAll(
          ModelPictures.each(
              model,
              List.of(response),
              one -> List.of(ResultPictures.predictedAgainstActual(assessment, one.response()))));
    }
    Verdicts.told(Check.verdicts(model, test, settings, work.quiet()), work.progress())
        .forEach(work.progress()::note);
    return new Result(
        Table.ofRows(metrics(model.schema()), metrics),
        Table.ofRows(residuals(model.schema()), residuals),
        pictures);
  }
}
