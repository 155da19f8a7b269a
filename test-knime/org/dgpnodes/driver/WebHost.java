package org.dgpnodes.driver;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.wizard.page.WizardPage;
import org.knime.core.node.wizard.page.WizardPageUtil;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowLock;
import org.knime.core.webui.node.DataServiceManager;
import org.knime.core.webui.node.NodePortWrapper;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.PageResourceManager;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;
import org.knime.core.webui.page.Resource;

/**
 * Serves KNIME's dialogs and views to a browser on this machine, through the managers that KNIME's
 * own window uses. The query of a request names the node.
 */
final class WebHost {
  private final PageResourceManager<NodeWrapper> dialogs =
      NodeDialogManager.getInstance().getPageResourceManager();
  private final PageResourceManager<NodeWrapper> views =
      NodeViewManager.getInstance().getPageResourceManager();
  private final PageResourceManager<NodePortWrapper> portViews =
      PortViewManager.getInstance().getPageResourceManager();
  private final DataServiceManager<NodeWrapper> services =
      NodeDialogManager.getInstance().getDataServiceManager();
  private final Map<String, NodeContainer> nodes;

  private WebHost(Map<String, NodeContainer> nodes) {
    this.nodes = nodes;
  }

  /** Writes its address into the file, and serves until standard input ends. */
  static void serve(Map<String, NodeContainer> nodes, Path addressFile) throws Exception {
    WebHost host = new WebHost(nodes);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/", host::handle);
    server.start();
    Path draft = addressFile.resolveSibling("address.new");
    Files.writeString(draft, "http://127.0.0.1:" + server.getAddress().getPort());
    Files.move(draft, addressFile);
    // Standard input ends with the test's process, so a test that dies leaves no KNIME behind.
    System.in.readAllBytes();
  }

  /** The page of a node's view. */
  static String view(NodeContainer node) throws IOException {
    PageResourceManager<NodeWrapper> pages = NodeViewManager.getInstance().getPageResourceManager();
    return page(pages, pages.getPagePath(NodeWrapper.of(node)));
  }

  /** What a node's dialog opens with: its fields, their values and what its pickers offer. */
  static String dialog(NodeContainer node) {
    return NodeDialogManager.getInstance()
        .getDataServiceManager()
        .callInitialDataService(NodeWrapper.of(node));
  }

  private void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().substring(1);
    int status = 200;
    String answer;
    try {
      answer =
          answer(
              path,
              nodes.get(String.valueOf(exchange.getRequestURI().getQuery())),
              text(exchange.getRequestBody()));
    } catch (Exception | Error e) {
      e.printStackTrace(System.out);
      status = 500;
      answer = e.toString();
    }
    String type = path.endsWith(".js") ? "javascript" : path.endsWith(".css") ? "css" : "html";
    exchange.getResponseHeaders().set("Content-Type", "text/" + type + "; charset=utf-8");
    if (path.startsWith("uiext/")) {
      exchange.getResponseHeaders().set("Cache-Control", "max-age=3600");
    }
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(answer.getBytes(StandardCharsets.UTF_8));
    exchange.close();
  }

  private String answer(String path, NodeContainer node, String body) throws Exception {
    return switch (path) {
      case "dialog.html", "dialog.js" -> text(WebHost.class.getResourceAsStream("/" + path));
      case "dialog-script" -> "/" + dialogs.getPagePath(NodeWrapper.of(node));
      case "initial_data" -> dialog(node);
      case "data" -> services.callRpcDataService(NodeWrapper.of(node), body);
      case "apply_data" -> services.callApplyDataService(NodeWrapper.of(node), body);
      case "view" -> view(node);
      case "port-view" -> page(portViews, portViews.getPagePath(NodePortWrapper.of(node, 1, 0)));
      case "composite-view" -> compositeView((SubNodeContainer) node);
      case "with-dialog" -> names(NodeDialogManager::hasNodeDialog);
      case "with-view" -> names(NodeViewManager::hasNodeView);
      case "state" -> node.getNodeContainerState().toString();
      case "execute" -> {
        node.getParent().executeUpToHere(node.getID());
        Programs.await(() -> !node.getNodeContainerState().isExecutionInProgress());
        yield node.getNodeContainerState() + " " + node.getNodeMessage().getMessage();
      }
      case "rows" -> "" + ((BufferedDataTable) node.getOutPort(2).getPortObject()).size();
      case "settings" -> settings(node);
      default ->
          path.startsWith("uiext-view")
              ? page(views, path)
              : path.startsWith("uiext") ? page(dialogs, path) : "";
    };
  }

  private String names(Predicate<NodeContainer> wanted) {
    return nodes.keySet().stream()
        .filter(name -> wanted.test(nodes.get(name)))
        .collect(Collectors.joining("\n"));
  }

  /** The views that KNIME puts into a component's page, each in a frame as it would be there. */
  private String compositeView(SubNodeContainer component) {
    WizardPage page;
    try (WorkflowLock lock = component.getParent().lock()) {
      page = WizardPageUtil.createWizardPage(component.getParent(), component.getID());
    }
    return page.getPageMap().values().stream()
        .map(node -> views.getPagePath(NodeWrapper.of(node)))
        .map("<iframe src='/%s' width='640' height='480'></iframe>"::formatted)
        .collect(Collectors.joining());
  }

  /** One line for each saved setting, and for each flow variable that controls one. */
  private static String settings(NodeContainer node) {
    return lines("", node.getNodeSettings());
  }

  private static String lines(String prefix, NodeSettings settings) {
    return settings.keySet().stream()
        .map(
            key ->
                settings.getEntry(key) instanceof NodeSettings inner
                    ? lines(prefix + key + "/", inner)
                    : prefix + key + "=" + settings.getEntry(key).toStringValue() + "\n")
        .collect(Collectors.joining());
  }

  private static String page(PageResourceManager<?> pages, String path) throws IOException {
    Optional<Resource> resource = pages.getPageResource(path);
    return resource.isEmpty() ? "" : text(resource.get().getInputStream());
  }

  private static String text(InputStream stream) throws IOException {
    try (stream) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
