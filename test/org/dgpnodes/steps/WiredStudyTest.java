package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Provenance;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Messages;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The turns of a wired loop, taken as its nodes take them. */
class WiredStudyTest {
  private static final InputSpace BOUNDS = BoundsTable.parse("a,1,2\nb,1,2");

  @TempDir Path folder;
  private final Messages messages = new Messages();
  private final Work work = new Work(1, messages);
  private final List<Double> calls = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "level=none",
        "level=3",
        "minimise=cost;require=strength >= 2",
        "define=ratio = strength / cost;maximise=ratio;minimise=a"
      })
  void itMakesTheRunsOfAStudyThatDrivesItself(String question) {
    Settings settings = study(question.split(";"));
    Surrogate wired = loop(Define.run(BOUNDS, null, settings, work), plan(8), this::simulate);

    Simulator code =
        new Simulator() {
          @Override
          public List<String> inputs() {
            return BOUNDS.names();
          }

          @Override
          public List<String> responses() {
            return List.of("cost", "strength");
          }

          @Override
          public List<Outcome> run(List<Point> points, int runsSoFar, Work ignored) {
            return points.stream()
                .map(at -> new Outcome(at, results(at.number("a"), at.number("b")), ""))
                .toList();
          }

          @Override
          public String identity() {
            return "formulas";
          }
        };
    StudyCall call =
        new StudyCall(settings.with(Loop.RUNS, 8), BOUNDS, Map.of(), Map.of(), any -> code);
    Surrogate driven = new Learn(call, folder.resolve("driven"), work).run().model();
    assertThat(text(wired)).hasLineCount(9).isEqualTo(text(driven));
    assertThat(wired.question().text()).isEqualTo(driven.question().text());
  }

  @Test
  void stoppingAtAnyRunChangesNoRun() {
    Surrogate study = Define.run(BOUNDS, null, study(), work);
    String whole = text(loop(study, plan(8), this::simulate));
    folder = folder.resolve("stopped");
    calls.clear();
    for (int stop = 0; stop < 8; stop++) {
      int most = stop;
      assertThatThrownBy(
              () ->
                  loop(
                      study,
                      plan(8),
                      points -> {
                        if (calls.size() == most) {
                          throw new CancelledException();
                        }
                        return simulate(points);
                      }))
          .isInstanceOf(CancelledException.class);
    }
    assertThat(text(loop(study, plan(8), this::simulate))).isEqualTo(whole);
    assertThat(calls).hasSize(8).doesNotHaveDuplicates();
  }

  @Test
  void rowsMayComeBackSortedMovedRepeatedOrNotAtAll() {
    LoopPlan plan = plan(5, "batch=5");
    Surrogate study = Define.run(BOUNDS, null, study(), work);
    List<Double> dropped = new ArrayList<>();
    Surrogate model =
        loop(
            study,
            plan,
            points -> {
              dropped.add(points.numbers("a")[2]);
              double[] moved =
                  Arrays.stream(points.numbers("a")).map(a -> Numbers.rounded(a, 3)).toArray();
              return simulate(points.overlay(Table.ofNumbers(List.of("a"), new double[][] {moved})))
                  .select(new int[] {4, 3, 1, 0});
            });
    assertThat(model.runs().failed()).containsExactly(2);
    assertThat(model.runs().inputs()[0])
        .containsExactly(calls.get(0), calls.get(1), dropped.get(0), calls.get(3), calls.get(4));
    assertThat(messages.warnings).contains("Run 3 failed: the simulator gave no row for it.");

    Surrogate more = loop(study, plan(6), points -> simulate(points).select(new int[] {0, 0}));
    assertThat(more.runs().size()).isEqualTo(7);
    assertThat(messages.warnings).anyMatch(warning -> warning.contains("more rows than"));
  }

  @Test
  void aResponseThatEarlierRunsLackIsLearntFromTheNewOnes() {
    loop(
        Define.run(BOUNDS, null, study("responses=cost"), work),
        plan(5),
        points ->
            Table.of(
                simulate(points).columns().stream()
                    .filter(each -> !each.name().equals("strength"))
                    .toList()));
    Surrogate both = Define.run(BOUNDS, null, study("maximise=strength"), work);
    assertThat(loop(both, plan(5), this::simulate).fitted()).isFalse();
    Surrogate model = loop(both, plan(9), this::simulate);
    assertThat(model.emulator("strength").runs().succeeded()).containsExactly(5, 6, 7, 8);
    assertThat(model.runs().failed()).isEmpty();
    assertThat(messages.warnings).anyMatch(warning -> warning.contains("no value of 'strength'"));
  }

  @Test
  void existingRunsCountOnceAndTheDesignFillsTheirGaps() {
    Table existing = simulate(BOUNDS.table(new double[][] {{1, 2, 1.5}, {1, 1.2, 2}}));
    Surrogate study = Define.run(BOUNDS, existing, study(), work);
    loop(study, plan(6), this::simulate);
    assertThat(loop(study, plan(7), this::simulate).provenance())
        .extracting(Provenance::origin)
        .containsExactly(
            "imported",
            "imported",
            "imported",
            "initial design",
            "initial design",
            "acquired in round 1",
            "acquired in round 2");
    assertThat(calls).hasSize(7);
    assertThat(messages.warnings).noneMatch(warning -> warning.contains("no longer in"));

    loop(
        Define.run(BOUNDS, existing.select(new int[] {0, 2}), study(), work),
        plan(7),
        this::simulate);
    assertThat(messages.warnings)
        .anyMatch(warning -> warning.matches(".*no longer in .*: run 2 of.*"));
  }

  @Test
  void aFolderThatSomethingElseHasChangedIsNotWrittenOver() {
    Surrogate study = Define.run(BOUNDS, null, study(), work);
    WiredStudy first = new WiredStudy(study, plan(6), work);
    Surrogate model = first.begin(null, work).model();
    loop(study, plan(6), this::simulate);
    assertThatThrownBy(() -> first.handOut(model, Acquire.Tables.NONE, Settings.DEFAULTS, work))
        .hasMessageContaining("Something else has changed the study");
    assertThat(Learn.status(folder).numbers("value")[0]).isEqualTo(6);
  }

  @Test
  void onlyItsLoopCanGoOnAndARefusalChangesNothing() {
    loop(Define.run(BOUNDS, null, study(), work), plan(5), this::simulate);
    Learn more = new Learn(StudyCall.of(Samples.settings("runs=9"), null), folder, work);
    assertThatThrownBy(more::run).hasMessageContaining("only its loop can make a run");
    assertThat(Csv.format(Learn.status(folder))).contains("waiting,0", "budget,5");
  }

  @Test
  void aLabelThatItsRuleIgnoresIsNamed() {
    Settings program = Samples.settings("command=echo {a} {b}", "read=cost,last,cost =");
    assertThat(External.simulator(BOUNDS.names(), folder, program).remarks())
        .anyMatch(remark -> remark.contains("'cost =' has no effect"));
  }

  private static Settings study(String... more) {
    return Samples.settings(
        Stream.concat(
                Stream.of(
                    "responses=cost\nstrength", "start=5", "layers=1", "iterations=20", "chains=1"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private LoopPlan plan(int budget, String... acquire) {
    return new LoopPlan(
        folder,
        Samples.settings("runs=" + budget),
        Samples.settings(acquire),
        null,
        List.of("node"),
        0);
  }

  private Surrogate loop(Surrogate given, LoopPlan plan, UnaryOperator<Table> simulator) {
    WiredStudy study = new WiredStudy(given, plan, work);
    Surrogate model = null;
    while (true) {
      model = study.begin(model, work).model();
      Table points =
          study
              .handOut(model, Acquire.Tables.NONE, Objects.requireNonNull(plan.acquire()), work)
              .next();
      Table runs = points.rows() == 0 ? points : simulator.apply(points);
      model = study.learn(model, runs, Settings.DEFAULTS, work);
      Optional<Learn.Reported> end = study.end(model, null, work);
      if (end.isPresent()) {
        return end.get().result().model();
      }
    }
  }

  private Table simulate(Table points) {
    double[] a = points.numbers("a");
    double[] b = points.numbers("b");
    Arrays.stream(a).forEach(calls::add);
    return points.overlay(
        Table.ofRows(
            Heading.numbers(List.of("cost", "strength")),
            IntStream.range(0, a.length)
                .mapToObj(i -> Arrays.stream(results(a[i], b[i])).boxed().toList())
                .toList()));
  }

  private static double[] results(double a, double b) {
    return new double[] {a + Math.sin(3 * b) + 2, a * b};
  }

  private static String text(Surrogate model) {
    return Csv.format(model.runs().table(model.space()));
  }
}
