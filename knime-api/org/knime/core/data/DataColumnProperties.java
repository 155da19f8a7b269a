package org.knime.core.data;

import java.util.Map;

public final class DataColumnProperties {
  public DataColumnProperties(Map<String, String> content) {}

  public native String getProperty(String key, String fallback);
}
