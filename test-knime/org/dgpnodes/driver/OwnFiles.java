package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** The templates that start from an analyst's CSV files. Each comes with example files. */
final class OwnFiles extends Template {
  private OwnFiles(Path out, String name, String text) throws IOException {
    super(out, name, text);
  }

  static void write(Path out) throws Exception {
    new OwnFiles(
            out,
            "fit-check-predict",
            """
            Fit, check and predict from runs that you have, and see which inputs matter. The example is an airfoil's lift.
            1. Point the upper CSV Reader to your runs: a column for each input, and one for each result.
            2. In Fit DGP, choose your responses and your inputs in place of the example's.
            3. Point the lower CSV Reader to the points to predict, which need the same inputs.
            4. Execute all. Open the views of Fit DGP and Sensitivity. The predictions and the model are saved in this workflow's data folder.\
            """)
        .fitCheckPredict();
    new OwnFiles(
            out,
            "calibration",
            """
            The inputs behind a measurement. In the example: at what angle and speed did an airfoil have a lift of 0.9 and a drag of 0.009?
            1. Point the CSV Reader to your simulator's runs: a column for each input, and one for each result.
            2. In Fit DGP, choose the results that you have measured as the responses, and your inputs, in place of the example's.
            3. In Calibrate, replace the example's measurements by yours, each with its error. If you know an input, give it there too.
            4. Execute all, then open Calibrate's view.\
            """)
        .calibration();
    new OwnFiles(
            out,
            "use-a-model",
            """
            Predict from a model that a colleague, another workflow or the command line has saved. The example is an airfoil's lift.
            1. Point DGP Reader to the model: a file that DGP Writer saved, or model.dgp in a study's folder.
            2. Point the CSV Reader to your points, with a column for each of the model's inputs.
            3. Execute all. The predictions are saved in this workflow's data folder, with an ONNX file for other programs. The view of DGP Reader's output is the model's report.\
            """)
        .useAModel();
  }

  private void fitCheckPredict() throws Exception {
    NodeID fit = fitted("lift");
    at(flow.add("Score", List.of(fit)), 3, -1, "how good is it?");
    at(flow.add("Sensitivity", List.of(fit)), 4, -1, "which inputs matter?");
    at(flow.add("Writer", List.of(fit)), 4, 0, "data/model.dgp");
    predict(fit, "3. your points");
    finish();
  }

  private void calibration() throws Exception {
    String measured = "measurements=lift,0.9,0.02\ndrag,0.009,0.0005";
    at(flow.add("Calibrate", List.of(fitted("lift,drag")), measured), 2, 0, "3. your measurements");
    finish();
  }

  private void useAModel() throws Exception {
    Flow scratch = Flow.create(flow.folder().resolveSibling("model"));
    NodeID design = scratch.add("Design", List.of(), "benchmark=airfoil", "runs=40");
    NodeID runs = scratch.add("BenchmarkSimulator", List.of(design), "simulator=airfoil");
    NodeID few = scratch.add("Trim", List.of(scratch.fit(runs, design, "response=lift")), "thin=8");
    scratch.add("Writer", List.of(few), "file=" + flow.folder().resolve("data/model.dgp"));
    scratch.execute();
    scratch.close();
    NodeID model = at(flow.add("Reader", List.of()), 0, 0, "1. your model");
    at(flow.add("OnnxWriter", List.of(model)), 2, 0, "data/model.onnx");
    predict(model, "2. your points");
    finish();
  }

  private NodeID fitted(String responses) throws Exception {
    example("runs.csv", 60, "airfoil", true);
    NodeID runs = at(standard.csvReader("runs.csv"), 0, 0, "1. your runs");
    return at(
        flow.add("Fit", List.of(runs), "response=" + responses, "inputs=alpha,log10_reynolds,mach"),
        1,
        0,
        "2. your columns");
  }

  private void predict(NodeID model, String label) throws Exception {
    example("points.csv", 100, "airfoil", false);
    NodeID points = at(standard.csvReader("points.csv"), 0, 1, label);
    NodeID predict = at(flow.add("Predict", List.of(model, points)), 2, 1, "mean, sd and interval");
    at(standard.csvWriter(predict, 0, "predictions.csv"), 3, 1, "data/predictions.csv");
  }

  /** Writes points of a built-in simulator, or its runs, into the workflow's data folder. */
  private void example(String file, int count, String benchmark, boolean run) throws Exception {
    Flow scratch = Flow.create(flow.folder().resolveSibling(benchmark + "-" + file));
    NodeID points =
        scratch.add(
            "Design",
            List.of(),
            "benchmark=" + benchmark,
            "runs=" + count,
            "seed=" + (run ? 1 : 2));
    NodeID last =
        run ? scratch.add("BenchmarkSimulator", List.of(points), "simulator=" + benchmark) : points;
    scratch.execute();
    save(file, scratch.lines(last, 0));
    scratch.close();
  }

  private void save(String file, List<String> lines) throws IOException {
    Files.write(Files.createDirectories(flow.folder().resolve("data")).resolve(file), lines);
  }
}
