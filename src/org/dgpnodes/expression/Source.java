package org.dgpnodes.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Spellings;
import org.dgpnodes.curve.Feature;
import org.jspecify.annotations.Nullable;

/**
 * A text that is being read. Names and levels may hold any character, so the text cannot be cut
 * into tokens beforehand: the parser says whether it expects a word or a symbol.
 */
final class Source {
  private static final Pattern BEFORE_EQUALS = Pattern.compile("[\\s)]*+(?:=|!=|<>|\u2260)");
  private static final Pattern BEFORE_BRACKET = Pattern.compile("\\s*+\\(");
  private static final Pattern SIGNED = Pattern.compile("[-+\u2212]" + Syntax.NUMBER.pattern());

  /** A level that is not yet known reaches to the next keyword, logical symbol or open bracket. */
  private static final Pattern ANY_LEVEL =
      Pattern.compile("(?i)[^\\s()&|](?:(?!\\s++(?:and|or|then|else)\\b)[^()&|]|\\([^()]*+\\))*+");

  private final String text;
  private final List<String> names;
  private final List<String> levels;
  private int at;

  /** A name, a level or a number. Which it is may depend on what it is compared with. */
  record Word(String text, boolean quoted) {}

  Source(String text, Scope scope) {
    this.text = Spellings.composed(text);
    names = withoutNumbers(scope.names());
    levels = withoutNumbers(scope.levels());
  }

  private static List<String> withoutNumbers(List<String> words) {
    return words.stream()
        .filter(word -> Double.isNaN(Numbers.parse(word)))
        .map(Spellings::composed)
        .toList();
  }

  static List<String> split(String typed, Scope scope) {
    String text = Spellings.composed(typed);
    Limits.FORMULA_LIST_LENGTH.check(text.length(), "A list of formulas");
    List<String> known =
        withoutNumbers(Stream.concat(scope.names().stream(), scope.levels().stream()).toList())
            .stream()
            .filter(name -> !Syntax.WORD.matcher(name).matches())
            .toList();
    List<String> items = new ArrayList<>();
    Matcher quoted = Syntax.QUOTED.matcher(text);
    int start = 0;
    int depth = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      boolean withinWord = at > 0 && Names.isWordPart(text.charAt(at - 1));
      int name = withinWord ? 0 : Names.longest(known, text, at, true);
      if (name > 0) {
        at += name;
      } else if ((c == '[' || !withinWord) && quoted.region(at, text.length()).lookingAt()) {
        at = quoted.end();
      } else {
        depth = Math.max(0, depth + (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0));
        at++;
        if (depth == 0 && ",;\r\n".indexOf(c) >= 0) {
          items.add(text.substring(start, at - 1));
          start = at;
        }
      }
    }
    items.add(text.substring(start));
    return items.stream().map(String::strip).filter(item -> !item.isEmpty()).toList();
  }

  /** The place of the next character that is not a space. */
  int place() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    return at;
  }

  boolean atEnd() {
    return place() == text.length();
  }

  /** The next symbol or plain word in its usual spelling, or nothing. It is not consumed. */
  String peek() {
    return Syntax.usual(token());
  }

  /** Goes back to an earlier place. */
  void reset(int place) {
    at = place;
  }

  /** Consumes this symbol or keyword, if it comes next. */
  boolean take(String symbol) {
    boolean next = peek().equals(symbol);
    if (next) {
      int length = token().length();
      at += length;
    }
    return next;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  private String token() {
    String symbol = match(Syntax.SYMBOL);
    return symbol.isEmpty() ? match(Syntax.WORD) : symbol;
  }

  /** Consumes the longest name that comes next, or a level that is about to be compared. */
  @Nullable Word known() {
    int length = Names.longest(names, text, place(), false);
    int level = Names.longest(levels, text, at, false);
    if (level > length && follows(BEFORE_EQUALS, level)) {
      length = level;
    }
    String word = match(Syntax.WORD);
    if (length == 0 && Names.find(names, word) < 0) {
      int loose = Names.longest(names, text, at, true);
      length = loose > word.length() && !word.isEmpty() && !isReserved(word) ? loose : 0;
    }
    return length == 0 || (length == word.length() && isCall(word)) ? null : consume(length);
  }

  private boolean isReserved(String word) {
    return Syntax.KEYWORDS.contains(Syntax.usual(word)) || isCall(word);
  }

  private boolean isCall(String word) {
    String usual = Syntax.usual(word);
    return (Syntax.FUNCTIONS.containsKey(usual)
            || usual.equals(Syntax.COUNT)
            || Measure.called(word).isPresent()
            || Feature.Kind.called(word).isPresent())
        && bracketFollows(word);
  }

  /** Whether a quotation or a plain word comes next. */
  boolean atWord() {
    return !match(Syntax.QUOTED).isEmpty() || !match(Syntax.WORD).isEmpty();
  }

  /** Whether a plain word and an opening bracket come next. */
  boolean atCall() {
    String word = match(Syntax.WORD);
    return !word.isEmpty() && bracketFollows(word);
  }

  private boolean bracketFollows(String word) {
    return follows(BEFORE_BRACKET, word.length());
  }

  /** Consumes a quotation, a number or a plain word. */
  Word word(String expected) {
    String quoted = match(Syntax.QUOTED);
    if (!quoted.isEmpty()) {
      at += quoted.length();
      return new Word(Syntax.unquoted(quoted), true);
    }
    String number = match(Syntax.NUMBER);
    String word = number.isEmpty() ? match(Syntax.WORD) : number;
    if (word.isEmpty()) {
      throw unexpected(expected);
    }
    return consume(word.length());
  }

  /** Consumes a level of a category, which has these levels if they are known. */
  Word level(List<String> known) {
    List<String> own = known.stream().map(Spellings::composed).toList();
    int brackets = 0;
    while (Names.longest(own, text, place(), true) == 0 && take("(")) {
      brackets++;
    }
    int length = Math.max(Names.longest(own, text, at, true), match(SIGNED).length());
    if (own.isEmpty() && match(Syntax.QUOTED).isEmpty()) {
      length = match(ANY_LEVEL).length();
    }
    Word level = length > match(Syntax.NUMBER).length() ? consume(length) : word("a level");
    for (; brackets > 0; brackets--) {
      expect(")");
    }
    return level;
  }

  private Word consume(int length) {
    at += length;
    return new Word(text.substring(at - length, at), false);
  }

  private String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(place(), text.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private boolean follows(Pattern pattern, int skipped) {
    return pattern.matcher(text).region(at + skipped, text.length()).lookingAt();
  }

  BadInputException unexpected(String expected) {
    if (atEnd()) {
      return error(at, expected + " is missing");
    }
    String found = token().isEmpty() ? Character.toString(text.codePointAt(at)) : token();
    return error(at, "there is '" + found + "' where " + expected + " is needed");
  }

  BadInputException error(int place, String cause) {
    return new BadInputException(
        "Cannot read '"
            + text
            + "' "
            + (place == text.length()
                ? "at its end"
                : "at character " + (text.codePointCount(0, place) + 1))
            + ": "
            + cause
            + ".");
  }
}
