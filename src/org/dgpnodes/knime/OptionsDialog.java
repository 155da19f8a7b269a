package org.dgpnodes.knime;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.table.Heading;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NotConfigurableException;
import org.knime.core.node.port.PortObjectSpec;

/** A dialog made from a list of options, each with its help under it. */
public class OptionsDialog extends NodeDialogPane {
  private static final int HELP_WIDTH = 430;

  private final List<Option<?>> options;
  private final Map<Option<?>, Control> controls = new LinkedHashMap<>();

  OptionsDialog(List<Option<?>> options) {
    this.options = options;
    options.forEach(option -> controls.put(option, Control.of(option.editor())));
    Map<Boolean, List<Option<?>>> byLevel =
        options.stream().collect(Collectors.partitioningBy(Option::advanced));
    boolean oneTab = options.size() <= 5;
    addTab("Settings", form(oneTab ? options : byLevel.getOrDefault(false, List.of())));
    if (!oneTab) {
      addTab("Advanced", form(byLevel.getOrDefault(true, List.of())));
    }
  }

  /** What the widgets hold now. */
  final Settings current() {
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<Option<?>, Control> entry : controls.entrySet()) {
      settings = settings.with(entry.getKey(), entry.getValue().getter().get());
    }
    return settings;
  }

  @Override
  protected void loadSettingsFrom(NodeSettingsRO saved, PortObjectSpec[] specs)
      throws NotConfigurableException {
    List<String> columns =
        Arrays.stream(specs)
            .filter(DataTableSpec.class::isInstance)
            .limit(1)
            .flatMap(spec -> TableSpecs.headings((DataTableSpec) spec).stream())
            .filter(Heading::numeric)
            .map(Heading::name)
            .toList();
    try {
      Settings settings = KnimeSettings.load(options, saved);
      controls.forEach(
          (option, control) -> control.setter().accept(settings.text(option), columns));
    } catch (InvalidSettingsException e) {
      throw new NotConfigurableException("The saved settings cannot be read.", e);
    }
  }

  @Override
  protected final void saveSettingsTo(NodeSettingsWO out) throws InvalidSettingsException {
    KnimeSettings.save(KnimeSettings.checked(current(), options), options, out);
  }

  private JComponent form(List<Option<?>> shown) {
    JPanel form = new JPanel(new GridBagLayout());
    form.setBorder(BorderFactory.createEmptyBorder(4, 10, 10, 10));
    int row = 0;
    for (Option<?> option : shown) {
      JComponent widget = Objects.requireNonNull(controls.get(option)).component();
      JLabel label = new JLabel(option.label());
      label.setLabelFor(widget);
      JLabel help =
          new JLabel("<html><div style='width:" + HELP_WIDTH + "px'>" + option.help() + "</div>");
      help.setFont(help.getFont().deriveFont(Font.PLAIN, 11f));
      help.setForeground(new Color(0x555555));
      form.add(label, cell(0, row, new Insets(11, 0, 0, 12)));
      form.add(widget, cell(1, row, new Insets(8, 0, 0, 0)));
      form.add(help, cell(1, row + 1, new Insets(1, 0, 0, 0)));
      row += 2;
    }
    if (shown.isEmpty()) {
      form.add(
          new JLabel("This node has no settings. The loop's start says when it stops."),
          cell(1, 0, new Insets(8, 0, 0, 0)));
    }
    JPanel top = new JPanel(new BorderLayout());
    top.add(form, BorderLayout.NORTH);
    return top;
  }

  private static GridBagConstraints cell(int column, int row, Insets insets) {
    return new GridBagConstraints(
        column,
        row,
        1,
        1,
        column,
        0,
        GridBagConstraints.NORTHWEST,
        GridBagConstraints.HORIZONTAL,
        insets,
        0,
        0);
  }
}
