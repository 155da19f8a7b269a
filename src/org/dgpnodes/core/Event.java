package org.dgpnodes.core;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * One thing that was done to a model, or decided about it. A model keeps these as its provenance.
 *
 * @param kind what happened, such as "fit", "update" or "kernel"
 * @param facts the settings and figures behind it, for programs to read
 * @param text the same in a sentence, for people to read
 */
public record Event(String kind, Map<String, String> facts, String text) {
  public Event {
    facts = Collections.unmodifiableMap(new TreeMap<>(facts));
  }

  /** An event whose facts are given as alternating names and values. */
  public static Event of(String kind, String text, Object... facts) {
    Map<String, String> named = new HashMap<>();
    for (int i = 0; i < facts.length; i += 2) {
      named.put(String.valueOf(facts[i]), String.valueOf(facts[i + 1]));
    }
    return new Event(kind, named, text);
  }
}
