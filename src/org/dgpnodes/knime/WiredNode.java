package org.dgpnodes.knime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.surrogate.Surrogate;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.FlowObjectStack;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowManager;

/**
 * A node in its workflow, with the wires that lead to it. Wires are followed through metanodes and
 * components as if those were expanded. Ports count from 0, without the flow variable port.
 */
public record WiredNode(NativeNodeContainer container) {
  /** An output port. */
  public record Outlet(WiredNode node, int port) {
    /** What is known of its content so far. */
    public Optional<PortObjectSpec> spec() {
      return Optional.ofNullable(node.container.getOutPort(port + 1).getPortObjectSpec());
    }

    /** What it holds, once its node has been executed. */
    public Optional<PortObject> content() {
      return Optional.ofNullable(node.container.getOutPort(port + 1).getPortObject());
    }

    /** The values of the flow variables that leave by it. */
    public Map<String, String> variables() {
      FlowObjectStack stack = node.container.getOutPort(port + 1).getFlowObjectStack();
      return stack == null
          ? Map.of()
          : stack.getAllAvailableFlowVariables().values().stream()
              .collect(
                  Collectors.toMap(
                      FlowVariable::getName, each -> String.valueOf(each.getValueAsString())));
    }

    /** Its model, if its node has been executed. */
    public Optional<Surrogate> model() {
      return content()
          .filter(ModelPortObject.class::isInstance)
          .map(object -> ((ModelPortObject) object).model());
    }
  }

  /** The node that is at work on this thread. */
  public static Optional<WiredNode> current() {
    return NodeContext.getContextOptional()
        .map(NodeContext::getNodeContainer)
        .filter(NativeNodeContainer.class::isInstance)
        .map(node -> new WiredNode((NativeNodeContainer) node));
  }

  public NodeModel model() {
    return container.getNodeModel();
  }

  public boolean is(Class<?> kind) {
    return kind.isInstance(model());
  }

  public String name() {
    return container.getName();
  }

  /** Its number within the workflow, which saving and opening leave as it is. */
  public String number() {
    return container.getID().toString().substring(project().getID().toString().length() + 1);
  }

  /** Its name and its number, for a message. */
  public String label() {
    return name() + " (node " + number() + ")";
  }

  /** Its settings as text, with the names of the flow variables that control them. */
  @SuppressWarnings("JdkObsolete") // KNIME prints its settings only into a StringBuffer.
  public String settings() {
    NodeSettings settings = container.getNodeSettings();
    StringBuffer text = new StringBuffer();
    try {
      for (String part : List.of("model", "variables")) {
        if (settings.containsKey(part)) {
          settings.getNodeSettings(part).toString(text);
        }
      }
    } catch (InvalidSettingsException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  /** The number of its input ports. */
  public int inputs() {
    return container.getNrInPorts() - 1;
  }

  /** The nodes of one kind in the whole workflow. */
  public List<WiredNode> all(Class<?> kind) {
    return within(project()).filter(node -> node.is(kind)).toList();
  }

  /** The output that an input port is wired to. */
  public Optional<Outlet> source(int port) {
    return trace(container.getParent(), container.getID(), port + 1, component -> {});
  }

  /** Every output that an input port depends on. */
  public Set<Outlet> before(int port) {
    return before(container, IntStream.of(port + 1));
  }

  /** Whether an input port depends on a node. */
  public boolean fedBy(int port, WiredNode other) {
    return nodes(before(port)).contains(other);
  }

  /** Every node that this one depends on. */
  public Set<WiredNode> ancestors() {
    return nodes(before(container, IntStream.range(0, container.getNrInPorts())));
  }

  public static Set<WiredNode> nodes(Set<Outlet> outlets) {
    return outlets.stream().map(Outlet::node).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Set<Outlet> before(NodeContainer first, IntStream ports) {
    Set<Outlet> found = new LinkedHashSet<>();
    Set<NodeContainer> seen = new HashSet<>();
    Deque<NodeContainer> waiting = new ArrayDeque<>();
    BiConsumer<NodeContainer, Integer> follow =
        (node, port) ->
            // A component waits for all its inputs, so whatever comes out of it depends on them.
            trace(node.getParent(), node.getID(), port, waiting::add)
                .filter(found::add)
                .ifPresent(outlet -> waiting.add(outlet.node.container));
    ports.forEach(port -> follow.accept(first, port));
    while (!waiting.isEmpty()) {
      NodeContainer node = waiting.remove();
      if (seen.add(node)) {
        IntStream.range(0, node.getNrInPorts()).forEach(port -> follow.accept(node, port));
      }
    }
    return found;
  }

  /** Here ports count as in KNIME. {@code entered} hears of each component that a wire leaves. */
  private static Optional<Outlet> trace(
      WorkflowManager level, NodeID to, int port, Consumer<NodeContainer> entered) {
    // While a workflow loads, a metanode is configured before its parent knows of it.
    ConnectionContainer wire =
        to.equals(level.getID()) || level.containsNodeContainer(to)
            ? level.getIncomingConnectionFor(to, port)
            : null;
    if (wire == null) {
      return Optional.empty();
    }
    NodeID from = wire.getSource();
    int out = wire.getSourcePort();
    if (from.equals(level.getID())) {
      return trace(level.getParent(), from, out, entered);
    }
    if (level.getDirectNCParent() instanceof SubNodeContainer around
        && from.equals(around.getVirtualInNodeID())) {
      return trace(around.getParent(), around.getID(), out, entered);
    }
    NodeContainer source = level.getNodeContainer(from);
    if (source instanceof SubNodeContainer component) {
      entered.accept(component);
      return trace(component.getWorkflowManager(), component.getVirtualOutNodeID(), out, entered);
    }
    return source instanceof WorkflowManager metanode
        ? trace(metanode, from, out, entered)
        : Optional.of(new Outlet(new WiredNode((NativeNodeContainer) source), out - 1));
  }

  private static Stream<WiredNode> within(NodeContainer node) {
    if (node instanceof SubNodeContainer component) {
      return within(component.getWorkflowManager());
    }
    return node instanceof WorkflowManager level
        ? level.getNodeContainers().stream().flatMap(WiredNode::within)
        : Stream.of(new WiredNode((NativeNodeContainer) node));
  }

  private WorkflowManager project() {
    return container.getParent().getProjectWFM();
  }
}
