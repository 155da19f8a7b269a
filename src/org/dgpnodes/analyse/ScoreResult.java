package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The assessments of some of a model's responses, as tables. Its curves have theirs by run too. */
public record ScoreResult(
    Surrogate model, Map<String, Assessment> byResponse, Map<String, CurveAssessment> curves) {
  public static List<Heading> metrics(Schema schema) {
    return schema.byResponse(List.of(new Heading("metric", false), new Heading("value", true)));
  }

  /**
   * With several responses, a run has a row for each, and its value is in the column "actual". A
   * curve has a row for each point, whose abscissa is in a last column.
   */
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
    if (!schema.curves().isEmpty()) {
      headings.add(new Heading(Heading.unique(CurveTables.AT, Heading.names(headings)), true));
    }
    return schema.byResponse(headings);
  }

  /** Scores fitted responses on test runs or, without any, by leaving out each of their own. */
  public static ScoreResult of(
      Posterior posterior, List<Emulator> responses, @Nullable Table test, Work work) {
    Dataset testRuns =
        test == null ? null : TestRuns.read(test, posterior.space(), responses, work.progress());
    Map<String, Assessment> byResponse = new LinkedHashMap<>();
    Map<String, CurveAssessment> curves = new LinkedHashMap<>();
    for (Emulator response : responses) {
      String name = response.response();
      Observations tests = testRuns == null ? null : testRuns.of(response.response()).successful();
      if (tests != null && tests.size() == 0) {
        continue;
      }
      if (tests != null) {
        TestRuns.unseen(response, tests, work.progress());
      }
      if (response.isCurve()) {
        CurveAssessment own = CurveAssessment.of(response, tests, posterior.sampling(), work);
        curves.put(name, own);
        byResponse.put(name, own.flat());
      } else {
        Predictor predictor = posterior.predictor(name);
        byResponse.put(
            name,
            tests == null
                ? Assessment.leaveOneOut(predictor, work)
                : Assessment.joint(predictor, tests, work));
      }
    }
    return new ScoreResult(posterior.model(), byResponse, curves);
  }

  public Table metrics() {
    List<List<?>> rows = new ArrayList<>();
    byResponse.forEach(
        (response, assessment) ->
            assessment
                .scores()
                .byName()
                .forEach(
                    (name, value) ->
                        rows.add(model.schema().row(response, Stream.of(name, value)))));
    return Table.ofRows(metrics(model.schema()), rows);
  }

  public Table residuals() {
    Schema schema = model.schema();
    List<List<?>> rows = new ArrayList<>();
    byResponse.forEach(
        (response, assessment) -> {
          Observations runs = assessment.runs();
          Predictive prediction = assessment.prediction();
          WildMoments wild = WildMoments.of(prediction);
          double[] mean = wild.blanked(prediction.mean());
          double[] sd = wild.blanked(prediction.sd());
          for (int i = 0; i < runs.size(); i++) {
            double actual = runs.responses()[i];
            Stream<?> figures =
                Stream.of(
                    actual,
                    mean[i],
                    sd[i],
                    actual - mean[i],
                    prediction.standardisedResidual(i, actual),
                    assessment.abscissae().length > 0 ? assessment.abscissae()[i] : Double.NaN);
            rows.add(
                schema.row(
                    response,
                    Stream.concat(model.space().cells(Columns.point(runs.inputs(), i)), figures)));
          }
        });
    return Table.ofRows(residuals(schema), rows);
  }
}
