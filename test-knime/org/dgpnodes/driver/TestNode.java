package org.dgpnodes.driver;

import java.io.File;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;

/** A node of the tests, which has no description, view or dialog. */
abstract class TestNode extends NodeFactory<NodeModel> {
  /** A model with one output table, and with nothing to save but any settings. */
  abstract static class Model extends NodeModel {
    Model(int inputs) {
      super(inputs, 1);
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {}

    @Override
    protected void validateSettings(NodeSettingsRO settings) {}

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings)
        throws InvalidSettingsException {}

    @Override
    protected void reset() {}
  }

  @Override
  protected NodeDescription createNodeDescription() {
    return new NoDescriptionProxy(getClass());
  }

  @Override
  protected int getNrNodeViews() {
    return 0;
  }

  @Override
  public NodeView<NodeModel> createNodeView(int index, NodeModel model) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  protected boolean hasDialog() {
    return false;
  }

  @Override
  protected NodeDialogPane createNodeDialogPane() {
    throw new UnsupportedOperationException();
  }
}
