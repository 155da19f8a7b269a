package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.knime.core.node.workflow.ComponentMetadata;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;

/** The templates that run a study of an analyst's own simulator. */
final class OwnSimulators extends Template {
  private static final String COLUMN = "bounds=load,0,10\nlength,1,3";

  private static final String[] PROGRAM = {
    "command={java} -jar data/column.jar {load} {length}", "read=deflection,after,deflection"
  };

  private static final String YOUR_PROGRAM =
      """
      2. In External Simulator, give your command and its input files. Press "Try one run", and pick each response from the output.
      """;

  private static final String GO_ON =
      "Change the bounds, the question or the budget at any time, and execute again. The runs are"
          + " kept in this workflow's data folder, and none is made twice.";

  private OwnSimulators(Path out, String name, String text) throws IOException {
    super(out, name, text);
  }

  static void write(Path out) throws Exception {
    new OwnSimulators(
            out,
            "own-simulator",
            """
            The best design, or a trade-off, with your own program as the simulator. As it is, this runs a small example: the most that a column can carry.
            1. In Define Study, replace the example's inputs, responses and question by yours.
            """
                + YOUR_PROGRAM
                + """
                3. Set the budget in the loop's start, and execute all. The view of the loop's end is the report. To check the optimum by one more run, add Verify Optimum after it.
                """
                + GO_ON)
        .bestDesign();
    new OwnSimulators(
            out,
            "risk",
            """
            How likely is a requirement to be broken, when the inputs scatter? As it is, this runs a small example program: a column under an uncertain load.
            1. In Define Study, replace the example's inputs, responses and requirements by yours. Give every input its distribution, mean and sd.
            """
                + YOUR_PROGRAM
                + "3. Set the budget in the loop's start, and execute all. Open Risk's view.\n"
                + GO_ON)
        .risk();
    new OwnSimulators(
            out,
            "robust-design",
            """
            The best design that still works when it is built. As it is, this runs a small example program: the longest column of which 99% bend little enough, under an uncertain load.
            1. In Define Study, show the advanced settings, and replace the example's inputs by yours. Give each the role design, with its tolerance, or noise, with its distribution. Give the limits on each part, and the yield that you need.
            """
                + YOUR_PROGRAM
                + "3. Set the budget in the loop's start, and execute all. The view of the loop's"
                + " end is the report.\n"
                + GO_ON)
        .robustDesign();
    new OwnSimulators(
            out,
            "knime-simulator",
            """
            A simulator that is made of ordinary KNIME nodes. Here a Column Aggregator computes power as voltage times current.
            1. In Define Study, replace the example's inputs, responses and question by yours. Execute Acquire, to have a point to work with.
            2. Replace the Column Aggregator by your own nodes: an Expression, a script, a database query or a call to another workflow. They keep the columns of the points, and append one for each response. A missing value means that the run failed.
            3. Set the budget in the loop's start, and execute all. The view of the loop's end is the report.
            """
                + GO_ON)
        .ofKnimeNodes();
    new OwnSimulators(
            out,
            "loop-component",
            """
            A loop around your program as one component, to share with colleagues who then need only the first and the last step. As it is, this runs a small example.
            1. In Define Study, replace the example's inputs, responses and question by yours, and execute it.
            2. Open the component. In External Simulator, give your command and its input files, press "Try one run", and pick each response.
            3. Set the budget in the component's dialog, and execute all. The component's view has the report.
            """
                + GO_ON)
        .component();
    new OwnSimulators(
            out,
            "simulator-study",
            """
            A whole study of your own program in one node, which can keep several workers busy. As it is, this runs a small example: the most that a column can carry.
            1. In Simulator Study, replace the example's inputs, command and question by yours. Press "Try one run", pick each response from the output, and remove the example's. If you have executed the example, name a new folder.
            2. Execute all. Simulator Study's view is the report, and Verify Optimum checks its answer by one more run, after every change.
            """
                + GO_ON)
        .study();
  }

  private static String[] column(String... more) {
    return Stream.concat(
            Stream.of(
                COLUMN,
                "define=work = load * length",
                "maximise=work",
                "require=deflection <= 0.1"),
            Stream.of(more))
        .toArray(String[]::new);
  }

  private NodeID define(String... settings) throws Exception {
    return at(flow.add("Define", List.of(), settings), 0, 0, "1. your question");
  }

