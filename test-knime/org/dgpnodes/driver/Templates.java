package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowAnnotationID;

/** The source of the workflows folder. The architecture page says how to write it anew. */
final class Templates {
  private static final String COLUMN = "bounds=load,0,10,,linear\nlength,1,3,,linear";

  private final Flow flow;
  private NodeID design;
  private NodeID runs;
  private NodeID fit;

  private Templates(Path out, String name, String text) throws IOException {
    flow = Flow.create(out.resolve(name));
    flow.annotate(text);
  }

  static void write(Path out) throws Exception {
    new Templates(
            out,
            "fit-check-predict",
            """
            Fit, check and predict from a table.
            Replace the first two nodes by a CSV Reader or Excel Reader with your runs, and choose the response in Fit DGP. Replace "new points" by your points.
            Execute all, then open the views of Fit DGP and Score DGP.\
            """)
        .fromTable();
    new Templates(
            out,
            "paper-loop",
            """
            The one-dimensional example of Sauer, Gramacy and Higdon, with their model: from 10 runs to 35.
            Execute all, then open the view of the loop's end. Most runs go to the wiggly left third, and few to the flat middle.\
            """)
        .paperLoop();
    new Templates(
            out,
            "airfoil-study",
            """
            An airfoil's lift, stall included, from 20 runs to 60. The simulator is a table from XFOIL, in which some runs fail.
            Execute all, then open the views of the loop's end and of Score DGP.\
            """)
        .airfoil();
    new Templates(
            out,
            "own-simulator",
            """
            Your own simulator. Executing this workflow runs a program: at first, a small example in its data folder.
            1. Put your inputs and their bounds into Space-Filling Design.
            2. Put your command into the first External Simulator, choose a new folder for its runs, and press "Try one run". The second follows the first.
            3. Execute all. After a crash or a cancel, execute again: no finished run is repeated.\
            """)
        .ownSimulator(false);
    new Templates(
            out,
            "loop-metanode",
            """
            The whole loop as one metanode, to copy into other workflows or share. Executing this workflow runs a program: at first, a small example.
            The metanode takes the initial runs and their bounds, and runs the program of the External Simulator before it.
            Open it to set the budget (in the loop's start) or the criterion (in Acquire).\
            """)
        .ownSimulator(true);
    new Templates(
            out,
            "optimisation",
            """
            The best design, by expected improvement: the minimum of the Branin function, 0.398, in 30 runs.
            To maximise, set the goal in Acquire and in Best Design. Execute all, then open Best Design's table and view.\
            """)
        .optimisation();
    new Templates(
            out,
            "find-a-limit",
            """
            Where a limit is crossed: which conditions give the airfoil a lift above 1.3?
            Acquire's contour entropy puts the runs along that limit. Set the level in Acquire and in Predict. Execute all, then open Predict's view.\
            """)
        .limit();
    new Templates(
            out,
            "sensitivity",
            """
            Which inputs matter: Sobol indices and main effects of the Ishigami function, whose third input acts only together with its first.
            Replace the first two nodes by a reader with your runs. Execute all, then open Sensitivity's view.\
            """)
        .sensitivity();
  }

  private void start(String benchmark, int count, boolean bounded, String... fitSettings)
      throws Exception {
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
    fit =
        at(
            bounded
                ? flow.fit(runs, design, fitSettings)
                : flow.add("Fit", List.of(runs), fitSettings),
            2,
            0,
            "");
  }

  private Flow.Loop loop(NodeID model, int budget, String simulator, String setting)
      throws Exception {
    Flow.Loop loop = flow.loop(model, budget, simulator, setting);
    at(loop.start(), 4, 0, "until " + budget + " runs");
    at(loop.acquire(), 5, -1, "choose the next run");
    at(loop.simulator(), 6, -1, "run it");
    at(loop.update(), 7, 0, "learn from it");
    at(loop.end(), 8, 0, "");
    return loop;
  }

  private Flow.Loop benchmarkLoop(String benchmark, int start, int budget, String... fitSettings)
      throws Exception {
    start(benchmark, start, true, fitSettings);
    Flow.Loop loop =
        loop(
            at(flow.add("Trim", List.of(fit)), 3, 0, ""),
            budget,
            "BenchmarkSimulator",
            "simulator=" + benchmark);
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
    return loop;
  }

  private void fromTable() throws Exception {
    start("airfoil", 50, false, "response=lift", "inputs=alpha,log10_reynolds,mach");
    at(flow.add("Score", List.of(fit)), 4, -1, "leave-one-out");
    NodeID points =
        at(
            flow.add("Design", List.of(), "benchmark=airfoil", "runs=100", "seed=2"),
            2,
            1,
            "new points");
    at(flow.add("Predict", List.of(fit, points)), 4, 1, "mean, sd and interval");
    finish();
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
    Flow.Loop loop = benchmarkLoop("branin", 10, 30);
    flow.set(loop.acquire(), "criterion=ei");
    at(flow.add("BestDesign", List.of(loop.end())), 9, 0, "best run and predicted optimum");
    finish();
  }

  private void limit() throws Exception {
    Flow.Loop loop = benchmarkLoop("airfoil", 20, 40, "response=lift");
    flow.set(loop.acquire(), "criterion=entropy", "level=1.3", "batch=2");
    at(flow.add("Predict", List.of(loop.end(), runs), "level=1.3"), 9, 1, "probability above 1.3");
    finish();
  }

  private void sensitivity() throws Exception {
    start("ishigami", 60, false);
    at(flow.add("Sensitivity", List.of(fit)), 3, 0, "Sobol indices and main effects");
    finish();
  }

  private void ownSimulator(boolean collapsed) throws Exception {
    Archives.addExampleProgram(flow.folder());
    design = at(flow.add("Design", List.of(), COLUMN), 0, 0, "1. your bounds");
    runs =
        at(
            flow.add(
                "ExternalSimulator",
                List.of(design),
                "command={java} -jar data/column.jar {load} {length}"),
            1,
            -1,
            "2. your command");
    fit = at(flow.fit(runs, design), 2, 0, "");
    Flow.Loop loop = loop(fit, 20, "ExternalSimulator", "inherit=true");
    at(flow.add("Score", List.of(loop.end())), collapsed ? 4 : 9, 0, "leave-one-out");
    if (collapsed) {
      NodeID[] inside = {
        fit, loop.start(), loop.acquire(), loop.simulator(), loop.update(), loop.end()
      };
      at(
          flow.manager()
              .collapseIntoMetaNode(inside, new WorkflowAnnotationID[0], "Active Learning Loop")
              .getCollapsedMetanodeID(),
          3,
          0,
          "fit, acquire, simulate, update");
    }
    finish();
  }

  /** Row 0 is the main line, and row -1 the one above it. */
  private NodeID at(NodeID node, int column, int row, String label) {
    flow.place(node, column, row + 1, label);
    return node;
  }

  private void finish() throws Exception {
    flow.saveAndClose();
    Archives.zip(
        flow.folder(),
        Flow.HOME.resolve("workflows").resolve(flow.folder().getFileName() + ".knwf"));
  }
}
