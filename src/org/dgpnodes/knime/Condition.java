package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;

/**
 * A condition on the values in a dialog. It is a JSON Schema, which the page checks as they change.
 */
public final class Condition {
  private final Map<String, ?> schema;

  private Condition(Map<String, ?> schema) {
    this.schema = schema;
  }

  /** The option has one of these values, each written as in the saved settings. */
  public static Condition is(Option<?> option, String... texts) {
    // A list of names that cannot be picked is typed, and then the page holds its very text.
    return has(
        option.key(),
        Arrays.stream(texts)
            .flatMap(text -> Stream.of(Fields.value(option, text), Json.tree(text)))
            .distinct()
            .toList());
  }

  /** The option is not empty. Such a field must stay in sight if its value has any effect. */
  public static Condition isSet(Option<?> option) {
    return is(option, "").not();
  }

  /** The grid has more than one row. */
  public static Condition hasSeveralRows(Option<?> grid) {
    return new Condition(Map.of("properties", Map.of(grid.key(), Map.of("minItems", 2))));
  }

  /** Some row of the grid has this word in a column. */
  public static Condition hasRowWith(Option<?> grid, String column, String word) {
    return new Condition(
        Map.of(
            "properties",
            Map.of(grid.key(), Map.of("contains", has(column, List.of(word)).schema))));
  }

  /** Some field of the list is not empty. */
  static Condition hasEntries(Option<?> list) {
    return new Condition(
        Map.of(
            "properties",
            Map.of(
                list.key(), Map.of("contains", has(ListField.ENTRY, List.of("")).not().schema))));
  }

  /** A fact that the dialog cannot change, such as whether a port is connected. */
  public static Condition given(boolean fact) {
    Condition always = new Condition(Map.of());
    return fact ? always : always.not();
  }

  static Condition has(String key, List<?> values) {
    return new Condition(Map.of("properties", Map.of(key, Map.of("enum", values))));
  }

  public Condition not() {
    return new Condition(Map.of("not", schema));
  }

  public Condition and(Condition other) {
    return new Condition(Map.of("allOf", List.of(schema, other.schema)));
  }

  public Condition or(Condition other) {
    return new Condition(Map.of("anyOf", List.of(schema, other.schema)));
  }

  /** The rule that shows an element of the page while this condition holds. */
  JsonNode rule() {
    ObjectNode rule = Json.object().put("effect", "SHOW");
    rule.putObject("condition").put("scope", DialogPage.VALUES).set("schema", Json.tree(schema));
    return rule;
  }
}
