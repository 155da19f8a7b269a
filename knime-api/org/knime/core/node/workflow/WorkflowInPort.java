package org.knime.core.node.workflow;

public final class WorkflowInPort {
  public native NodeOutPort getUnderlyingPort();
}
