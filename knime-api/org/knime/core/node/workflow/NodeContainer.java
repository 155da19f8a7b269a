package org.knime.core.node.workflow;

import org.knime.core.node.NodeSettings;

public abstract class NodeContainer {
  public native NodeID getID();

  public native String getName();

  public native int getNrInPorts();

  public native NodeSettings getNodeSettings();

  public native WorkflowManager getParent();

  public native NodeContainerParent getDirectNCParent();

  public native FlowObjectStack getFlowObjectStack();

  public native NodeOutPort getOutPort(int index);
}
