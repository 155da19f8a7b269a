package org.dgpnodes.study;

import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * The state of a study after one round.
 *
 * @param rmse the error on the test runs if there are any, and otherwise by leave-one-out
 * @param seconds the time that the study has taken so far
 */
public record Round(
    int runs, int failed, double rmse, double lowest, double highest, double seconds) {
  public static final List<Heading> HEADINGS =
      Heading.numbers(List.of("round", "runs", "failed", "rmse", "lowest", "highest", "seconds"));

  /** The progress table, with a row for each round. */
  public static Table table(List<Round> rounds) {
    return Table.ofRows(
        HEADINGS, IntStream.range(0, rounds.size()).mapToObj(i -> rounds.get(i).row(i)).toList());
  }

  /** Reads the columns of a progress table. */
  public static List<Round> read(Table table) {
    double[][] progress = table.names().stream().map(table::numbers).toArray(double[][]::new);
    return IntStream.range(0, progress[0].length)
        .mapToObj(
            i ->
                new Round(
                    (int) progress[1][i],
                    (int) progress[2][i],
                    progress[3][i],
                    progress[4][i],
                    progress[5][i],
                    progress[6][i]))
        .toList();
  }

  private List<?> row(int number) {
    return List.of(number, runs, failed, rmse, lowest, highest, seconds);
  }
}
