package org.dgpnodes.knime;

import java.util.Optional;
import java.util.function.Supplier;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.webui.UIExtension;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.DataServiceProvider;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;

/** A view that is one self-contained page, which is made when KNIME asks for its content. */
abstract class WebView implements UIExtension, DataServiceProvider {
  private final Supplier<Display> display;

  private WebView(Supplier<Display> display) {
    this.display = display;
  }

  @Override
  public Page getPage() {
    Page.StringSupplier html = () -> display.get().html();
    return Page.create().fromString(html).relativePath("index.html");
  }

  @Override
  public <D> Optional<InitialDataService<D>> createInitialDataService() {
    return Optional.empty();
  }

  @Override
  public Optional<RpcDataService> createRpcDataService() {
    return Optional.empty();
  }

  @Override
  public <D> Optional<ApplyDataService<D>> createApplyDataService() {
    return Optional.empty();
  }

  /** A node's view, which has no settings. It shows in a component's composite view as well. */
  static final class OfNode extends WebView implements NodeView {
    OfNode(Supplier<Display> display) {
      super(display);
    }

    @Override
    public void validateSettings(NodeSettingsRO settings) {}

    @Override
    public void loadValidatedSettingsFrom(NodeSettingsRO settings) {}
  }

  /** The view of a port. */
  static final class OfPort extends WebView implements PortView {
    OfPort(Supplier<Display> display) {
      super(display);
    }
  }
}
