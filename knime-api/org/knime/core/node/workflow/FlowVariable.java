package org.knime.core.node.workflow;

public final class FlowVariable {
  public native String getName();

  public native String getValueAsString();

  public native int getIntValue();

  public native VariableType<?> getVariableType();
}
