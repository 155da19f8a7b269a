package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
import org.jspecify.annotations.Nullable;

/** Answers the events of an open dialog. The page calls these methods by name. */
public final class DialogEvents {
  private final List<Option<?>> options;
  private final LiveFields live;
  private final @Nullable TrialRun trial;

  DialogEvents(List<Option<?>> options, LiveFields live, @Nullable TrialRun trial) {
    this.options = options;
    this.live = live;
    this.trial = trial;
  }

  /**
   * The changes to the page.
   *
   * @param dependencies the page's values, under their scope
   */
  public Map<String, Object> update2(
      Object widget, Map<String, Object> trigger, Map<String, Object> dependencies) {
    JsonNode values = Json.tree(dependencies).path(DialogPage.VALUES).path(0).path("value");
    String event = String.valueOf(trigger.getOrDefault("id", trigger.get("scope")));
    List<Map<String, Object>> changes =
        trial == null || live.answers(event)
            ? live.answer(event, values)
            : trial.answer(event, values);
    return Map.of("state", "SUCCESS", "result", changes, "message", List.of());
  }

  /** What the field of the option with this key shows in red. For a valid value it is empty. */
  public Map<String, Object> performExternalValidation(String key, @Nullable Object value) {
    JsonNode typed = Json.tree(value == null ? "" : value);
    return Map.of(
        "state", "SUCCESS", "result", new DialogChecks(options).reason(key, typed).orElse(""));
  }
}
