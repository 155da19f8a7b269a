package org.knime.core.webui.node.dialog.defaultdialog;

import java.util.Map;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsRO;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsWO;
import org.knime.core.webui.node.dialog.NodeSettingsService;
import org.knime.core.webui.node.dialog.SettingsType;

public final class DefaultNodeSettingsServiceWithVariables implements NodeSettingsService {
  public DefaultNodeSettingsServiceWithVariables(NodeSettingsService delegate) {}

  public native String fromNodeSettings(
      Map<SettingsType, NodeAndVariableSettingsRO> settings, PortObjectSpec[] specs);

  public native void toNodeSettings(
      String json,
      Map<SettingsType, NodeAndVariableSettingsRO> previous,
      Map<SettingsType, NodeAndVariableSettingsWO> next);
}
