package org.dgpnodes.knime;

import java.awt.Dimension;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;

/** Small Swing helpers. */
final class Widgets {
  private Widgets() {}

  /** Wrapped plain text. Unlike a label, it never reads the user's text as HTML. */
  static JTextArea paragraph(String text) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setFont(UIManager.getFont("TextField.font"));
    return area;
  }

  /**
   * Stops Swing from rendering a column name that starts with an html tag. Call it before setting
   * text.
   */
  static <T extends JComponent> T literal(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  static JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    return button;
  }

  static JScrollPane scrolled(JComponent content, int height) {
    JScrollPane pane = new JScrollPane(content);
    pane.setPreferredSize(new Dimension(460, height));
    pane.setMinimumSize(pane.getPreferredSize());
    return pane;
  }

  static void whenShown(JComponent component, Runnable once) {
    AtomicBoolean done = new AtomicBoolean();
    component.addHierarchyListener(
        event -> {
          if (component.isShowing() && !done.getAndSet(true)) {
            once.run();
          }
        });
  }

  /** Computes off the event thread, and hands the result or the error's message back on it. */
  static <T> void inBackground(Supplier<T> work, Consumer<T> onResult, Consumer<String> onError) {
    Thread thread =
        new Thread(
            () -> {
              try {
                T result = work.get();
                SwingUtilities.invokeLater(() -> onResult.accept(result));
              } catch (RuntimeException e) {
                SwingUtilities.invokeLater(
                    () -> onError.accept(Objects.toString(e.getMessage(), e.toString())));
              }
            },
            "dgp-view");
    thread.setDaemon(true);
    thread.start();
  }
}
