package org.dgpnodes.driver;

import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;

/** A node that gives a fixed table, standing in for KNIME's own readers. */
public final class TableSource extends NodeFactory<NodeModel> {
  private final DataTableSpec spec;
  private final List<List<DataCell>> rows;

  TableSource(DataTableSpec spec, List<List<DataCell>> rows) {
    this.spec = spec;
    this.rows = rows;
  }

  @Override
  protected NodeDescription createNodeDescription() {
    return new NoDescriptionProxy(TableSource.class);
  }

  @Override
  public NodeModel createNodeModel() {
    return new NodeModel(0, 1) {
      @Override
      protected DataTableSpec[] configure(DataTableSpec[] in) {
        return new DataTableSpec[] {spec};
      }

      @Override
      protected BufferedDataTable[] execute(BufferedDataTable[] in, ExecutionContext context) {
        BufferedDataContainer container = context.createDataContainer(spec);
        IntStream.range(0, rows.size())
            .forEach(
                i -> container.addRowToTable(new DefaultRow(new RowKey("case " + i), rows.get(i))));
        container.close();
        return new BufferedDataTable[] {container.getTable()};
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
      protected void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

      @Override
      protected void reset() {}
    };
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
