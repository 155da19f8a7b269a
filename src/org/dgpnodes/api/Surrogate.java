package org.dgpnodes.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Input;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Check;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.steps.Update;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/**
 * A fitted deep GP, which never changes. Points are rows, {@code [point][input]}, in the order of
 * {@link #inputs}. Options are the command line's flags without their dashes, such as {@code
 * Map.of("layers", "3")}. Bad input is an {@link IllegalArgumentException} that names the cause.
 */
public final class Surrogate {
  private final org.dgpnodes.surrogate.Surrogate model;

  /** Predictions in the response's units, with an interval that is 95% unless set otherwise. */
  public record Forecast(double[] mean, double[] sd, double[] lower, double[] upper) {}

  private Surrogate(org.dgpnodes.surrogate.Surrogate model) {
    this.model = model;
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
    return Check.verdicts(model, null, Settings.DEFAULTS, Work.silent()).stream()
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
    for (String key : options.keySet()) {
      if (known.stream().noneMatch(option -> option.key().equals(key))) {
        throw new IllegalArgumentException("There is no option '" + key + "' here.");
      }
    }
    try {
      Settings settings = new Settings(options, Path.of("")).checked(known);
      return step.apply(settings, Common.work(settings, Progress.SILENT));
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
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
