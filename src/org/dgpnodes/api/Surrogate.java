package org.dgpnodes.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Input;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.BestDesign;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Check;
import org.dgpnodes.steps.Export;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Importance;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.steps.Score;
import org.dgpnodes.steps.Trim;
import org.dgpnodes.steps.Update;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/**
 * A fitted deep GP, which never changes. A method that takes {@link Options} does what the command
 * of its name does, and its tables have that command's columns. {@link DataTable#EMPTY} and {@link
 * Bounds#NONE} stand for a file that the command can do without. Bad input is an {@link
 * IllegalArgumentException} that names the cause.
 *
 * <p>The methods that take a map are for one response, and pass on no warnings. Their points are
 * rows, {@code [point][input]}, in the order of {@link #inputs}, and their options are flags
 * without the dashes, such as {@code Map.of("layers", "3")}.
 */
public final class Surrogate {
  private final org.dgpnodes.surrogate.Surrogate model;

  /** Predictions in the response's units, with an interval that is 95% unless set otherwise. */
  public record Forecast(double[] mean, double[] sd, double[] lower, double[] upper) {}

  Surrogate(org.dgpnodes.surrogate.Surrogate model) {
    this.model = model;
  }

  /** Fits a table of runs. The warnings include those of the verdicts. */
  public static Result<Surrogate> fit(DataTable runs, Bounds bounds, Options options) {
    return Calls.run(
        options,
        Fit.OPTIONS,
        (settings, work) ->
            judged(Fit.run(runs.table, bounds.warned(work).orNull(), settings, work), work));
  }

  public Result<Surrogate> update(DataTable runs, Options options) {
    return Calls.run(
        options,
        Update.OPTIONS,
        (settings, work) -> judged(Update.run(model, runs.table, settings, work), work));
  }

  public Result<Surrogate> trim(Options options) {
    return Calls.run(
        options, Trim.OPTIONS, (settings, work) -> new Surrogate(Trim.run(model, settings)));
  }

  /** The points, with the predictions appended. */
  public Result<DataTable> predict(DataTable points, Options options) {
    return Calls.run(
        options,
        Predict.OPTIONS,
        (settings, work) ->
            new DataTable(points.table.overlay(Predict.run(model, points.table, settings, work))));
  }

  /** For each row of the points, the forecast of a curve at each of its {@link #abscissae}. */
  public Result<List<Forecast>> predictCurve(String curve, DataTable points, Options options) {
    return Calls.run(
        options.responses(curve),
        Predict.OPTIONS,
        (settings, work) -> Curves.predict(model, curve, points.table, settings, work));
  }

  /** Where a curve is predicted, in rising order. */
  public double[] abscissae(String curve) {
    return Calls.translated(() -> Curves.abscissae(model, curve));
  }

  /** The next points to run, from the candidates or else from fresh ones, given those under way. */
  public Result<DataTable> acquire(DataTable candidates, DataTable pending, Options options) {
    Acquire.Tables tables = new Acquire.Tables(candidates.orNull(), null, pending.orNull());
    return Calls.run(
        options,
        Acquire.OPTIONS,
        (settings, work) ->
            new DataTable(Acquire.run(model, tables, Integer.MAX_VALUE, settings, work).next()));
  }

  /** Each response's verdict, on test runs or else by cross-validation. */
  public Result<List<Verdict>> check(DataTable test, Options options) {
    return Calls.run(
        options,
        Check.OPTIONS,
        (settings, work) -> {
          List<org.dgpnodes.analyse.Verdict> verdicts =
              Check.verdicts(model, test.orNull(), settings, work);
          Verdicts.told(verdicts, work.progress());
          return verdicts.stream().map(Verdict::of).toList();
        });
  }

  /** The metrics, and in detail each run's residual, on test runs or else by leave-one-out. */
  public Result<Analysis> score(DataTable test, Options options) {
    return Calls.run(
        options,
        Score.OPTIONS,
        (settings, work) -> {
          Score.Result result = Score.run(model, test.orNull(), settings, work);
          return analysis(result.metrics(), result.residuals());
        });
  }

