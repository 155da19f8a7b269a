package org.dgpnodes.knime;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Font;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.External;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NotConfigurableException;
import org.knime.core.node.port.PortObjectSpec;

/** The External Simulator's dialog, with a tab for trying one run. */
public final class ExternalDialog extends OptionsDialog {
  private final Grid point =
      new Grid(new Editor(Editor.Kind.GRID, List.of("input", "value"), Map.of()), false);
  private final JTextArea result = new JTextArea();
  private final JButton start = Widgets.button("Try one run", this::tryOneRun);
  private final AtomicBoolean stopped = new AtomicBoolean();
  private List<Heading> columns = List.of();
  private Path base = Path.of("");

  public ExternalDialog() {
    super(External.NODE_OPTIONS);
    result.setEditable(false);
    result.setLineWrap(true);
    result.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.LEFT));
    buttons.add(start);
    buttons.add(Widgets.button("Stop", () -> stopped.set(true)));
    JPanel top = new JPanel(new BorderLayout(0, 6));
    top.add(
        new JLabel("Runs the program once at this point, with the settings as they are now."),
        BorderLayout.NORTH);
    top.add(point, BorderLayout.CENTER);
    top.add(buttons, BorderLayout.SOUTH);
    JPanel tab = new JPanel(new BorderLayout(0, 6));
    tab.setBorder(BorderFactory.createEmptyBorder(10, 10, 10, 10));
    tab.add(top, BorderLayout.NORTH);
    tab.add(Widgets.scrolled(result, 200), BorderLayout.CENTER);
    addTab("Try one run", tab);
  }

  @Override
  protected void loadSettingsFrom(NodeSettingsRO saved, PortObjectSpec[] specs)
      throws NotConfigurableException {
    super.loadSettingsFrom(saved, specs);
    base = KnimeSettings.workflowFolder();
    DataTableSpec table =
        specs[0] instanceof DataTableSpec connected ? connected : new DataTableSpec();
    columns = TableSpecs.headings(table);
    point.setText(
        Csv.join(
            table.stream()
                .filter(column -> column.getType().isCompatible(DoubleValue.class))
                .map(column -> List.of(column.getName(), middle(column)))));
    result.setText("");
  }

  @Override
  public void onClose() {
    stopped.set(true);
  }

  /** Empty until the node before has run, since only then is the column's range known. */
  private static String middle(DataColumnSpec column) {
    return column.getDomain().getLowerBound() instanceof DoubleValue lower
            && column.getDomain().getUpperBound() instanceof DoubleValue upper
        ? Numbers.brief((lower.getDoubleValue() + upper.getDoubleValue()) / 2)
        : "";
  }

  private void tryOneRun() {
    Settings settings = current().in(base);
    Map<String, Double> values = new HashMap<>();
    Csv.split(point.text()).forEach(row -> values.put(row.get(0), Numbers.parse(row.get(1))));
    Work work =
        new Work(
            1,
            new Progress() {
              @Override
              public boolean cancelled() {
                return stopped.get();
              }
            });
    Consumer<String> show =
        text -> {
          result.setText(text);
          result.setCaretPosition(0);
          start.setEnabled(true);
        };
    stopped.set(false);
    start.setEnabled(false);
    result.setText("Running...");
    Widgets.inBackground(
        () ->
            settings.get(External.INHERIT)
                ? "This node uses the settings of the one upstream. Try a run there."
                : External.trial(
                    External.simulator(columns, settings),
                    name -> values.getOrDefault(name, Double.NaN),
                    work),
        show,
        show);
  }
}
