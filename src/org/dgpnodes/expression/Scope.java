package org.dgpnodes.expression;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The names that an expression may use.
 *
 * @param categories the levels of each category. Where there are none, they are not yet known: any
 *     level is accepted, and its index is -1
 */
public record Scope(List<String> numbers, Map<String, List<String>> categories) {
  public Scope {
    numbers = List.copyOf(numbers);
    Map<String, List<String>> copy = new LinkedHashMap<>();
    categories.forEach((name, levels) -> copy.put(name, List.copyOf(levels)));
    categories = Collections.unmodifiableMap(copy);
  }

  public Scope with(List<String> moreNumbers) {
    return new Scope(
        Stream.concat(numbers.stream(), moreNumbers.stream()).distinct().toList(), categories);
  }

  /** The numbers, and then the categories. */
  public List<String> names() {
    return Stream.concat(numbers.stream(), categories.keySet().stream()).distinct().toList();
  }

  /** The levels of all the categories. */
  List<String> levels() {
    return categories.values().stream().flatMap(List::stream).toList();
  }
}
