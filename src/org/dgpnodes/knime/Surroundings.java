package org.dgpnodes.knime;

import java.nio.file.Path;
import java.util.Optional;
import org.knime.core.node.NodeModel;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.FlowLoopContext;
import org.knime.core.node.workflow.FlowObjectStack;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.WorkflowManager;

/** What the workflow can tell the node that is at work on this thread. */
final class Surroundings {
  private Surroundings() {}

  static Path workflowFolder() {
    return NodeContext.getContextOptional()
        .map(NodeContext::getWorkflowManager)
        .map(WorkflowManager::getContextV2)
        .map(context -> context.getExecutorInfo().getLocalWorkflowPath())
        .orElse(Path.of(""));
  }

  /**
   * One of our own flow variables. A component lets none in unless it is told to, so the search
   * goes on outwards, through the variables that arrive at each component around the node.
   */
  static Optional<FlowVariable> variable(String name) {
    return node().flatMap(node -> variable(node, name));
  }

  /** The start of the innermost loop around the node, or around a component that it is in. */
  static Optional<NodeModel> loopStart() {
    return node().flatMap(Surroundings::loopStart).map(NativeNodeContainer::getNodeModel);
  }

  /** What is known of the model with which that loop's rounds begin. */
  static Optional<ModelPortSpec> loopModel() {
    return node()
        .flatMap(Surroundings::loopStart)
        .filter(start -> start.getNodeModel() instanceof StepModel)
        .map(start -> start.getOutPort(1).getPortObjectSpec())
        .map(ModelPortSpec.class::cast);
  }

  /** What has arrived at an input port, if the node before has been executed. */
  static Optional<PortObject> arrived(int port) {
    return node()
        .flatMap(
            node ->
                wire(node, port)
                    .map(
                        wire -> {
                          WorkflowManager parent = node.getParent();
                          return wire.getSource().equals(parent.getID())
                              ? parent.getInPort(wire.getSourcePort()).getUnderlyingPort()
                              : parent
                                  .getNodeContainer(wire.getSource())
                                  .getOutPort(wire.getSourcePort());
                        }))
        .map(source -> source.getPortObject());
  }

  static boolean isWired(int port) {
    return node().flatMap(node -> wire(node, port)).isPresent();
  }

  /** Whether an input port is wired to one of our nodes, with no other node in between. */
  static boolean comesFromOurNode(int port) {
    return node()
        .flatMap(
            node ->
                wire(node, port)
                    .map(ConnectionContainer::getSource)
                    .filter(node.getParent()::containsNodeContainer)
                    .map(node.getParent()::getNodeContainer))
        .filter(
            source ->
                source instanceof NativeNodeContainer plain
                    && plain.getNodeModel() instanceof StepModel)
        .isPresent();
  }

  private static Optional<FlowVariable> variable(NodeContainer node, String name) {
    FlowObjectStack stack = node instanceof WorkflowManager ? null : node.getFlowObjectStack();
    FlowVariable found = stack == null ? null : stack.getAllAvailableFlowVariables().get(name);
    if (found != null) {
      return Optional.of(found);
    }
    return node.getDirectNCParent() instanceof NodeContainer around
        ? variable(around, name)
        : Optional.empty();
  }

  private static Optional<NativeNodeContainer> loopStart(NodeContainer node) {
    FlowObjectStack stack = node instanceof WorkflowManager ? null : node.getFlowObjectStack();
    FlowLoopContext loop = stack == null ? null : stack.peek(FlowLoopContext.class);
    if (loop != null
        && NodeContext.getContext().getWorkflowManager().findNodeContainer(loop.getHeadNode())
            instanceof NativeNodeContainer start) {
      return Optional.of(start);
    }
    return node.getDirectNCParent() instanceof NodeContainer around
        ? loopStart(around)
        : Optional.empty();
  }

  private static Optional<NodeContainer> node() {
    return NodeContext.getContextOptional().map(NodeContext::getNodeContainer);
  }

  /** KNIME counts the flow variable port as port 0. */
  private static Optional<ConnectionContainer> wire(NodeContainer node, int port) {
    return Optional.ofNullable(node.getParent().getIncomingConnectionFor(node.getID(), port + 1));
  }
}
