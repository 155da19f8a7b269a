package org.dgpnodes.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Expression.Constant;
import org.dgpnodes.expression.Expression.Operation;
import org.dgpnodes.expression.Expression.Variable;
import org.dgpnodes.expression.Source.Word;
import org.dgpnodes.expression.Syntax.Precedence;
import org.jspecify.annotations.Nullable;

/**
 * Reads an expression by precedence climbing, and checks that numbers, conditions and categories
 * each stand where they may.
 */
final class Parser {
  private final Source source;
  private final Scope scope;
  private final List<String> names;

  /** The levels that the text names, by category, as they are spelt there. */
  private final Map<String, List<String>> typedLevels = new HashMap<>();

  private int nesting;

  /** A part of the text, and where it starts. */
  private sealed interface Term {
    int place();
  }

  /** A word is resolved late, since in "steel = material" only the end shows it to be a level. */
  private record Unresolved(int place, Word word) implements Term {}

  /**
   * A part that is understood.
   *
   * @param last the right side, if this is a comparison of numbers that a chain may continue
   */
  private record Resolved(int place, Expression tree, @Nullable Expression last) implements Term {
    Resolved(int place, Operator operator, Expression... operands) {
      this(place, new Operation(operator, operands), null);
    }
  }

  private Parser(String text, Scope scope) {
    Limits.RULE_LENGTH.check(text.length(), "A formula");
    this.scope = scope;
    source = new Source(text, scope);
    names = scope.names();
  }

  static Expression number(String text, Scope scope) {
    Parser parser = new Parser(text, scope);
    return parser.asNumber(parser.whole(text));
  }

  static Expression condition(String text, Scope scope) {
    Parser parser = new Parser(text, scope);
    return parser.asCondition(parser.whole(text));
  }

  static Map<String, List<String>> typedLevels(String text, Scope scope) {
    Parser parser = new Parser(text, scope);
    parser.whole(text);
    return parser.typedLevels;
  }

  private Term whole(String text) {
    if (Names.find(names, text) >= 0) {
      return new Unresolved(source.place(), new Word(text, true));
    }
    Term whole = term(Precedence.IF);
    if (!source.atEnd()) {
      // An unknown word is the likelier cause, as in a misspelt name that has a space.
      if (whole instanceof Unresolved) {
        asNumber(whole);
      }
      throw source.unexpected("an operator such as *");
    }
    if (whole instanceof Resolved resolved) {
      Size.check(resolved.tree(), "The formula '" + text + "'");
    }
    return whole;
  }

  /** Reads as far as the next operator that is looser than {@code least}. */
  private Term term(Precedence least) {
    if (++nesting > Limits.FORMULA_NESTING.most()) {
      throw source.error(
          source.place(),
          "its brackets, signs and powers are nested too deeply. The limit is "
              + Limits.FORMULA_NESTING.most());
    }
    Term left = operand();
    for (Operator next = infix(least); next != null; next = infix(least)) {
      left = operation(left, next);
    }
    nesting--;
    return left;
  }

  private @Nullable Operator infix(Precedence least) {
    String next = source.peek();
    for (Map.Entry<Operator, String> entry : Syntax.INFIX.entrySet()) {
      if (entry.getValue().equals(next) && !Precedence.of(entry.getKey()).looserThan(least)) {
        source.expect(next);
        return entry.getKey();
      }
    }
    return null;
  }

  private Term operation(Term left, Operator operator) {
    if (operator.isComparison()) {
      return comparison(left, operator);
    }
    // A power groups from the right, and its exponent may have a sign.
    Precedence right =
        operator == Operator.POWER ? Precedence.SIGN : Precedence.of(operator).tighter();
    return operator.isCondition()
        ? new Resolved(left.place(), operator, asCondition(left), asCondition(term(right)))
        : new Resolved(left.place(), operator, asNumber(left), asNumber(term(right)));
  }

