package org.knime.core.node.workflow;

public final class SubNodeContainer extends NodeContainer implements NodeContainerParent {
  public native WorkflowManager getWorkflowManager();

  public native NodeID getVirtualInNodeID();

  public native NodeID getVirtualOutNodeID();
}
