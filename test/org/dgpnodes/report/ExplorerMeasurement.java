package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Export;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.store.Agreement;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.AwkwardStudy;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Moments;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Measures the explorer and the export for docs/results.md. It reads the clock and takes minutes,
 * so it runs only by {@code mvn test -Dtest=ExplorerMeasurement}. Models, reports and exports are
 * left in target/explorer, and a model that is there is used again.
 */
class ExplorerMeasurement {
  private static final int POINTS = 1000;
  private static final int MOVES = 40;

  /** Times from a slider's event to the end of the frame that shows it, and to the full curves. */
  private static final String DRAG =
      """
      const [moves, refine, done] = arguments;
      const sliders = [...document.querySelectorAll("#explorer input[type=range]")];
      const frame = () => new Promise((next) => requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = next;
        channel.port2.postMessage(null);
      }));
      (async () => {
        const times = [[], []];
        for (let move = 0; move < moves; move++) {
          const slider = sliders[move % sliders.length];
          const full = new Promise((next) => explorer.place.addEventListener("curves", next, { once: true }));
          const start = performance.now();
          slider.valueAsNumber = (0.37 * (move + 1)) % 1;
          slider.dispatchEvent(new Event("input"));
          await frame();
          times[0].push(performance.now() - start);
          if (refine && move % 10 === 9) {
            await full;
            times[1].push(performance.now() - start);
          }
        }
        done(times);
      })();
      """;

