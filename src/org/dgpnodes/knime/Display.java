package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.Json;
import org.dgpnodes.report.Picture;

/** What a node's view shows. It is saved with the workflow as text and PNG files. */
record Display(List<String> lines, List<Picture> pictures) {
  static final Display EMPTY = new Display(List.of(), List.of());
  private static final String INDEX = "view.json";

  void save(Path folder) {
    if (pictures.isEmpty() && lines.isEmpty()) {
      return;
    }
    ObjectNode index = Json.object().set("lines", Json.tree(lines));
    ArrayNode entries = index.putArray("pictures");
    for (int i = 0; i < pictures.size(); i++) {
      pictures.get(i).save(folder.resolve(i + ".png"));
      entries
          .addObject()
          .put("title", pictures.get(i).title())
          .put("caption", pictures.get(i).caption());
    }
    Json.write(folder.resolve(INDEX), index);
  }

  static Display load(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(INDEX))) {
      return EMPTY;
    }
    JsonNode index = Json.read(folder.resolve(INDEX));
    List<Picture> pictures = new ArrayList<>();
    for (JsonNode entry : index.path("pictures")) {
      pictures.add(
          Picture.saved(
              entry.path("title").asText(),
              entry.path("caption").asText(),
              Files.readAllBytes(folder.resolve(pictures.size() + ".png"))));
    }
    return new Display(index.path("lines").valueStream().map(JsonNode::asText).toList(), pictures);
  }
}
