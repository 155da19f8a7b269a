package org.knime.core.node.workflow;

import java.util.Collection;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

public final class WorkflowManager extends NodeContainer {

  public native NodeContainer findNodeContainer(NodeID id);

  public native Collection<NodeContainer> getNodeContainers();

  public native WorkflowManager getProjectWFM();

  public native WorkflowContextV2 getContextV2();

  public native ConnectionContainer getIncomingConnectionFor(NodeID node, int port);

  public native boolean containsNodeContainer(NodeID node);

  public native NodeContainer getNodeContainer(NodeID node);

  public native WorkflowInPort getInPort(int index);
}
