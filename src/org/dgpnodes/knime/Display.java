package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Json;
import org.dgpnodes.report.ChartPage;
import org.dgpnodes.report.Picture;

/** What a view shows. Saving it with a workflow draws nothing. */
sealed interface Display {
  Display EMPTY = new Tabs(List.of(), List.of(), List.of());

  String html();

  void save(Path folder);

  static Display load(Path folder) throws IOException {
    if (Files.exists(folder.resolve(OfReport.PAGE))) {
      return new OfReport(Files.readString(folder.resolve(OfReport.PAGE)));
    }
    return Files.exists(folder.resolve(Tabs.FILE)) ? Tabs.load(folder) : EMPTY;
  }

  /**
   * The same page as a study's report.html. It is saved whole, because the explorer's data is only
   * sure to suit the scripts that it was made with.
   */
  record OfReport(String html) implements Display {
    private static final String PAGE = "report.html";

    @Override
    public void save(Path folder) {
      AtomicFiles.write(folder.resolve(PAGE), html);
    }
  }

  /**
   * A tab for each picture.
   *
   * @param lead the result in words, which stands above the first picture
   * @param lines paragraphs for a last tab
   */
  record Tabs(List<String> lead, List<String> lines, List<Supplier<JsonNode>> pictures)
      implements Display {
    private static final String FILE = "view.json";

    Tabs and(List<Picture> more) {
      Stream<Supplier<JsonNode>> described = more.stream().map(picture -> picture::describe);
      return new Tabs(lead, lines, Stream.concat(pictures.stream(), described).toList());
    }

    @Override
    public String html() {
      if (equals(EMPTY)) {
        return ChartPage.html(
            List.of("Execute this node, without streaming, to see its pictures."), List.of());
      }
      if (pictures.isEmpty()) {
        return ChartPage.html(Stream.concat(lead.stream(), lines.stream()).toList(), List.of());
      }
      List<JsonNode> shown = new ArrayList<>(descriptions());
      if (!lead.isEmpty()) {
        ObjectNode first = shown.get(0).deepCopy();
        String own = first.path("caption").asText();
        String caption = String.join("\n", lead) + (lead.contains(own) ? "" : "\n\n" + own);
        shown.set(0, first.put("caption", caption));
      }
      return ChartPage.html(lines, shown);
    }

    @Override
    public void save(Path folder) {
      if (!equals(EMPTY)) {
        ObjectNode content = Json.object().set("lead", Json.tree(lead));
        content.set("lines", Json.tree(lines));
        content.putArray("pictures").addAll(descriptions());
        AtomicFiles.write(folder.resolve(FILE), content.toString());
      }
    }

    private static Tabs load(Path folder) throws IOException {
      JsonNode content = Json.read(folder.resolve(FILE));
      List<Supplier<JsonNode>> pictures = new ArrayList<>();
      for (JsonNode entry : content.path("pictures")) {
        // Release 1.0 saved a numbered PNG beside each entry.
        Path png = folder.resolve(pictures.size() + ".png");
        JsonNode picture =
            Files.exists(png)
                ? ChartPage.image(
                    entry.path("title").asText(),
                    entry.path("caption").asText(),
                    Files.readAllBytes(png))
                : entry;
        pictures.add(() -> picture);
      }
      return new Tabs(texts(content.path("lead")), texts(content.path("lines")), pictures);
    }

    private static List<String> texts(JsonNode array) {
      return array.valueStream().map(JsonNode::asText).toList();
    }

    private List<JsonNode> descriptions() {
      return pictures.stream().map(Supplier::get).toList();
    }
  }
}
