package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Vocabulary;

/** Those pickers of one dialog whose names follow what is typed in its other fields. */
record ResponsePickers(List<Option<?>> options) {
  static final List<Option<?>> OBJECTIVES =
      List.of(QuestionOptions.MINIMISE, QuestionOptions.MAXIMISE);

  /** These may name a defined response as well as a fitted one. */
  private static final List<Option<?>> OF_QUANTITIES = List.of(Common.RESPONSES, Learn.FOCUS);

  /** Whether the option is a list of names that follows. */
  boolean follows(Option<?> option) {
    return OBJECTIVES.contains(option)
        || (options.contains(QuestionOptions.DEFINE) && OF_QUANTITIES.contains(option))
        || (options.contains(External.READ) && option.editor().kind() == Editor.Kind.COLUMNS);
  }

  /** The changes to a page that has these values. What is chosen always stays on offer. */
  List<Map<String, Object>> update(JsonNode values, KnownNames names) {
    return options.stream()
        .filter(option -> follows(option) || RequirementField.suits(option))
        .map(option -> offer(option, values.path(option.key()), names))
        .toList();
  }

  private static Map<String, Object> offer(Option<?> picker, JsonNode value, KnownNames names) {
    if (RequirementField.suits(picker)) {
      return RequirementField.offer(
          withChosen(
              Stream.concat(
                      names.withFeatures(names.numbers()).stream(),
                      Stream.of(Vocabulary.YIELD).filter(any -> names.scatters()))
                  .toList(),
              value
                  .path(RequirementField.ROWS)
                  .valueStream()
                  .map(row -> row.path(RequirementField.NAME))));
    }
    List<String> offered =
        OBJECTIVES.contains(picker)
            ? Stream.concat(
                    names.withFeatures(names.numbers()).stream(),
                    LimitCard.objectives(names.withFeatures(names.quantities()))
                        .filter(any -> names.scatters()))
                .toList()
            : OF_QUANTITIES.contains(picker) ? names.quantities() : names.responses();
    return DialogPage.setChoices(
        picker.key(),
        withChosen(offered, value.valueStream()).stream()
            .map(name -> Map.of("id", name, "text", name))
            .toList());
  }

  private static List<String> withChosen(List<String> names, Stream<JsonNode> chosen) {
    return Stream.concat(names.stream(), chosen.map(name -> name.asText("")))
        .filter(name -> !name.isBlank())
        .distinct()
        .toList();
  }
}
