package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/**
 * The templates that run on a built-in simulator. The architecture page says how to write all anew.
 */
final class Examples extends Template {
  private NodeID design;
  private NodeID runs;
  private NodeID fit;

  private Examples(Path out, String name, String text) throws IOException {
    super(out, name, text);
  }

  static void write(Path out) throws Exception {
    new Examples(
            out,
            "paper-loop",
            """
            The one-dimensional example of Sauer, Gramacy and Higdon, with their model: from 10 runs to 35.
            Execute all, then open the view of the loop's end. Most runs go to the wiggly left third, and few to the flat middle.
            To go on for longer, raise the budget in the loop's start.\
            """)
        .paperLoop();
    new Examples(
            out,
            "airfoil-study",
            """
            An airfoil's lift, stall included, from 20 runs to 60. The simulator is a table from XFOIL, in which some runs fail.
            Execute all, then open the views of the loop's end and of Score DGP.
            To go on for longer, raise the budget in the loop's start.\
            """)
        .airfoil();
    new Examples(
            out,
            "optimisation",
            """
            The best design, by expected improvement: the minimum of the Branin function, 0.398, in 30 runs.
            To seek the highest response instead, say so in Fit DGP. Execute all, then open Best Design's table and view.\
            """)
        .optimisation();
    new Examples(
            out,
            "find-a-limit",
            """
            Where a limit is crossed: which conditions give the airfoil a lift above 1.3?
            Acquire puts the runs along that limit. To change the limit, set the level in Fit DGP. Execute all, then open Predict's view.\
            """)
        .limit();
  }

  private void start(String benchmark, int count, String... fitSettings) throws Exception {
    design =
        at(
            flow.add("Design", List.of(), "benchmark=" + benchmark, "runs=" + count),
            0,
            0,
            count + " points");
    runs =
        at(
            flow.add("BenchmarkSimulator", List.of(design), "simulator=" + benchmark),
            1,
            -1,
            benchmark);
    fit = at(flow.fit(runs, design, fitSettings), 2, 0, "");
  }

  private Flow.Loop benchmarkLoop(String benchmark, int start, int budget, String... fitSettings)
      throws Exception {
    start(benchmark, start, fitSettings);
    Flow.Loop loop =
        loop(
            at(flow.add("Trim", List.of(fit)), 3, 0, ""),
            budget,
            next -> flow.add("BenchmarkSimulator", List.of(next), "simulator=" + benchmark));
    NodeID points =
        at(
            flow.add("Design", List.of(), "benchmark=" + benchmark, "runs=200", "seed=2"),
            6,
            1,
            "test points");
    runs =
        at(
            flow.add("BenchmarkSimulator", List.of(points), "simulator=" + benchmark, "noise-sd=0"),
            7,
            1,
            "test runs");
    flow.wire(runs, 0, loop.end(), 1);
    at(standard.csvWriter(loop.end(), 1, "all-runs.csv"), 9, -1, "data/all-runs.csv");
    return loop;
  }

  private void paperLoop() throws Exception {
    Flow.Loop loop = benchmarkLoop("piecewise", 10, 35, "preset=paper");
    flow.set(loop.acquire(), "fresh=100", "refine=false");
    at(flow.add("Predict", List.of(loop.end(), runs)), 9, 1, "");
    finish();
  }

  private void airfoil() throws Exception {
    at(
        flow.add("Score", List.of(benchmarkLoop("airfoil", 20, 60, "response=lift").end(), runs)),
        9,
        1,
        "against the test runs");
    finish();
  }

  private void optimisation() throws Exception {
    Flow.Loop loop = benchmarkLoop("branin", 10, 30, "minimise=y");
    at(flow.add("BestDesign", List.of(loop.end())), 9, 0, "best run and predicted optimum");
    finish();
  }

  private void limit() throws Exception {
    Flow.Loop loop = benchmarkLoop("airfoil", 20, 40, "response=lift", "level=1.3");
    flow.set(loop.acquire(), "batch=2");
    at(flow.add("Predict", List.of(loop.end(), runs)), 9, 1, "probability above 1.3");
    finish();
  }
}
