package org.knime.core.node;

import java.util.Set;
import org.knime.core.node.config.Config;
import org.knime.core.node.config.ConfigWO;

public final class NodeSettings extends Config implements NodeSettingsRO, NodeSettingsWO {
  public NodeSettings(String key) {}

  public native boolean containsKey(String key);

  public native Set<String> keySet();

  public native String getString(String key);

  public native int getInt(String key);

  public native boolean getBoolean(String key);

  public native NodeSettings getNodeSettings(String key) throws InvalidSettingsException;

  public native void toString(StringBuffer text);

  public native void copyTo(ConfigWO destination);

  public native void addString(String key, String value);

  public native void addInt(String key, int value);

  public native void addBoolean(String key, boolean value);

  public native NodeSettingsWO addNodeSettings(String key);
}
