package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;

/** Our nodes inside components, which let no flow variable in. */
final class Components {
  private Components() {}

  static void run(Path out) throws Exception {
    wrappingChangesNoRun(Flow.create(out.resolve("wrapped")));
    anOlderComponentStillRuns(Archives.olderTemplate("loop-component", out));
  }

  /** The simulator is noisy, so its runs are the same only if it knows how many came before. */
  private static void wrappingChangesNoRun(Flow flow) throws Exception {
    NodeID design = flow.add("Design", List.of(), "runs=5");
    NodeID fit =
        flow.fit(
            flow.add("BenchmarkSimulator", List.of(design)), design, "iterations=20", "chains=1");
    Flow.Loop loop = flow.loop(fit, 12, "BenchmarkSimulator");
    flow.set(loop.acquire(), "batch=5", "criterion=ei", "goal=maximise");
    flow.set(loop.update(), "iterations=4");
    flow.execute();
    List<String> plain = flow.lines(loop.end(), 1);
    check(plain.size() == 1 + 12, plain);

    flow.set(loop.start(), "folder=data/again");
    NodeID inner = flow.toComponent(flow.collapse("inner", loop.acquire())).getID();
    flow.toComponent(flow.collapse("outer", inner, loop.simulator()));
    flow.execute();
    check(flow.lines(loop.end(), 1).equals(plain), flow.lines(loop.end(), 1));
    check(
        WebHost.view(flow.node(loop.end())).contains("the highest y"),
        "The report lacks the question of the Acquire node inside the components.");
  }

  /** Its External Simulator follows one outside the component. */
  private static void anOlderComponentStillRuns(Flow flow) throws Exception {
    Flow inside = flow.inside((SubNodeContainer) flow.node(flow.named("Active Learning Loop")));
    inside.set(inside.named("Fit DGP"), "iterations=20", "chains=1");
    flow.execute();
    check(
        inside.table(inside.named("Active Learning Loop End"), 1).size() == 20,
        "The loop did not reach its budget.");
  }
}
