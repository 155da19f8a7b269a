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
  private static final String CURVE = "curve";

  private ResultMarks() {}

  /** The spec with these columns marked. A result in a text column is a curve. */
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

  /** The marked columns that still hold numbers, or curves. */
  public static List<String> in(DataTableSpec spec) {
    return spec.stream()
        .filter(column -> column.getProperties().getProperty(ROLE, "").equals(role(column)))
        .map(DataColumnSpec::getName)
        .toList();
  }

  /** The same for the table at a port. */
  public static List<String> in(Execution in, int port) {
    return in(in.input(port).getSpec());
  }

  /** Those of them that hold curves. */
  static List<String> curves(DataTableSpec spec) {
    List<String> marked = in(spec);
    return spec.stream()
        .filter(column -> marked.contains(column.getName()) && role(column).equals(CURVE))
        .map(DataColumnSpec::getName)
        .toList();
  }

  private static String role(DataColumnSpec result) {
    return result.getType().isCompatible(DoubleValue.class) ? RESULT : CURVE;
  }

  private static DataColumnSpec marked(DataColumnSpec column) {
    DataColumnSpecCreator creator = new DataColumnSpecCreator(column.getName(), column.getType());
    creator.setProperties(new DataColumnProperties(Map.of(ROLE, role(column))));
    return creator.createSpec();
  }
}
