package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.options.Option;
import org.dgpnodes.steps.Fmus;

/** Keeps the pickers and the error messages of an open dialog in step with what is typed in it. */
final class LiveFields {
  private final List<Option<?>> options;
  private final List<Option<?>> watched;
  private volatile KnownNames given = KnownNames.NONE;

  LiveFields(List<Option<?>> options) {
    this.options = options;
    watched =
        options.stream()
            .filter(
                option -> KnownNames.SOURCES.contains(option) || DialogChecks.hasMessage(option))
            .toList();
  }

  /** Starts with a page that has all its fields, and the names that come from outside it. */
  void open(DialogPage page, KnownNames names) {
    given = names;
    watched.forEach(option -> page.report("scope", DialogPage.scope(option.key())));
    update(page.values()).forEach(page::initially);
    new FmuPicker(options).offer(page.values()).forEach(page::initially);
  }

  boolean answers(String event) {
    return FmuPicker.answers(event)
        || watched.stream().anyMatch(option -> DialogPage.scope(option.key()).equals(event));
  }

  /** The names on a page that has these values. */
  KnownNames names(JsonNode values) {
    return given.and(options, values);
  }

  /** The changes to such a page after one of the events that this answers. */
  List<Map<String, Object>> answer(String event, JsonNode values) {
    FmuPicker picker = new FmuPicker(options);
    if (FmuPicker.answers(event)) {
      return picker.answer(event, values);
    }
    return Stream.concat(
            update(values).stream(),
            event.equals(DialogPage.scope(Fmus.FILE.key()))
                ? picker.offer(values).stream()
                : Stream.empty())
        .toList();
  }

  private List<Map<String, Object>> update(JsonNode values) {
    KnownNames names = names(values);
    return Stream.concat(
            new ResponsePickers(options).update(values, names).stream(),
            new DialogChecks(options).update(values, names).stream())
        .toList();
  }
}
