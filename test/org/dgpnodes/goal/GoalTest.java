package org.dgpnodes.goal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** Each goal judges its own progress. */
class GoalTest {
  private static final List<Checkpoint> FIRST = List.of(new Checkpoint(4, Double.NaN));

  private static Surrogate asked(double[] y, String... question) {
    Table runs =
        Table.ofNumbers(
            List.of("x1", "y"),
            new double[][] {IntStream.range(0, y.length).mapToDouble(i -> i / 10.0).toArray(), y});
    return Samples.fit(
        runs,
        Stream.concat(Stream.of("layers=1", "bad-runs=keep"), Stream.of(question))
            .toArray(String[]::new));
  }

  private static Optional<String> search(double[] y, String... question) {
    Surrogate model = asked(y, question);
    return Goal.of(model).levelledOff(model, FIRST, 3);
  }

  @Test
  void aSearchGoesOnWhileItsBestFeasibleRunImproves() {
    assertThat(search(new double[] {9, 7, 5, 3, 8, 2.5, 6}, "minimise=y")).isEmpty();
    assertThat(search(new double[] {9, 7, 5, 3, 8, 2.999, 6}, "minimise=y"))
        .get()
        .asString()
        .contains("the last 3 improved the best run");
    assertThat(search(new double[] {9, 7, 5, 3, 8, 2.5, 6}, "minimise=y", "require=y >= 2.8"))
        .isPresent();
    assertThat(search(new double[] {9, 7, 5, 3, 8, 2.5, 6}, "minimise=y", "require=y <= 1"))
        .isEmpty();
    assertThat(search(new double[] {9, 7, 5, 3, 8, 6}, "minimise=y")).isEmpty();
  }

  @Test
  void aSearchForAFrontGoesOnWhileThatGrows() {
    assertThat(search(new double[] {9, 7, 5, 3, 8, 2, 6}, "minimise=y, x1")).isEmpty();
    assertThat(search(new double[] {9, 7, 5, 3, 8, 4, 6}, "minimise=y, x1"))
        .get()
        .asString()
        .contains("the front");
  }

  @Test
  void aLimitAndARiskWatchTheirOwnDoubt() {
    double[] all = IntStream.rangeClosed(0, 10).mapToDouble(i -> Math.sin(0.6 * i)).toArray();
    for (String question : List.of("level=0.5", "require=y <= 0.5")) {
      ToDoubleFunction<double[]> remaining =
          y -> {
            Surrogate model = asked(y, question);
            return Goal.of(model)
                .remaining(Posterior.of(model, Sampling.of(1)).thinned(4), 7, Work.silent());
          };
      assertThat(remaining.applyAsDouble(all))
          .isPositive()
          .isLessThan(remaining.applyAsDouble(Arrays.copyOf(all, 4)) / 3);
    }
    Surrogate model = asked(all, "level=0.5");
    IntFunction<Optional<String>> after =
        falling ->
            Goal.of(model)
                .levelledOff(
                    model,
                    IntStream.range(0, 9)
                        .mapToObj(
                            round -> new Checkpoint(round, Math.pow(0.5, Math.min(round, falling))))
                        .toList(),
                    3);
    assertThat(after.apply(9)).isEmpty();
    assertThat(after.apply(2)).get().asString().contains("where the level is crossed");
  }
}
