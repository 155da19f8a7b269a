package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knime.core.node.workflow.NodeID;

/** A curve is one response in every node, in each form that a table can hold it in. */
final class CurveNodes {
  private static final String[] QUICK = {"layers=1", "iterations=20", "chains=1"};
  private static final int POINTS = 12;
  private static final int RUNS = 10;

  private CurveNodes() {}

  static void run(Path out) throws Exception {
    tables(Flow.create(out.resolve("curve-tables")));
    program(Flow.create(out.resolve("curve-program")));
    ownNodes(Flow.create(out.resolve("curve-nodes")));
  }

  /** It is executed at once, since until then it does not tell its columns. */
  private static NodeID reader(Flow flow, String name, Stream<String> lines) throws Exception {
    Files.write(
        Files.createDirectories(flow.folder().resolve("data")).resolve(name), lines.toList());
    NodeID reader = new StandardNodes(flow).csvReader(name);
    flow.executeUpTo(reader);
    return reader;
  }

  /** A table of the runs of v = b * exp(-a * time), whose rows for each run are given. */
  private static NodeID runs(Flow flow, String name, String header, String form, String between)
      throws Exception {
    List<String> lines = new ArrayList<>(List.of("a,b," + header));
    for (int run = 0; run < RUNS; run++) {
      double a = 0.1 + 0.02 * run;
      double b = 1 + 0.1 * (3 * run % RUNS);
      String inputs = a + "," + b + ",";
      lines.add(
          IntStream.range(0, POINTS)
              .mapToObj(time -> form.formatted(time, b * Math.exp(-a * time)))
              .collect(Collectors.joining(between.replace("\n", "\n" + inputs), inputs, "")));
    }
    return reader(flow, name, lines.stream());
  }

  private static NodeID fit(Flow flow, NodeID runs, String... settings) throws Exception {
    NodeID fit = flow.add("Fit", List.of(runs), QUICK);
    flow.set(fit, settings);
    return fit;
  }

  private static void tables(Flow flow) throws Exception {
    String columns =
        IntStream.range(0, POINTS).mapToObj("v[%d]"::formatted).collect(Collectors.joining(","));
    NodeID wide = runs(flow, "wide.csv", columns, "%2$s", ",");
    NodeID byPoint = runs(flow, "long.csv", "time,v", "%s,%s", "\n");
    NodeID packed = runs(flow, "packed.csv", "v", "(%s %s)", " ");
    NodeID points = flow.add("Design", List.of(), "bounds=a,0.1,0.28\nb,1,1.9", "runs=" + RUNS);
    NodeID model = fit(flow, wide, "response=v", "maximise=integral(v)", "require=max(v) <= 1.5");
    NodeID ofLong = fit(flow, byPoint, "response=v against time");
    List<NodeID> predictions = new ArrayList<>();
    for (NodeID each : List.of(model, ofLong, fit(flow, packed))) {
      predictions.add(flow.add("Predict", List.of(each, points)));
    }
    NodeID replayed = fit(flow, flow.add("TableSimulator", List.of(points, packed)));
    NodeID residuals = flow.add("Score", List.of(replayed, wide));
    NodeID best = flow.add("BestDesign", List.of(model));
    flow.add("Sensitivity", List.of(ofLong), "samples=256", "draws=2");
    flow.add("Risk", List.of(ofLong), "require=final(v) <= 0.3", "samples=512", "draws=2");
    flow.add("Update", List.of(flow.add("Trim", List.of(model)), byPoint), "iterations=4");
    NodeID trace =
        reader(
            flow,
            "trace.csv",
            Stream.concat(
                Stream.of("TIME,CH1"),
                IntStream.range(0, POINTS)
                    .mapToObj(t -> t + "," + (1.4 * Math.exp(-0.2 * t) + 0.01 * Math.sin(7 * t)))));
    flow.add(
        "CalibratedPredict",
        List.of(ofLong, trace, reader(flow, "new.csv", Stream.of("case", "1"))),
        "samples=100",
        "draws=2",
        "discrepancy=none");
    flow.add("Writer", List.of(model));
    flow.add("OnnxWriter", List.of(model));

    check(flow.node(best).getOutPort(1).getPortObjectSpec() != null, flow.message(best));
    flow.executeAsPromised();
    predictions.add(flow.add("Predict", List.of(flow.add("Reader", List.of()), points)));
    flow.executeAsPromised();

    List<String> first = flow.lines(predictions.get(0), 0);
    checkSays(first.get(0), "a,b,v[0]_mean,", "v[11]_upper");
    for (NodeID other : predictions.subList(1, predictions.size())) {
      check(flow.lines(other, 0).equals(first), "The form of the table changed the predictions.");
    }
    check(flow.lines(residuals, 1).get(0).endsWith(",at"), flow.lines(residuals, 1).get(0));
    checkSays(flow.lines(best, 0).get(0), "design,a,b,integral(v)");
    checkSays(WebHost.dialog(flow.node(flow.add("Fit", List.of(wide)))), "\"id\":\"v\"");
    checkSays(WebHost.dialog(flow.node(flow.add("Fit", List.of(byPoint)))), "v against time");
    checkSays(WebHost.dialog(flow.node(best)), "argmax(v)");
    flow.set(model, "maximise=v");
    checkSays(flow.message(model), "'v' is a curve");
    flow.close();
  }

