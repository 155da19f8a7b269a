package org.dgpnodes.driver;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;

/** Sets out the nodes in whose dialogs TrialIT tries a run. */
final class TrialNodes {
  private TrialNodes() {}

  static void serve(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("trial"));
    NodeID design = flow.add("Design", List.of(), "bounds=load,0,10\nlength,1,3");
    flow.execute();
    Map<String, NodeContainer> nodes = new LinkedHashMap<>();
    for (String name : List.of("Alone", "Slow", "Curve")) {
      nodes.put(name, flow.node(flow.add("ExternalSimulator", List.of(design))));
    }
    NodeID first = flow.add("ExternalSimulator", List.of(design), "command=echo {load}");
    nodes.put("Second", flow.node(flow.add("ExternalSimulator", List.of(first))));
    nodes.put("Study", flow.node(flow.add("Study", List.of(), "bounds=x,1,5")));
    nodes.put("FMU", flow.node(flow.add("Study", List.of(), "folder=data/fmu")));
    NodeID study =
        flow.add(
            "Define",
            List.of(),
            "bounds=load,2,6\nmaterial,,,,,steel|oak",
            "responses=mass\ndeflection");
    Flow.Loop loop = flow.loop(study, 12, "ExternalSimulator", "folder=data/in-a-loop");
    nodes.put("In a loop", flow.node(loop.simulator()));
    closeOnSignal(nodes.get("Slow"), out.resolve("closed"));
    WebHost.serve(nodes, out.resolve("address.txt"));
  }

  /** Whenever the file appears, does what KNIME's window does when a dialog is closed. */
  private static void closeOnSignal(NodeContainer node, Path signal) {
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(
            () -> {
              if (signal.toFile().delete()) {
                NodeDialogManager.getInstance()
                    .getDataServiceManager()
                    .deactivateDataServices(NodeWrapper.of(node));
              }
            },
            0,
            100,
            TimeUnit.MILLISECONDS);
  }
}
