package org.dgpnodes.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** A titled image, which is computed when it is first looked at. */
public final class Picture {
  private static final int PANEL_WIDTH = 440;
  private static final int PANEL_HEIGHT = 340;
  private static final int SCALE = 2;

  private final String title;
  private final String caption;
  private final Supplier<byte[]> painter;
  private byte @Nullable [] png;

  private Picture(String title, String caption, Supplier<byte[]> painter) {
    this.title = title;
    this.caption = caption;
    this.painter = painter;
  }

  public static Picture of(String title, String caption, Supplier<List<Chart>> panels) {
    return new Picture(title, caption, () -> paint(panels.get()));
  }

  public static Picture saved(String title, String caption, byte[] png) {
    return new Picture(title, caption, () -> png);
  }

  /** The same picture, titled as that of one response among several. */
  public Picture about(String response) {
    return new Picture(title + " of " + response, caption, this::png);
  }

  public String title() {
    return title;
  }

  public String caption() {
    return caption;
  }

  public String fileName() {
    return title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".png";
  }

  public synchronized byte[] png() {
    if (png == null) {
      try {
        png = painter.get();
      } catch (LinkageError | InternalError e) {
        throw new BadInputException(
            "Pictures cannot be drawn, because this Java finds no fonts. On Linux, install"
                + " fontconfig and a font. The other results are saved.",
            e);
      }
    }
    return png;
  }

  public void save(Path file) {
    AtomicFiles.write(file, out -> out.write(png()));
  }

  private static byte[] paint(List<Chart> panels) {
    int count = panels.size();
    int columns = count == 4 ? 2 : Math.min(3, count);
    int rows = (count + columns - 1) / columns;
    int width = count == 1 ? 720 : PANEL_WIDTH;
    int height = count == 1 ? 420 : PANEL_HEIGHT;
    BufferedImage image =
        new BufferedImage(
            SCALE * columns * width, SCALE * rows * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(SCALE, SCALE);
    for (int i = 0; i < count; i++) {
      int left = i % columns * width;
      int top = i / columns * height;
      panels
          .get(i)
          .draw(graphics, new Rectangle2D.Double(left + 4, top + 4, width - 8, height - 8));
    }
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
