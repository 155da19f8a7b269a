package org.dgpnodes.driver;

import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeModel;

/** A node that gives a fixed table, standing in for KNIME's own readers. */
public final class TableSource extends TestNode {
  private final DataTableSpec spec;
  private final List<List<DataCell>> rows;

  TableSource(DataTableSpec spec, List<List<DataCell>> rows) {
    this.spec = spec;
    this.rows = rows;
  }

  @Override
  public NodeModel createNodeModel() {
    return new Model(0) {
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
    };
  }
}