  static Stream<Named<Supplier<Surrogate>>> models() {
    return Stream.<Named<Supplier<Surrogate>>>of(
            Named.of("airfoil-60", () -> airfoil(60)),
            Named.of("mixed-80", () -> AwkwardStudy.fit(80)),
            Named.of("wide-200", () -> wide(200)),
            Named.of("wide-500", () -> wide(500)),
            Named.of("airfoil-1500", () -> airfoil(1500)))
        .filter(each -> each.getName().matches(System.getProperty("models", ".*")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void measure(Supplier<Surrogate> fit, TestInfo test) throws Exception {
    Path folder = Files.createDirectories(Path.of("target/explorer", test.getDisplayName()));
    if (!Files.exists(folder.resolve("model.dgp"))) {
      ModelFile.save(fit.get(), folder.resolve("model.dgp"));
    }
    Surrogate model = ModelFile.load(folder.resolve("model.dgp"));
    double[][] points = AwkwardStudy.points(model.space(), POINTS);
    Moments expected = Moments.predicted(model, points);
    System.out.println(test.getDisplayName());
    explorer(model, folder.resolve("report.html"), points, expected);
    export(model, folder.resolve("model.onnx"), points, expected);
  }

  private static void explorer(Surrogate model, Path file, double[][] points, Moments expected)
      throws Exception {
    long start = System.nanoTime();
    Reporting.of(model, null, Settings.DEFAULTS, work()).save(file);
    say("report: %.2f MB, written in %.1f s", Files.size(file) / 1e6, since(start));
    assertThat(Files.size(file)).isLessThan(5_000_000);
    try (Browser browser = new Browser()) {
      OpenReport page = OpenReport.of(browser, file.toAbsolutePath());
      if (page.all(".readout").size() < model.responses().size()) {
        return;
      }
      browser.driver().executeCdpCommand("Performance.enable", Map.of("timeDomain", "threadTicks"));
      browser.driver().executeAsyncScript(DRAG, MOVES, false);
      say("redraw: %.0f ms of the page's processor time", 1000 * taskSeconds(browser) / MOVES);
      page.settled();
      double[][] times =
          Json.MAPPER.convertValue(
              browser.driver().executeAsyncScript(DRAG, MOVES, true), double[][].class);
      say(
          "redraw: median %.0f ms, slowest of %d %.0f ms; full curves after %.0f ms",
          StatUtils.percentile(times[0], 50),
          MOVES,
          StatUtils.max(times[0]),
          StatUtils.percentile(times[1], 50));
      compare("explorer", page.predict(points, model.responses()), expected);
    }
  }

  /** Unlike the clock, this leaves out the time that other programs had the processor. */
  private static double taskSeconds(Browser browser) {
    return Json.tree(browser.driver().executeCdpCommand("Performance.getMetrics", Map.of()))
        .path("metrics")
        .valueStream()
        .filter(metric -> metric.path("name").asText().equals("TaskDuration"))
        .mapToDouble(metric -> metric.path("value").asDouble())
        .sum();
  }

  private static void export(Surrogate model, Path file, double[][] points, Moments expected)
      throws Exception {
    long start = System.nanoTime();
    try {
      Export.onnx(model, file, Settings.DEFAULTS, work());
    } catch (BadInputException refusal) {
      say("export refused: %s", refusal.getMessage());
      return;
    }
    say("export: %.1f MB, written in %.1f s", Files.size(file) / 1e6, since(start));
    start = System.nanoTime();
    Moments actual = Moments.ofOnnx(file, points);
    say("ONNX Runtime loads it and predicts %d points in %.1f s", POINTS, since(start));
    compare("ONNX Runtime", actual, expected);
  }

  private static void compare(String what, Moments actual, Moments expected) {
    double[] gaps = actual.gapsFrom(expected);
    double typical = Math.sqrt(StatUtils.sumSq(gaps) / gaps.length);
    say(
        "%s against predict, in sds: typical %.3f, worst %.3f; %d of %d above a quarter",
        what,
        typical,
        StatUtils.max(gaps),
        Arrays.stream(gaps).filter(gap -> gap > Agreement.TOLERANCE).count(),
        gaps.length);
    assertThat(typical).isLessThan(Agreement.TOLERANCE);
  }

  private static Surrogate airfoil(int runs) {
    InputSpace space = Benchmark.AIRFOIL.space();
    Table design = Design.run(space, Samples.settings("runs=" + runs), Work.silent());
    return Fit.run(
        Simulate.run(Benchmark.AIRFOIL.simulator(0, 0), design, 0, Work.silent()).columns(),
        space,
        Samples.settings("response=lift,drag,moment"),
        Work.silent());
  }

  /** Ten inputs, and three responses: Friedman's smooth function, a noisy step, and a power law. */
  private static Surrogate wide(int runs) {
    InputSpace space = InputSpace.unit(10);
    Table design = Design.run(space, Samples.settings("runs=" + runs), Work.silent());
    Random noise = new Random(1);
    double[][] values =
        IntStream.range(0, runs)
            .mapToObj(i -> Columns.point(design.finiteNumbers(space.names()), i))
            .map(
                x ->
                    new double[] {
                      10 * Math.sin(Math.PI * x[0] * x[1])
                          + 20 * Math.pow(x[2] - 0.5, 2)
                          + 10 * x[3]
                          + 5 * x[4],
                      Math.tanh(12 * (x[5] + 0.5 * x[6] - 0.8))
                          + x[7] * x[0]
                          + 0.05 * noise.nextGaussian(),
                      IntStream.range(0, 10)
                          .mapToDouble(j -> Math.pow(0.3 + x[j] + x[9 - j] * x[0], 3.0 / (j + 2)))
                          .reduce(1, (a, b) -> a * b)
                    })
            .toArray(double[][]::new);
    return Fit.run(
        design.overlay(
            Table.ofNumbers(List.of("smooth", "step", "power"), Columns.transpose(values, 3))),
        space,
        Samples.settings("response=smooth,step,power"),
        Work.silent());
  }

  private static Work work() {
    return new Work(
        Runtime.getRuntime().availableProcessors(),
        new Progress() {
          @Override
          public void note(String message) {
            say("note: %s", message);
          }

          @Override
          public void warn(String message) {
            say("warning: %s", message);
          }
        });
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static void say(String format, Object... values) {
    System.out.println("  " + format.formatted(values));
  }
}