  /** The Sobol indices, and in detail the main effects. */
  public Result<Analysis> sensitivity(Options options) {
    return Calls.run(
        options,
        Importance.OPTIONS,
        (settings, work) -> {
          Importance.Result result = Importance.run(model, settings, work);
          return analysis(result.indices(), result.effects());
        });
  }

  /** The best feasible runs, and the predicted optimum or front. */
  public Result<DataTable> optimum(Options options) {
    return Calls.run(
        options,
        BestDesign.OPTIONS,
        (settings, work) -> {
          BestDesign.Result result = BestDesign.run(model, settings, work);
          result.text().forEach(work.progress()::note);
          return new DataTable(result.table());
        });
  }

  /** The probability that a requirement is broken, and in detail each response's distribution. */
  public Result<Analysis> risk(Bounds scatter, Options options) {
    return Calls.run(
        options,
        AssessRisk.OPTIONS,
        (settings, work) -> {
          AssessRisk.Result result =
              AssessRisk.run(model, scatter.warned(work).orNull(), settings, work);
          return analysis(result.metrics(), result.responses());
        });
  }

  /** The same risk in words, with what it assumes of each input. */
  public Result<String> riskInWords(Bounds scatter, Options options) {
    return Calls.run(
        options,
        AssessRisk.OPTIONS,
        (settings, work) ->
            AssessRisk.run(model, scatter.warned(work).orNull(), settings, work).text());
  }

  /** The inputs behind a table of response, value and sd, and in detail their posterior sample. */
  public Result<Analysis> calibrate(DataTable measured, Bounds priors, Options options) {
    return Calls.run(
        options,
        Calibrate.OPTIONS,
        (settings, work) -> {
          Calibrate.Result result =
              Calibrate.run(model, measured.table, priors.warned(work).orNull(), settings, work);
          result.text().forEach(work.progress()::note);
          return analysis(result.summary(), result.sample());
        });
  }

  /**
   * Calibrates in the same way, and appends the prediction of a new measurement to some conditions.
   */
  public Result<DataTable> calibrateAndPredict(
      DataTable measured, DataTable conditions, Bounds priors, Options options) {
    return Calls.run(
        options,
        Calibrate.OPTIONS,
        (settings, work) ->
            new DataTable(
                conditions.table.overlay(
                    Calibrate.run(
                            model,
                            measured.table,
                            conditions.table,
                            priors.warned(work).orNull(),
                            settings,
                            work)
                        .predictions())));
  }

  /** Writes the report, with its explorer, as one HTML file. */
  public Result<Path> report(Path file, DataTable test, Options options) {
    return Calls.run(
        options,
        Reporting.OPTIONS,
        (settings, work) -> {
          Reporting.of(model, test.orNull(), settings, work).save(file);
          return file;
        });
  }

  public Result<Path> exportOnnx(Path file, Options options) {
    return Calls.run(
        options,
        Export.OPTIONS,
        (settings, work) -> {
          Export.onnx(model, file, settings, work);
          return file;
        });
  }

  public List<String> responses() {
    return model.responses();
  }

  /** The question that it holds, as a sentence. */
  public String question() {
    return model.question().text();
  }

  public Bounds bounds() {
    return Bounds.of(model.space());
  }

  /** The model's runs, the failed ones included. */
  public DataTable runs() {
    return new DataTable(model.runs().table(model.space()));
  }

  /** Fits runs within their own ranges. A NaN response marks a failed run. */
  public static Surrogate fit(
      List<String> inputs,
      String response,
      double[][] points,
      double[] responses,
      Map<String, String> options) {
    return call(
        options,
        Fit.OPTIONS,
        (settings, work) ->
            new Surrogate(
                Fit.run(
                    runs(inputs, points, response, responses),
                    null,
                    settings
                        .with(Fit.RESPONSE, Csv.join(Stream.of(List.of(response))))
                        .with(Fit.INPUTS, Csv.join(Stream.of(inputs))),
                    work)));
  }

