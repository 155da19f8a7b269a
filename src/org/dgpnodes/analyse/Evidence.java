package org.dgpnodes.analyse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.InputValues;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Vocabulary;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.KnownColumns;
import org.dgpnodes.table.KnownColumns.Hint;
import org.dgpnodes.table.Table;

/** Reads what a user has measured, and what they know of the inputs. */
public final class Evidence {
  public static final List<String> COLUMNS = List.of("response", "value", "sd");

  private static final KnownColumns KNOWN =
      new KnownColumns(
          COLUMNS,
          List.of(
              Hint.meaning("response", "name output quantity variable qoi observable"),
              Hint.meaning("value", "measured measurement observed observation obs result mean y"),
              Hint.meaning("sd", KnownColumns.SD_SYNONYMS + " se sem stderr u"),
              Hint.of(
                  "weight weights n count repeats replicates",
                  "A measurement has its weight from 'sd' alone, and each repeat needs a row."),
              Hint.of(
                  "correlation corr rho covariance",
                  "The errors of the measurements are taken to be independent."),
              Hint.of("unit units", "No unit is converted, so give values in those of the runs.")));

  private Evidence() {}

  /** Fails, naming the column, unless a table could hold measurements. */
  public static void check(List<Heading> measured, String source) {
    COLUMNS.forEach(name -> Heading.require(Heading.names(measured), name, source));
  }

  /** Repeated measurements of a response are independent, and count as their weighted mean. */
  public static List<Measurements.Measurement> read(
      Table table, Vocabulary vocabulary, List<String> inputs, Progress progress) {
    List<String> names = vocabulary.reported().responses();
    warnOfColumns(table, inputs, progress);
    check(table.headings(), table.source());
    if (table.rows() == 0) {
      throw new BadInputException("There are no measurements in " + table.source() + ".");
    }
    double[][] numbers = table.finiteNumbers(COLUMNS.subList(1, 3));
    Map<Integer, Measurements.Measurement> byResponse = new TreeMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String name = table.column("response").text(row);
      int index = Heading.find(names, name);
      if (index < 0) {
        throw table.problem(
            row, "response", "'" + name + "' is not one of " + String.join(", ", names));
      }
      if (numbers[1][row] <= 0) {
        throw table.problem(
            row, "sd", "the standard deviation of the measurement's error must be above 0");
      }
      byResponse.merge(
          index,
          new Measurements.Measurement(
              vocabulary.quantity(names.get(index)), numbers[0][row], numbers[1][row]),
          Measurements.Measurement::and);
    }
    return List.copyOf(byResponse.values());
  }

  private static void warnOfColumns(Table table, List<String> inputs, Progress progress) {
    for (String column : KNOWN.unknown(table)) {
      progress.warn(
          Heading.find(inputs, column) < 0
              ? KNOWN.warning(table, column)
              : "In "
                  + table.source()
                  + ", the column '"
                  + column
                  + "' is named after an input, but is ignored: all the rows are taken to be"
                  + " measured at the same inputs. Give the rows of one condition, and its value as"
                  + " a known input.");
    }
  }

  /** The prior with some inputs held, each given as "name = value". */
  public static JointDistribution holding(JointDistribution prior, List<String> known) {
    JointDistribution inputs = prior;
    for (Map.Entry<Integer, Double> each :
        InputValues.read(known, prior.space(), "known input").entrySet()) {
      inputs = inputs.holding(each.getKey(), each.getValue());
    }
    return inputs;
  }
}
