package org.knime.core.webui.node.port;

import java.util.List;

public final class PortViewManager {
  public static native void registerPortViews(
      String portObjectClass,
      List<PortViewDescriptor> views,
      List<Integer> whenConfigured,
      List<Integer> whenExecuted);

  public static final class PortViewDescriptor {
    public PortViewDescriptor(String label, Object factory) {}
  }
}
