package org.knime.core.node;

public interface ModelContentWO {
  void addString(String key, String value);

  void addStringArray(String key, String... values);
}