  public static Surrogate load(Path file) {
    return call(Map.of(), List.of(), (settings, work) -> new Surrogate(ModelFile.load(file)));
  }

  public void save(Path file) {
    call(
        Map.of(),
        List.of(),
        (settings, work) -> {
          ModelFile.save(model, file);
          return file;
        });
  }

  public List<String> inputs() {
    return model.space().names();
  }

  /**
   * What a user should know before trusting it: that it is unfit, or that another seed would change
   * it.
   */
  public List<String> warnings() {
    return Verdicts.of(model.emulators(), null, Work.silent()).stream()
        .flatMap(verdict -> verdict.warnings().stream())
        .toList();
  }

  public Surrogate update(double[][] points, double[] responses, Map<String, String> options) {
    return call(
        options,
        Update.OPTIONS,
        (settings, work) ->
            new Surrogate(
                Update.run(
                    model,
                    withLevels(runs(inputs(), points, model.first().response(), responses)),
                    settings,
                    work)));
  }

  public Forecast predict(double[][] points, Map<String, String> options) {
    return call(
        options,
        Predict.OPTIONS,
        (settings, work) -> {
          Curves.refuseAsFirst(model, settings);
          Table result = Predict.run(model, withLevels(table(inputs(), points)), settings, work);
          List<double[]> columns = result.names().stream().map(result::numbers).toList();
          return new Forecast(columns.get(0), columns.get(1), columns.get(2), columns.get(3));
        });
  }

  /** The next points to run, from fresh candidates. */
  public double[][] acquire(Map<String, String> options) {
    return call(
        options,
        Acquire.OPTIONS,
        (settings, work) -> {
          double[][] columns =
              Acquire.run(model, Acquire.Tables.NONE, Integer.MAX_VALUE, settings, work)
                  .choice()
                  .points();
          return Columns.transpose(columns, columns[0].length);
        });
  }

  private static Surrogate judged(org.dgpnodes.surrogate.Surrogate model, Work work) {
    Verdicts.told(Verdicts.of(model.emulators(), null, work), work.progress())
        .forEach(work.progress()::note);
    return new Surrogate(model);
  }

  private static Analysis analysis(Table summary, Table details) {
    return new Analysis(new DataTable(summary), new DataTable(details));
  }

  /** In an array, a category's value is the index of its level. */
  private Table withLevels(Table numbers) {
    double[][] points = inputs().stream().map(numbers::numbers).toArray(double[][]::new);
    for (int j = 0; j < points.length; j++) {
      Input input = model.space().inputs().get(j);
      if (input.categorical()
          && Arrays.stream(points[j])
              .anyMatch(value -> value != Math.rint(value) || !input.contains(value))) {
        throw new BadInputException(
            "Give '"
                + input.name()
                + "' as the index of one of its levels, counted from 0: "
                + String.join(", ", input.levels())
                + ".");
      }
    }
    return numbers.overlay(model.space().table(points));
  }

  private static <T> T call(
      Map<String, String> options, List<Option<?>> known, BiFunction<Settings, Work, T> step) {
    return Calls.run(options, known, Progress.SILENT, step);
  }

  private static Table runs(
      List<String> inputs, double[][] points, String response, double[] responses) {
    if (responses.length != points.length) {
      throw new BadInputException(
          "There are " + points.length + " points but " + responses.length + " responses.");
    }
    return table(inputs, points)
        .overlay(Table.of(List.of(new Column.Numeric(response, responses))));
  }

  private static Table table(List<String> inputs, double[][] points) {
    if (Arrays.stream(points).anyMatch(point -> point.length != inputs.size())) {
      throw new BadInputException(
          "Each point needs " + Numbers.count(inputs.size(), "value") + ".");
    }
    return Table.ofNumbers(inputs, Columns.transpose(points, inputs.size()));
  }
}
