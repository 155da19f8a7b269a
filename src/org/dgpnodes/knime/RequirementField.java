package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.RowFault;
import org.dgpnodes.space.Rule;
import org.dgpnodes.steps.QuestionOptions;

/**
 * The requirements, as a card for each that limits one name by one number, and as text for the
 * rest. The page's value has those two parts, and the saved setting is one text.
 */
final class RequirementField {
  static final String ROWS = "rows";
  static final String TEXT = "text";
  static final String NAME = "name";

  private static final Option<String> OPTION = QuestionOptions.REQUIRE;
  private static final String RELATION = "relation";
  private static final String LIMIT = "limit";

  /** A drop-down shows its own placeholder for an empty value. No name is a space. */
  private static final String UNCHOSEN = " ";

  /** The wording file cannot have "=" in a key, so each relation has a word. */
  private static final Map<String, String> RELATIONS =
      Map.of("most", "<=", "least", ">=", "below", "<", "above", ">");

  private static final Pattern PLAIN =
      Pattern.compile(
          "(?:([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)|`([^`\\s][^`]*+)`)\\s*+([<>]=?+)\\s*+(\\S++)");

  private RequirementField() {}

  static boolean suits(Option<?> option) {
    return option.equals(OPTION);
  }

  static ObjectNode value(String text) {
    ObjectNode value = Json.object();
    ArrayNode rows = value.putArray(ROWS);
    List<String> others = new ArrayList<>();
    for (String line : Rule.split(text)) {
      Matcher parts = PLAIN.matcher(line);
      if (parts.matches() && Double.isFinite(Numbers.parse(parts.group(4)))) {
        rows.addObject()
            .put(NAME, parts.group(1) == null ? parts.group(2) : parts.group(1))
            .put(RELATION, word(parts.group(3)))
            .put(LIMIT, parts.group(4));
      } else {
        others.add(line);
      }
    }
    return value.put(TEXT, String.join("\n", others));
  }

  /** The reverse of {@link #value}. */
  static String text(JsonNode value) {
    return Stream.concat(rows(value).stream(), Rule.split(value.path(TEXT).asText("")).stream())
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** The requirement of each card, which is empty for a card that has not been touched. */
  static List<String> rows(JsonNode value) {
    return value.path(ROWS).valueStream().map(RequirementField::line).toList();
  }

  /** The first card that is only half filled in. */
  static Optional<RowFault> unfinished(JsonNode value) {
    for (int row = 0; row < value.path(ROWS).size(); row++) {
      JsonNode card = value.path(ROWS).get(row);
      boolean named = !cell(card, NAME).isEmpty();
      if (named == cell(card, LIMIT).isEmpty()) {
        return Optional.of(
            named
                ? new RowFault(row, LIMIT, "The value is missing.")
                : new RowFault(row, NAME, "Nothing is chosen."));
      }
    }
    return Optional.empty();
  }

  /** Makes the setting's control into the cards, with the text below them. */
  static void describe(ObjectNode schema, ObjectNode control) {
    String help = schema.path("description").asText();
    ObjectNode parts = schema.put("type", "object").putObject("properties");
    parts
        .putObject(TEXT)
        .put("type", "string")
        .put("title", Wording.of(OPTION.key(), TEXT))
        .put("description", help);
    ObjectNode text = DialogPage.control(DialogPage.scope(OPTION.key(), TEXT));
    DialogPage.options(text).put("format", "textArea").put("rows", 2);

    ObjectNode list = DialogPage.control(DialogPage.scope(OPTION.key(), ROWS));
    Cards cards = new Cards(OPTION, parts.putObject(ROWS), DialogPage.options(list));
    ObjectNode name = cards.cell(NAME, UNCHOSEN);
    DialogPage.options(name).put("format", "dropDown");
    name.putArray("providedOptions").add("possibleValues");
    ObjectNode relation = cards.cell(RELATION, word("<="));
    Fields.choices(
        DialogPage.options(relation),
        OPTION.key() + "." + RELATION,
        List.copyOf(RELATIONS.keySet()));
    cards.line(List.of(name, relation, cards.cell(LIMIT, "")));
    cards.endWithMessage();

    control.put("type", "VerticalLayout").remove("scope");
    control.putArray("elements").add(list).add(text);
  }

  /** The change that puts these names into the drop-down of every card. */
  static Map<String, Object> offer(List<String> names) {
    return DialogPage.setChoicesAt(
        DialogPage.cellScope(DialogPage.scope(OPTION.key(), ROWS), NAME),
        Stream.concat(
                Stream.of(
                    Map.of("id", UNCHOSEN, "text", Wording.of(OPTION.key() + "." + NAME, ""))),
                names.stream().map(name -> Map.of("id", name, "text", name)))
            .toList());
  }

  private static String line(JsonNode card) {
    String name = cell(card, NAME);
    String limit = cell(card, LIMIT);
    return name.isEmpty() && limit.isEmpty()
        ? ""
        : new Expression.Variable(name).text()
            + " "
            + RELATIONS.get(cell(card, RELATION))
            + " "
            + limit;
  }

  private static String word(String symbol) {
    return RELATIONS.entrySet().stream()
        .filter(each -> each.getValue().equals(symbol))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  private static String cell(JsonNode card, String column) {
    return card.path(column).asText("").strip();
  }
}
