package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** The paper's own loop, as a template. The architecture page says how to write all anew. */
final class Examples extends Template {
  private Examples(Path out) throws IOException {
    super(
        out,
        "paper-loop",
        """
        The one-dimensional example of Sauer, Gramacy and Higdon, with their model and their steps: from 10 runs to 35.
        Execute all, then open the view of the loop's end. Most runs go to the wiggly left third, and few to the flat middle.
        To go on for longer, raise the budget in the loop's start. For a study of your own, start from the template own-simulator.\
        """);
  }

  static void write(Path out) throws Exception {
    new Examples(out).paperLoop();
  }

  private void paperLoop() throws Exception {
    NodeID design = at(flow.add("Design", List.of(), "benchmark=piecewise"), 0, 0, "10 points");
    NodeID runs = at(flow.add("BenchmarkSimulator", List.of(design)), 1, -1, "the first runs");
    NodeID fit = at(flow.fit(runs, design, "preset=paper"), 2, 0, "the paper's model");
    Flow.Loop loop =
        loop(
            at(flow.add("Trim", List.of(fit)), 3, 0, "drop the burn-in"),
            4,
            35,
            next -> flow.add("BenchmarkSimulator", List.of(next)));
    at(loop.start(), 4, 0, "the budget");
    at(loop.simulator(), 6, -1, "run them");
    flow.set(loop.acquire(), "fresh=100", "refine=false");
    NodeID points =
        at(
            flow.add("Design", List.of(), "benchmark=piecewise", "runs=200", "seed=2"),
            6,
            1,
            "test points");
    NodeID test =
        at(flow.add("BenchmarkSimulator", List.of(points), "noise-sd=0"), 7, 1, "test runs");
    flow.wire(test, 0, loop.end(), 1);
    at(flow.add("Predict", List.of(loop.end(), test)), 9, 1, "");
    finish();
  }
}
