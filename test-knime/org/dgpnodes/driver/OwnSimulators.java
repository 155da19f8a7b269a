package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.ComponentMetadata;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;

/** The templates that run a loop around an analyst's own simulator. */
final class OwnSimulators extends Template {
  private static final String LOOP = "Active Learning Loop";
  private static final String SET_UP =
      """
      1. Put your inputs and their bounds into Space-Filling Design, and execute it.
      2. Put your command into External Simulator, choose a new folder for its runs, and press "Try one run".
      """;

  private OwnSimulators(Path out, String name, String text) throws IOException {
    super(out, name, text);
  }

  static void write(Path out) throws Exception {
    new OwnSimulators(
            out,
            "own-simulator",
            "Your own program as the simulator. Executing this workflow runs a program: at first, a"
                + " small example in its data folder.\n"
                + SET_UP
                + "3. Execute all. The second External Simulator follows the first. After a crash"
                + " or a cancel, execute again: no finished run is repeated.")
        .plain();
    new OwnSimulators(
            out,
            "loop-component",
            "The whole loop as one component, to copy into other workflows or share. Executing this"
                + " workflow runs a program: at first, a small example.\n"
                + SET_UP
                + "3. Open the component's dialog, and say what the runs are for and how many"
                + " there may be.\n"
                + "4. Execute all, then open the component's view.")
        .component();
    new OwnSimulators(
            out,
            "loop-metanode",
            "The whole loop as one metanode. Executing this workflow runs a program: at first, a"
                + " small example.\n"
                + SET_UP
                + "3. Open the metanode to set the budget (in the loop's start) and what the runs"
                + " are for (in Acquire). Execute all.")
        .metanode();
    new OwnSimulators(
            out,
            "knime-simulator",
            """
            A simulator that is made of ordinary KNIME nodes. Here a Column Aggregator computes power as voltage times current.
            1. Put your inputs and their bounds into Table Creator.
            2. Replace both Column Aggregators by your own nodes: an Expression, a script, a database query or a call to another workflow.
               They take a table of points, keep its columns, and append the response. A missing response means that the run failed.
            3. Set the budget in the loop's start. Execute all, then open the view of the loop's end.\
            """)
        .ofKnimeNodes();
    new OwnSimulators(
            out,
            "simulator-study",
            """
            A whole study of your own program in one node, and a run that checks its answer. Executing this workflow runs a program: at first, a small example that seeks the most that a column can carry.
            1. In Simulator Study, put in your bounds, your command and your question, and choose a new folder.
            2. Execute all, then open the report in Simulator Study's view, and the table of Verify Optimum.
            3. To go on, raise the budget, widen the bounds if you wish, and execute again. No finished run is repeated.\
            """)
        .study();
  }

  private void study() throws Exception {
    Archives.addExampleProgram(flow.folder());
    NodeID study =
        at(
            flow.add(
                "Study",
                List.of(),
                "bounds=load,0,10\nlength,1,3",
                "command={java} -jar data/column.jar {load} {length}",
                "read=deflection,after,deflection",
                "define=work = load * length",
                "maximise=work",
                "require=deflection <= 0.1",
                "runs=20",
                "batch=2"),
            0,
            0,
            "1. your study");
    at(flow.add("BestDesign", List.of(study)), 2, -1, "best run and predicted optimum");
    at(flow.add("Verify", List.of(study)), 2, 0, "2. run the predicted optimum");
    finish();
  }

  private void plain() throws Exception {
    results(loop(fittedProgram(), 20, this::sameProgram).end(), 9);
    finish();
  }

  private void metanode() throws Exception {
    NodeID fit = fittedProgram();
    Flow.Loop loop = loop(fit, 20, this::sameProgram);
    results(loop.end(), 4);
    at(collapse(fit, loop), 3, 0, "3. the loop");
    finish();
  }