  /** A loop that keeps no runs, Fit after the simulator, and the nodes that keep a study. */
  private static void program(Flow flow) throws Exception {
    NodeID defined = FilterCalibration.define(flow, QUICK);
    flow.set(defined, "define=peak = max(v)", "minimise=peak");
    NodeID points = flow.add("Design", List.of(), FilterCalibration.BOUNDS, "runs=6");
    NodeID fit =
        flow.fit(
            flow.add("ExternalSimulator", List.of(points), FilterCalibration.PROGRAM),
            points,
            QUICK);
    NodeID residuals = flow.add("Score", List.of(fit));
    check(flow.node(residuals).getOutPort(2).getPortObjectSpec() != null, "Fit has no spec.");
    Flow.Loop loop = flow.loop(defined, 8, "ExternalSimulator", FilterCalibration.PROGRAM);
    flow.set(loop.start(), "keep=false");
    flow.set(loop.simulator(), "folder=data/loop-runs");
    flow.set(loop.acquire(), "batch=6", "fresh=20", "refine=false");
    flow.set(loop.update(), "iterations=4");
    NodeID study = flow.add("Study", List.of(), FilterCalibration.PROGRAM);
    flow.set(study, QUICK);
    flow.set(study, FilterCalibration.BOUNDS, "minimise=max(v)", "start=6", "runs=6");
    NodeID resumed = flow.add("Resume", List.of(study), "runs=7");
    flow.add("Verify", List.of(resumed));
    flow.executeAsPromised();
    checkCurves(flow.lines(loop.end(), 1), "R,L,C,v", 8);
    checkCurves(flow.lines(resumed, 1), "R,L,C,v", 7);
    flow.close();
  }

  /** KNIME's own nodes give v = a * at, with a row for each point. */
  private static void ownNodes(Flow flow) throws Exception {
    NodeID times = reader(flow, "times.csv", Stream.of("at", "0", "1", "2", "3", "4"));
    StandardNodes standard = new StandardNodes(flow);
    List<NodeID> ends = new ArrayList<>();
    for (boolean keep : List.of(true, false)) {
      NodeID study = flow.add("Define", List.of(), "bounds=a,1,2", "responses=v", "start=4");
      flow.set(study, QUICK);
      Flow.Loop loop =
          flow.loop(
              study,
              6,
              points -> standard.product(standard.crossJoin(points, times), "v", "a", "at"));
      flow.set(loop.start(), "keep=" + keep);
      flow.set(loop.acquire(), "batch=4", "fresh=20", "refine=false");
      flow.set(loop.update(), "iterations=4");
      flow.add("Score", List.of(loop.end()));
      ends.add(loop.end());
    }
    flow.executeAsPromised();
    ends.forEach(end -> checkCurves(flow.lines(end, 1), "a,v", 6));
    flow.close();
  }

  private static void checkCurves(List<String> lines, String header, int runs) {
    check(lines.get(0).equals(header) && lines.size() == 1 + runs, lines.size() + lines.get(0));
    check(lines.stream().skip(1).allMatch(line -> line.contains(",(0 ")), "A run has no curve.");
  }
}
