package org.dgpnodes.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Importance;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Plan;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.steps.Trim;
import org.dgpnodes.steps.Update;
import org.dgpnodes.testing.TestFmus;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API, on a bar whose stress is 100 / area and whose mass is density · area. */
class ApiTest {
  private static final Options QUICK = Options.DEFAULTS.layers(Choice.Layers.ONE).iterations(40);
  private static final Options LIGHTEST = Options.DEFAULTS.minimise("mass").require("stress <= 40");
  private static final Bounds BOUNDS =
      Bounds.NONE.number("area", 1, 5).category("metal", "steel", "alu, 7075");
  private static final Study BAR = Study.of("bar", BOUNDS, List.of("stress", "mass"), ApiTest::bar);

  @TempDir static Path folder;
  private static Surrogate model;

  private static double[] bar(Simulator.Point point) {
    double area = point.number("area");
    return new double[] {100 / area, (point.level("metal").equals("steel") ? 8 : 3) * area};
  }

  @BeforeAll
  static void fit() {
    DataTable design = BOUNDS.design(Options.DEFAULTS.runs(20)).value();
    BAR.simulate(design, folder, Options.DEFAULTS).value().save(folder.resolve("runs.csv"));
    model =
        Surrogate.fit(
                DataTable.read(folder.resolve("runs.csv")).value(),
                BOUNDS,
                QUICK.responses("stress", "mass"))
            .value();
  }

  @Test
  void aPredictionCarriesItsWarnings() {
    DataTable points = DataTable.EMPTY.with("area", 2, 9).with("metal", List.of("steel", "steel"));
    List<String> warnings = new ArrayList<>();
    DataTable result = model.predict(points, Options.DEFAULTS.interval(50)).value(warnings::add);
    assertThat(result.numbers("mass_mean")[0]).isCloseTo(16, within(0.1));
    assertThat(result.numbers("stress_upper")[0] - result.numbers("stress_mean")[0])
        .isLessThan(result.numbers("stress_sd")[0]);
    assertThat(warnings).singleElement().asString().contains("outside");
  }

  @Test
  void everyQuestionHasItsKnownAnswer() {
    DataTable best = model.optimum(LIGHTEST).value();
    assertThat(best.numbers("area")[1]).isCloseTo(2.5, within(0.05));
    assertThat(best.texts("metal")).containsOnly("alu, 7075");

    Bounds scatter = BOUNDS.scatter("area", Choice.Distribution.NORMAL, 3, 0.25);
    DataTable risk =
        model.risk(scatter, Options.DEFAULTS.require("stress <= 40")).value().summary();
    assertThat(risk.numbers("value")[risk.texts("metric").indexOf("failure_probability")])
        .isCloseTo(0.02275, within(0.003));

    DataTable measured =
        DataTable.EMPTY.with("response", List.of("stress")).with("value", 25).with("sd", 0.2);
    Options steel = Options.DEFAULTS.known("metal = steel").samples(200);
    assertThat(model.calibrate(measured, Bounds.NONE, steel).value().summary().numbers("mean")[0])
        .isCloseTo(4, within(0.05));
    DataTable again = DataTable.EMPTY.with("metal", List.of("steel"));
    assertThat(
            model
                .calibrateAndPredict(measured, again, Bounds.NONE, steel)
                .value()
                .numbers("stress_mean")[0])
        .isCloseTo(25, within(0.1));

    assertThat(
            model
                .sensitivity(Options.DEFAULTS.responses("stress"))
                .value()
                .summary()
                .numbers("total"))
        .containsExactly(new double[] {1, 0}, within(0.05));
    assertThat(model.check(DataTable.EMPTY, Options.DEFAULTS).value())
        .extracting(Verdict::response)
        .containsExactly("stress", "mass");
    assertThat(model.score(DataTable.EMPTY, Options.DEFAULTS).value().details().rows())
        .isEqualTo(40);
  }

  @Test
  void aModelIsCarriedOnAndHandedOn() throws IOException {
    DataTable next = model.acquire(DataTable.EMPTY, DataTable.EMPTY, LIGHTEST.batch(2)).value();
    Surrogate updated =
        model
            .update(BAR.simulate(next, folder, Options.DEFAULTS).value(), Options.DEFAULTS)
            .value();
    assertThat(updated.runs().rows()).isEqualTo(22);
    assertThat(updated.bounds().table()).hasToString(BOUNDS.table().toString());
    Surrogate small = updated.trim(Options.DEFAULTS.thin(5)).value();
    assertThat(
            Files.readString(
                small.report(folder.resolve("r.html"), DataTable.EMPTY, LIGHTEST).value()))
        .contains("Which design has the lowest mass");
    assertThat(small.exportOnnx(folder.resolve("m.onnx"), Options.DEFAULTS).notes()).hasSize(2);
    assertThat(folder.resolve("m.onnx")).isNotEmptyFile();
  }

