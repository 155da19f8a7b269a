package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.space.Rule;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Definition;

/**
 * The pickers of responses in one dialog. Beside what the ports give, they offer the names that the
 * dialog's own rules for reading, definitions and bounds bring in, and follow as those are typed.
 */
final class ResponsePickers {
  private static final List<Option<?>> OBJECTIVES =
      List.of(QuestionOptions.MINIMISE, QuestionOptions.MAXIMISE);

  /** These may name a defined response as well as a fitted one. */
  private static final List<Option<?>> OF_QUANTITIES =
      Options.join(OBJECTIVES, List.of(Common.RESPONSES, Learn.FOCUS));

  private final List<Option<?>> options;
  private final List<Option<?>> sources;
  private final Map<Option<?>, List<String>> given = new ConcurrentHashMap<>();

  ResponsePickers(List<Option<?>> options) {
    this.options = options;
    sources =
        Stream.<Option<?>>of(External.READ, QuestionOptions.DEFINE, Design.BOUNDS)
            .filter(options::contains)
            .toList();
  }

  /** What the ports give a picker to offer. */
  List<String> fromPorts(Option<?> picker, Specs in) {
    if (sources.contains(External.READ)) {
      return List.of();
    }
    if (!sources.contains(QuestionOptions.DEFINE) || !OF_QUANTITIES.contains(picker)) {
      return in.pickable();
    }
    return Stream.of(
            in.numberColumns(0),
            in.quantities(0),
            OBJECTIVES.contains(picker) ? in.numberInputs(0) : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  /** Has the page report the changes that the pickers follow. */
  void listen(DialogPage page) {
    if (options.stream().anyMatch(this::follows)) {
      sources.forEach(source -> page.report("scope", DialogPage.scope(source.key())));
    }
  }

  boolean answers(String event) {
    return sources.stream().anyMatch(source -> DialogPage.scope(source.key()).equals(event));
  }

  boolean follows(Option<?> option) {
    return option.editor().kind() == Editor.Kind.COLUMNS
        && (sources.contains(External.READ)
            || (sources.contains(QuestionOptions.DEFINE) && OF_QUANTITIES.contains(option)));
  }

  void prepare(DialogPage page, ObjectNode control, Option<?> picker, Form form) {
    given.put(picker, form.offered(picker));
    ObjectNode values = Json.object();
    options.forEach(each -> values.set(each.key(), Fields.value(each, form.saved().text(each))));
    control.putArray("providedOptions").add("possibleValues");
    page.initially(offer(picker, values));
  }

  /** The changes to a page that has these values. */
  List<Map<String, Object>> update(JsonNode values) {
    return options.stream().filter(this::follows).map(picker -> offer(picker, values)).toList();
  }

  private Map<String, Object> offer(Option<?> picker, JsonNode values) {
    List<String> names = new ArrayList<>(given.getOrDefault(picker, List.of()));
    values
        .path(External.READ.key())
        .forEach(rule -> names.add(rule.path("name").asText("").strip()));
    if (OF_QUANTITIES.contains(picker)) {
      Rule.split(values.path(QuestionOptions.DEFINE.key()).asText(""))
          .forEach(line -> definedBy(line).ifPresent(names::add));
    }
    if (OBJECTIVES.contains(picker)) {
      values
          .path(Design.BOUNDS.key())
          .valueStream()
          .filter(input -> input.path("levels").asText("").isBlank())
          .forEach(input -> names.add(input.path("name").asText("").strip()));
    }
    values.path(picker.key()).forEach(chosen -> names.add(chosen.asText("")));
    return DialogPage.setChoices(
        picker.key(),
        names.stream()
            .filter(name -> !name.isBlank())
            .distinct()
            .map(name -> Map.of("id", name, "text", name))
            .toList());
  }

  private static Optional<String> definedBy(String line) {
    try {
      return Optional.of(Definition.parse(line).name());
    } catch (BadInputException stillBeingTyped) {
      return Optional.empty();
    }
  }
}
