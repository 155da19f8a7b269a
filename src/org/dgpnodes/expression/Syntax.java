package org.dgpnodes.expression;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** How operators, functions, names and numbers are spelt. */
final class Syntax {
  /** A quotation mark within a name is doubled. */
  static final Pattern QUOTED =
      Pattern.compile("\"(?:[^\"]++|\"\")*+\"|'(?:[^']++|'')*+'|`(?:[^`]++|``)*+`|\\[[^\\]]*+]");

  static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");
  static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
  static final Pattern SYMBOL =
      Pattern.compile("\\*\\*|<>|[<>!=]=|&&?|\\|\\|?|[-+*/^(),<>=!\u2264\u2265\u2260\u2212]");

  static final Set<String> KEYWORDS = Set.of("and", "or", "not", "if", "then", "else");

  /** The usual spelling of each other one. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("**", "^"),
          Map.entry("<>", "!="),
          Map.entry("==", "="),
          Map.entry("&", "and"),
          Map.entry("&&", "and"),
          Map.entry("|", "or"),
          Map.entry("||", "or"),
          Map.entry("!", "not"),
          Map.entry("\u2264", "<="),
          Map.entry("\u2265", ">="),
          Map.entry("\u2260", "!="),
          Map.entry("\u2212", "-"),
          Map.entry("ln", "log"));

  static final Map<Operator, String> INFIX =
      Map.ofEntries(
          Map.entry(Operator.OR, "or"),
          Map.entry(Operator.AND, "and"),
          Map.entry(Operator.LESS, "<"),
          Map.entry(Operator.AT_MOST, "<="),
          Map.entry(Operator.GREATER, ">"),
          Map.entry(Operator.AT_LEAST, ">="),
          Map.entry(Operator.EQUAL, "="),
          Map.entry(Operator.UNEQUAL, "!="),
          Map.entry(Operator.ADD, "+"),
          Map.entry(Operator.SUBTRACT, "-"),
          Map.entry(Operator.MULTIPLY, "*"),
          Map.entry(Operator.DIVIDE, "/"),
          Map.entry(Operator.POWER, "^"));

  /** Every operator that has no syntax of its own is called by its name. */
  static final SortedMap<String, Operator> FUNCTIONS = functions();

  /** This function is written out as a sum, so it has no operator. */
  static final String COUNT = "count";

  /** How tightly an operator binds, from the loosest. */
  enum Precedence {
    IF,
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM;

    static Precedence of(Operator operator) {
      return switch (operator) {
        case IF -> IF;
        case OR -> OR;
        case AND -> AND;
        case NOT -> NOT;
        case ADD, SUBTRACT -> SUM;
        case MULTIPLY, DIVIDE -> PRODUCT;
        case NEGATE -> SIGN;
        case POWER -> POWER;
        default -> operator.isComparison() ? COMPARISON : ATOM;
      };
    }

    Precedence tighter() {
      return List.of(values()).get(List.of(values()).indexOf(this) + 1);
    }

    boolean looserThan(Precedence other) {
      return compareTo(other) < 0;
    }
  }

  private Syntax() {}

  private static SortedMap<String, Operator> functions() {
    SortedMap<String, Operator> functions = new TreeMap<>();
    for (Operator operator : Operator.values()) {
      if (Precedence.of(operator) == Precedence.ATOM) {
        functions.put(operator.name().toLowerCase(Locale.ROOT), operator);
      }
    }
    return Collections.unmodifiableSortedMap(functions);
  }

  /** The usual spelling of a symbol, a keyword or a function. */
  static String usual(String typed) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return SYNONYMS.getOrDefault(lower, lower);
  }

  static String symbol(Operator infix) {
    return Objects.requireNonNull(INFIX.get(infix));
  }

  static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  static String unquoted(String quoted) {
    String mark = quoted.substring(0, 1);
    String inner = quoted.substring(1, quoted.length() - 1);
    return mark.equals("[") ? inner : inner.replace(mark + mark, mark);
  }
}
