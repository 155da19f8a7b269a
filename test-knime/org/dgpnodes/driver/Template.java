package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Path;
import org.knime.core.node.workflow.NodeID;

/** A workflow on its way into the workflows folder. */
abstract class Template {
  final Flow flow;
  final StandardNodes standard;

  /** The text is the workflow's description, and stands above its nodes. */
  Template(Path out, String name, String text) throws IOException {
    flow = Flow.create(out.resolve(name));
    standard = new StandardNodes(flow);
    flow.annotate(text);
  }

  /** The usual loop, in the five columns from this one on. */
  final Flow.Loop loop(NodeID model, int column, int budget, Flow.Simulator simulator)
      throws Exception {
    Flow.Loop loop = flow.loop(model, budget, simulator);
    at(loop.start(), column, 0, "3. your budget");
    at(loop.acquire(), column + 1, -1, "choose the next runs");
    at(loop.simulator(), column + 2, -1, "2. your simulator");
    at(loop.update(), column + 3, 0, "learn from them");
    at(loop.end(), column + 4, 0, "the report");
    return loop;
  }

  /** Row 0 is the main line, and row -1 the one above it. */
  final NodeID at(NodeID node, int column, int row, String label) {
    flow.place(node, column, row + 1, label);
    return node;
  }

  final void finish() throws Exception {
    flow.saveAndClose();
    Archives.zip(
        flow.folder(),
        Flow.HOME.resolve("workflows").resolve(flow.folder().getFileName() + ".knwf"));
  }
}