  private Term comparison(Term left, Operator operator) {
    boolean ofEquality = operator == Operator.EQUAL || operator == Operator.UNEQUAL;
    String category = category(left);
    if (category != null && ofEquality) {
      Unresolved level = new Unresolved(source.place(), source.level(levels(category)));
      return levelTest(left.place(), category, operator, level);
    }
    Term right = term(Precedence.SUM);
    category = category(right);
    if (category != null && ofEquality && left instanceof Unresolved level) {
      return levelTest(left.place(), category, operator, level);
    }
    if (left instanceof Resolved chain && chain.last() != null) {
      Expression last = asNumber(right);
      Expression link = new Operation(operator, chain.last(), last);
      return new Resolved(left.place(), new Operation(Operator.AND, chain.tree(), link), last);
    }
    Expression first = asNumber(left);
    Expression last = asNumber(right);
    return new Resolved(left.place(), new Operation(operator, first, last), last);
  }

  private Term levelTest(int place, String category, Operator operator, Unresolved level) {
    List<String> levels = levels(category);
    int index = Names.level(levels, level.word().text());
    if (index < 0 && !levels.isEmpty()) {
      throw source.error(
          level.place(),
          "'"
              + level.word().text()
              + "' is not a level of '"
              + category
              + "', whose levels are "
              + String.join(", ", levels));
    }
    typedLevels.computeIfAbsent(category, absent -> new ArrayList<>()).add(level.word().text());
    return new Resolved(place, operator, new Variable(category), new Constant(index));
  }

  private Term operand() {
    int place = source.place();
    Word known = source.known();
    if (known != null) {
      return new Unresolved(place, known);
    }
    if (source.take("(")) {
      Term inner = term(Precedence.IF);
      source.expect(")");
      return inner;
    }
    if (source.take("-")) {
      Expression operand = asNumber(term(Precedence.SIGN));
      return operand instanceof Constant constant
          ? new Resolved(place, new Constant(-constant.value()), null)
          : new Resolved(place, Operator.NEGATE, operand);
    }
    if (source.take("+")) {
      return new Resolved(place, asNumber(term(Precedence.SIGN)), null);
    }
    if (source.take("not")) {
      return new Resolved(place, Operator.NOT, asCondition(term(Precedence.NOT)));
    }
    if (source.take("if")) {
      return conditional(place);
    }
    return source.atCall() ? call(place) : new Unresolved(place, source.word("a name or a number"));
  }

  /** The last branch reaches as far as it can: to the closing bracket, or to the end. */
  private Term conditional(int place) {
    Expression test = asCondition(term(Precedence.IF));
    source.expect("then");
    Term then = term(Precedence.IF);
    if (!(then instanceof Resolved resolved && resolved.tree().isCondition())) {
      Expression value = asNumber(then);
      source.expect("else");
      return new Resolved(place, Operator.IF, test, value, asNumber(term(Precedence.SUM)));
    }
    Resolved implied =
        new Resolved(place, Operator.OR, new Operation(Operator.NOT, test), resolved.tree());
    if (!source.take("else")) {
      return implied;
    }
    Expression otherwise = new Operation(Operator.OR, test, asCondition(term(Precedence.IF)));
    return new Resolved(place, Operator.AND, implied.tree(), otherwise);
  }

  private Term call(int place) {
    String typed = source.word("a function").text();
    if (Syntax.usual(typed).equals(Syntax.COUNT)) {
      return count(place);
    }
    Optional<Measure> measure = Measure.called(typed);
    if (measure.isPresent()) {
      return statistic(place, measure.get());
    }
    Optional<Expression> reading =
        FeatureReader.read(typed, source, scope, () -> asNumber(term(Precedence.IF)));
    if (reading.isPresent()) {
      return new Resolved(place, reading.get(), null);
    }
    Operator function = Syntax.FUNCTIONS.get(Syntax.usual(typed));
    if (function == null) {
      throw source.error(
          place,
          "'"
              + typed
              + "' is not a function, and with its brackets it is not a name"
              + Names.hint(names, typed)
              + ". The functions are "
              + String.join(", ", Syntax.FUNCTIONS.keySet())
              + " and "
              + Syntax.COUNT);
    }
    source.expect("(");
    Expression value = asNumber(term(Precedence.IF));
    if (function.arity() == 1) {
      value = new Operation(function, value);
    }
    while (function.arity() == 2 && source.take(",")) {
      value = new Operation(function, value, asNumber(term(Precedence.IF)));
    }
    source.expect(")");
    return new Resolved(place, value, null);
  }

