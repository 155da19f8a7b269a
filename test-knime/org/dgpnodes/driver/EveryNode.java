package org.dgpnodes.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;

/** One workflow with all the nodes. It writes down what users' workflows depend on. */
final class EveryNode {
  private EveryNode() {}

  static void run(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("every-node"));
    List<String> contract = new ArrayList<>();
    NodeID writer = build(flow);
    Map<NodeID, List<String>> configured = new HashMap<>();
    flow.manager().getNodeContainers().forEach(node -> configured.put(node.getID(), ports(node)));
    // The columns of a resumed study are in its folder, which the node before it has yet to write.
    configured
        .values()
        .forEach(
            ports ->
                ports.removeIf(
                    port ->
                        port.matches("(Resume Study|Study Status|Verify Optimum) .*: unknown")));
    flow.execute();
    configured.forEach(
        (id, ports) ->
            Driver.check(
                ports(flow.node(id)).containsAll(ports),
                "configure promised " + ports + ", but execute gave " + ports(flow.node(id))));
    flow.add("Reader", List.of());
    flow.execute();
    Driver.check(
        flow.node(writer).getNodeContainerState().isExecuted()
            && Files.exists(flow.folder().resolve("data/model.dgp")),
        "No model file was written.");
    Driver.check(
        Files.size(flow.folder().resolve("data/model.onnx")) > 1000, "The ONNX file is empty.");
    flow.saveAndClose();
    try (Stream<Path> saved = Files.walk(flow.folder())) {
      Driver.check(
          saved.noneMatch(file -> file.toString().endsWith(".png")), "Saving drew pictures.");
    }

    Flow reopened = Flow.open(flow.folder());
    Set<String> seen = new HashSet<>();
    for (NodeContainer node : reopened.manager().getNodeContainers()) {
      NodeFactory<NodeModel> factory = ((NativeNodeContainer) node).getNode().getFactory();
      if (seen.add(node.getName())) {
        Driver.check(
            factory.getIcon().getPath().contains("/icons/"), node.getName() + " has no icon.");
        contract.add(node.getName() + " factory " + factory.getFactoryId());
        contract.addAll(ports(node));
        NodeSettings settings = reopened.settings(node.getID()).getNodeSettings("model");
        settings
            .keySet()
            .forEach(
                key ->
                    contract.add(
                        node.getName()
                            + " setting "
                            + key
                            + " "
                            + settings.getEntry(key).getType()));
        Driver.check(
            factory.getXMLDescription().getElementsByTagNameNS("*", "option").getLength()
                == settings.keySet().stream()
                    .filter(key -> !key.matches("integers|.*-path"))
                    .count(),
            node.getName() + " does not describe its options.");
        Driver.check(
            List.of(factory.getKeywords())
                .containsAll(List.of("surrogate", "kriging", "Gaussian process", "DOE")),
            node.getName() + " lacks the keywords.");
      }
    }
    Files.write(out.resolve("contract.txt"), contract);
  }

  static NodeID build(Flow flow) throws Exception {
    NodeID design =
        flow.add("Design", List.of(), "bounds=x1,-2,4,,linear\nx2,-2,4,,linear", "runs=25");
    NodeID runs = flow.add("BenchmarkSimulator", List.of(design), "simulator=exponential");
    NodeID end =
        flow.loop(
                flow.add("Trim", List.of(flow.fit(runs, design, "iterations=60"))),
                26,
                "BenchmarkSimulator",
                "simulator=exponential")
            .end();
    flow.add("Define", List.of());
    flow.add("TableSimulator", List.of(design, runs));
    Archives.addExampleProgram(flow.folder());
    flow.add(
        "ExternalSimulator",
        List.of(flow.add("Design", List.of(), "bounds=load,0,10\nlength,1,3", "runs=2")),
        "command={java} -jar data/column.jar {load} {length}",
        "read=deflection,after,deflection");
    NodeID study =
        flow.add(
            "Study",
            List.of(),
            "command=echo {x}",
            "minimise=y",
            "start=4",
            "runs=5",
            "layers=1",
            "iterations=20",
            "chains=1");
    NodeID resumed = flow.add("Resume", List.of(study), "runs=6");
    flow.add("Status", List.of(resumed));
    flow.add("Verify", List.of(resumed));
    flow.add("Plan", List.of(flow.add("Define", List.of(), "maximise=y")));
    flow.add("Predict", List.of(end, design), "level=1");
    flow.add("Score", List.of(end));
    flow.add("Sensitivity", List.of(end), "samples=256");
    flow.add("BestDesign", List.of(end));
    flow.add("Risk", List.of(end), "require=y <= 0.2", "samples=512", "draws=4");
    flow.add("Calibrate", List.of(end), "measurements=y,0.2,0.1", "samples=200", "draws=4");
    NodeID measured = flow.add("Design", List.of(), "bounds=x1,0,1\ny,0.1,0.2", "runs=3");
    flow.add(
        "CalibratedPredict",
        List.of(end, measured, measured),
        "samples=100",
        "draws=2",
        "discrepancy=none");
    flow.add("OnnxWriter", List.of(end));
    return flow.add("Writer", List.of(end));
  }

  private static List<String> ports(NodeContainer node) {
    List<String> lines = new ArrayList<>();
    for (int port = 1; port < node.getNrInPorts(); port++) {
      lines.add(
          node.getName()
              + " in "
              + port
              + " "
              + node.getInPort(port).getPortName()
              + ": "
              + node.getInPort(port).getPortType().getPortObjectClass().getSimpleName()
              + (node.getInPort(port).getPortType().isOptional() ? ", optional" : ""));
    }
    for (int port = 1; port < node.getNrOutPorts(); port++) {
      PortObjectSpec spec = node.getOutPort(port).getPortObjectSpec();
      lines.add(
          node.getName()
              + " out "
              + port
              + " "
              + node.getOutPort(port).getPortName()
              + ": "
              + (spec instanceof DataTableSpec table
                  ? String.join(",", table.getColumnNames())
                  : spec == null ? "unknown" : spec.getClass().getName()));
    }
    return lines;
  }
}