  private Flow.Loop aroundTheProgram(NodeID study, int budget) throws Exception {
    Archives.addExampleProgram(flow.folder());
    return loop(
        study, 1, budget, points -> flow.add("ExternalSimulator", List.of(points), PROGRAM));
  }

  private void answers(NodeID model, int column) throws Exception {
    at(flow.add("BestDesign", List.of(model)), column, -1, "the best designs");
    at(flow.add("Writer", List.of(model), "overwrite=true"), column, 1, "data/model.dgp");
  }

  private void bestDesign() throws Exception {
    answers(aroundTheProgram(define(column("responses=deflection")), 20).end(), 6);
    finish();
  }

  private void risk() throws Exception {
    NodeID study =
        define(
            "bounds=load,1,8,,linear,,normal,4,0.6\nlength,1.8,2.2,,linear,,normal,2,0.03",
            "responses=deflection",
            "require=deflection <= 0.3");
    at(flow.add("Risk", List.of(aroundTheProgram(study, 20).end())), 6, 0, "the risk");
    finish();
  }

  private void robustDesign() throws Exception {
    NodeID study =
        define(
            "bounds=load,1.5,6.5,,linear,,normal,4,0.6,noise\n"
                + "length,1.6,2.4,,linear,,normal,,,design,0.05",
            "responses=deflection",
            "maximise=length",
            "require=deflection <= 0.3\nyield >= 0.99");
    at(flow.add("BestDesign", List.of(aroundTheProgram(study, 20).end())), 6, 0, "the design");
    finish();
  }

  private void ofKnimeNodes() throws Exception {
    NodeID study =
        define(
            "bounds=voltage,1,12\ncurrent,0.1,2",
            "responses=power",
            "minimise=current",
            "require=power >= 9");
    Flow.Loop loop =
        loop(study, 1, 15, points -> standard.product(points, "power", "voltage", "current"));
    at(flow.add("BestDesign", List.of(loop.end())), 6, -1, "the best designs");
    at(standard.csvWriter(loop.end(), 1, "all-runs.csv"), 6, 1, "data/all-runs.csv");
    finish();
  }

  private void study() throws Exception {
    Archives.addExampleProgram(flow.folder());
    NodeID study = flow.add("Study", List.of(), column(PROGRAM[0], PROGRAM[1], "runs=20"));
    answers(at(study, 0, 0, "1. your study"), 2);
    at(flow.add("Verify", List.of(study)), 2, 0, "check by a run");
    finish();
  }

  private void component() throws Exception {
    Flow.Loop loop = aroundTheProgram(define(column("responses=deflection")), 20);
    at(flow.add("BestDesign", List.of(loop.end())), 3, -1, "the best designs");
    at(standard.csvWriter(loop.end(), 1, "all-runs.csv"), 3, 1, "data/all-runs.csv");
    SubNodeContainer component = flow.toComponent(flow.collapse("Simulator Loop", loop.nodes()));
    at(component.getID(), 1, 0, "3. your budget");
    Flow inside = flow.inside(component);
    StandardNodes nodes = new StandardNodes(inside);
    NodeID start = inside.named("Active Learning Loop Start");
    NodeID budget =
        nodes.integerField("budget", "Budget of runs", "Runs in all, the first ones included.", 20);
    NodeID workers =
        nodes.integerField("workers", "Runs at once", "How many runs are under way together.", 1);
    inside.wire(budget, 0, workers, -1);
    inside.wire(workers, 0, start, -1);
    inside.place(budget, 0, 2, "");
    inside.place(workers, 1, 2, "");
    inside.bind(start, "runs", "budget");
    inside.bind(inside.named("External Simulator"), "parallel", "workers");
    component.setMetadata(
        ComponentMetadata.fluentBuilder()
            .withComponentType(ComponentMetadata.ComponentNodeType.LEARNER)
            .withInPort("Study", "From Define Study.")
            .withOutPort("Model", "The model of all the runs.")
            .withOutPort("Runs", "Every run.")
            .withPlainContent()
            .withLastModifiedNow()
            .withDescription(
                "Runs the simulator where that is worth most for the study's question, until the"
                    + " budget is spent. It keeps its runs in the workflow's data folder.")
            .build());
    finish();
  }
}
