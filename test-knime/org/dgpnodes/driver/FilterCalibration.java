package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.workflow.NodeID;

/** The template that calibrates a filter to an oscilloscope's trace, and a user who follows it. */
final class FilterCalibration extends Template {
  static final String NAME = "calibrate-to-a-curve";
  static final String BOUNDS = "bounds=R,10,120,,log\nL,0.5,2\nC,0.5,2";
  static final String[] PROGRAM = {
    "command=ngspice -b filter.cir",
    "template=data/filter.cir.template",
    "read=v,curve,v(out) against time,curve.txt"
  };
  private static final Path EXAMPLE = Flow.HOME.resolve("examples/filter");
  private static final int RUNS = 20;
  private static final Map<String, Double> TRUTH = Map.of("R", 33.0, "L", 1.2, "C", 0.82);
  private static final String NOTE =
      """
      The inputs behind a measured curve. The example finds a filter's R, L and C from its step response, in a simulated oscilloscope's file. It needs ngspice on your PATH.
      1. In Define Study, replace the example's inputs by yours. The curve is one response, here v.
      2. In External Simulator, give your command and its input files, and one rule that reads the curve, such as v(out) against time. Press "Try one run" to see what it reads.
      3. Set the budget in the loop's start.
      4. Point the CSV Reader to your trace, and set the lines to skip above its header. In Calibrate, name its columns, such as CH2 against TIME.
      5. Execute all, then open Calibrate's view.\
      """;

  private FilterCalibration(Path out) throws Exception {
    super(out, NAME, NOTE);
  }

  static void write(Path out) throws Exception {
    new FilterCalibration(out).build();
  }

  /** Adds the filter's study to a workflow, with its files. */
  static NodeID define(Flow flow, String... settings) throws Exception {
    Path data = Files.createDirectories(flow.folder().resolve("data"));
    for (String file : List.of("filter.cir.template", "scope.csv")) {
      Files.copy(EXAMPLE.resolve(file), data.resolve(file));
    }
    NodeID study = flow.add("Define", List.of(), BOUNDS, "responses=v");
    flow.set(study, settings);
    return study;
  }

  private void build() throws Exception {
    NodeID study = at(define(flow), 0, 0, "1. your inputs");
    Flow.Loop loop =
        loop(study, 1, RUNS, points -> flow.add("ExternalSimulator", List.of(points), PROGRAM));
    flow.set(loop.acquire(), "batch=5");
    NodeID trace = at(standard.csvReader("scope.csv"), 5, 1, "4. your trace");
    standard.skipLines(trace, 6);
    at(
        flow.add("Calibrate", List.of(loop.end(), trace), "curve=CH2 against TIME"),
        6,
        0,
        "5. the inputs' values");
    finish();
  }

  static void run(Path out) throws Exception {
    Flow flow = Archives.template(NAME, out);
    flow.executeUpTo(flow.named("CSV Reader"));
    NodeID calibrate = flow.named("Calibrate");
    check(flow.node(calibrate).getNodeContainerState().isConfigured(), flow.message(calibrate));
    flow.executeAsPromised();
    List<String> found = flow.lines(calibrate, 0);
    System.out.println(found + "\n" + flow.message(calibrate));
    check(found.size() == 1 + TRUTH.size(), found);
    for (String line : found.subList(1, found.size())) {
      String[] cells = line.split(",");
      double truth = TRUTH.get(cells[0]);
      double lower = Double.parseDouble(cells[3]);
      double upper = Double.parseDouble(cells[4]);
      check(lower < truth && truth < upper && upper < 2 * lower, found);
    }
    flow.saveAndClose();
    goOn(Flow.open(flow.folder()));
  }

  /** The nodes that are added to the reopened workflow know the curve from the saved spec alone. */
  private static void goOn(Flow flow) throws Exception {
    NodeID model = flow.named("Active Learning Loop End");
    NodeID calibrate = flow.named("Calibrate");
    NodeID acquire = flow.add("Acquire", List.of(model), "batch=3");
    flow.wire(calibrate, 1, acquire, 1);
    flow.wire(calibrate, 1, acquire, 2);
    NodeID predict = flow.add("Predict", List.of(model, acquire));
    check(
        flow.node(predict).getOutPort(1).getPortObjectSpec() instanceof DataTableSpec spec
            && spec.containsName("v[0]_mean"),
        "The reopened model's spec has lost its curve. " + flow.message(predict));
    flow.executeAsPromised();
    List<String> next = flow.lines(acquire, 0);
    check(next.size() == 4, next);
    for (String line : next.subList(1, next.size())) {
      String[] cells = line.split(",");
      // The trace pins down the product of L and C, which the bounds let vary by a factor of 16.
      double product = Double.parseDouble(cells[1]) * Double.parseDouble(cells[2]);
      check(Math.abs(product / (TRUTH.get("L") * TRUTH.get("C")) - 1) < 0.1, next);
    }

    flow.set(calibrate, "curve=CH3 against TIME");
    check(!flow.node(calibrate).getNodeContainerState().isConfigured(), "CH3 was accepted.");
    checkSays(flow.message(calibrate), "CH3");
    flow.close();
  }
}
