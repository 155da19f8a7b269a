package org.dgpnodes.simulate;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Work;
import org.dgpnodes.table.Table;

/**
 * Answers from finished runs. A point that is not among them becomes the nearest row not yet given
 * out.
 */
public final class TableSimulator implements Simulator {
  private final List<String> inputs;
  private final List<String> responses;
  private final double[][] points;
  private final double[][] values;

  public TableSimulator(Table table, List<String> inputs, List<String> responses) {
    if (table.rows() == 0) {
      throw new BadInputException("There are no finished runs in " + table.source() + ".");
    }
    this.inputs = List.copyOf(inputs);
    this.responses = List.copyOf(responses);
    points = table.finiteNumbers(inputs);
    values = responses.stream().map(table::numbers).toArray(double[][]::new);
  }

  @Override
  public List<String> inputs() {
    return inputs;
  }

  @Override
  public List<String> responses() {
    return responses;
  }

  @Override
  public List<Outcome> run(double[][] asked, int runsSoFar, Work work) {
    double[] spans =
        Arrays.stream(points)
            .map(column -> Arrays.stream(column).summaryStatistics())
            .mapToDouble(
                range -> range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1)
            .toArray();
    boolean[] used = new boolean[points[0].length];
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < asked[0].length; i++) {
      work.checkCancelled();
      int row = nearest(Columns.point(asked, i), spans, used);
      used[row] = true;
      double[] answers =
          Arrays.stream(Columns.point(values, row))
              .map(v -> Double.isFinite(v) ? v : Double.NaN)
              .toArray();
      outcomes.add(
          new Outcome(
              Columns.point(points, row),
              answers,
              Arrays.stream(answers).anyMatch(Double::isNaN)
                  ? "the table has no response here"
                  : ""));
    }
    return outcomes;
  }

  private int nearest(double[] point, double[] spans, boolean[] used) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < used.length; row++) {
      double distance = 0;
      for (int j = 0; j < point.length; j++) {
        double gap = (point[j] - points[j][row]) / spans[j];
        distance += gap * gap;
      }
      // A used row comes after every unused one, but an exact match comes before every near one.
      distance += !used[row] ? 0 : distance == 0 ? Double.MIN_NORMAL : 1e6;
      if (distance < least) {
        least = distance;
        best = row;
      }
    }
    return best;
  }

  @Override
  public String identity() {
    return "table "
        + Identity.digest(
            (Arrays.deepToString(points) + Arrays.deepToString(values))
                .getBytes(StandardCharsets.UTF_8));
  }
}
