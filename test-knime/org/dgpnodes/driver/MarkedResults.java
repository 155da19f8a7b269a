package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** Fit DGP knows a simulator's results, with bounds and without, also before it is executed. */
final class MarkedResults {
  private MarkedResults() {}

  static void run(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("marked-results"));
    NodeID design = flow.add("Design", List.of(), "benchmark=airfoil", "runs=12");
    NodeID runs = flow.add("BenchmarkSimulator", List.of(design), "simulator=airfoil");
    NodeID replayed = flow.add("TableSimulator", List.of(design, runs));
    String[] quick = {"layers=1", "iterations=20", "chains=1"};
    List<NodeID> fits =
        List.of(flow.add("Fit", List.of(runs), quick), flow.fit(replayed, design, quick));
    for (NodeID fit : fits) {
      // This node cannot be configured unless the model has all three responses.
      NodeID best = flow.add("BestDesign", List.of(fit), "maximise=lift / drag + moment");
      check(flow.node(best).getNodeContainerState().isConfigured(), flow.message(best));
      flow.execute();
      check(
          flow.lines(best, 0)
              .get(0)
              .startsWith("design,alpha,log10_reynolds,mach,lift,drag,moment"),
          flow.lines(best, 0));
      check(!flow.message(fit).matches("(?s).*(Left out|Nothing says).*"), flow.message(fit));
    }
    flow.close();
  }
}