  private Term statistic(int place, Measure measure) {
    if (!scope.statistics()) {
      throw source.error(
          place,
          measure.word()
              + " is a statistic over the scatter, so it can only stand in an objective or a"
              + " requirement");
    }
    source.expect("(");
    Term term = term(Precedence.IF);
    Expression operand = measure == Measure.CHANCE ? asCondition(term) : asNumber(term);
    if (!operand.statistics().isEmpty()) {
      throw source.error(place, "there is a statistic within a statistic");
    }
    double level = 0;
    if (measure == Measure.QUANTILE) {
      level =
          source.take(",") && asNumber(term(Precedence.IF)) instanceof Constant given
              ? given.value()
              : Double.NaN;
      if (!(level > 0 && level < 1)) {
        throw source.error(
            place, "a quantile needs a probability between 0 and 1, as in quantile(y, 0.95)");
      }
    }
    source.expect(")");
    return new Resolved(place, new Expression.Statistic(measure, operand, level), null);
  }

  /**
   * How many of some conditions hold. A number counts if it is not 0, as an ingredient does that is
   * present.
   */
  private Term count(int place) {
    source.expect("(");
    Expression sum = null;
    do {
      Term term = term(Precedence.IF);
      Expression test =
          term instanceof Resolved resolved && resolved.tree().isCondition()
              ? resolved.tree()
              : new Operation(Operator.UNEQUAL, asNumber(term), new Constant(0));
      Expression one = new Operation(Operator.IF, test, new Constant(1), new Constant(0));
      sum = sum == null ? one : new Operation(Operator.ADD, sum, one);
    } while (source.take(","));
    source.expect(")");
    return new Resolved(place, sum, null);
  }

  private Expression asCondition(Term term) {
    if (term instanceof Resolved resolved && resolved.tree().isCondition()) {
      return resolved.tree();
    }
    asNumber(term);
    throw source.error(term.place(), "it needs a comparison, such as <=, >= or =");
  }

  private Expression asNumber(Term term) {
    if (term instanceof Resolved resolved) {
      if (resolved.tree().isCondition()) {
        throw source.error(
            term.place(),
            "there is a condition where a number is needed. To count conditions, write count(a > 0,"
                + " b > 0)");
      }
      return resolved.tree();
    }
    Word word = ((Unresolved) term).word();
    String name = name(word);
    if (name != null && scope.categories().containsKey(name)) {
      throw source.error(
          term.place(),
          "'"
              + name
              + "' is a category, so it can only be compared with one of its levels, by = or !=");
    }
    if (name != null && scope.curves().contains(name)) {
      throw Feature.needed(name);
    }
    return name != null ? new Variable(name) : constant(word.text(), term.place());
  }

  private Constant constant(String word, int place) {
    double value = word.equalsIgnoreCase("pi") ? Math.PI : Numbers.parse(word);
    if (Double.isNaN(value)) {
      throw source.error(place, "there is no name '" + word + "'" + Names.hint(names, word));
    }
    if (Double.isInfinite(value)) {
      throw source.error(place, "the number " + word + " is too large");
    }
    return new Constant(value);
  }

  /** The name that a word stands for. A name that looks like a number must be quoted. */
  private @Nullable String name(Word word) {
    int index =
        word.quoted() || Double.isNaN(Numbers.parse(word.text()))
            ? Names.find(names, word.text())
            : -1;
    return index < 0 ? null : names.get(index);
  }

  private @Nullable String category(Term term) {
    String name = term instanceof Unresolved unresolved ? name(unresolved.word()) : null;
    return name != null && scope.categories().containsKey(name) ? name : null;
  }

  private List<String> levels(String category) {
    return Objects.requireNonNull(scope.categories().get(category));
  }
}
