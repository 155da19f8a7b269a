package org.knime.core.node;

public interface NodeSettingsWO {
  void addString(String key, String value);

  void addInt(String key, int value);

  void addBoolean(String key, boolean value);
}
