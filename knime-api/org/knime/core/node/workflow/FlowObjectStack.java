package org.knime.core.node.workflow;

import java.util.Map;

public final class FlowObjectStack {
  public native <T extends FlowObject> T peek(Class<T> type);

  public native Map<String, FlowVariable> getAllAvailableFlowVariables();

  public native Map<String, FlowVariable> getAvailableFlowVariables(VariableType<?>[] types);
}
