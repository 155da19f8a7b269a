package org.knime.core.node;

public interface NodeSettingsRO {
  boolean containsKey(String key);

  String getString(String key) throws InvalidSettingsException;

  int getInt(String key) throws InvalidSettingsException;

  boolean getBoolean(String key) throws InvalidSettingsException;
}
