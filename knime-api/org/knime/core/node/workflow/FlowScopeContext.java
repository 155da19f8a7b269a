package org.knime.core.node.workflow;

public class FlowScopeContext extends FlowObject {
  public native NodeID getHeadNode();
}
