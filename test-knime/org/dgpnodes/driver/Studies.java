package org.dgpnodes.driver;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.knime.core.node.workflow.NodeID;

/** Whole loops. */
final class Studies {
  private Studies() {}

  /** From 20 runs to 30, then saved, reopened and carried on to 42. */
  static void airfoil(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("airfoil"));
    NodeID design = flow.add("Design", List.of(), "benchmark=airfoil", "runs=20");
    NodeID fit =
        flow.fit(
            flow.add("BenchmarkSimulator", List.of(design), "simulator=airfoil"),
            design,
            "response=lift");
    Flow.Loop first =
        flow.loop(flow.add("Trim", List.of(fit)), 30, "BenchmarkSimulator", "simulator=airfoil");
    flow.set(first.update(), "iterations=8");
    NodeID predict = flow.add("Predict", List.of(first.end(), design));
    flow.execute();
    List<String> before = flow.lines(predict, 0);
    flow.saveAndClose();

    Flow reopened = Flow.open(flow.folder());
    Driver.check(
        reopened.manager().getNodeContainerState().isExecuted(),
        "The reopened workflow is not executed.");
    reopened.manager().resetAndConfigureNode(reopened.named("Predict"));
    Flow.Loop more =
        reopened.loop(
            reopened.named("Active Learning Loop End"),
            42,
            "BenchmarkSimulator",
            "simulator=airfoil");
    reopened.set(more.update(), "iterations=8");
    reopened.execute();
    Driver.check(
        reopened.lines(reopened.named("Predict"), 0).equals(before),
        "The reopened model predicts other numbers.");
    Files.write(out.resolve("runs.csv"), reopened.lines(more.end(), 1));
  }

  /** Records the live heap after every 40 of 200 rounds. */
  static void longLoop(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("long"));
    NodeID design = flow.add("Design", List.of(), "benchmark=exponential");
    NodeID fit =
        flow.fit(
            flow.add("BenchmarkSimulator", List.of(design), "simulator=exponential"),
            design,
            "preset=paper",
            "chains=1");
    Flow.Loop loop = flow.loop(fit, 210, "BenchmarkSimulator", "simulator=exponential");
    flow.set(loop.update(), "iterations=2");
    flow.set(loop.acquire(), "fresh=10", "refine=false");
    // Without test runs of its own, every round would pay for a cross-validation.
    NodeID tests = flow.add("Design", List.of(), "benchmark=exponential", "seed=2");
    flow.wire(
        flow.add("BenchmarkSimulator", List.of(tests), "simulator=exponential"), 0, loop.end(), 1);
    List<String> heap = Collections.synchronizedList(new ArrayList<>());
    AtomicInteger rounds = new AtomicInteger();
    flow.node(loop.update())
        .addNodeStateChangeListener(
            event -> {
              if (flow.node(loop.update()).getNodeContainerState().isExecuted()
                  && rounds.incrementAndGet() % 40 == 0) {
                System.gc();
                heap.add(
                    Long.toString(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 10));
              }
            });
    flow.execute();
    Driver.check(
        flow.table(loop.end(), 2).size() == 201, "There should be 200 rounds after the first fit.");
    Files.write(out.resolve("heap-kb.txt"), heap);
  }

  /** Replays a table in batches, the last of which the budget cuts short. */
  static void tableLoop(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("table"));
    NodeID finished =
        flow.add(
            "BenchmarkSimulator",
            List.of(flow.add("Design", List.of(), "benchmark=airfoil", "runs=200", "seed=5")),
            "simulator=airfoil");
    NodeID design = flow.add("Design", List.of(), "benchmark=airfoil");
    Flow.Loop loop =
        flow.loop(
            flow.fit(
                flow.add("TableSimulator", List.of(design, finished)),
                design,
                "response=lift",
                "iterations=20",
                "chains=1"),
            20,
            "TableSimulator");
    flow.wire(finished, 0, loop.simulator(), 1);
    flow.wire(finished, 0, loop.acquire(), 1);
    flow.set(loop.acquire(), "batch=4");
    flow.set(loop.update(), "iterations=4");
    flow.bind(loop.acquire(), "seed", "currentIteration");
    flow.execute();
    List<String> runs = flow.lines(loop.end(), 1);
    Driver.check(runs.size() == 21 && new HashSet<>(runs).size() == 21, runs);
    Driver.check(
        runs.stream()
            .allMatch(
                run -> flow.lines(finished, 0).stream().anyMatch(row -> row.startsWith(run + ","))),
        "A run is not a row of the table.");
    Driver.check(
        flow.lines(loop.end(), 2).stream()
            .map(row -> row.split(",")[1])
            .toList()
            .equals(List.of("runs", "10", "14", "18", "20")),
        flow.lines(loop.end(), 2));

    // A flow variable sets the batch to all the runs that are left, so one round is enough.
    flow.set(loop.start(), "folder=data/again");
    flow.set(loop.acquire(), "batch=1");
    flow.bind(loop.acquire(), "batch", "dgp.runsLeft");
    flow.execute();
    Driver.check(flow.table(loop.end(), 2).size() == 2, flow.lines(loop.end(), 2));
  }
}
