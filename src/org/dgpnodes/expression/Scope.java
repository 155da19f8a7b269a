package org.dgpnodes.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names that an expression may use.
 *
 * @param categories the levels of each category. Where there are none, they are not yet known: any
 *     level is accepted, and its index is -1
 * @param statistics whether it may have statistics over the scatter
 * @param curves the names that are known to be curves, of which only features are numbers
 * @param plain the names that are known not to be
 */
public record Scope(
    List<String> numbers,
    Map<String, List<String>> categories,
    boolean statistics,
    Set<String> curves,
    Set<String> plain) {
  public Scope(List<String> numbers, Map<String, List<String>> categories) {
    this(numbers, categories, false);
  }

  public Scope(List<String> numbers, Map<String, List<String>> categories, boolean statistics) {
    this(numbers, categories, statistics, Set.of(), Set.of());
  }

  public Scope {
    numbers = List.copyOf(numbers);
    Map<String, List<String>> copy = new LinkedHashMap<>();
    categories.forEach((name, levels) -> copy.put(name, List.copyOf(levels)));
    categories = Collections.unmodifiableMap(copy);
  }

  public Scope with(List<String> moreNumbers) {
    return new Scope(
        Stream.concat(numbers.stream(), moreNumbers.stream()).distinct().toList(),
        categories,
        statistics,
        curves,
        plain);
  }

  public Scope withStatistics() {
    return new Scope(numbers, categories, true, curves, plain);
  }

  /** The same, where it is known which of some names are curves. */
  public Scope knowing(Collection<String> curved, Collection<String> others) {
    return new Scope(numbers, categories, statistics, Set.copyOf(curved), Set.copyOf(others));
  }

  /**
   * The same with each level spelt as a text spells it. A category whose levels are not known gets
   * those that the texts name. So an expression is printed alike before and after they are known.
   */
  public Scope spelling(List<String> texts) {
    Map<String, List<String>> spelt = new LinkedHashMap<>();
    categories.forEach(
        (name, known) -> {
          List<String> levels = new ArrayList<>(known);
          for (String text : texts) {
            for (String typed : Parser.typedLevels(text, this).getOrDefault(name, List.of())) {
              int index = Names.level(known.isEmpty() ? levels : known, typed);
              if (index < 0) {
                levels.add(typed);
              } else {
                levels.set(index, typed);
              }
            }
          }
          spelt.put(name, levels);
        });
    return new Scope(numbers, spelt, statistics, curves, plain);
  }

  /** The same with another scope's levels, for the categories whose own are not known. */
  public Scope completedBy(Scope other) {
    Map<String, List<String>> all = new LinkedHashMap<>(categories);
    all.replaceAll(
        (name, known) -> known.isEmpty() ? other.categories.getOrDefault(name, known) : known);
    return new Scope(numbers, all, statistics, curves, plain);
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
