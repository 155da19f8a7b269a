package org.dgpnodes.ingest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.data.Schema;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.table.Cells;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns of a table of runs are the inputs and the responses, where the user has
 * not. Every guess that could be wrong gets a warning that says how to decide it.
 */
public final class ColumnChoice {
  private static final String HOW =
      " To decide this yourself, list the columns in the setting 'inputs'.";

  /** The columns that Acquire and External Simulator append, which nobody expects in a model. */
  private static final Pattern OWN_COLUMN = Pattern.compile("criterion|failure");

  private final Table table;
  private final List<String> responses;
  private final Progress progress;

  /** The columns that were left out by a guess, with the reason for each. */
  private final Map<String, String> leftOut = new LinkedHashMap<>();

  /**
   * The inputs with their bounds, which without given ones are the runs' own ranges, and the
   * responses.
   */
  public record Roles(InputSpace space, List<String> responses) {}

  private ColumnChoice(Table table, List<String> responses, Progress progress) {
    this.table = table;
    this.responses = responses;
    this.progress = progress;
  }

  /**
   * A table's headings, in which a column of numbers with a typo still counts as one of numbers. So
   * does a curve.
   */
  public static List<Heading> headings(Table table) {
    return table.columns().stream()
        .map(
            column ->
                new Heading(
                    column.name(),
                    CurveColumns.isPacked(column) || ColumnKinds.holdsNumbers(column)))
        .toList();
  }

  public static Roles decide(
      Table runs, @Nullable InputSpace bounds, NamedColumns named, Progress progress) {
    List<String> curves =
        runs.columns().stream().filter(CurveColumns::isPacked).map(Column::name).toList();
    NamedColumns given = named.withCurves(curves, runs.names());
    Table table =
        withSignatures(runs, curves, Schema.split(given.responses(), runs.names()), progress);
    Limits.RUNS.check(table.rows(), table.source());
    List<Heading> headings = headings(table);
    ColumnGuess guess =
        ColumnGuess.of(
            headings,
            bounds == null ? List.of() : bounds.names(),
            given,
            name -> ColumnKinds.counts(table.numbers(name)),
            table.source());
    Schema schema = guess.schema();
    ColumnChoice choice = new ColumnChoice(table, schema.responses(), progress);
    choice.leftOut.putAll(guess.leftOut());
    boolean guessed = bounds == null && given.inputs().isEmpty();
    InputSpace space =
        bounds == null
            ? choice.ranges(
                guessed ? choice.inputs(headings, schema, given.categories()) : schema.inputs())
            : narrowed(bounds, schema.inputNames());
    if (guessed || given.responses().isEmpty()) {
      choice.report(space, headings, guessed);
    }
    if (given.marked().isEmpty()) {
      choice.nameGuesses(space, guess, guessed);
    }
    List<String> doubtful =
        given.formulas().stream()
            .filter(space.names()::containsAll)
            .flatMap(Set::stream)
            .distinct()
            .toList();
    if (guessed && !doubtful.isEmpty()) {
      progress.warn(
          "The question names "
              + String.join(", ", doubtful)
              + ", which the model takes for freely chosen inputs. Any that is a result belongs in"
              + " the setting 'response'.");
    }
    return new Roles(space, schema.responses());
  }

