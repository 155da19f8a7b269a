package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.jspecify.annotations.Nullable;

/** Titled charts, which are computed when they are first looked at. */
public final class Picture {
  private final String title;
  private final String caption;
  private final Supplier<List<Chart>> charts;
  private @Nullable List<Panel> panels;

  private Picture(String title, String caption, Supplier<List<Chart>> charts) {
    this.title = title;
    this.caption = caption;
    this.charts = charts;
  }

  public static Picture of(String title, String caption, Supplier<List<Chart>> charts) {
    return new Picture(title, caption, charts);
  }

  /** The same picture, titled as that of one response among several. */
  public Picture about(String response) {
    return new Picture(title + " of " + response, caption, charts);
  }

  /** The same charts under other words. */
  public Picture titled(String newTitle, String newCaption) {
    return new Picture(newTitle, newCaption, charts);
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

  /**
   * The picture as a {@link ChartPage} takes it. If it cannot be computed, its caption says why, so
   * that the other pictures of the page still show.
   */
  public JsonNode describe() {
    ObjectNode description = Json.object().put("title", title).put("caption", caption);
    try {
      return description.set("panels", Json.tree(panels()));
    } catch (BadInputException e) {
      return description.put("caption", e.getMessage());
    }
  }

  public byte[] png() {
    try {
      return PngPainter.paint(panels());
    } catch (LinkageError | InternalError e) {
      throw new BadInputException(
          "Pictures cannot be drawn, because this Java finds no fonts. On Linux, install"
              + " fontconfig and a font. The other results are saved.",
          e);
    }
  }

  public void save(Path file) {
    AtomicFiles.write(file, out -> out.write(png()));
  }

  private synchronized List<Panel> panels() {
    if (panels == null) {
      panels = charts.get().stream().map(Chart::panel).toList();
    }
    return panels;
  }
}
