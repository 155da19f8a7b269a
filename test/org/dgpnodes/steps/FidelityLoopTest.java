package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dgpnodes.testing.Meshes.LINEAR;
import static org.dgpnodes.testing.Samples.settings;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.CoarseRuns;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.study.Budget;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Prices;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Meshes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of levels, and budgets of cost and time. */
class FidelityLoopTest {
  private static final Work WORK = Work.silent();
  private static final Surrogate MODEL = LINEAR.fit(LINEAR.runs(16, 6), WORK);

  private static StudySpec spec(Meshes meshes, @Nullable Table existing, String... more) {
    return Learn.spec(
        new Study(meshes.space(), List.of("y"), meshes, null, null)
            .startingFrom(existing, WORK.progress()),
        settings(
            Stream.concat(
                    Stream.of(
                        "iterations=30",
                        "chains=1",
                        "update-iterations=8",
                        "batch=4",
                        "fresh=60",
                        "draws=8"),
                    Arrays.stream(more))
                .toArray(String[]::new)));
  }

  private static Surrogate loop(StudySpec spec) {
    return StudyLoop.inMemory(new StudyState(spec, WORK), each -> {}, WORK);
  }

  private static List<String> levels(Table runs) {
    return IntStream.range(0, runs.rows()).mapToObj(runs.column("mesh")::text).toList();
  }

  @Test
  void aDesignRepeatsSomeCoarsePointsAtTheFineLevel() {
    Table design = Design.run(LINEAR.space(), settings("runs=20"), WORK);
    assertThat(levels(design).subList(0, 16)).containsOnly("coarse");
    assertThat(levels(design).subList(16, 20)).containsOnly("fine");
    assertThat(Arrays.copyOf(design.numbers("a"), 16))
        .doesNotHaveDuplicates()
        .contains(Arrays.copyOfRange(design.numbers("a"), 16, 20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"criterion=alc", "criterion=imse", "level=0.5", "minimise=y"})
  void eachGoalTakesCheapRunsButNotForEver(String goal) {
    List<String> levels =
        levels(
            Acquire.run(
                    MODEL,
                    Acquire.Tables.NONE,
                    11,
                    settings(goal, "batch=11", "fresh=40", "draws=6", "refine=false"),
                    WORK)
                .next());
    assertThat(levels).hasSize(11).contains("fine");
    assertThat(Collections.frequency(levels, "coarse")).isGreaterThan(5);
  }

  @Test
  void aCoarseLevelIsNotSentWhereItFails() {
    Meshes failing =
        Meshes.of((a, b) -> a > 0.5 ? Double.NaN : LINEAR.levels().get(0).applyAsDouble(a, b));
    Table next =
        Acquire.run(
                failing.fit(failing.runs(30, 7), WORK),
                Acquire.Tables.NONE,
                6,
                settings("batch=6", "fresh=60", "draws=6"),
                WORK)
            .next();
    assertThat(
            IntStream.range(0, 6)
                .filter(row -> next.numbers("a")[row] > 0.6)
                .mapToObj(levels(next)::get))
        .containsOnly("fine");
  }

  @Test
  void noRunIsChosenWhileTheFirstFineOnesAreUnderWay() {
    StudyState state = new StudyState(spec(LINEAR, null, "budget=200"), WORK);
    Request first = state.design().get(0);
    state.tell(Map.of(first, LINEAR.run(List.of(first.point()), 0, WORK).get(0)));
    assertThat(state.ask(4)).isEmpty();
  }

  @Test
  void aListOfCandidatesKeepsItsLevels() {
    Table listed = LINEAR.runs(9, 3);
    Table next =
        Acquire.run(
                MODEL,
                new Acquire.Tables(listed, null, null),
                12,
                settings("batch=12", "draws=6"),
                WORK)
            .next();
    assertThat(next.rows()).isGreaterThan(9);
    for (int row = 0; row < next.rows(); row++) {
      assertThat(next.numbers("y")[row])
          .isEqualTo(
              LINEAR
                  .levels()
                  .get(levels(next).get(row).equals("fine") ? 1 : 0)
                  .applyAsDouble(next.numbers("a")[row], next.numbers("b")[row]));
    }
    assertThat(next.numbers("a")).doesNotHaveDuplicates();
  }

  @Test
  void aSearchKeepsToItsBudgetAndEndsWithAFineRunAtTheOptimum() {
    Surrogate model = loop(spec(LINEAR, null, "minimise=y", "budget=95", "start=24"));
    Prices prices = Prices.of(model);
    assertThat(prices.of(prices.levels())).isBetween(86.0, 95.0);
    assertThat(prices.levels()).endsWith(1);
    assertThat(model.first().runs().range().getMin()).isLessThan(-0.7);
  }

  @Test
  void costsThatAreNotGivenAreMeasuredAndABudgetMayBeATime() {
    Meshes timed = new Meshes(Meshes.bounds("coarse|fine", ""), LINEAR.levels());
    Surrogate model = loop(spec(timed, null, "budget=0.75 min", "start=20"));
    Prices prices = Prices.of(model);
    assertThat(prices.byLevel()).containsExactly(1, 5);
    assertThat(prices.of(prices.levels())).isBetween(41.0, 45.0);
    assertThat(CoarseRuns.account(model, WORK).get(0)).contains("mesh = fine (5 s each)");
    assertThat(CoarseRuns.inWrongOrder(model)).isEmpty();
  }

  @Test
  void aLevelThatIsAddedToFineRunsIsFirstRunAtTheirPoints() {
    Table fine = LINEAR.runs(0, 12);
    Surrogate model = loop(spec(LINEAR, fine, "runs=23", "batch=10"));
    double[][] added = Columns.slice(model.runs().inputs(), 12, 22);
    assertThat(added[0]).containsOnly(0);
    assertThat(fine.numbers("a")).contains(added[1]);
  }

  @ParameterizedTest
  @CsvSource({
    "200, 200, false",
    "8 h, 28800, true",
    "1.5hours, 5400, true",
    "90 MIN, 5400, true",
    "2 days, 172800, true"
  })
  void aBudgetIsACostOrATime(String text, double amount, boolean timed) {
    assertThat(Budget.parse(text)).isEqualTo(new Budget(amount, timed));
  }

  @Test
  void aBudgetThatCannotBeKeptIsRefusedBeforeAnyRun() {
    for (String text : List.of("0", "-3 h", "8 weeks", "h")) {
      assertThatThrownBy(() -> Budget.parse(text)).hasMessageContaining("such as 8 h");
    }
    assertThatThrownBy(() -> spec(LINEAR, null, "budget=30"))
        .hasMessageContaining("more than the setting 'budget'");
    assertThatThrownBy(() -> Budget.parse("200").check(BoundsTable.parse("a,0,1")))
        .hasMessageContaining("no fidelity with costs");
  }
}
