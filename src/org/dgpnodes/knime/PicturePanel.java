package org.dgpnodes.knime;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.io.File;
import javax.swing.BorderFactory;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.report.Picture;
import org.jspecify.annotations.Nullable;

/** One picture, scaled to its window, with its caption and a button to save it. */
final class PicturePanel extends JPanel {
  private static final long serialVersionUID = 1L;

  PicturePanel(Picture picture) {
    super(new BorderLayout(8, 8));
    setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    Canvas canvas = new Canvas();
    JTextArea caption = Widgets.paragraph("Drawing...");
    JButton save = new JButton("Save as PNG...");
    save.setEnabled(false);
    save.addActionListener(event -> save(picture));
    JPanel footer = new JPanel(new BorderLayout(8, 0));
    footer.add(caption, BorderLayout.CENTER);
    footer.add(save, BorderLayout.EAST);
    add(canvas, BorderLayout.CENTER);
    add(footer, BorderLayout.SOUTH);
    Widgets.whenShown(
        this,
        () ->
            Widgets.inBackground(
                () -> new ImageIcon(picture.png()).getImage(),
                image -> {
                  canvas.show(image);
                  caption.setText(picture.caption());
                  save.setEnabled(true);
                },
                caption::setText));
  }

  private void save(Picture picture) {
    JFileChooser chooser = new JFileChooser();
    chooser.setSelectedFile(new File(picture.fileName()));
    if (chooser.showSaveDialog(this) != JFileChooser.APPROVE_OPTION) {
      return;
    }
    File file = chooser.getSelectedFile();
    if (!file.exists()
        || JOptionPane.showConfirmDialog(this, "Replace the existing file?")
            == JOptionPane.YES_OPTION) {
      try {
        picture.save(file.toPath());
      } catch (BadInputException e) {
        JOptionPane.showMessageDialog(this, e.getMessage());
      }
    }
  }

  private static final class Canvas extends JComponent {
    private static final long serialVersionUID = 1L;
    private transient @Nullable Image image;

    void show(Image loaded) {
      image = loaded;
      repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, getWidth(), getHeight());
      if (image != null) {
        double scale =
            Math.min(
                getWidth() / (double) image.getWidth(null),
                getHeight() / (double) image.getHeight(null));
        int width = (int) (scale * image.getWidth(null));
        int height = (int) (scale * image.getHeight(null));
        ((Graphics2D) graphics)
            .setRenderingHint(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(
            image, (getWidth() - width) / 2, (getHeight() - height) / 2, width, height, null);
      }
    }
  }
}
