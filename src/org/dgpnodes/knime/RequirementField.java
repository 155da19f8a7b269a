package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.RowFault;
import org.dgpnodes.space.Rule;
import org.dgpnodes.steps.QuestionOptions;

/**
 * The requirements, as a {@link LimitCard} for each limit on one name by one number, and as text
 * for the rest. The page's value has those two parts, and the saved setting is one text.
 */
final class RequirementField {
  static final String ROWS = "rows";
  static final String TEXT = "text";
  static final String NAME = "name";

  private static final Option<String> OPTION = QuestionOptions.REQUIRE;
  private static final String RELATION = "relation";
  private static final String LIMIT = "limit";
  private static final String OVER = "over";
  private static final String SHARE = "share";

  /** A drop-down shows its own placeholder for an empty value. No name is a space. */
  private static final String UNCHOSEN = " ";

  /** The wording file cannot have "=" in a key, so each relation has a word. */
  private static final Map<String, String> RELATIONS =
      Map.of("most", "<=", "least", ">=", "below", "<", "above", ">");

  private RequirementField() {}

  static boolean suits(Option<?> option) {
    return option.equals(OPTION);
  }

  static ObjectNode value(String text) {
    ObjectNode value = Json.object();
    ArrayNode rows = value.putArray(ROWS);
    List<String> others = new ArrayList<>();
    for (String line : Rule.split(text)) {
      List<LimitCard> cards = LimitCard.of(line);
      for (LimitCard card : cards) {
        rows.addObject()
            .put(NAME, card.name())
            .put(RELATION, word(card.relation()))
            .put(LIMIT, card.limit())
            .put(OVER, card.over())
            .put(SHARE, card.share());
      }
      if (cards.isEmpty()) {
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

  /**
   * The requirement of each card. It is empty for a card that has not been touched, and for an
   * alternative, which is part of the requirement before it.
   */
  static List<String> rows(JsonNode value) {
    List<List<LimitCard>> groups = new ArrayList<>();
    int last = -1;
    for (JsonNode row : value.path(ROWS)) {
      LimitCard card = card(row);
      groups.add(new ArrayList<>());
      if (!card.name().isEmpty() || !card.limit().isEmpty()) {
        last = card.over().equals(LimitCard.OR) && last >= 0 ? last : groups.size() - 1;
        groups.get(last).add(card);
      }
    }
    return groups.stream().map(cards -> cards.isEmpty() ? "" : LimitCard.text(cards)).toList();
  }

  /** The first card that is only half filled in. */
  static Optional<RowFault> unfinished(JsonNode value) {
    for (int row = 0; row < value.path(ROWS).size(); row++) {
      LimitCard card = card(value.path(ROWS).get(row));
      boolean named = !card.name().isEmpty();
      if (named == card.limit().isEmpty()) {
        return Optional.of(
            named
                ? new RowFault(row, LIMIT, "The value is missing.")
                : new RowFault(row, NAME, "Nothing is chosen."));
      }
      if (card.over().equals(LimitCard.SHARE) && card.chance().isEmpty()) {
        return Optional.of(
            new RowFault(row, SHARE, "It must be a percentage between 1 and 100, such as 99.9."));
      }
      if (!card.over().equals(LimitCard.SHARE) && !card.share().isEmpty()) {
        return Optional.of(
            new RowFault(
                row, SHARE, "It counts only where the limit holds for a share of the parts."));
      }
      if (card.over().equals(LimitCard.OR) && row == 0) {
        return Optional.of(new RowFault(row, OVER, "There is no requirement above this one."));
      }
    }
    return Optional.empty();
  }

  /** Makes the setting's control into the cards, with the text below them. */
  static void describe(JsonNode value, ObjectNode schema, ObjectNode control) {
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
    ObjectNode over = cards.cell(OVER, LimitCard.PLAIN);
    Fields.choices(DialogPage.options(over), OPTION.key() + "." + OVER, LimitCard.OVER);
    cards
        .line(List.of(over, cards.cell(SHARE, "")))
        .put(
            "isAdvanced",
            value
                .path(ROWS)
                .valueStream()
                .allMatch(row -> card(row).over().equals(LimitCard.PLAIN)));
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

  private static LimitCard card(JsonNode row) {
    String over = cell(row, OVER);
    return new LimitCard(
        cell(row, NAME),
        RELATIONS.getOrDefault(cell(row, RELATION), ""),
        cell(row, LIMIT),
        over.isEmpty() ? LimitCard.PLAIN : over,
        cell(row, SHARE));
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
