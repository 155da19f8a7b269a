package org.dgpnodes.knime;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.swing.DefaultCellEditor;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import org.dgpnodes.options.Editor;
import org.dgpnodes.table.Csv;

/** An editable table whose value is CSV text with no header. */
final class Grid extends JPanel {
  private static final long serialVersionUID = 1L;

  private final DefaultTableModel cells;
  private final JTable table;

  Grid(Editor editor, boolean growable) {
    super(new BorderLayout(6, 0));
    cells = new DefaultTableModel(editor.choices().toArray(), 0);
    table = new JTable(cells);
    table.setRowHeight(22);
    table.getTableHeader().setReorderingAllowed(false);
    table.setDefaultRenderer(Object.class, Widgets.literal(new DefaultTableCellRenderer()));
    editor
        .cellChoices()
        .forEach(
            (column, choices) ->
                table
                    .getColumn(column)
                    .setCellEditor(
                        new DefaultCellEditor(new JComboBox<>(choices.toArray(String[]::new)))));
    add(Widgets.scrolled(table, 116), BorderLayout.CENTER);
    if (growable) {
      JPanel buttons = new JPanel(new GridLayout(0, 1, 0, 4));
      buttons.add(Widgets.button("Add row", () -> cells.addRow(new Object[0])));
      buttons.add(Widgets.button("Remove", this::removeRow));
      JPanel side = new JPanel(new BorderLayout());
      side.add(buttons, BorderLayout.NORTH);
      add(side, BorderLayout.EAST);
    }
  }

  String text() {
    finishEditing();
    return Csv.join(
            IntStream.range(0, cells.getRowCount())
                .mapToObj(
                    row ->
                        IntStream.range(0, cells.getColumnCount())
                            .mapToObj(
                                column ->
                                    Objects.toString(cells.getValueAt(row, column), "").strip())
                            .toList())
                .filter(row -> !String.join("", row).isEmpty()))
        .strip();
  }

  void setText(String text) {
    finishEditing();
    cells.setRowCount(0);
    Csv.split(text).forEach(row -> cells.addRow(row.toArray()));
  }

  private void removeRow() {
    finishEditing();
    if (cells.getRowCount() > 0) {
      cells.removeRow(
          table.getSelectedRow() < 0 ? cells.getRowCount() - 1 : table.getSelectedRow());
    }
  }

  private void finishEditing() {
    if (table.isEditing()) {
      table.getCellEditor().stopCellEditing();
    }
  }
}
