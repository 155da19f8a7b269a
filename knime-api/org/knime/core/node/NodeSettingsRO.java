package org.knime.core.node;

import java.util.Set;
import org.knime.core.node.config.ConfigWO;

public interface NodeSettingsRO {
  boolean containsKey(String key);

  Set<String> keySet();

  String getString(String key) throws InvalidSettingsException;

  int getInt(String key) throws InvalidSettingsException;

  boolean getBoolean(String key) throws InvalidSettingsException;

  NodeSettingsRO getNodeSettings(String key) throws InvalidSettingsException;

  void copyTo(ConfigWO destination);
}
