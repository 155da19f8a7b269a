package org.knime.core.node;

import org.knime.core.node.config.ConfigWO;

public interface NodeSettingsWO extends ConfigWO {
  void addString(String key, String value);

  void addInt(String key, int value);

  void addBoolean(String key, boolean value);

  NodeSettingsWO addNodeSettings(String key);
}
