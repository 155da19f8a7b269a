package org.dgpnodes.knime;

import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.BoxLayout;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.text.JTextComponent;
import org.dgpnodes.options.Editor;
import org.dgpnodes.table.Csv;

/**
 * The widget for one option.
 *
 * @param setter takes the option's text, and the number columns of the node's table
 */
record Control(
    JComponent component, Supplier<String> getter, BiConsumer<String, List<String>> setter) {

  static Control of(Editor editor) {
    return switch (editor.kind()) {
      case TEXT, INTEGER -> line();
      case LONG_TEXT, LINES -> area();
      case FLAG -> flag();
      case CHOICE -> choice(columns -> editor.choices());
      case COLUMN -> choice(columns -> Stream.concat(Stream.of(""), columns.stream()).toList());
      case COLUMNS -> columns();
      case FILE, FOLDER -> browsing(line(), editor.kind());
      case FILES -> browsing(area(), editor.kind());
      case GRID -> grid(new Grid(editor, true));
    };
  }

  private static Control line() {
    JTextField field = new JTextField(24);
    return text(field, field);
  }

  private static Control area() {
    JTextArea area = new JTextArea();
    area.setLineWrap(true);
    return text(Widgets.scrolled(area, 46), area);
  }

  private static Control text(JComponent outer, JTextComponent field) {
    return new Control(outer, field::getText, (text, columns) -> field.setText(text));
  }

  private static Control grid(Grid grid) {
    return new Control(grid, grid::text, (text, columns) -> grid.setText(text));
  }

  private static Control flag() {
    JCheckBox box = new JCheckBox();
    return new Control(
        box,
        () -> Boolean.toString(box.isSelected()),
        (text, columns) -> box.setSelected(Boolean.parseBoolean(text)));
  }

  /**
   * A saved value that is no longer on offer stays in the list, so that opening the dialog changes
   * nothing.
   */
  private static Control choice(UnaryOperator<List<String>> offered) {
    JComboBox<String> box = new JComboBox<>();
    DefaultListCellRenderer plain = Widgets.literal(new DefaultListCellRenderer());
    box.setRenderer(
        (list, value, index, selected, focused) ->
            plain.getListCellRendererComponent(
                list, "".equals(value) ? "(automatic)" : value, index, selected, focused));
    return new Control(
        box,
        () -> Objects.toString(box.getSelectedItem(), ""),
        (text, columns) -> {
          box.removeAllItems();
          Stream.concat(offered.apply(columns).stream(), Stream.of(text))
              .distinct()
              .forEach(box::addItem);
          box.setSelectedItem(text);
        });
  }

  private static Control columns() {
    JPanel list = new JPanel();
    list.setLayout(new BoxLayout(list, BoxLayout.Y_AXIS));
    List<JCheckBox> boxes = new ArrayList<>();
    Supplier<String> ticked =
        () ->
            Csv.join(
                    Stream.of(
                        boxes.stream()
                            .filter(JCheckBox::isSelected)
                            .map(JCheckBox::getText)
                            .toList()))
                .strip();
    return new Control(
        Widgets.scrolled(list, 100),
        ticked,
        (text, columns) -> {
          List<String> chosen = Csv.split(text).stream().flatMap(List::stream).toList();
          list.removeAll();
          boxes.clear();
          Stream.concat(chosen.stream(), columns.stream())
              .distinct()
              .forEach(
                  name -> {
                    JCheckBox box = Widgets.literal(new JCheckBox());
                    box.setText(name);
                    box.setSelected(chosen.contains(name));
                    boxes.add(box);
                    list.add(box);
                  });
        });
  }

  private static Control browsing(Control inner, Editor.Kind kind) {
    JPanel panel = new JPanel(new BorderLayout(6, 0));
    panel.add(inner.component, BorderLayout.CENTER);
    panel.add(
        Widgets.button(
            kind == Editor.Kind.FILES ? "Add..." : "Browse...",
            () -> {
              JFileChooser chooser = new JFileChooser();
              chooser.setFileSelectionMode(
                  kind == Editor.Kind.FOLDER
                      ? JFileChooser.DIRECTORIES_ONLY
                      : JFileChooser.FILES_ONLY);
              if (chooser.showDialog(panel, "Choose") == JFileChooser.APPROVE_OPTION) {
                inner.setter.accept(
                    ((kind == Editor.Kind.FILES ? inner.getter.get().strip() + "\n" : "")
                            + chooser.getSelectedFile())
                        .strip(),
                    List.of());
              }
            }),
        BorderLayout.EAST);
    return new Control(panel, inner.getter, inner.setter);
  }
}
