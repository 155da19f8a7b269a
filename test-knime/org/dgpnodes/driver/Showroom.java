package org.dgpnodes.driver;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;

/** Sets out the nodes whose dialogs and views WebIT opens in a browser. */
final class Showroom {
  private Showroom() {}

  static void serve(Path out) throws Exception {
    Map<String, NodeContainer> nodes = new LinkedHashMap<>();
    if (!Boolean.getBoolean("dgp.onlySpares")) {
      addExecuted(out, nodes);
    }
    name(spares(out), "Spare ", nodes);
    name(unwired(out), "Spare unwired ", nodes);
    WebHost.serve(nodes, out.resolve("address.txt"));
  }

  private static void addExecuted(Path out, Map<String, NodeContainer> nodes) throws Exception {
    // Saved and opened again, so that the views have to come from what was saved.
    Flow built = Flow.create(out.resolve("every-node"));
    EveryNode.build(built);
    built.execute();
    built.add("Reader", List.of());
    built.execute();
    built.saveAndClose();
    name(Flow.open(built.folder()), "", nodes);
    Flow old = Archives.fixture(1, out);
    for (String name : List.of("Space-Filling Design", "Fit DGP", "Active Learning Loop End")) {
      nodes.put("Old " + name, old.node(old.named(name)));
    }
    Flow several = Archives.fixture(2, out);
    for (String name :
        List.of("Fit DGP", "Acquire", "Score DGP", "Best Design", "Active Learning Loop End")) {
      nodes.put("Several " + name, several.node(several.named(name)));
    }
    Flow asked = Archives.fixture(3, out);
    for (String name : List.of("Fit DGP", "Acquire", "Update DGP", "Best Design", "Risk")) {
      nodes.put("Asked " + name, asked.node(asked.named(name)));
    }
    Flow template = Archives.olderTemplate("loop-component", out);
    nodes.put("Component", template.node(template.named("Active Learning Loop")));
  }

  /** Nodes whose settings the tests change. Only the design has been executed. */
  private static Flow spares(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("spare"));
    flow.manager()
        .addWorkflowVariables(
            false, new FlowVariable("few", 3), new FlowVariable("limits", "y <= 7"));
    flow.addPathVariable("where", "RELATIVE", "knime.workflow.data", "chosen.dgp");
    Archives.addExampleProgram(flow.folder());
    NodeID design = flow.add("Design", List.of(), "bounds=load,0,10\nlength,1,3");
    flow.execute();
    NodeID runs =
        flow.add(
            "ExternalSimulator",
            List.of(design),
            "command={java} -jar data/column.jar {load} {length}");
    NodeID fit = flow.fit(runs, design);
    flow.add("Acquire", List.of(fit));
    // A test changes the columns of the first Fit, against which these would check their formulas.
    NodeID untouched = flow.fit(runs, design);
    flow.add("BestDesign", List.of(untouched));
    flow.add("Risk", List.of(untouched));
    flow.add("Writer", List.of(fit));
    flow.add("Study", List.of(), "start=4", "runs=5", "layers=1", "iterations=20", "chains=1");
    flow.add("Define", List.of());
    flow.addFactory("org.dgpnodes.knime.nodes.PredictNodeFactory");
    return flow;
  }

  /** Nodes that know nothing of their inputs, and whose settings the tests change. */
  private static Flow unwired(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("unwired"));
    for (String node : List.of("Acquire", "Study", "ExternalSimulator")) {
      flow.addFactory("org.dgpnodes.knime.nodes." + node + "NodeFactory");
    }
    return flow;
  }

  private static void name(Flow flow, String prefix, Map<String, NodeContainer> nodes) {
    flow.manager()
        .getNodeContainers()
        .forEach(node -> nodes.putIfAbsent(prefix + node.getName(), node));
  }
}
