package org.dgpnodes.knime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dgpnodes.options.Option;

/**
 * What the dialogs call things, from wording.properties. Whatever that file does not name is shown
 * as it was declared.
 */
final class Wording {
  private static final Map<String, String> TEXTS = read();
  private static final List<String> ORDER = List.copyOf(TEXTS.keySet());

  private Wording() {}

  static String label(Option<?> option) {
    return TEXTS.getOrDefault(option.key(), option.label());
  }

  /** The label without its example, for a sentence that names the field. */
  static String name(Option<?> option) {
    return label(option).replaceFirst(", such as .*", "");
  }

  /**
   * The wording of a choice, or of a column of a grid.
   *
   * @param key an option's key, or for a cell of a grid that key, a dot and the column
   */
  static String of(String key, String word) {
    String plain =
        word.isEmpty() ? word : word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
    return TEXTS.getOrDefault(key + "." + word, TEXTS.getOrDefault("*." + word, plain));
  }

  /** Choices in the order of the file. Those that it does not name follow in their own order. */
  static List<String> ordered(String key, List<String> words) {
    return words.stream()
        .sorted(
            Comparator.comparingInt(
                word ->
                    TEXTS.containsKey(key + "." + word)
                        ? ORDER.indexOf(key + "." + word)
                        : ORDER.size()))
        .toList();
  }

  /** The choice that has this wording, or else the text itself. */
  static String choice(Option<?> option, String text) {
    List<String> choices = option.editor().choices();
    return choices.stream().anyMatch(text::equalsIgnoreCase)
        ? text
        : choices.stream()
            .filter(word -> of(option.key(), word).equals(text))
            .findFirst()
            .orElse(text);
  }

  /** Properties.load would lose the order of the lines. */
  private static Map<String, String> read() {
    Map<String, String> texts = new LinkedHashMap<>();
    try (InputStream in = Wording.class.getResourceAsStream("wording.properties")) {
      new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split("=", 2))
          .forEach(pair -> texts.put(pair[0].strip(), pair[1].strip()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }
}
