package org.dgpnodes.expression;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.curve.Feature;

/**
 * Scopes for checking a text's syntax before all its names are known. A name may hold spaces,
 * brackets and keywords, so the text alone allows several readings. It is sound if one of them is.
 */
public final class OpenScope {
  private static final String LETTER = "[^-+*/^(),;<>=!&|\\r\\n\u2264\u2265\u2260\u2212]";
  private static final String KEYWORD = "\\b(?i:" + String.join("|", Syntax.KEYWORDS) + ")\\b";
  private static final List<Pattern> NAMES =
      List.of(name("(?!" + KEYWORD + ")" + LETTER), name(LETTER));

  private static final Pattern BRACKETS = Pattern.compile("\\s*+\\([^()]*+\\)");
  private static final Pattern LEVEL_TEST = Pattern.compile("\\s*+(?:==?+|!=|<>|\u2260)(?![<>])");

  /** A number, alone or with a unit after it, is no name. */
  private static final Pattern AMOUNT = Pattern.compile(Syntax.NUMBER.pattern() + "(?:\\s|$)");

  private OpenScope() {}

  /**
   * The known names, with whatever else the text may mean as one. The plainest reading is first.
   */
  public static List<Scope> readings(String text, Scope known) {
    return NAMES.stream()
        .flatMap(
            names ->
                List.of(guess(text, known, names, false), guess(text, known, names, true)).stream())
        .distinct()
        .toList();
  }

  private static Pattern name(String letter) {
    return Pattern.compile(
        "(" + Syntax.QUOTED.pattern() + ")|(?<![\\p{L}\\d_])(?!\\s)(?:" + letter + ")++");
  }

  private static Scope guess(String text, Scope known, Pattern names, boolean withCategories) {
    List<String> numbers = new ArrayList<>(known.numbers());
    Map<String, List<String>> categories = new LinkedHashMap<>(known.categories());
    Matcher found = names.matcher(text);
    while (found.find()) {
      String name = found.group(1) == null ? found.group().strip() : Syntax.unquoted(found.group());
      int end = found.end();
      if (found.group(1) == null
          && (AMOUNT.matcher(name).lookingAt() || isFunction(name, text, end))) {
        continue;
      }
      Matcher brackets = BRACKETS.matcher(text).region(end, text.length());
      if (brackets.lookingAt()) {
        end = brackets.end();
        name = text.substring(found.start(), end);
      }
      if (name.isBlank() || numbers.contains(name) || categories.containsKey(name)) {
        continue;
      }
      if (withCategories && LEVEL_TEST.matcher(text).region(end, text.length()).lookingAt()) {
        categories.put(name, List.of());
      } else {
        numbers.add(name);
      }
    }
    return new Scope(numbers, categories, known.statistics(), known.curves(), known.plain());
  }

  private static boolean isFunction(String word, String text, int end) {
    return ((Measure.called(word).isPresent() || Feature.Kind.called(word).isPresent())
            && text.startsWith("(", end))
        || Syntax.FUNCTIONS.containsKey(Syntax.usual(word))
        || Syntax.usual(word).equals(Syntax.COUNT);
  }
}
