package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.table.Cells;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns of a table of runs are the inputs and the response, where the user has not.
 */
final class ColumnChoice {
  /** Names of row counters, and of the column that Acquire appends. */
  private static final Pattern NOT_AN_INPUT =
      Pattern.compile(
          "(?i)#|no\\.?|nr|id|index|row|run|case|sample|criterion|unnamed:"
              + " 0|(row|run|case|eval|sample|job|trial)[ _.]?(id|no|number|index|#)");

  private ColumnChoice() {}

  /**
   * What can be told from the headings alone. {@code bounded} is empty unless the bounds are known.
   */
  static Schema guess(
      List<Heading> headings, List<String> bounded, Settings settings, String source) {
    List<String> names = Heading.names(headings);
    UnaryOperator<String> spelled = name -> names.get(Heading.require(names, name, source));
    List<String> numeric = headings.stream().filter(Heading::numeric).map(Heading::name).toList();
    List<String> given = settings.get(Fit.INPUTS).isEmpty() ? bounded : settings.get(Fit.INPUTS);
    List<String> chosen = given.stream().map(spelled).distinct().toList();
    List<String> free =
        numeric.stream()
            .filter(name -> !chosen.contains(name) && !NOT_AN_INPUT.matcher(name).matches())
            .toList();
    if (settings.get(Fit.RESPONSE).isEmpty() && free.isEmpty()) {
      throw new BadInputException(
          "There is no number column in " + source + " that could be the response.");
    }
    // After known inputs, the first number is the main response. Otherwise, tables end with it.
    String response =
        settings.get(Fit.RESPONSE).isEmpty()
            ? free.get(chosen.isEmpty() ? free.size() - 1 : 0)
            : spelled.apply(settings.get(Fit.RESPONSE));
    if (chosen.contains(response)) {
      throw new BadInputException(
          "The column '" + response + "' cannot be both an input and the response.");
    }
    return new Schema(
        chosen.isEmpty() ? free.stream().filter(name -> !name.equals(response)).toList() : chosen,
        response);
  }

  /** The inputs with their bounds, which without {@code given} ones are the runs' own ranges. */
  static Emulator unfitted(
      Table table, @Nullable InputSpace given, Settings settings, Progress progress) {
    List<Heading> headings =
        table.columns().stream()
            .map(column -> new Heading(column.name(), mostlyNumbers(column)))
            .toList();
    Schema schema =
        guess(headings, given == null ? List.of() : given.names(), settings, table.source());
    boolean guessed = given == null && settings.get(Fit.INPUTS).isEmpty();
    InputSpace bounds =
        given == null
            ? ranges(
                table,
                guessed ? withoutCounters(table, withoutOutputs(table, schema)) : schema.inputs(),
                progress)
            : narrowed(given, schema.inputs());
    if (guessed || settings.get(Fit.RESPONSE).isEmpty()) {
      List<String> others =
          table.names().stream()
              .filter(
                  name -> !name.equals(schema.response()) && Heading.find(bounds.names(), name) < 0)
              .toList();
      progress.note(
          "Inputs: "
              + String.join(", ", bounds.names())
              + ". Response: "
              + schema.response()
              + "."
              + (others.isEmpty() ? "" : " Not used: " + String.join(", ", others) + "."));
    }
    return Emulator.unfitted(
        Fit.specification(settings, bounds.size()),
        bounds,
        schema.response(),
        RunsTable.read(table, bounds, schema.response(), progress));
  }

  /** A column of numbers with a typo in it is still one, so that the typo is reported. */
  private static boolean mostlyNumbers(Column column) {
    List<OptionalDouble> cells =
        IntStream.range(0, column.size()).mapToObj(row -> Cells.number(column.text(row))).toList();
    long numbers =
        cells.stream()
            .filter(cell -> cell.isPresent() && !Double.isNaN(cell.getAsDouble()))
            .count();
    long units =
        IntStream.range(0, column.size())
            .filter(
                row ->
                    column
                        .text(row)
                        .matches("[-+$\u20ac\u00a3]{0,2}\\d[\\d.,]*+ ?[^\\d\\s_-]{0,5}"))
            .count();
    return (column instanceof Column.Numeric && column.size() == 0)
        || (numbers > 0 && numbers >= cells.stream().filter(OptionalDouble::isEmpty).count())
        || 2 * units > column.size();
  }

  /**
   * A column that is empty in just the failed runs is another output, if that happens too often for
   * chance.
   */
  private static List<String> withoutOutputs(Table table, Schema schema) {
    Function<String, int[]> gaps =
        name -> {
          double[] values = table.numbers(name);
          return IntStream.range(0, values.length)
              .filter(row -> !Double.isFinite(values[row]))
              .toArray();
        };
    int[] failed = gaps.apply(schema.response());
    return schema.inputs().stream()
        .filter(name -> failed.length < 3 || !Arrays.equals(gaps.apply(name), failed))
        .toList();
  }

  /** A column that counts up by one is a row counter, unless nothing else could be an input. */
  private static List<String> withoutCounters(Table table, List<String> names) {
    List<String> kept =
        names.stream()
            .filter(
                name -> {
                  double[] values = table.numbers(name);
                  return values.length < 5
                      || Math.abs(values[0] - 0.5) != 0.5
                      || IntStream.range(1, values.length)
                          .anyMatch(i -> values[i] != values[i - 1] + 1);
                })
            .toList();
    return kept.isEmpty() ? names : kept;
  }

  private static InputSpace ranges(Table table, List<String> names, Progress progress) {
    if (table.rows() < TrainingSet.FEWEST_RUNS) {
      throw new BadInputException(
          "A fit needs at least "
              + TrainingSet.FEWEST_RUNS
              + " runs, and "
              + table.source()
              + " has "
              + table.rows()
              + ".");
    }
    double[][] values = table.finiteNumbers(names);
    List<Input> inputs = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      DoubleSummaryStatistics range = Arrays.stream(values[j]).summaryStatistics();
      if (range.getMin() < range.getMax()) {
        inputs.add(Input.between(names.get(j), range.getMin(), range.getMax()));
      } else {
        progress.warn(
            "'" + names.get(j) + "' is the same in every run, so it is left out of the inputs.");
      }
    }
    if (inputs.isEmpty()) {
      throw new BadInputException(
          "There is no number column in " + table.source() + " that varies and could be an input.");
    }
    return new InputSpace(inputs);
  }

  private static InputSpace narrowed(InputSpace given, List<String> names) {
    return new InputSpace(
        names.stream()
            .map(
                name -> {
                  int index = Heading.find(given.names(), name);
                  if (index < 0) {
                    throw new BadInputException(
                        "The bounds have no row for the input '" + name + "'.");
                  }
                  return given.inputs().get(index);
                })
            .toList());
  }
}
