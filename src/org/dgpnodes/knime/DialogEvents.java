package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Json;
import org.jspecify.annotations.Nullable;

/** Answers the events of an open dialog. The page calls {@link #update2} by name. */
public final class DialogEvents {
  private final ResponsePickers pickers;
  private final @Nullable TrialRun trial;

  DialogEvents(ResponsePickers pickers, @Nullable TrialRun trial) {
    this.pickers = pickers;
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
        trial == null || pickers.answers(event)
            ? pickers.update(values)
            : trial.answer(event, values);
    return Map.of("state", "SUCCESS", "result", changes, "message", List.of());
  }
}
