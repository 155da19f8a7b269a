package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgpnodes.core.SettingMention;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Define;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.WiredLoop;

/**
 * Puts the engine's messages in the words of the dialogs. What it adds needs no escaping in HTML or
 * in JSON, so it serves for a report too.
 *
 * @param options those of the node that shows the message
 */
record MessageWording(List<Option<?>> options) {
  /** The nodes to whose settings another node's message may point. */
  private static final List<Map.Entry<String, List<Option<?>>>> EARLIER =
      List.of(
          Map.entry("Define Study", Define.OPTIONS),
          Map.entry("Fit DGP", Fit.OPTIONS),
          Map.entry("Active Learning Loop Start", WiredLoop.START_OPTIONS),
          Map.entry("Acquire", Options.join(Acquire.OPTIONS, List.of(WiredLoop.OWN_PICKS))),
          Map.entry("External Simulator", External.NODE_OPTIONS),
          Map.entry("Simulator Study", Learn.NODE_OPTIONS),
          Map.entry("Risk", AssessRisk.OPTIONS),
          Map.entry("Calibrate", List.of(Calibrate.CURVE)));

  String of(String message) {
    return SettingMention.withoutFlags(message, this::worded);
  }

  String of(Exception failure) {
    return of(String.valueOf(failure.getMessage()));
  }

  private String worded(SettingMention mention) {
    List<Option<?>> named = mention.keys().stream().flatMap(key -> option(key).stream()).toList();
    if (named.size() < mention.keys().size()) {
      return mention.text();
    }
    return named.stream()
            .map(option -> field(option, mention) + place(option.key()))
            .collect(Collectors.joining(" or "))
        + values(named.get(0), mention);
  }

  private static String field(Option<?> option, SettingMention mention) {
    if (mention.row() == 0) {
      return quoted(Wording.name(option));
    }
    String row = Wording.of(option.key(), "row") + " " + mention.row();
    return mention.column().isEmpty()
        ? row
        : quoted(Wording.of(option.key(), mention.column())) + " of " + row;
  }

  private static String values(Option<?> option, SettingMention mention) {
    if (mention.values().isEmpty() || !option.editor().choices().containsAll(mention.values())) {
      return mention.tail();
    }
    String verb = mention.link().equals("is") ? " is" : "";
    return option.editor().kind() == Editor.Kind.NUMBER
        ? verb + " left empty"
        : mention.values().stream()
            .map(word -> quoted(Wording.of(option.key(), word)))
            .collect(Collectors.joining(" or ", verb + " set to ", ""));
  }

  /** Where a field is, unless it is in plain sight in this node's dialog. */
  private String place(String key) {
    Optional<Option<?>> own = find(options, key);
    if (own.isPresent()) {
      return own.get().advanced() ? " (under the advanced settings)" : "";
    }
    List<String> places = new ArrayList<>();
    nodes(key, false).ifPresent(nodes -> places.add("in " + nodes));
    nodes(key, true).ifPresent(nodes -> places.add("under the advanced settings of " + nodes));
    return " (" + String.join(", or ", places) + ")";
  }

  private static Optional<String> nodes(String key, boolean advanced) {
    return EARLIER.stream()
        .filter(
            node ->
                find(node.getValue(), key).filter(each -> each.advanced() == advanced).isPresent())
        .map(Map.Entry::getKey)
        .reduce((first, second) -> first + " or " + second);
  }

  private Optional<Option<?>> option(String key) {
    return find(options, key)
        .or(
            () ->
                EARLIER.stream().flatMap(node -> find(node.getValue(), key).stream()).findFirst());
  }

  private static Optional<Option<?>> find(List<Option<?>> options, String key) {
    return options.stream().filter(option -> option.key().equals(key)).findFirst();
  }

  private static String quoted(String text) {
    return "\u201c" + text + "\u201d";
  }
}
