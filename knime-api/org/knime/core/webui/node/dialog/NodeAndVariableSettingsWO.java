package org.knime.core.webui.node.dialog;

import org.knime.core.node.NodeSettingsWO;

public interface NodeAndVariableSettingsWO extends NodeSettingsWO {}
