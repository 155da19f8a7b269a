package org.dgpnodes.driver;

import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/**
 * A risk and a calibration of Branin's function along x1 = π, where it is (x2 − 2.275)² + 0.398.
 */
final class QuestionNodes {
  private QuestionNodes() {}

  static void run(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("questions"));
    NodeID design =
        flow.add(
            "Design",
            List.of(),
            "bounds=x1,3,3.3,,linear,,normal,3.14159,0\nx2,2.5,9,,linear,,normal,5.275,0.5",
            "runs=20");
    NodeID runs = flow.add("BenchmarkSimulator", List.of(design), "simulator=branin");
    NodeID fit = flow.fit(runs, design, "layers=1", "iterations=100", "chains=2");
    NodeID risk = flow.add("Risk", List.of(fit), "require=y <= 16.398", "samples=2048", "draws=8");
    NodeID calibrate =
        flow.add(
            "Calibrate", List.of(fit), "measurements=y,9.398,0.1", "known=x1 = 3.14159", "draws=4");
    NodeID measured = flow.add("Design", List.of(), "bounds=x1,3.141,3.142\ny,9.3,9.5", "runs=4");
    NodeID again =
        flow.add("CalibratedPredict", List.of(fit, measured, measured), "samples=200", "draws=2");
    flow.execute();
    List<String> columns = List.of(flow.lines(again, 0).get(0).split(",", -1));
    String mean = flow.lines(again, 0).get(1).split(",", -1)[columns.indexOf("mean")];
    check("mean," + mean, "mean", 9.4, 0.05);
    check(flow.lines(risk, 0).get(1), "failure_probability", 0.02275, 0.002);
    check(flow.lines(calibrate, 0).get(1), "x2", 5.275, 0.02);
  }

  private static void check(String line, String name, double expected, double tolerance) {
    String[] cells = line.split(",", -1);
    Driver.check(
        cells[0].equals(name) && Math.abs(Double.parseDouble(cells[1]) - expected) < tolerance,
        line);
  }
}
