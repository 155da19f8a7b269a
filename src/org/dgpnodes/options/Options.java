package org.dgpnodes.options;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Csv;

/** Makes options of the usual kinds. */
public final class Options {
  public static final String AUTO = "auto";

  private Options() {}

  public static Option<String> text(
      Editor.Kind kind, String key, String label, String help, String fallback) {
    return new Option<>(key, label, help, Editor.of(kind), fallback, false, text -> text);
  }

  /** One entry on each line. */
  public static Option<List<String>> list(String key, String label, String help) {
    return new Option<>(
        key,
        label,
        help,
        Editor.of(Editor.Kind.LIST),
        "",
        false,
        lines -> lines.lines().map(String::strip).filter(text -> !text.isEmpty()).toList());
  }

  public static Option<List<String>> columns(String key, String label, String help) {
    return new Option<>(
        key,
        label,
        help,
        Editor.of(Editor.Kind.COLUMNS),
        "",
        false,
        text -> Csv.split(text).stream().flatMap(List::stream).toList());
  }

  public static Option<Boolean> flag(String key, String label, String help, boolean fallback) {
    return new Option<>(
        key,
        label,
        help,
        Editor.of(Editor.Kind.FLAG),
        Boolean.toString(fallback),
        false,
        text -> oneOf(text, List.of("true", "false")).equals("true"));
  }

  public static Option<Integer> integer(
      String key, String label, String help, int fallback, int least, int most) {
    return new Option<>(
        key,
        label,
        help,
        Editor.of(Editor.Kind.INTEGER),
        Integer.toString(fallback),
        false,
        text -> whole(text, least, most, ""));
  }

  /** A whole number, or "auto", which reads as -1. */
  public static Option<Integer> automatic(
      String key, String label, String help, int least, int most) {
    return new Option<>(
        key,
        label,
        help,
        new Editor(Editor.Kind.NUMBER, List.of(AUTO), Map.of()),
        AUTO,
        false,
        text -> text.equalsIgnoreCase(AUTO) ? -1 : whole(text, least, most, ", or auto"));
  }

  /** A number no less than {@code least}, or the word {@code otherwise}, which reads as NaN. */
  public static Option<Double> number(
      String key, String label, String help, String otherwise, double least) {
    return new Option<>(
        key,
        label,
        help,
        new Editor(Editor.Kind.NUMBER, List.of(otherwise), Map.of()),
        otherwise,
        false,
        text -> {
          double value = Numbers.parse(text);
          if (text.equalsIgnoreCase(otherwise) || (Double.isFinite(value) && value >= least)) {
            return value;
          }
          throw new BadInputException(
              "It must be a number with a decimal point"
                  + (Double.isFinite(least) ? ", at least " + Numbers.exact(least) : "")
                  + ", or "
                  + otherwise
                  + ".");
        });
  }

  /** The first choice is the default. */
  public static Option<String> choice(String key, String label, String help, String... choices) {
    List<String> all = List.of(choices);
    return new Option<>(
        key,
        label,
        help,
        new Editor(Editor.Kind.CHOICE, all, Map.of()),
        choices[0],
        false,
        text -> oneOf(text, all));
  }

  public static <E extends Enum<E>> Option<E> choice(
      String key, String label, String help, E fallback) {
    Class<E> type = fallback.getDeclaringClass();
    return new Option<>(
        key,
        label,
        help,
        new Editor(Editor.Kind.CHOICE, words(type), Map.of()),
        word(fallback),
        false,
        text -> constant(text, type));
  }

  /** A constant of an enum, or the default word {@code otherwise}. */
  public static <E extends Enum<E>> Option<Optional<E>> optionalChoice(
      String key, String label, String help, String otherwise, Class<E> type) {
    List<String> all = Stream.concat(Stream.of(otherwise), words(type).stream()).toList();
    return new Option<>(
        key,
        label,
        help,
        new Editor(Editor.Kind.CHOICE, all, Map.of()),
        otherwise,
        false,
        text ->
            oneOf(text, all).equals(otherwise)
                ? Optional.empty()
                : Optional.of(constant(text, type)));
  }

  public static <E extends Enum<E>> E constant(String text, Class<E> type) {
    return Enum.valueOf(type, oneOf(text, words(type)).toUpperCase(Locale.ROOT));
  }

  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static List<String> words(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Options::word).toList();
  }

  @SafeVarargs
  public static List<Option<?>> join(List<Option<?>>... lists) {
    Set<Option<?>> all = new LinkedHashSet<>();
    for (List<Option<?>> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }

  public static String oneOf(String text, List<String> choices) {
    return choices.stream()
        .filter(text.replace("imize", "imise")::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("It must be one of: " + String.join(", ", choices) + "."));
  }

  private static int whole(String text, int least, int most, String alternative) {
    double value = Numbers.parse(text);
    if (value >= least && value <= most && value == Math.rint(value)) {
      return (int) value;
    }
    throw new BadInputException(
        "It must be a whole number from " + least + " to " + most + alternative + ".");
  }
}
