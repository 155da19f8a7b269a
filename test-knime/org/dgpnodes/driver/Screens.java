package org.dgpnodes.driver;

import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeView;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;

/** Opens a node's dialog and views. With a display, it saves a picture of each tab. */
final class Screens {
  private Screens() {}

  static void inspect(NodeContainer node, Path out) throws Exception {
    NodeDialogPane dialog = onScreenThread(node, node::getDialogPaneWithSettings);
    Driver.check(
        onScreenThread(node, node::areDialogSettingsValid),
        node.getName() + "'s dialog does not accept its own settings.");
    if (GraphicsEnvironment.isHeadless()) {
      return;
    }
    String name = node.getName().toLowerCase(Locale.ROOT).replace(' ', '-');
    photograph(node, dialog.getPanel(), out, "dialog-" + name);
    if (node.getNrNodeViews() > 0) {
      photograph(
          node,
          onScreenThread(
              node,
              () -> {
                NodeView<NodeModel> view = (NodeView<NodeModel>) node.getView(0);
                return view.createFrame(name).getContentPane();
              }),
          out,
          "view-" + name);
    }
    if (name.equals("trim")) {
      photograph(node, node.getOutPort(1).getPortObject().getViews()[0], out, "view-port");
    }
  }

  private static void photograph(NodeContainer node, Component content, Path out, String name)
      throws Exception {
    JFrame frame =
        onScreenThread(
            node,
            () -> {
              JFrame window = new JFrame(name);
              window.add(content);
              window.pack();
              window.setVisible(true);
              return window;
            });
    JTabbedPane tabs = find(frame, JTabbedPane.class).findFirst().orElseThrow();
    for (int index = 0; index < tabs.getTabCount(); index++) {
      String title = tabs.getTitleAt(index);
      if (Stream.of("Flow Var", "Job Man", "Memory").noneMatch(title::startsWith)) {
        int tab = index;
        SwingUtilities.invokeAndWait(
            () -> {
              tabs.setSelectedIndex(tab);
              find(tabs.getSelectedComponent(), JButton.class)
                  .filter(button -> button.getText().equals("Try one run"))
                  .forEach(JButton::doClick);
            });
        // Only the event thread sees a panel's caption and its button change together.
        Programs.await(() -> !onScreenThread(node, () -> busy(tabs.getSelectedComponent(), title)));
        String text = onScreenThread(node, () -> text(tabs.getSelectedComponent()));
        Driver.check(
            !title.equals("Try one run") || text.contains("Value read: deflection = "),
            "The trial run read no value: " + text);
        Driver.check(
            find(tabs.getSelectedComponent(), JButton.class)
                .filter(button -> button.getText().startsWith("Save as"))
                .allMatch(JButton::isEnabled),
            name + " could not draw " + title + ": " + text);
        BufferedImage image =
            new BufferedImage(content.getWidth(), content.getHeight(), BufferedImage.TYPE_INT_RGB);
        SwingUtilities.invokeAndWait(() -> content.paint(image.getGraphics()));
        ImageIO.write(image, "png", out.resolve(name + "-" + index + ".png").toFile());
      }
    }
    SwingUtilities.invokeAndWait(frame::dispose);
  }

  private static boolean busy(Component tab, String title) {
    return find(tab, JTextArea.class)
        .map(JTextArea::getText)
        .anyMatch(
            text ->
                text.matches("(Drawing|Running)\\.\\.\\.")
                    || (title.equals("Summary") && text.isEmpty()));
  }

  private static String text(Component tab) {
    return find(tab, JTextArea.class).map(JTextArea::getText).collect(Collectors.joining("\n"));
  }

  private static <T> Stream<T> find(Component root, Class<T> type) {
    Stream<T> below =
        root instanceof Container container
            ? Arrays.stream(container.getComponents()).flatMap(child -> find(child, type))
            : Stream.empty();
    return type.isInstance(root) ? Stream.concat(Stream.of(type.cast(root)), below) : below;
  }

  private static <T> T onScreenThread(NodeContainer node, Callable<T> work) throws Exception {
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              NodeContext.pushContext(node);
              try {
                return work.call();
              } finally {
                NodeContext.removeLastContext();
              }
            });
    SwingUtilities.invokeLater(task);
    return task.get();
  }
}
