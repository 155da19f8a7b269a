package org.dgpnodes.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Makes formulas together with their values, and shares no code with the product. A formula has
 * only the brackets that the usual precedence needs. Its twin in Python has the same brackets, so
 * Python's parser is a second judge of that precedence.
 */
final class RandomFormula {
  /** The values of a point are in this order. In Python they are p[0] and so on. */
  static final List<String> ORDER = List.of("a", "e", "mass [kg]", "v(out)", "A:Dose", "metal");

  private static final List<String> LEVELS = List.of("steel", "Ti-6Al-4V", "304", "cast iron");
  static final Scope SCOPE =
      new Scope(ORDER.subList(0, 5), Map.of("metal", LEVELS)).knowing(List.of(), ORDER);

  private static final int IF = 0;
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SUM = 5;
  private static final int PRODUCT = 6;
  private static final int SIGN = 7;
  private static final int POWER = 8;
  private static final int ATOM = 9;

  /** An operator's spellings, of which the first is Python's. */
  private record Infix(String spellings, int binding, DoubleBinaryOperator value) {}

  private record Call(String spellings, DoubleUnaryOperator value) {}

  private static final List<Infix> ARITHMETIC =
      List.of(
          new Infix("+", SUM, (x, y) -> x + y),
          new Infix("- \u2212", SUM, (x, y) -> x - y),
          new Infix("*", PRODUCT, (x, y) -> x * y),
          new Infix("/", PRODUCT, (x, y) -> x / y),
          new Infix("** ^", POWER, Math::pow));
  private static final List<Infix> LOGIC =
      List.of(new Infix("and AND & &&", AND, Math::min), new Infix("or Or | ||", OR, Math::max));
  private static final List<Infix> COMPARISONS =
      List.of(
          new Infix("== =", COMPARISON, (x, y) -> x == y ? 1 : 0),
          new Infix("!= <> \u2260", COMPARISON, (x, y) -> x != y && !isNaN(x, y) ? 1 : 0),
          new Infix("<", COMPARISON, (x, y) -> x < y ? 1 : 0),
          new Infix("<= \u2264", COMPARISON, (x, y) -> x <= y ? 1 : 0),
          new Infix(">", COMPARISON, (x, y) -> x > y ? 1 : 0),
          new Infix(">= \u2265", COMPARISON, (x, y) -> x >= y ? 1 : 0));
  private static final List<Call> CALLS =
      List.of(
          new Call("abs ABS", Math::abs),
          new Call("sqrt Sqrt", Math::sqrt),
          new Call("exp", Math::exp),
          new Call("log ln", Math::log),
          new Call("log10", Math::log10),
          new Call("sin", Math::sin),
          new Call("cos", Math::cos),
          new Call("tan", Math::tan),
          new Call("asin", Math::asin),
          new Call("acos", Math::acos),
          new Call("atan", Math::atan),
          new Call("floor", Math::floor),
          new Call("ceil", Math::ceil),
          new Call("round", RandomFormula::rounded));

  /** A formula, of which {@code binding} says how tightly its outermost operator binds. */
  record Made(String text, String python, int binding, ToDoubleFunction<double[]> value) {
    double at(double[] point) {
      return value.applyAsDouble(point);
    }

    Made within(int least) {
      return binding >= least ? this : new Made("(" + text + ")", "(" + python + ")", ATOM, value);
    }

    Expression parsed() {
      return binding > IF && binding <= COMPARISON
          ? Expression.condition(text, SCOPE)
          : Expression.number(text, SCOPE);
    }
  }

  private final Random random;

  RandomFormula(long seed) {
    random = new Random(seed);
  }

  /** Some values are halves, which makes ties. */
  double[] point() {
    double[] point = new double[ORDER.size()];
    for (int j = 0; j < 5; j++) {
      point[j] = random.nextInt(4) == 0 ? random.nextInt(-3, 6) / 2.0 : random.nextDouble(-1, 3);
    }
    point[5] = random.nextInt(LEVELS.size());
    return point;
  }

  /** A number or a condition, within the limit on length. */
  Made any() {
    Made made = random.nextBoolean() ? number(4) : condition(3);
    return made.text().length() <= 1000 ? made : any();
  }

  private Made number(int depth) {
    return switch (depth <= 0 ? 0 : random.nextInt(12)) {
      case 0, 1 -> leaf();
      case 2 -> {
        Made x = number(depth - 1).within(SIGN);
        yield new Made("-" + space() + x.text(), "-" + x.python(), SIGN, p -> -x.at(p));
      }
      case 3, 4 -> call(depth);
      case 5 -> random.nextBoolean() ? extreme(depth) : choice(depth);
      default -> infix(pick(ARITHMETIC), number(depth - 1), number(depth - 1));
    };
  }

