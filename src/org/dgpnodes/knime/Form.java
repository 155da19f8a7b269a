package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Design;
import org.dgpnodes.surrogate.Outline;

/**
 * How a dialog lays out a node's options. An option that the form does not mention is always shown,
 * after those that it does mention, so a new option needs no change here.
 */
public final class Form {
  private final List<Option<?>> options;
  private final Settings saved;
  private final List<String> columns;
  private final Map<Option<?>, List<String>> offers = new HashMap<>();
  private final Map<Option<?>, String> fallbacks = new HashMap<>();
  private final Map<Option<?>, List<Remark>> remarks = new HashMap<>();
  private final List<Remark> lead = new ArrayList<>();
  private final Map<Option<?>, Map<String, String>> wordings = new HashMap<>();
  private final List<Section> sections = new ArrayList<>();
  private final Map<Option<?>, Condition> conditions = new HashMap<>();
  private final Set<Option<?>> placed = new HashSet<>();
  private KnownNames names;

  /** Options under one heading. With an empty heading they stand at the top of the dialog. */
  record Section(String heading, List<Option<?>> options) {}

  /** A message that shows while its condition holds. */
  record Remark(Condition condition, String title, String text) {}

  /** {@code columns} are what a picker offers by default. */
  Form(List<Option<?>> options, Settings saved, List<String> columns, KnownNames names) {
    this.saved = saved;
    this.options = options;
    this.columns = columns;
    this.names = names;
  }

  /** The settings with which the dialog opens. */
  public Settings saved() {
    return saved;
  }

  /** The same, with paths that mean something on this machine. */
  public Settings located() {
    return KnimeSettings.located(saved, options);
  }

  public Form section(String heading, Option<?>... members) {
    sections.add(new Section(heading, List.of(members)));
    placed.addAll(List.of(members));
    return this;
  }

  /** Hides these options unless the condition holds. Use it only where the step ignores them. */
  public Form showIf(Condition condition, Option<?>... shown) {
    for (Option<?> option : shown) {
      conditions.merge(option, condition, Condition::and);
    }
    return this;
  }

  /** Gives a column picker other names than the first port's columns or responses. */
  public Form offer(Option<?> picker, List<String> names) {
    offers.put(picker, names);
    return this;
  }

  /**
   * Offers this study's names in the place of those at the ports, and allows for others. That is
   * for a node whose settings may point it at another study.
   */
  public Form suggest(Optional<Outline> study) {
    names = study.map(KnownNames::of).orElse(names).knowing(KnownNames.Extent.SOME);
    return this;
  }

  KnownNames names() {
    return names;
  }

  /** Whether a picker is a text field, because it would have no response to offer. */
  boolean isTyped(Option<?> picker) {
    return ResponsePickers.OBJECTIVES.contains(picker)
        && names.numbers().isEmpty()
        && !options.contains(Design.BOUNDS);
  }

  /** Says in a word or two what a column picker stands for while nothing is chosen. */
  public Form ifEmpty(Option<?> picker, String meaning) {
    fallbacks.put(picker, meaning);
    return this;
  }

  /** Puts a message below an option, for as long as the condition holds. */
  public Form remark(Option<?> option, Condition condition, String title, String text) {
    remarks
        .computeIfAbsent(option, none -> new ArrayList<>())
        .add(new Remark(condition, title, text));
    return this;
  }

  /** Puts a message at the top of the dialog, for as long as the condition holds. */
  public Form lead(Condition condition, String title, String text) {
    lead.add(new Remark(condition, title, text));
    return this;
  }

  List<Remark> lead() {
    return lead;
  }

  /** Gives one of an option's choices another wording than its usual one. */
  public Form reword(Option<?> option, String word, String wording) {
    wordings.computeIfAbsent(option, none -> new HashMap<>()).put(word, wording);
    return this;
  }

  String wording(Option<?> option, String word) {
    return wordings
        .getOrDefault(option, Map.of())
        .getOrDefault(word, Wording.of(option.key(), word));
  }

  List<Remark> remarksOn(Option<?> option) {
    return remarks.getOrDefault(option, List.of());
  }

  /** The heading of the list of chosen columns. */
  String chosenHeading(Option<?> picker) {
    return fallbacks.containsKey(picker)
        ? "Chosen (none: " + fallbacks.get(picker) + ")"
        : "Chosen";
  }

  List<String> offered(Option<?> picker) {
    return offers.getOrDefault(picker, columns);
  }

  /** The sections in order: those that were named, then the other options, then the advanced. */
  List<Section> sections() {
    List<Section> all = new ArrayList<>(sections);
    all.add(new Section(sections.isEmpty() ? "" : "Other settings", rest(false)));
    all.add(new Section("Advanced", rest(true)));
    return all.stream().filter(section -> !section.options().isEmpty()).toList();
  }

  Optional<Condition> condition(Option<?> option) {
    return Optional.ofNullable(conditions.get(option));
  }

  Condition showsAnyOf(List<Option<?>> some) {
    return some.stream()
        .map(option -> condition(option).orElse(Condition.given(true)))
        .reduce(Condition.given(false), Condition::or);
  }

  private List<Option<?>> rest(boolean advanced) {
    return options.stream()
        .filter(option -> !placed.contains(option) && option.advanced() == advanced)
        .toList();
  }
}
