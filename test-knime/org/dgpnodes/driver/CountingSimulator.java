package org.dgpnodes.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.append.AppendedColumnRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.NodeID;

/**
 * A simulator of which our nodes know nothing, and which keeps nothing. From a and b it appends
 * cost = a + scale * b and strength = a * b, and it notes each run that it finishes. With a scale
 * of NaN, every run fails.
 */
public final class CountingSimulator extends TestNode {
  static final List<String> CALLS = Collections.synchronizedList(new ArrayList<>());

  /** With this many runs finished, the next waits until it is cancelled or let go. */
  static volatile int hangAfter = -1;

  static volatile boolean hanging;

  static NodeID after(NodeID points, Flow flow) throws Exception {
    NodeID id = flow.addFactory(CountingSimulator.class.getName());
    flow.wire(points, 0, id, 0);
    return id;
  }

  @Override
  public NodeModel createNodeModel() {
    return new Formulas();
  }

  private static final class Formulas extends Model {
    private String scale = "1";

    Formulas() {
      super(1);
    }

    @Override
    protected DataTableSpec[] configure(DataTableSpec[] in) {
      return new DataTableSpec[] {
        new DataTableSpec(
            in[0],
            new DataTableSpec(
                new String[] {"cost", "strength"},
                new DataType[] {DoubleCell.TYPE, DoubleCell.TYPE}))
      };
    }

    @Override
    protected BufferedDataTable[] execute(BufferedDataTable[] in, ExecutionContext context)
        throws Exception {
      DataTableSpec spec = in[0].getSpec();
      BufferedDataContainer runs =
          context.createDataContainer(configure(new DataTableSpec[] {spec})[0]);
      for (DataRow row : in[0]) {
        while (CALLS.size() == hangAfter) {
          hanging = true;
          context.checkCanceled();
          Thread.sleep(20);
        }
        double a = ((DoubleValue) row.getCell(spec.findColumnIndex("a"))).getDoubleValue();
        double b = ((DoubleValue) row.getCell(spec.findColumnIndex("b"))).getDoubleValue();
        double factor = Double.parseDouble(scale);
        CALLS.add(a + "," + b);
        runs.addRowToTable(
            new AppendedColumnRow(
                row,
                new DoubleCell(a + factor * b),
                new DoubleCell(Double.isNaN(factor) ? factor : a * b)));
      }
      runs.close();
      return new BufferedDataTable[] {runs.getTable()};
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {
      settings.addString("scale", scale);
    }

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings)
        throws InvalidSettingsException {
      scale = settings.getString("scale");
    }
  }
}
