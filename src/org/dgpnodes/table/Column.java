package org.dgpnodes.table;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Spellings;

/** One named column of a table. */
public sealed interface Column {
  String name();

  int size();

  /** A cell as it is written; empty if it is missing. */
  String text(int row);

  Column select(int[] rows);

  /** Numbers, with NaN for a missing cell. */
  record Numeric(String name, double[] values) implements Column {
    @Override
    public int size() {
      return values.length;
    }

    @Override
    public String text(int row) {
      return Numbers.exact(values[row]);
    }

    @Override
    public Column select(int[] rows) {
      return new Numeric(name, Columns.select(values, rows));
    }
  }

  /**
   * Anything else, some of whose cells may still be numbers. Cells that look the same are equal.
   */
  record Text(String name, List<String> values) implements Column {
    public Text {
      values = Spellings.unified(values);
    }

    @Override
    public int size() {
      return values.size();
    }

    @Override
    public String text(int row) {
      return values.get(row);
    }

    @Override
    public Column select(int[] rows) {
      return new Text(name, Arrays.stream(rows).mapToObj(values::get).toList());
    }
  }
}
