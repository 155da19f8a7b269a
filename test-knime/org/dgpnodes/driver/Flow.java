package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.VariableTypeRegistry;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowMetadata;
import org.knime.core.node.workflow.WorkflowPersistor;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/** A workflow under construction. Ports count from 0, without the flow variable port. */
record Flow(WorkflowManager manager, Path folder) {
  static final Path HOME = Path.of(System.getProperty("dgp.home"));

  static Flow create(Path folder) throws IOException {
    return create(folder, WorkflowContextV2.forTemporaryWorkflow(folder, null));
  }

  /** A workflow in a local space, which is the folder around it. */
  static Flow createInSpace(Path folder) throws IOException {
    return create(
        folder,
        WorkflowContextV2.builder()
            .withAnalyticsPlatformExecutor(
                executor ->
                    executor
                        .withCurrentUserAsUserId()
                        .withLocalWorkflowPath(folder)
                        .withMountpoint("LOCAL", folder.getParent()))
            .withLocalLocation()
            .build());
  }

  private static Flow create(Path folder, WorkflowContextV2 context) throws IOException {
    Files.createDirectories(folder);
    return new Flow(
        WorkflowManager.ROOT.createAndAddProject(
            folder.getFileName().toString(), new WorkflowCreationHelper(context)),
        folder);
  }

  static Flow open(Path folder) throws Exception {
    WorkflowPersistor.WorkflowLoadResult loaded =
        WorkflowManager.ROOT.load(
            folder.toFile(),
            new ExecutionMonitor(),
            new WorkflowLoadHelper(WorkflowContextV2.forTemporaryWorkflow(folder, null)),
            false);
    Driver.check(!loaded.hasErrors(), loaded);
    return new Flow(loaded.getWorkflowManager(), folder);
  }

  /** Adds one of our nodes, wired to the first output of each source. Settings are "key=value". */
  NodeID add(String node, List<NodeID> sources, String... settings) throws Exception {
    NodeID id = addFactory("org.dgpnodes.knime.nodes." + node + "NodeFactory");
    for (int port = 0; port < sources.size(); port++) {
      wire(sources.get(port), 0, id, port);
    }
    set(id, settings);
    return id;
  }

  NodeID addFactory(String name) throws Exception {
    return manager.createAndAddNode(
        NodeFactoryProvider.getInstance()
            .getNodeFactory(name)
            .orElseThrow(() -> new IllegalStateException("This KNIME has no " + name)));
  }

  void wire(NodeID from, int outPort, NodeID to, int inPort) {
    manager.addConnection(from, outPort + 1, to, inPort + 1);
  }

  NodeSettings settings(NodeID id) {
    NodeSettings settings = new NodeSettings("node");
    manager.saveNodeSettings(id, settings);
    if (!settings.containsKey("model")) {
      NodeContext.pushContext(node(id));
      ((NativeNodeContainer) node(id))
          .getNode()
          .saveModelSettingsTo(settings.addNodeSettings("model"));
      NodeContext.removeLastContext();
    }
    return settings;
  }