  private void component() throws Exception {
    NodeID fit = fittedProgram();
    Flow.Loop loop = loop(fit, 20, this::sameProgram);
    results(loop.end(), 4);
    SubNodeContainer component = flow.toComponent(collapse(fit, loop));
    at(component.getID(), 3, 0, "3. your question and budget");
    addDialog(flow.inside(component));
    component.setMetadata(
        ComponentMetadata.fluentBuilder()
            .withComponentType(ComponentMetadata.ComponentNodeType.LEARNER)
            .withInPort("Runs", "The first runs, from an External Simulator.")
            .withInPort("Bounds", "The second output of Space-Filling Design.")
            .withOutPort("Model", "The model of all the runs.")
            .withOutPort("Runs", "Every run, the first ones included.")
            .withPlainContent()
            .withLastModifiedNow()
            .withDescription(
                "Fits a deep Gaussian process, and adds the runs that are worth most until the"
                    + " budget is spent. It runs the program of the External Simulator before it.")
            .build());
    finish();
  }

  /**
   * Each field hands its variable on to the next, and the last hands them all to the first node.
   */
  private static void addDialog(Flow inside) throws Exception {
    StandardNodes nodes = new StandardNodes(inside);
    List<NodeID> fields =
        List.of(
            nodes.choiceField(
                "purpose",
                "What are the runs for?",
                "Decides where the new runs go.",
                "An accurate surface everywhere",
                "Finding the best design",
                "Finding where a limit is crossed"),
            nodes.choiceField(
                "goal",
                "For the best design, seek",
                "Used only to find the best design.",
                "The lowest response",
                "The highest response"),
            nodes.numberField(
                "limit", "For a limit, its value", "Used only to find where a limit is crossed."),
            nodes.integerField(
                "budget", "Budget of runs", "Runs in all, the first ones included.", 20),
            nodes.integerField(
                "batch", "Runs in each round", "How many runs are chosen at a time.", 2));
    for (int i = 0; i < fields.size(); i++) {
      NodeID next = i + 1 < fields.size() ? fields.get(i + 1) : inside.named("Fit DGP");
      inside.wire(fields.get(i), 0, next, -1);
      inside.place(fields.get(i), i - 3, 3, "");
    }
    NodeID acquire = inside.named("Acquire");
    // The fields always give a direction and a level, of which the purpose says which counts.
    inside.set(acquire, "model-question=false");
    inside.bind(acquire, "criterion", "purpose");
    inside.bind(acquire, "goal", "goal");
    inside.bind(acquire, "level", "limit");
    inside.bind(acquire, "batch", "batch");
    inside.bind(inside.named("Active Learning Loop Start"), "runs", "budget");
  }

  private void ofKnimeNodes() throws Exception {
    Flow.Simulator power = points -> standard.product(points, "power", "voltage", "current");
    NodeID bounds = at(standard.bounds("voltage,1,12", "current,0.1,2"), 0, 0, "1. your bounds");
    NodeID design = at(flow.add("Design", List.of(bounds)), 1, 0, "the first points");
    NodeID runs = at(power.after(design), 2, -1, "2. your simulator");
    Flow.Loop loop = loop(at(flow.fit(runs, design), 3, 0, ""), 15, power);
    at(loop.simulator(), 6, -1, "2. your simulator again");
    results(loop.end(), 9);
    finish();
  }

  private NodeID fittedProgram() throws Exception {
    Archives.addExampleProgram(flow.folder());
    NodeID design =
        at(flow.add("Design", List.of(), "bounds=load,0,10\nlength,1,3"), 0, 0, "1. your bounds");
    NodeID runs =
        flow.add(
            "ExternalSimulator",
            List.of(design),
            "command={java} -jar data/column.jar {load} {length}");
    return at(flow.fit(at(runs, 1, -1, "2. your command"), design), 2, 0, "");
  }

  private NodeID sameProgram(NodeID points) throws Exception {
    return flow.add("ExternalSimulator", List.of(points), "inherit=true");
  }

  private void results(NodeID end, int column) throws Exception {
    at(flow.add("Score", List.of(end)), column, 0, "leave-one-out");
    at(standard.csvWriter(end, 1, "all-runs.csv"), column, 1, "data/all-runs.csv");
  }

  private NodeID collapse(NodeID fit, Flow.Loop loop) {
    return flow.collapse(
        LOOP, fit, loop.start(), loop.acquire(), loop.simulator(), loop.update(), loop.end());
  }
}
