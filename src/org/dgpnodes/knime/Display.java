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

/**
 * What a view shows. A workflow saves it as the descriptions of its pictures, and draws nothing.
 */
record Display(List<String> lines, List<Supplier<JsonNode>> pictures) {
  static final Display EMPTY = new Display(List.of(), List.of());
  private static final String FILE = "view.json";

  static Display of(List<String> lines, List<Picture> pictures) {
    return new Display(lines, List.of()).and(pictures);
  }

  Display and(List<Picture> more) {
    Stream<Supplier<JsonNode>> described = more.stream().map(picture -> picture::describe);
    return new Display(lines, Stream.concat(pictures.stream(), described).toList());
  }

  String html() {
    return ChartPage.html(
        isEmpty() ? List.of("Execute this node, without streaming, to see its pictures.") : lines,
        descriptions());
  }

  void save(Path folder) {
    if (!isEmpty()) {
      ObjectNode content = Json.object().set("lines", Json.tree(lines));
      content.putArray("pictures").addAll(descriptions());
      AtomicFiles.write(folder.resolve(FILE), content.toString());
    }
  }

  static Display load(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(FILE))) {
      return EMPTY;
    }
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
    return new Display(
        content.path("lines").valueStream().map(JsonNode::asText).toList(), pictures);
  }

  private boolean isEmpty() {
    return lines.isEmpty() && pictures.isEmpty();
  }

  private List<JsonNode> descriptions() {
    return pictures.stream().map(Supplier::get).toList();
  }
}
