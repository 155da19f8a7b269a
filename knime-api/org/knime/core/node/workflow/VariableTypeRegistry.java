package org.knime.core.node.workflow;

import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.config.Config;

public final class VariableTypeRegistry {
  public static native VariableTypeRegistry getInstance();

  public native VariableType<?>[] getOverwritingTypes(Config config, String key);

  public static native void overwriteWithVariable(Config config, String key, FlowVariable variable)
      throws InvalidSettingsException, VariableType.InvalidConfigEntryException;
}
