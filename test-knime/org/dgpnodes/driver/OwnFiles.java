package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
            Fit, check and predict from your own files. The example is an airfoil's lift.
            1. Point the upper CSV Reader to your runs: a column for each input, and one for the response.
            2. Choose the response and the inputs in Fit DGP.
            3. Point the lower CSV Reader to the points to predict, and the CSV Writer to a file for the results.
            4. Execute all, then open the views of Fit DGP and Score DGP.\
            """)
        .fitCheckPredict();
    new OwnFiles(
            out,
            "sensitivity",
            """
            Which inputs matter? The example is the Ishigami function, whose third input acts only together with its first.
            1. Point the CSV Reader to your runs. Fit DGP takes the last number column as the response, unless you choose another.
            2. Execute all, then open Sensitivity's view. The CSV Writer saves the Sobol indices.\
            """)
        .sensitivity();
    new OwnFiles(
            out,
            "by-hand",
            """
            A study whose runs you make by hand, days apart. Your spreadsheet, data/runs.csv in this workflow's folder, is its whole record.
            1. Put your inputs and their bounds into Table Creator, and execute the upper CSV Writer. It writes data/design.csv.
            2. Make those runs. Add the results as a column, and save the sheet as data/runs.csv, over the example.
            3. Reset the CSV Reader and execute all. Score DGP tells how good the model is, and data/next.csv has the next runs.
            4. Add those runs and their results to data/runs.csv, and repeat step 3. An empty result means that the run failed.\
            """)
        .byHand();
  }

  private void fitCheckPredict() throws Exception {
    example("runs.csv", 50, "airfoil", true);
    example("points.csv", 100, "airfoil", false);
    NodeID runs = at(standard.csvReader("runs.csv"), 0, 0, "1. your runs");
    NodeID fit =
        at(
            flow.add("Fit", List.of(runs), "response=lift", "inputs=alpha,log10_reynolds,mach"),
            1,
            0,
            "2. your columns");
    at(flow.add("Score", List.of(fit)), 2, -1, "leave-one-out");
    NodeID points = at(standard.csvReader("points.csv"), 0, 1, "3. your points");
    NodeID predict = at(flow.add("Predict", List.of(fit, points)), 2, 1, "mean, sd and interval");
    at(standard.csvWriter(predict, 0, "predictions.csv"), 3, 1, "data/predictions.csv");
    finish();
  }

  private void sensitivity() throws Exception {
    example("runs.csv", 60, "ishigami", true);
    NodeID runs = at(standard.csvReader("runs.csv"), 0, 0, "1. your runs");
    NodeID fit = at(flow.add("Fit", List.of(runs)), 1, 0, "");
    NodeID indices =
        at(flow.add("Sensitivity", List.of(fit)), 2, 0, "Sobol indices and main effects");
    at(standard.csvWriter(indices, 0, "indices.csv"), 3, 0, "data/indices.csv");
    finish();
  }

  private void byHand() throws Exception {
    List<String> sheet = new ArrayList<>(List.of("load,speed,wear"));
    for (int run = 0; run < 12; run++) {
      double load = 0.2 + 0.33 * run;
      double speed = 10.4 + 0.8 * (run * 5 % 12);
      sheet.add(
          String.format(Locale.ROOT, "%.2f,%.1f,%.3f", load, speed, load * load + speed / 10));
    }
    save("runs.csv", sheet);
    NodeID bounds = at(standard.bounds("load,0,4", "speed,10,20"), 0, 0, "1. your bounds");
    NodeID design = at(flow.add("Design", List.of(bounds), "runs=12"), 1, -1, "the first runs");
    at(standard.csvWriter(design, 0, "design.csv"), 2, -1, "data/design.csv");
    NodeID runs = at(standard.csvReader("runs.csv"), 0, 1, "2. data/runs.csv");
    NodeID fit = at(flow.add("Fit", List.of(runs)), 2, 1, "");
    flow.wire(bounds, 0, fit, 1);
    at(flow.add("Score", List.of(fit)), 3, 0, "how good is it?");
    NodeID next = at(flow.add("Acquire", List.of(fit), "batch=3"), 3, 1, "the next runs");
    at(standard.csvWriter(next, 0, "next.csv"), 4, 1, "3. data/next.csv");
    finish();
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
