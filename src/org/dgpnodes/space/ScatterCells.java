package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Cells;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The cells of a bounds table that hold an input's {@link Scatter}. */
public final class ScatterCells {
  public static final String DISTRIBUTION = "distribution";
  public static final String ROLE = "role";
  static final String TOLERANCE = "tolerance";
  static final String CORRELATION = "correlation";
  static final String MEASUREMENTS = "measurements";
  private static final String LEAST = "truncate_lower";
  private static final String MOST = "truncate_upper";

  /** The choices for a distribution, of which the first is to have none. */
  public static final List<String> DISTRIBUTIONS =
      Stream.concat(
              Stream.of(""),
              Arrays.stream(Distribution.Shape.values()).map(Distribution.Shape::word))
          .toList();

  public static final List<String> ROLES =
      Arrays.stream(Scatter.Role.values()).map(Scatter.Role::word).toList();

  static final List<Heading> PLAIN =
      List.of(new Heading(DISTRIBUTION, false), new Heading("mean", true), new Heading("sd", true));

  static final List<Heading> FURTHER =
      List.of(
          new Heading(ROLE, false),
          new Heading(TOLERANCE, false),
          new Heading(CORRELATION, false),
          new Heading(LEAST, true),
          new Heading(MOST, true),
          new Heading(MEASUREMENTS, false));

  private ScatterCells() {}

  /** Whether any input says more than a distribution with its mean and sd. */
  static boolean further(InputSpace space) {
    return space.inputs().stream()
        .map(Input::scatter)
        .anyMatch(
            each ->
                !each.equals(
                    each.distribution() == null
                        ? Scatter.NONE
                        : Scatter.NONE.with(each.distribution())));
  }

  /** The scatter in a table of one row. {@code names} are those of all the inputs. */
  static Scatter read(Table row, List<String> names) {
    String word = text(row, ROLE).toLowerCase(Locale.ROOT);
    if (!ROLES.contains(word)) {
      throw row.problem(0, ROLE, "'" + word + "' is not design, noise or fidelity");
    }
    Scatter.Role role =
        word.isEmpty() ? Scatter.Role.NONE : Scatter.Role.valueOf(word.toUpperCase(Locale.ROOT));
    return new Scatter(
        role,
        distribution(row, role),
        tolerance(row),
        Scatter.Range.of(number(row, LEAST), number(row, MOST)),
        numbers(row, MEASUREMENTS),
        correlations(row, names));
  }

  /** A tolerance, or the sd of an input that has a role, is a normal's unless another is named. */
  private static @Nullable Distribution distribution(Table row, Scatter.Role role) {
    String word = text(row, DISTRIBUTION).toLowerCase(Locale.ROOT);
    String choices = String.join(", ", DISTRIBUTIONS.subList(1, DISTRIBUTIONS.size()));
    if (!DISTRIBUTIONS.contains(word)) {
      throw row.problem(0, DISTRIBUTION, "'" + word + "' is not one of " + choices);
    }
    boolean hasSd = !text(row, "sd").isEmpty();
    if (word.isEmpty()
        && (!text(row, TOLERANCE).isEmpty() || (hasSd && role != Scatter.Role.NONE))) {
      word = Distribution.Shape.NORMAL.word();
    }
    if (word.isEmpty() && row.has(DISTRIBUTION) && hasSd) {
      throw row.problem(0, DISTRIBUTION, "an input with an sd needs one of " + choices);
    }
    return word.isEmpty()
        ? null
        : new Distribution(
            Distribution.Shape.valueOf(word.toUpperCase(Locale.ROOT)),
            number(row, "mean"),
            number(row, "sd"));
  }

  private static Scatter.@Nullable Tolerance tolerance(Table row) {
    try {
      return text(row, TOLERANCE).isEmpty() ? null : Scatter.Tolerance.parse(text(row, TOLERANCE));
    } catch (BadInputException e) {
      throw row.problem(0, TOLERANCE, String.valueOf(e.getMessage()));
    }
  }

  /** The numbers in a cell, which have | between them. */
  static List<Double> numbers(Table row, String column) {
    List<Double> values = new ArrayList<>();
    for (String word : items(text(row, column), "\\|")) {
      values.add(Numbers.parse(word));
      if (!Double.isFinite(values.get(values.size() - 1))) {
        throw row.problem(0, column, "'" + Cells.abridged(word, 60) + "' is not a number");
      }
    }
    return values;
  }

  static Map<String, Double> correlations(Table row, List<String> names) {
    Map<String, Double> pairs = new HashMap<>();
    for (String pair : items(text(row, CORRELATION), ";")) {
      int colon = Math.max(pair.lastIndexOf(':'), pair.lastIndexOf('='));
      double value = colon < 0 ? Double.NaN : Numbers.parse(pair.substring(colon + 1));
      if (Double.isNaN(value)) {
        throw row.problem(
            0,
            CORRELATION,
            "'"
                + pair
                + "' must be another input's name and a number, as in 'wind: 0.6'. Semicolons"
                + " separate several");
      }
      String name = pair.substring(0, colon).strip();
      int other = Heading.find(names, name);
      if (other < 0) {
        throw row.problem(
            0, CORRELATION, "there is no input '" + name + "' among " + String.join(", ", names));
      }
      if (pairs.put(names.get(other), value) != null) {
        throw row.problem(0, CORRELATION, "'" + name + "' is named twice");
      }
    }
    return pairs;
  }

  private static List<String> items(String text, String separator) {
    return Arrays.stream(text.split(separator))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static String text(Table row, String column) {
    return BoundsTable.text(row, column, 0);
  }

  static double number(Table row, String column) {
    return row.has(column) ? row.numbers(column)[0] : Double.NaN;
  }

  static List<?> plain(Scatter scatter) {
    Distribution given = scatter.distribution();
    return given == null
        ? List.of("", Double.NaN, Double.NaN)
        : List.of(given.shape().word(), given.mean(), given.sd());
  }

  /** Correlations with inputs other than these are left out. */
  static List<?> further(Scatter scatter, List<String> names) {
    Map<String, Double> pairs = new HashMap<>(scatter.correlations());
    pairs.keySet().retainAll(names);
    return List.of(
        scatter.role().word(),
        scatter.tolerance() == null ? "" : scatter.tolerance().toString(),
        cell(pairs),
        scatter.truncation().ends().get(0),
        scatter.truncation().ends().get(1),
        cell(scatter.measured()));
  }

  static String cell(Map<String, Double> correlations) {
    return correlations.entrySet().stream()
        .map(pair -> pair.getKey() + ": " + Numbers.exact(pair.getValue()))
        .sorted()
        .collect(Collectors.joining("; "));
  }

  static String cell(double[] measurements) {
    return Arrays.stream(measurements).mapToObj(Numbers::exact).collect(Collectors.joining("|"));
  }
}
