package org.dgpnodes.core;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads and writes the small JSON files. */
public final class Json {
  public static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  public static JsonNode read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Limits.TEXT_BYTES.check(Files.size(file), file.toString());
      Limits.checkMemory(6.0 * Files.size(file), "Reading " + file);
      return MAPPER.readTree(in);
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          "The file " + file + " is not valid JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  public static void write(Path file, JsonNode content) {
    AtomicFiles.write(file, content.toPrettyString() + "\n");
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  public static List<JsonNode> items(JsonNode array) {
    return array.valueStream().toList();
  }
}