  @Test
  void aStudyOfJavaCodeKeepsItsFailuresAndResumes() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    Study study =
        Study.of(
            "brittle bar",
            BOUNDS,
            List.of("stress", "mass"),
            point -> {
              if (calls.incrementAndGet() == 3) {
                throw new IOException("the mesh is torn");
              }
              return bar(point);
            });
    Path home = folder.resolve("study");
    assertThat(study.run(home, QUICK.runs(10)).warnings())
        .anyMatch(text -> text.contains("is torn"));
    assertThat(study.run(home, QUICK.runs(12).parallel(2)).value().runs().rows()).isEqualTo(12);
    assertThat(calls).hasValue(12);
    assertThat(Files.readString(home.resolve("report.html"))).contains("the mesh is torn");
  }

  @Test
  void theOtherSimulatorsGiveTheirResponses() {
    DataTable points = DataTable.EMPTY.with("x", 0.25);
    Options read =
        Options.DEFAULTS
            .read("a", Choice.Reading.AFTER, "a =", "")
            .read("b", Choice.Reading.LAST, "", "");
    assertThat(
            Study.ofCommand("echo a = {x} b = 7", Bounds.NONE.number("x", 0, 1))
                .simulate(points, folder.resolve("echo"), read)
                .value())
        .hasToString("x,a,b\n0.25,0.25,7\n");
    Study table =
        Study.ofTable(DataTable.EMPTY.with("x", 0, 0.25, 1).with("y", 4, 5, 7), Bounds.NONE);
    assertThat(table.simulate(points, folder, Options.DEFAULTS).value().numbers("y"))
        .containsExactly(5);
    DataTable lowest = DataTable.EMPTY.with("x1", Math.PI).with("x2", 2.275);
    assertThat(
            Study.ofBenchmark(Choice.Benchmark.BRANIN)
                .simulate(lowest, folder, Options.DEFAULTS)
                .value()
                .numbers("y"))
        .containsExactly(new double[] {0.3979}, within(1e-3));
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.sensitivity(Options.DEFAULTS.batch(2)))
        .withMessageContaining("'batch'");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> BAR.run(folder.resolve("no"), Options.DEFAULTS.timeout(Duration.ofSeconds(1))))
        .withMessageContaining("'timeout'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOUNDS.logarithmic("flow", 0, 1))
        .withMessageContaining("'flow'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataTable.EMPTY.with("a", 1, 2).with("b", 1))
        .withMessageContaining("'b'");
    Study typo =
        Study.of("typo", BOUNDS, List.of("y"), point -> new double[] {point.number("aera")});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> typo.run(folder.resolve("typo"), QUICK))
        .withMessageContaining("'aera'");
  }

  @Test
  void anFmuIsSimulated() throws Exception {
    Path fmu = TestFmus.build(3, folder.resolve("model.fmu"));
    assertThat(Study.variables(fmu).numbers("max")).contains(5000);
    DataTable runs =
        Study.ofFmu(fmu, Bounds.NONE.number("load", 0, 9))
            .simulate(
                DataTable.EMPTY.with("load", 4),
                folder.resolve("fmu"),
                Options.DEFAULTS
                    .outputs("code")
                    .set("wheels = 2")
                    .stopTime(1)
                    .timeStep(0.5)
                    .then("true"))
            .value();
    assertThat(runs.numbers("code")).containsExactly(7_200_412);
  }

  @Test
  void anInterruptCancelsACall() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> model.sensitivity(Options.DEFAULTS))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  /**
   * The command, the FMU and the benchmark are arguments of Study, and minimise and maximise are
   * the goal.
   */
  @Test
  void everySettingAndEveryChoiceOfTheStepsHasATypedOption() throws Exception {
    List<Map.Entry<String, String>> reached = new ArrayList<>();
    for (Method method : Options.class.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())) {
        for (Object first : examples(method.getParameterTypes()[0])) {
          Object[] arguments =
              Arrays.stream(method.getParameterTypes()).map(type -> examples(type)[0]).toArray();
          arguments[0] = first;
          reached.addAll(((Options) method.invoke(Options.DEFAULTS, arguments)).texts().entrySet());
        }
      }
    }
    List<Option<?>> declared =
        Stream.of(
                Learn.OPTIONS,
                Design.OPTIONS,
                Update.OPTIONS,
                Trim.OPTIONS,
                Plan.OPTIONS,
                Predict.OPTIONS,
                Importance.OPTIONS,
                AssessRisk.OPTIONS,
                Calibrate.OPTIONS)
            .flatMap(List::stream)
            .filter(
                option -> !List.of("command", "fmu", "simulator", "goal").contains(option.key()))
            .toList();
    assertThat(reached.stream().map(Map.Entry::getKey))
        .hasSameElementsAs(declared.stream().map(Option::key).toList());
    for (Option<?> option : declared) {
      if (option.editor().kind() == Editor.Kind.CHOICE) {
        option.editor().choices().stream()
            .filter(choice -> !choice.equals(option.defaultText()))
            .forEach(choice -> assertThat(reached).contains(Map.entry(option.key(), choice)));
      }
    }
  }

  private static Object[] examples(Class<?> type) {
    if (type.isEnum()) {
      return type.getEnumConstants();
    }
    return Map.<Class<?>, Object[]>of(
            boolean.class, new Object[] {true, false},
            String.class, new Object[] {"a"},
            String[].class, new Object[] {new String[] {"a"}},
            Path[].class, new Object[] {new Path[] {Path.of("a")}},
            Duration.class, new Object[] {Duration.ofSeconds(1)})
        .getOrDefault(type, new Object[] {2});
  }
}
