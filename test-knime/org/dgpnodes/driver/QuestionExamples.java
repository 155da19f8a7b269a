package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** The templates for the best feasible design, a trade-off, a risk and a calibration. */
final class QuestionExamples extends Template {
  private QuestionExamples(Path out, String name, String text) throws IOException {
    super(out, name, text);
  }

  static void write(Path out) throws Exception {
    new QuestionExamples(
            out,
            "best-feasible-design",
            """
            The best design under a requirement: the airfoil's least drag, with a lift of at least 1.2.
            Set the objective and the requirements in Fit DGP. The model carries them to the other nodes. Execute all, then open Best Design's table and view.\
            """)
        .bestDesigns("minimise=drag", "require=lift >= 1.2");
    new QuestionExamples(
            out,
            "trade-off",
            """
            A trade-off: how much drag does each further bit of the airfoil's lift cost?
            Set two to four objectives in Fit DGP. Execute all, then open Best Design's view for the Pareto front.\
            """)
        .bestDesigns("minimise=drag", "maximise=lift");
    new QuestionExamples(
            out,
            "risk",
            """
            A risk: how likely is the Branin function to pass 20, when its two inputs scatter?
            Give your inputs their distributions in Space-Filling Design, and set the requirements in Fit DGP. Execute all, then open Risk's table and view.\
            """)
        .risk();
    new QuestionExamples(
            out,
            "calibration",
            """
            The inputs behind a measurement: at what angle and Reynolds number was an airfoil's lift measured as 0.9 and its drag as 0.009?
            Replace the first two nodes by a reader with your runs, and put your measurements into Calibrate. Execute all, then open its view.\
            """)
        .calibration();
  }

  private NodeID fitted(String simulator, String bounds, int runs, String responses)
      throws Exception {
    NodeID design = at(flow.add("Design", List.of(), bounds, "runs=" + runs), 0, 0, "your bounds");
    NodeID done = at(simulate(design, simulator), 1, -1, simulator);
    return at(flow.fit(done, design, "response=" + responses), 2, 0, "");
  }

  private NodeID simulate(NodeID points, String simulator) throws Exception {
    return flow.add("BenchmarkSimulator", List.of(points), "simulator=" + simulator);
  }

  private void bestDesigns(String... question) throws Exception {
    NodeID model = fitted("airfoil", "benchmark=airfoil", 18, "lift,drag");
    Flow.Loop loop = loop(model, 30, next -> simulate(next, "airfoil"));
    flow.set(at(model, 2, 0, "your question"), question);
    flow.set(loop.acquire(), "batch=4");
    at(flow.add("BestDesign", List.of(loop.end())), 9, 0, "best runs and predictions");
    finish();
  }

  private void risk() throws Exception {
    String bounds = "bounds=x1,0,6,,linear,,normal,3,0.6\nx2,0,10,,linear,,lognormal,3,0.8";
    NodeID model = fitted("branin", bounds, 12, "y");
    flow.set(at(model, 2, 0, "your requirements"), "require=y <= 20");
    Flow.Loop loop = loop(model, 21, next -> simulate(next, "branin"));
    flow.set(loop.acquire(), "batch=3");
    at(flow.add("Risk", List.of(loop.end())), 9, 0, "probability of failure");
    finish();
  }

  private void calibration() throws Exception {
    NodeID model = fitted("airfoil", "benchmark=airfoil", 50, "lift,drag");
    String measured = "measurements=lift,0.9,0.02\ndrag,0.009,0.0005";
    at(
        flow.add("Calibrate", List.of(model), measured, "known=mach = 0.1"),
        3,
        0,
        "your measurements");
    finish();
  }
}
