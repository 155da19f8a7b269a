package org.knime.core.node.workflow;

public abstract class NodeContainer {
  public native NodeID getID();

  public native WorkflowManager getParent();

  public native NodeContainerParent getDirectNCParent();

  public native FlowObjectStack getFlowObjectStack();

  public native NodeOutPort getOutPort(int index);
}
