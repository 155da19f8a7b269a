package org.dgpnodes.knime;

import java.util.List;
import java.util.Map;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;

/**
 * Marks the columns that a simulator wrote as its results, so that no later node has to guess them.
 * The mark is a property of the column, which KNIME keeps through filters, sorts and renamings.
 */
public final class ResultMarks {
  private static final String ROLE = "dgp.role";
  private static final String RESULT = "response";

  private ResultMarks() {}

  /** The spec with these columns marked. */
  public static DataTableSpec on(DataTableSpec spec, List<String> results) {
    return new DataTableSpec(
        spec.stream()
            .map(column -> results.contains(column.getName()) ? marked(column) : column)
            .toArray(DataColumnSpec[]::new));
  }

  /** The table with these columns marked. */
  public static BufferedDataTable on(Execution in, BufferedDataTable table, List<String> results) {
    BufferedDataContainer container = in.container(on(table.getSpec(), results));
    try (CloseableRowIterator rows = table.iterator()) {
      while (rows.hasNext()) {
        container.addRowToTable(rows.next());
      }
    }
    container.close();
    return container.getTable();
  }

  /** The marked columns that still hold numbers. */
  public static List<String> in(DataTableSpec spec) {
    return spec.stream()
        .filter(column -> column.getType().isCompatible(DoubleValue.class))
        .filter(column -> column.getProperties().getProperty(ROLE, "").equals(RESULT))
        .map(DataColumnSpec::getName)
        .toList();
  }

  /** The same for the table at a port. */
  public static List<String> in(Execution in, int port) {
    return in(in.input(port).getSpec());
  }

  private static DataColumnSpec marked(DataColumnSpec column) {
    DataColumnSpecCreator creator = new DataColumnSpecCreator(column.getName(), column.getType());
    creator.setProperties(new DataColumnProperties(Map.of(ROLE, RESULT)));
    return creator.createSpec();
  }
}
