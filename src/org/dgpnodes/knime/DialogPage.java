package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Json;

/**
 * The JSON from which KNIME's dialog page draws a form. It follows JSON Forms (jsonforms.io): the
 * values, their schema and the layout. KNIME adds "persist", which names the saved settings behind
 * each value, and "globalUpdates", which lists the events that the page reports.
 */
final class DialogPage {
  /** The scope of all the values together. */
  static final String VALUES = "#/properties/model";

  private final ObjectNode root = Json.object();
  private final ObjectNode values = root.putObject("data").putObject("model");
  private final ObjectNode schemas = properties(root.putObject("schema"));
  private final ObjectNode persisted = properties(root.putObject("persist"));
  private final ArrayNode elements = root.putObject("ui_schema").putArray("elements");
  private final ArrayNode events = root.putArray("globalUpdates");

  static String scope(String key) {
    return VALUES + "/properties/" + key;
  }

  /** The scope of one part of a value. */
  static String scope(String key, String part) {
    return scope(key) + "/properties/" + part;
  }

  /** The scope of a column, in every row of a list. */
  static String cellScope(String list, String column) {
    return list + "/items/properties/" + column;
  }

  static ObjectNode control(String scope) {
    ObjectNode control = Json.object().put("type", "Control").put("scope", scope);
    control.putObject("options");
    return control;
  }

  static ObjectNode options(ObjectNode element) {
    return element.withObjectProperty("options");
  }

  static ObjectNode row(List<ObjectNode> controls) {
    ObjectNode row = Json.object().put("type", "HorizontalLayout");
    row.putArray("elements").addAll(controls);
    return row;
  }

  /** KNIME shows a description as HTML. */
  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /**
   * Adds a value, and returns a control for it that has yet to be placed.
   *
   * @param savedKeys the saved settings that a flow variable may control to set this value
   */
  ObjectNode field(String key, JsonNode value, ObjectNode schema, List<String> savedKeys) {
    values.set(key, value);
    schemas.set(key, schema);
    persisted
        .putObject(key)
        .set("configPaths", Json.tree(savedKeys.stream().map(List::of).toList()));
    return control(scope(key));
  }

  /** A text field that belongs to no setting. */
  ObjectNode scratch(String key, String title, String text) {
    return field(
        key, Json.tree(text), Json.object().put("type", "string").put("title", title), List.of());
  }

  /** A drop-down that belongs to no setting, and is empty until {@link #setChoices} fills it. */
  ObjectNode list(String key, String title) {
    ObjectNode list = scratch(key, title, "");
    options(list).put("format", "dropDown");
    list.putArray("providedOptions").add("possibleValues");
    return list;
  }

  /** A button, whose presses are reported under this key. */
  ObjectNode button(String key, String title) {
    ObjectNode button = scratch(key, title, "");
    options(button).put("format", "simpleButton").put("triggerId", key);
    report("id", key);
    return button;
  }

  /** A place for a message, which is empty until {@link #setMessage} fills it. */
  ObjectNode message(String id) {
    ObjectNode message = Json.object().put("type", "Control").put("id", id);
    options(message).put("format", "textMessage");
    message.putArray("providedOptions").add("message");
    return message;
  }

  /** A fixed message that has yet to be placed. */
  static ObjectNode note(String title, String text) {
    ObjectNode note = Json.object().put("type", "Control").put("id", title);
    options(note)
        .put("format", "textMessage")
        .putObject("message")
        .put("type", "INFO")
        .put("title", title)
        .put("description", text);
    return note;
  }

  /** Makes a change, as an answer to an event would, as soon as the page has opened. */
  void initially(Map<String, Object> change) {
    root.withArrayProperty("initialUpdates").add(Json.tree(change));
  }

  /** A change to an open page, as an answer to one of its events. */
  static Map<String, Object> setValue(String key, Object value) {
    return Map.of("scope", scope(key), "values", everywhere(value));
  }

  /** Likewise, for a list whose choices are provided later. Each has an "id" and a "text". */
  static Map<String, Object> setChoices(String key, List<Map<String, String>> choices) {
    return setChoicesAt(scope(key), choices);
  }

  static Map<String, Object> setChoicesAt(String scope, List<Map<String, String>> choices) {
    return Map.of(
        "scope", scope, "providedOptionName", "possibleValues", "values", everywhere(choices));
  }

  /** Likewise. The type is INFO, SUCCESS, WARNING or ERROR. */
  static Map<String, Object> setMessage(String id, String type, String title, String text) {
    Map<String, String> message = Map.of("type", type, "title", title, "description", text);
    return Map.of("id", id, "providedOptionName", "message", "values", everywhere(message));
  }

  /** Likewise for an error, which an empty text takes away. */
  static Map<String, Object> setError(String id, String text) {
    return Map.of("id", id, "providedOptionName", "message", "values", everywhere(error(text)));
  }

  static Object error(String text) {
    return text.isEmpty() ? "" : Map.of("type", "ERROR", "title", "Not valid", "description", text);
  }

  /** Places elements under a heading, or with an empty heading directly in the dialog. */
  ObjectNode section(String heading, List<ObjectNode> members) {
    ObjectNode section =
        elements
            .addObject()
            .put("type", heading.isEmpty() ? "VerticalLayout" : "Section")
            .put("label", heading);
    section.putArray("elements").addAll(members);
    return section;
  }

  /**
   * Has the page send all its values when a button is pressed ("id") or a value changes ("scope").
   */
  void report(String kind, String source) {
    ObjectNode event = events.addObject();
    event.putObject("trigger").put(kind, source);
    event.putArray("dependencies").add(VALUES);
  }

  /** The values with which the page opens. */
  JsonNode values() {
    return values;
  }

  String json() {
    return root.toString();
  }

  /** The indices would choose one row of a grid. */
  private static List<Map<String, Object>> everywhere(Object value) {
    return List.of(Map.of("indices", List.of(), "value", value));
  }

  private static ObjectNode properties(ObjectNode schema) {
    return schema
        .put("type", "object")
        .putObject("properties")
        .putObject("model")
        .put("type", "object")
        .putObject("properties");
  }
}