  private Made leaf() {
    int j = random.nextInt(8);
    if (j >= 5) {
      String typed = pick(List.of("2", "0.5", ".25", "3.", "1e-1", "1.5E+0", "10", "pi"));
      double value = typed.equals("pi") ? Math.PI : Double.parseDouble(typed);
      return new Made(typed, Double.toString(value), ATOM, p -> value);
    }
    return new Made(quotedOrNot(ORDER.get(j)), "p[" + j + "]", ATOM, p -> p[j]);
  }

  private Made call(int depth) {
    Call call = pick(CALLS);
    Made x = number(depth - 1);
    return new Made(
        spelling(call.spellings()) + space() + "(" + x.text() + ")",
        python(call.spellings()) + "(" + x.python() + ")",
        ATOM,
        p -> call.value().applyAsDouble(x.at(p)));
  }

  private Made extreme(int depth) {
    boolean least = random.nextBoolean();
    List<Made> all = new ArrayList<>();
    for (int k = random.nextInt(1, 4); k > 0; k--) {
      all.add(number(depth - 1));
    }
    String name = least ? "min" : "max";
    return new Made(
        name + "(" + String.join("," + space(), all.stream().map(Made::text).toList()) + ")",
        name + "([" + String.join(",", all.stream().map(Made::python).toList()) + "])",
        ATOM,
        p ->
            all.stream()
                .mapToDouble(each -> each.at(p))
                .reduce(least ? Math::min : Math::max)
                .orElseThrow());
  }

  private Made choice(int depth) {
    Made test = condition(depth - 2);
    Made x = number(depth - 1);
    Made y = number(depth - 1);
    return new Made(
        "if " + test.text() + " then " + x.text() + " else " + y.text(),
        "(" + x.python() + ") if (" + test.python() + ") else (" + y.python() + ")",
        IF,
        p -> test.at(p) == 1 ? x.at(p) : y.at(p));
  }

  private Made condition(int depth) {
    return switch (depth <= 0 ? random.nextInt(3) : random.nextInt(9)) {
      case 0 -> level();
      case 1, 2, 3 -> chain(depth);
      case 4 -> {
        Made x = condition(depth - 1).within(NOT);
        String not = pick(List.of("not ", "NOT ", "!"));
        yield new Made(not + x.text(), "not " + x.python(), NOT, p -> 1 - x.at(p));
      }
      case 5 -> {
        Made x = condition(depth - 1);
        Made y = condition(depth - 1);
        yield new Made(
            "(if " + x.text() + " then " + y.text() + ")",
            "((" + y.python() + ") if (" + x.python() + ") else True)",
            COMPARISON,
            p -> x.at(p) == 1 ? y.at(p) : 1);
      }
      default -> infix(pick(LOGIC), condition(depth - 1), condition(depth - 1));
    };
  }

  private Made level() {
    int level = random.nextInt(LEVELS.size());
    Made name = new Made("metal", "p[5]", ATOM, p -> p[5]);
    Made value = new Made(quotedOrNot(LEVELS.get(level)), level + ".0", ATOM, p -> level);
    Infix test = COMPARISONS.get(random.nextInt(2));
    return random.nextBoolean() ? infix(test, name, value) : infix(test, value, name);
  }

  private Made chain(int depth) {
    Made middle = number(depth).within(SUM);
    Made first = infix(pick(COMPARISONS), number(depth).within(SUM), middle);
    if (random.nextInt(4) > 0) {
      return first;
    }
    Infix next = pick(COMPARISONS);
    Made last = number(depth).within(SUM);
    Made joined = infix(next, first, last);
    return new Made(
        joined.text(),
        joined.python(),
        COMPARISON,
        p -> first.at(p) * next.value().applyAsDouble(middle.at(p), last.at(p)));
  }

  private Made infix(Infix operator, Made left, Made right) {
    int binding = operator.binding();
    Made x = left.within(binding == POWER ? ATOM : binding);
    Made y = right.within(binding == POWER ? SIGN : binding + 1);
    String symbol = spelling(operator.spellings());
    String gap = Character.isLetter(symbol.charAt(0)) ? " " : space();
    return new Made(
        x.text() + gap + symbol + gap + y.text(),
        x.python() + " " + python(operator.spellings()) + " " + y.python(),
        binding,
        p -> operator.value().applyAsDouble(x.at(p), y.at(p)));
  }

  private String quotedOrNot(String word) {
    return pick(List.of("%s", "%s", "%s", "`%s`", "'%s'", "\"%s\"")).formatted(word);
  }

  private String space() {
    return pick(List.of("", " ", " ", " \t"));
  }

  private String spelling(String spellings) {
    return pick(List.of(spellings.split(" ", -1)));
  }

  private static String python(String spellings) {
    return spellings.split(" ", -1)[0];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static boolean isNaN(double x, double y) {
    return Double.isNaN(x) || Double.isNaN(y);
  }

  private static double rounded(double x) {
    return Double.isFinite(x)
        ? Math.copySign(new BigDecimal(x).setScale(0, RoundingMode.HALF_UP).doubleValue(), x)
        : x;
  }
}
