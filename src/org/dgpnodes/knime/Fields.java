package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.table.Csv;
import org.knime.core.node.KNIMEConstants;

/** An option as a field of a dialog: its control, and its text as the page's value and back. */
final class Fields {
  private Fields() {}

  /** The page's value for an option's text. A word such as "auto" shows as an empty field. */
  static JsonNode value(Option<?> option, String text) {
    if (RequirementField.suits(option)) {
      return RequirementField.value(text);
    }
    return Json.tree(
        switch (option.editor().kind()) {
          case INTEGER -> Integer.valueOf(text);
          case FLAG -> Boolean.valueOf(text);
          case NUMBER -> text.strip().equalsIgnoreCase(word(option)) ? "" : text;
          case CHOICE -> choice(option, text);
          case COLUMNS -> Csv.split(text).stream().flatMap(List::stream).toList();
          case GRID -> GridField.rows(option.editor(), text);
          case FILES, LIST -> ListField.rows(option, text);
          default -> text;
        });
  }

  /** The reverse of {@link #value}. */
  static String text(Option<?> option, JsonNode value) {
    if (RequirementField.suits(option)) {
      return RequirementField.text(value);
    }
    return switch (option.editor().kind()) {
      case NUMBER -> value.asText("").isBlank() ? word(option) : value.asText();
      case COLUMNS ->
          value.isTextual()
              ? value.asText().strip()
              : Csv.join(Stream.of(value.valueStream().map(JsonNode::asText).toList())).strip();
      case FILES, LIST -> ListField.text(option, value);
      case GRID -> GridField.text(option.editor(), value);
      default -> value.asText("");
    };
  }

  /** The settings that a page's values spell. */
  static Settings settings(List<Option<?>> options, JsonNode values) {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : options) {
      settings = settings.with(option, text(option, values.path(option.key())));
    }
    return settings;
  }

  /** Adds an option to a page, and returns its control. */
  static ObjectNode add(DialogPage page, Option<?> option, String text, Form form) {
    List<String> columns = form.offered(option);
    JsonNode picked = value(option, text);
    JsonNode value = form.isTyped(option) ? Json.tree(text(option, picked)) : picked;
    ObjectNode schema =
        Json.object()
            .put("type", "string")
            .put("title", Wording.label(option))
            .put("description", DialogPage.escape(help(option)));
    ObjectNode control = page.field(option.key(), value, schema, KnimeSettings.keys(option));
    ObjectNode look = DialogPage.options(control).put("isAdvanced", option.advanced());
    if (RequirementField.suits(option)) {
      RequirementField.describe(value, schema, control);
      return control;
    }
    if (form.isTyped(option)) {
      look.put("placeholder", "Type a name, or execute the nodes before to pick one");
      return control;
    }
    switch (option.editor().kind()) {
      case INTEGER -> {
        schema.put("type", "integer");
        look.put("format", "integer");
      }
      case FLAG -> {
        schema.put("type", "boolean");
        look.put("format", "checkbox");
      }
      case NUMBER -> look.put("placeholder", form.wording(option, word(option)));
      case CHOICE ->
          offer(
              look.put("format", "dropDown"),
              Wording.ordered(option.key(), option.editor().choices()).stream(),
              word -> form.wording(option, word));
      case COLUMN ->
          offer(
              look.put("format", "dropDown"),
              Stream.concat(Stream.of(""), withChosen(columns, Stream.of(value))).distinct(),
              name -> name.isEmpty() ? Wording.of(option.key(), Options.AUTO) : name);
      case COLUMNS -> {
        schema.put("type", "array").putObject("items").put("type", "string");
        look.put("format", "twinList")
            .put("twinlistSize", 5)
            .put("excludedLabel", "Available")
            .put("includedLabel", form.chosenHeading(option));
        offer(look, withChosen(columns, value.valueStream()), name -> name);
      }
      case GRID -> GridField.describe(option, value, schema, look);
      case FILES, LIST -> ListField.describe(option, schema, look);
      case LONG_TEXT, LINES -> look.put("format", "textArea").put("rows", 3);
      case FILE, FOLDER -> fileChooser(option, look);
      case TEXT -> {}
    }
    return control;
  }

  /**
   * An option's help, followed by what its words in the saved settings are called in the dialog.
   */
  static String help(Option<?> option) {
    return switch (option.editor().kind()) {
      case NUMBER -> option.help() + " An empty field means " + word(option) + ".";
      case CHOICE ->
          option.help()
              + Wording.ordered(option.key(), option.editor().choices()).stream()
                  .filter(word -> !Wording.of(option.key(), word).equalsIgnoreCase(word))
                  .map(word -> " \"" + Wording.of(option.key(), word) + "\" is " + word + ".")
                  .collect(Collectors.joining());
      default -> option.help().replace(", or repeat the flag", "");
    };
  }

  /**
   * A complaint about a value, put for someone who leaves a field empty instead of typing a word.
   */
  static String complaint(Option<?> option, String message) {
    return option.editor().kind() == Editor.Kind.NUMBER
        ? message.replace(", or " + word(option) + ".", ", or left empty.")
        : message;
  }

  static void choices(ObjectNode look, String key, List<String> words) {
    offer(
        look.put("format", "dropDown"),
        Wording.ordered(key, words).stream(),
        word -> Wording.of(key, word));
  }

  private static void offer(ObjectNode look, Stream<String> ids, UnaryOperator<String> wording) {
    ArrayNode offered = look.putArray("possibleValues");
    ids.forEach(id -> offered.addObject().put("id", id).put("text", wording.apply(id)));
  }

  /** A chosen column stays on offer while the node before has not yet said what columns it has. */
  private static Stream<String> withChosen(List<String> columns, Stream<JsonNode> chosen) {
    return Stream.concat(columns.stream(), chosen.map(JsonNode::asText)).distinct();
  }

  /** KNIME 5.9 renamed the chooser, and let it choose folders. */
  static void fileChooser(Option<?> option, ObjectNode look) {
    boolean folder = option.editor().kind() == Editor.Kind.FOLDER;
    if (KNIMEConstants.MAJOR > 5 || KNIMEConstants.MINOR >= 9) {
      look.put("format", "stringFileChooser")
          .put("fileSystem", "LOCAL")
          .put("selectionMode", folder ? "FOLDER" : "FILE");
    } else if (!folder) {
      look.put("format", "localFileChooser");
    }
  }

  private static String choice(Option<?> option, String text) {
    try {
      return Options.oneOf(text.strip(), option.editor().choices());
    } catch (BadInputException unknown) {
      // The page marks such a value as missing.
      return text;
    }
  }

  private static String word(Option<?> option) {
    return option.editor().choices().get(0);
  }
}
