package org.dgpnodes.folder;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dgpnodes.simulate.Point;

/**
 * One row of a study's runs.
 *
 * @param responses only those that have a value
 * @param notes the cells of any other columns, which the user may have added
 */
record Run(Point point, Map<String, Double> responses, Map<String, String> notes) {
  /** A mark in a column of this name keeps a run in the file, but out of the model. */
  static final String EXCLUDE = "exclude";

  double response(String name) {
    return responses.getOrDefault(name, Double.NaN);
  }

  Run with(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(responses);
    changed.remove(name);
    if (Double.isFinite(value)) {
      changed.put(name, value);
    }
    return new Run(point, changed, notes);
  }

  boolean failed() {
    return responses.isEmpty();
  }

  boolean excluded() {
    return notes.entrySet().stream()
        .anyMatch(
            note ->
                note.getKey().strip().equalsIgnoreCase(EXCLUDE)
                    && !note.getValue().matches("(?i)|0|no?|false"));
  }
}
