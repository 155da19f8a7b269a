package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.dgpnodes.core.Json;

/**
 * A self-contained page with a tab for each picture, whose charts can be hovered and zoomed. It
 * carries ECharts, so it works offline. Users' text reaches it only as JSON, never as markup.
 */
public final class ChartPage {
  static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <title>Deep GP Surrogates</title>
      <style>%s</style></head>
      <body><nav role="tablist"></nav><main role="tabpanel"></main>
      <script type="application/json" id="content">%s</script>
      <script>%s</script>
      <script>%s</script>
      <script>%s</script>
      </body></html>
      """;

  private ChartPage() {}

  /**
   * The page's HTML.
   *
   * @param summary paragraphs for a tab of their own, which is left out if there are none
   * @param pictures each from {@link Picture#describe} or {@link #image}
   */
  public static String html(List<String> summary, List<JsonNode> pictures) {
    ObjectNode content = Json.object();
    content.set("summary", Json.tree(summary));
    content.set("ramp", Json.tree(Palette.rampStops()));
    content.putArray("pictures").addAll(pictures);
    return PAGE.formatted(
        resource("page.css"),
        // With no "<" left in it, the text cannot end its script element.
        content.toString().replace("<", "\\u003c"),
        resource(ECHARTS),
        resource("dom.js") + resource("numbers.js") + resource("labels.js") + resource("chart.js"),
        resource("page.js"));
  }

  /** A picture of which only a PNG is left, as in the workflows that release 1.0 saved. */
  public static JsonNode image(String title, String caption, byte[] png) {
    return Json.object()
        .put("title", title)
        .put("caption", caption)
        .put("png", Base64.getEncoder().encodeToString(png));
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ChartPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