  /** The guesses take each curve for one number. A curve that is no response is no input either. */
  private static Table withSignatures(
      Table table, List<String> curves, List<String> responses, Progress progress) {
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      if (!curves.contains(column.name())) {
        columns.add(column);
      } else if (Heading.find(responses, column.name()) >= 0) {
        columns.add(new Column.Numeric(column.name(), CurveColumns.numbers(table, column.name())));
      } else {
        progress.warn(
            "The curve '"
                + column.name()
                + "' is left out of the model. To use it, name it in the setting 'response'.");
      }
    }
    return new Table(table.source(), columns, table.rowLabel(), table.dakota());
  }

  /** Without a simulator's marks, nothing in a table tells a second result from an input. */
  private void nameGuesses(InputSpace space, ColumnGuess guess, boolean inputsGuessed) {
    if (!guess.rivals().isEmpty() && !inputsGuessed) {
      progress.warn(
          "Only '"
              + responses.get(0)
              + "' is modelled, although "
              + Cells.abridged(String.join(", ", guess.rivals()), 400)
              + " could be a result too. List the results in the setting 'response'."
              + CurveColumns.families(table.names()).entrySet().stream()
                  .filter(each -> each.getValue().contains(responses.get(0)))
                  .map(each -> " If these are one curve, its name there is " + each.getKey() + ".")
                  .findFirst()
                  .orElse(""));
    } else if (inputsGuessed && space.size() > 1) {
      progress.warn(
          "Nothing says which columns are inputs, so "
              + Words.and(space.names().stream())
              + " are taken for them"
              + (guess.rivals().isEmpty() ? "" : ", and " + responses.get(0) + " for the response")
              + ". If one of them is a result or only a note, the model is wrong."
              + HOW);
    }
  }

  /** The columns that look like inputs, in the table's order. */
  private List<Heading> inputs(List<Heading> headings, Schema schema, boolean categories) {
    List<String> numbers = withoutCounters(withoutOutputs(schema.inputNames()));
    List<Heading> inputs = new ArrayList<>();
    for (Heading heading : headings) {
      if (numbers.contains(heading.name())) {
        inputs.add(heading);
      } else if (!heading.numeric() && !responses.contains(heading.name())) {
        ColumnKinds.whyNoCategory(table.column(heading.name()))
            .or(
                () ->
                    categories
                        ? Optional.empty()
                        : Optional.of("a category, but the setting 'categories' is none"))
            .ifPresentOrElse(
                reason -> leftOut.put(heading.name(), reason), () -> inputs.add(heading));
      }
    }
    List<String> late =
        Heading.names(inputs).stream()
            .filter(name -> position(name) > position(responses.get(0)))
            .toList();
    if (!late.isEmpty() && late.size() < inputs.size()) {
      progress.warn(
          "These columns stand after the response, and are taken for inputs although they may be"
              + " results: "
              + String.join(", ", late)
              + "."
              + HOW);
    } else if (table.has("eval_id")
        && numbers.size() > 1
        && responses.size() == 1
        && position(responses.get(0)) == headings.size() - 1) {
      progress.warn(
          "Dakota does not mark where its inputs end. Check that '"
              + numbers.get(numbers.size() - 1)
              + "' is an input, and not a further response."
              + HOW);
    }
    return inputs;
  }

  private int position(String name) {
    return Heading.find(table.names(), name);
  }

  /**
   * Dakota lists its responses last. Elsewhere, a column is a result if it is empty in just the
   * failed runs, too often for chance.
   */
  private List<String> withoutOutputs(List<String> names) {
    int[] failed = gaps(responses.get(0));
    int firstResponse = responses.stream().mapToInt(this::position).min().orElseThrow();
    for (String name : names) {
      if (table.has("eval_id") && position(name) > firstResponse) {
        leftOut.put(name, "a further response, since Dakota lists those last");
      } else if (failed.length >= 3 && Arrays.equals(gaps(name), failed)) {
        leftOut.put(name, "a further result, since it is empty in just the failed runs");
      }
    }
    return names.stream().filter(name -> !leftOut.containsKey(name)).toList();
  }

  private int[] gaps(String name) {
    double[] values = table.numbers(name);
    return IntStream.range(0, values.length).filter(row -> !Double.isFinite(values[row])).toArray();
  }

  /**
   * A column that counts by one is a row counter, unless a response depends on it or nothing else
   * could be an input.
   */
  private List<String> withoutCounters(List<String> names) {
    List<String> counting =
        names.stream().filter(name -> ColumnKinds.counts(table.numbers(name))).toList();
    List<double[]> others =
        names.stream().filter(name -> !counting.contains(name)).map(table::numbers).toList();
    for (String name : others.isEmpty() ? List.<String>of() : counting) {
      if (responses.stream()
          .anyMatch(
              response ->
                  ColumnKinds.affects(table.numbers(name), others, table.numbers(response)))) {
        progress.warn(
            "'"
                + name
                + "' counts by one like a row counter, but the response changes with it, so it is"
                + " taken for an input."
                + HOW);
      } else {
        leftOut.put(
            name, "counts by one like a row counter, and the response shows no trend with it");
      }
    }
    return names.stream().filter(name -> !leftOut.containsKey(name)).toList();
  }

  private InputSpace ranges(List<Heading> columns) {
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
    List<Input> inputs = new ArrayList<>();
    for (Heading column : columns) {
      (column.numeric() ? range(column.name()) : category(column.name()))
          .ifPresentOrElse(
              inputs::add,
              () ->
                  progress.warn(
                      "'"
                          + column.name()
                          + "' is the same in every run, so it is left out of the inputs."));
    }
    if (inputs.isEmpty()) {
      throw new BadInputException(
          "There is no number column in " + table.source() + " that varies and could be an input.");
    }
    return new InputSpace(inputs);
  }

  private Optional<Input> range(String name) {
    DoubleSummaryStatistics range =
        Arrays.stream(table.finiteNumbers(List.of(name))[0]).summaryStatistics();
    return range.getMin() < range.getMax()
        ? Optional.of(Input.between(name, range.getMin(), range.getMax()))
        : Optional.empty();
  }

  private Optional<Input> category(String name) {
    List<String> levels = ColumnKinds.levels(table.column(name));
    if (levels.size() < 2) {
      return Optional.empty();
    }
    Input input = Input.category(name, levels);
    double[] values = PointsTable.read(table, new InputSpace(List.of(input)))[0];
    for (double level : input.grid(0)) {
      int[] rows = IntStream.range(0, values.length).filter(row -> values[row] == level).toArray();
      if (rows.length == 1) {
        progress.warn(
            "The level '"
                + input.describe(level)
                + "' of '"
                + name
                + "' occurs only in "
                + table.describe(rows)
                + ". Check that it is not a typo.");
      }
    }
    return Optional.of(input);
  }

  private void report(InputSpace space, List<Heading> headings, boolean guessed) {
    List<Heading> unused =
        headings.stream()
            .filter(
                heading ->
                    !responses.contains(heading.name())
                        && Heading.find(space.names(), heading.name()) < 0)
            .toList();
    String inputs =
        space.inputs().stream()
            .map(
                input ->
                    input.name()
                        + (input.categorical()
                            ? (input.fidelity() ? " (a fidelity: " : " (a category: ")
                                + String.join(", ", input.levels())
                                + ")"
                            : ""))
            .collect(Collectors.joining(", "));
    progress.note(
        "Inputs: "
            + inputs
            + (responses.size() > 1 ? ". Responses: " : ". Response: ")
            + String.join(", ", responses)
            + "."
            + (unused.isEmpty()
                ? ""
                : " Not used: " + String.join(", ", Heading.names(unused)) + "."));
    String reasons =
        unused.stream()
            .filter(heading -> !OWN_COLUMN.matcher(heading.name()).matches())
            .filter(
                heading ->
                    !guessed
                        || leftOut.containsKey(heading.name())
                        || ColumnKinds.isBookkeeping(heading.name()))
            .map(
                heading ->
                    "'"
                        + heading.name()
                        + "' ("
                        + leftOut.getOrDefault(
                            heading.name(),
                            guessed ? "named like a row counter" : "not among the inputs")
                        + ")")
            .collect(Collectors.joining(", "));
    if (!reasons.isEmpty()) {
      progress.warn(
          "Left out of the model: "
              + reasons
              + ". To use such a column, name it in the setting 'inputs' or 'response'.");
    }
  }

  /**
   * The given inputs that are named, with the rules. A fidelity stays, or its levels would be
   * pooled.
   */
  private static InputSpace narrowed(InputSpace given, List<String> names) {
    List<Input> inputs = new ArrayList<>();
    for (String name : names) {
      int index = Heading.find(given.names(), name);
      if (index < 0) {
        throw new BadInputException("The bounds have no row for the input '" + name + "'.");
      }
      inputs.add(given.inputs().get(index));
    }
    given
        .fidelity()
        .map(Fidelity::input)
        .filter(own -> !inputs.contains(own))
        .ifPresent(inputs::add);
    return new InputSpace(inputs).where(given.ruleTexts());
  }
}
