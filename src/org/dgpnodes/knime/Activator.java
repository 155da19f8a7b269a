package org.dgpnodes.knime;

import java.util.List;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.port.PortViewFactory;
import org.knime.core.webui.node.port.PortViewManager;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * Gives the model port its view. KNIME has no extension point for that, but it starts this bundle
 * when it lists the port types, which is before it asks for their views.
 */
public final class Activator implements BundleActivator {
  /** The class is only named, because loading it would ask for the port types in turn. */
  private static final String PORT = "org.dgpnodes.knime.ModelPortObject";

  @Override
  public void start(BundleContext context) {
    PortViewManager.registerPortViews(
        PORT,
        List.of(new PortViewManager.PortViewDescriptor("Report", new ModelView())),
        List.of(),
        List.of(0));
  }

  @Override
  public void stop(BundleContext context) {}

  private static final class ModelView implements PortViewFactory<ModelPortObject> {
    @Override
    public PortView createPortView(ModelPortObject port) {
      return new WebView.OfPort(port::display);
    }
  }
}
