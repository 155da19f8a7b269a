package org.knime.core.node;

public interface ModelContentRO {
  String getString(String key) throws InvalidSettingsException;

  String[] getStringArray(String key) throws InvalidSettingsException;

  boolean containsKey(String key);
}
