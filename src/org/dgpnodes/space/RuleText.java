package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/**
 * A rule as the user typed it, rewritten for the parser. Names and levels may hold any character,
 * so each is replaced by a numbered placeholder, and the words "and", "or", "not", "if" and "then"
 * by operators.
 *
 * @param words what each placeholder stands for
 */
record RuleText(String expression, List<String> words) {
  static final String PLACEHOLDER = "v";

  private static final Pattern QUOTED =
      Pattern.compile("\"([^\"]*+)\"|'([^']*+)'|`([^`]*+)`|\\[([^\\]]*+)]");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
  private static final Pattern OPERATOR =
      Pattern.compile("\\*\\*|<>|[<>!=]=|&&?|\\|\\|?|[-+*/^(),<>=!\u2264\u2265\u2260\u2212]");
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("**", "^"),
          Map.entry("<>", "!="),
          Map.entry("==", "="),
          Map.entry("&", "&&"),
          Map.entry("|", "||"),
          Map.entry("\u2264", "<="),
          Map.entry("\u2265", ">="),
          Map.entry("\u2260", "!="),
          Map.entry("\u2212", "-"),
          Map.entry("and", "&&"),
          Map.entry("or", "||"),
          Map.entry("not", "!"),
          Map.entry("if", "!("),
          Map.entry("then", ") || ("));

  static RuleText of(String text, List<Input> inputs) {
    List<String> known =
        inputs.stream()
            .flatMap(input -> Stream.concat(Stream.of(input.name()), input.levels().stream()))
            .filter(word -> Double.isNaN(Numbers.parse(word)))
            .sorted(Comparator.comparingInt(word -> -word.length()))
            .toList();
    List<String> tokens = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (String rest = text.strip(); !rest.isEmpty(); ) {
      rest = rest.substring(readToken(rest, known, tokens, words)).strip();
    }
    int conditions = Collections.frequency(tokens, SPELLINGS.get("then"));
    return new RuleText(String.join(" ", tokens) + ")".repeat(conditions), words);
  }

  /** Adds the token with which the text starts, and returns its length. */
  private static int readToken(
      String text, List<String> known, List<String> tokens, List<String> words) {
    Optional<String> name = known.stream().filter(word -> startsWithWhole(text, word)).findFirst();
    Matcher match = QUOTED.matcher(text);
    if (name.isPresent() && !isCall(text, name.get())) {
      tokens.add(placeholder(name.get(), words));
      return name.get().length();
    }
    if (match.lookingAt()) {
      tokens.add(placeholder(text.substring(1, match.end() - 1), words));
    } else if (match.usePattern(NUMBER).lookingAt()) {
      tokens.add(placeholder(match.group(), words));
    } else if (match.usePattern(WORD).lookingAt() || match.usePattern(OPERATOR).lookingAt()) {
      String token = match.group().toLowerCase(Locale.ROOT);
      boolean plain =
          WORD.matcher(token).matches()
              && !SPELLINGS.containsKey(token)
              && !isCall(text, match.group());
      tokens.add(plain ? placeholder(match.group(), words) : SPELLINGS.getOrDefault(token, token));
    } else {
      throw new BadInputException(
          "it has the character '"
              + Character.toString(text.codePointAt(0))
              + "', which means nothing in a rule");
    }
    return match.end();
  }

  private static boolean isCall(String text, String word) {
    return RuleCompiler.FUNCTIONS.contains(word.toLowerCase(Locale.ROOT))
        && text.substring(word.length()).strip().startsWith("(");
  }

  private static boolean startsWithWhole(String text, String word) {
    return text.startsWith(word)
        && (text.length() == word.length()
            || !(Character.isLetterOrDigit(text.charAt(word.length()))
                || text.charAt(word.length()) == '_'));
  }

  private static String placeholder(String word, List<String> words) {
    words.add(word);
    return PLACEHOLDER + (words.size() - 1);
  }

  /** The word that a placeholder stands for. */
  String word(String placeholder) {
    return words.get(Integer.parseInt(placeholder.substring(PLACEHOLDER.length())));
  }
}
