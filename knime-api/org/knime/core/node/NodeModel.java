package org.knime.core.node;

import java.io.File;
import java.io.IOException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.streamable.InputPortRole;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.StreamableOperator;
import org.knime.core.node.workflow.LoopStartNode;

public abstract class NodeModel {
  protected NodeModel(PortType[] in, PortType[] out) {}

  protected abstract void loadInternals(File folder, ExecutionMonitor monitor)
      throws IOException, CanceledExecutionException;

  protected abstract void saveInternals(File folder, ExecutionMonitor monitor)
      throws IOException, CanceledExecutionException;

  protected abstract void saveSettingsTo(NodeSettingsWO settings);

  protected abstract void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException;

  protected abstract void loadValidatedSettingsFrom(NodeSettingsRO settings)
      throws InvalidSettingsException;

  protected abstract void reset();

  protected native PortObject[] execute(PortObject[] in, ExecutionContext context) throws Exception;

  protected native PortObjectSpec[] configure(PortObjectSpec[] in) throws InvalidSettingsException;

  protected final native void setWarningMessage(String message);

  protected final native void pushFlowVariableInt(String name, int value);

  protected final native void pushFlowVariableString(String name, String value);

  public native InputPortRole[] getInputPortRoles();

  public native StreamableOperator createStreamableOperator(
      PartitionInfo partition, PortObjectSpec[] in) throws InvalidSettingsException;

  protected final native void continueLoop();

  protected final native LoopStartNode getLoopStartNode();
}
