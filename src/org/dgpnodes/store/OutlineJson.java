package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.dgpnodes.core.Json;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.QuestionText;

/** A model's definitions and its question, saved in the user's own words. */
public final class OutlineJson {
  private OutlineJson() {}

  public static ObjectNode of(Outline outline) {
    ObjectNode json = Json.object();
    ArrayNode definitions = json.putArray("definitions");
    outline
        .vocabulary()
        .definitions()
        .forEach(
            each ->
                definitions.addObject().put("name", each.name()).put("formula", each.formula()));
    QuestionText text = QuestionText.of(outline.question());
    json.putObject("question")
        .put("kind", outline.question().kind().name())
        .put("minimise", text.minimise())
        .put("maximise", text.maximise())
        .put("responses", text.responses())
        .put("level", Double.isNaN(text.level()) ? null : (Double) text.level())
        .set("require", Json.tree(text.requirements().orElseThrow()));
    return json;
  }

  /** The outline of a model with these columns. Where nothing was saved, nothing has been asked. */
  public static Outline read(JsonNode json, Outline columns) {
    JsonNode question = json.path("question");
    if (question.isMissingNode()) {
      return columns;
    }
    return columns
        .defining(
            json.path("definitions")
                .valueStream()
                .map(
                    each ->
                        new Definition(
                            each.required("name").asText(), each.required("formula").asText()))
                .toList())
        .asking(
            new QuestionText(
                Optional.of(Question.Kind.valueOf(question.required("kind").asText())),
                question.path("minimise").asText(),
                question.path("maximise").asText(),
                Optional.empty(),
                Optional.of(question.path("require").valueStream().map(JsonNode::asText).toList()),
                question.path("responses").asText(),
                question.path("level").asDouble(Double.NaN)));
  }
}
