package org.dgpnodes.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.study.Origin;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;
import org.junit.jupiter.api.Test;

/** What a spreadsheet does to runs.csv changes no run, and what the user does changes one. */
class EditsTest {
  @Property(tries = 200, seed = "1")
  void sortingRoundingAndCuttingShortChangeNoRun(
      @ForAll long seed, @ForAll boolean narrow, @ForAll boolean byDigits) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Run> runs =
        runs(
            Stream.generate(
                    () ->
                        row(
                            narrow ? 1550 + 0.05 * random.nextDouble() : random.nextGaussian(),
                            random.nextInt(5) == 0 ? Double.NaN : 100 * random.nextGaussian()))
                .limit(random.nextInt(12, 40))
                .toList());
    String format = "%." + random.nextInt(2, 9) + (byDigits ? "e" : "f");
    DoubleUnaryOperator shown =
        value -> Double.parseDouble(String.format(Locale.ROOT, format, value));
    List<Row> rows =
        runs.stream()
            .limit(random.nextInt(10, runs.size() + 1))
            .map(
                run ->
                    row(
                        shown.applyAsDouble(run.point().number("x")),
                        shown.applyAsDouble(run.response("y").value())))
            .sorted(Comparator.comparingDouble(row -> row.point().number("x")))
            .toList();
    assertThat(edit(runs, rows)).isEqualTo(runs);
  }

  @Test
  void oneShortCellIsACorrection() {
    List<Run> runs = runs(List.of(row(1, 100), row(2, 200), row(3, 300.4)));
    assertThat(edit(runs, List.of(row(3, 300), row(1, 100), row(2, 200))))
        .extracting(run -> run.response("y").value())
        .containsExactly(100.0, 200.0, 300.0);
  }

  @Test
  void repeatsOfOnePointAreToldApartByTheirResponses() {
    List<Run> runs = runs(List.of(row(1, 5.1), row(1, 5.2), row(1, 5.3)));
    assertThat(edit(runs, List.of(row(1, 7), row(1, 5.3), row(1, 5.1))))
        .extracting(run -> run.response("y").value())
        .containsExactly(5.1, 7.0, 5.3);
  }

  @Test
  void aNewRowDoesNotPassForAMissingRunWhoseResponseIsCommon() {
    List<Run> runs = runs(List.of(row(1, 0), row(2, 0)));
    assertThat(edit(runs, List.of(row(1, 0), row(7, 0))))
        .extracting(run -> run.point().number("x"))
        .containsExactly(1.0, 2.0, 7.0);
  }

  private static List<Run> edit(List<Run> runs, List<Row> rows) {
    return new Edits(rows, runs).applyTo(runs, Set.of(), Progress.SILENT);
  }

  private static List<Run> runs(List<Row> rows) {
    Set<Request> taken = new HashSet<>();
    return rows.stream().map(row -> row.toRun(Origin.DESIGN, taken)).toList();
  }

  private static Row row(double x, double y) {
    return new Row(new Point(Map.of("x", new Value.Numeric(x))), Map.of("y", y), Map.of());
  }
}