  void set(NodeID id, String... pairs) throws InvalidSettingsException {
    edit(
        id,
        model -> {
          for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            switch (model.getEntry(parts[0]).getType()) {
              case xint -> model.addInt(parts[0], Integer.parseInt(parts[1]));
              case xboolean -> model.addBoolean(parts[0], Boolean.parseBoolean(parts[1]));
              default -> model.addString(parts[0], parts[1]);
            }
          }
        });
  }

  void edit(NodeID id, Consumer<NodeSettings> change) throws InvalidSettingsException {
    NodeSettings settings = settings(id);
    change.accept(settings.getNodeSettings("model"));
    manager.loadNodeSettings(id, settings);
  }

  /** Lets a flow variable control a setting, as the dialog's Flow Variables tab does. */
  void bind(NodeID id, String key, String variable) throws InvalidSettingsException {
    NodeSettings settings = settings(id);
    if (!settings.containsKey("variables")) {
      settings.addNodeSettings("variables");
    }
    NodeSettingsWO binding = settings.getNodeSettings("variables").addNodeSettings(key);
    binding.addString("used_variable", variable);
    binding.addString("exposed_variable", null);
    manager.loadNodeSettings(id, settings);
  }

  /** Gives the workflow a variable of KNIME's Path type. The origin is null for a local path. */
  void addPathVariable(String name, String system, String origin, String path) throws Exception {
    NodeSettings holder = new NodeSettings("holder");
    NodeSettingsWO location = holder.addNodeSettings("location");
    location.addBoolean("location_present", true);
    location.addString("file_system_type", system);
    if (origin != null) {
      location.addString("file_system_specifier", origin);
    }
    location.addString("path", path);
    manager.addWorkflowVariables(
        false, VariableTypeRegistry.getInstance().createFromConfig(name, holder, "location"));
  }

  /** The usual loop after a model. */
  record Loop(NodeID start, NodeID acquire, NodeID simulator, NodeID update, NodeID end) {
    NodeID[] nodes() {
      return new NodeID[] {start, acquire, simulator, update, end};
    }
  }

  Loop loop(NodeID model, int runs, String simulator, String... simulatorSettings)
      throws Exception {
    return loop(model, runs, points -> add(simulator, List.of(points), simulatorSettings));
  }

  /** Adds whatever turns the points of a node into runs. */
  interface Simulator {
    NodeID after(NodeID points) throws Exception;
  }

  Loop loop(NodeID model, int runs, Simulator simulator) throws Exception {
    NodeID start = add("LoopStart", List.of(model), "runs=" + runs);
    NodeID acquire = add("Acquire", List.of(start));
    NodeID simulate = simulator.after(acquire);
    NodeID update = add("Update", List.of(start, simulate));
    return new Loop(start, acquire, simulate, update, add("LoopEnd", List.of(update)));
  }

  NodeID fit(NodeID runs, NodeID design, String... settings) throws Exception {
    NodeID fit = add("Fit", List.of(runs), settings);
    wire(design, 1, fit, 1);
    return fit;
  }

  /** Wraps nodes in a metanode. */
  NodeID collapse(String name, NodeID... inside) {
    return manager
        .collapseIntoMetaNode(inside, new WorkflowAnnotationID[0], name)
        .getCollapsedMetanodeID();
  }

  /** Turns a metanode into a component, which by default lets no flow variable in or out. */
  SubNodeContainer toComponent(NodeID metanode) {
    return (SubNodeContainer) node(manager.convertMetaNodeToSubNode(metanode).getConvertedNodeID());
  }

  /** The workflow inside a component. */
  Flow inside(SubNodeContainer component) {
    return new Flow(component.getWorkflowManager(), folder);
  }

  NodeContainer node(NodeID id) {
    return manager.getNodeContainer(id);
  }

  NodeID named(String name) {
    return manager.getNodeContainers().stream()
        .filter(node -> node.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .getID();
  }

  String message(NodeID id) {
    return node(id).getNodeMessage().getMessage();
  }

  void execute() {
    Driver.check(
        manager.executeAllAndWaitUntilDone(),
        manager.printNodeSummary(manager.getID(), 0)
            + manager.getNodeContainers().stream().map(node -> message(node.getID())).toList());
  }

  void executeUpTo(NodeID id) throws Exception {
    manager.executeUpToHere(id);
    Programs.await(() -> !manager.getNodeContainerState().isExecutionInProgress());
    Driver.check(node(id).getNodeContainerState().isExecuted(), message(id));
  }

  /**
   * Executes all, and checks that each table which was announced before came with those columns.
   */
  void executeAsPromised() {
    List<Runnable> checks = new ArrayList<>();
    for (NodeContainer node : manager.getNodeContainers()) {
      for (int port = 1; port < node.getNrOutPorts(); port++) {
        NodeOutPort outlet = node.getOutPort(port);
        if (outlet.getPortObjectSpec() instanceof DataTableSpec promised) {
          checks.add(
              () ->
                  Driver.check(
                      promised.equalStructure((DataTableSpec) outlet.getPortObjectSpec()),
                      node.getName()
                          + " promised "
                          + promised
                          + ", but gave "
                          + outlet.getPortObjectSpec()));
        }
      }
    }
    execute();
    checks.forEach(Runnable::run);
  }

  /** Executes what can be executed, and gives the message with which a node stopped. */
  String refusal(NodeID id) {
    Driver.check(!manager.executeAllAndWaitUntilDone(), "Every node was executed.");
    Driver.check(
        !node(id).getNodeContainerState().isExecuted(), node(id).getName() + " was executed.");
    return message(id);
  }

  BufferedDataTable table(NodeID id, int port) {
    return (BufferedDataTable) node(id).getOutPort(port + 1).getPortObject();
  }

  /**
   * A table as lines of cells with commas between them, numbers in full and missing cells empty.
   */
  List<String> lines(NodeID id, int port) {
    List<String> lines =
        new ArrayList<>(List.of(String.join(",", table(id, port).getSpec().getColumnNames())));
    for (DataRow row : table(id, port)) {
      lines.add(
          row.stream()
              .map(cell -> cell.isMissing() ? "" : cell.toString())
              .collect(Collectors.joining(",")));
    }
    return lines;
  }

  void place(NodeID id, int column, int row, String label) {
    node(id)
        .setUIInformation(
            NodeUIInformation.builder()
                .setNodeLocation(60 + 150 * column, 220 + 130 * row, -1, -1)
                .setHasAbsoluteCoordinates(true)
                .build());
    AnnotationData annotation = node(id).getNodeAnnotation().getData();
    annotation.setText(label);
    node(id).getNodeAnnotation().copyFrom(annotation, true);
  }

  /** Puts a note above the nodes. It is the workflow's description too. */
  void annotate(String text) {
    if (manager.isProject()) {
      manager.setContainerMetadata(
          WorkflowMetadata.fluentBuilder()
              .withPlainContent()
              .withLastModifiedNow()
              .withDescription(text)
              .addTag("surrogate")
              .addTag("Gaussian process")
              .addTag("DOE")
              .build());
    }
    AnnotationData annotation = new AnnotationData();
    annotation.setText(text);
    annotation.setDimension(20, 20, 1000, 160);
    annotation.setBgColor(0xFFFFFF);
    annotation.setBorderColor(0x0072B2);
    annotation.setBorderSize(4);
    manager.addWorkflowAnnotation(annotation, -1);
  }

  void saveAndClose() throws Exception {
    manager.save(folder.toFile(), new ExecutionMonitor(), true);
    close();
  }

  void close() {
    WorkflowManager.ROOT.removeProject(manager.getID());
  }
}
