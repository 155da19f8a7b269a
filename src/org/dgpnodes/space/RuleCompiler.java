package org.dgpnodes.space;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Heading;

/**
 * Turns a rule into functions of a point. EvalEx parses it, but evaluates nothing: only arithmetic,
 * comparisons and logic are compiled here, in doubles, because a design tests a rule up to a
 * million times.
 *
 * <p>A condition becomes its violation, which is 0 where it holds and grows with the distance from
 * there. That lets a search find even a tiny allowed region.
 */
final class RuleCompiler {
  private static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.of(
          "abs",
          Math::abs,
          "sqrt",
          Math::sqrt,
          "log",
          Math::log,
          "log10",
          Math::log10,
          "sin",
          Math::sin,
          "cos",
          Math::cos,
          "tan",
          Math::tan,
          "exp",
          Math::exp);
  private static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.of(
          "+",
          Double::sum,
          "-",
          (a, b) -> a - b,
          "*",
          (a, b) -> a * b,
          "/",
          (a, b) -> a / b,
          "^",
          Math::pow,
          "min",
          Math::min,
          "max",
          Math::max);
  private static final Map<String, String> OPPOSITES =
      Map.of("<", ">=", "<=", ">", ">", "<=", ">=", "<", "=", "!=", "!=", "=");

  static final List<String> FUNCTIONS =
      Stream.concat(OF_ONE.keySet().stream(), Stream.of("min", "max")).sorted().toList();

  /** Sides that differ by less than this share count as equal, so that 0.1 + 0.2 is at most 0.3. */
  private static final double ROUNDING = 1e-12;

  static final ExpressionConfiguration SYNTAX = syntax();

  private final List<Input> inputs;
  private final RuleText text;
  private final Set<Integer> used = new TreeSet<>();
  private final List<LinearEquality> equalities = new ArrayList<>();

  private RuleCompiler(String typed, List<Input> inputs) {
    this.inputs = inputs;
    text = RuleText.of(typed, inputs);
  }

  static Rule compile(String typed, List<Input> inputs) {
    RuleCompiler compiler = new RuleCompiler(typed, inputs);
    ToDoubleFunction<double[]> violation = compiler.condition(compiler.parse(), false, true);
    if (compiler.used.isEmpty()) {
      throw new BadInputException("it names no input");
    }
    return new Rule(typed, compiler.used, compiler.equalities, violation);
  }

  /**
   * With this precedence, -a^2 is -(a^2). EvalEx has no exp, so another function lends its syntax.
   */
  private static ExpressionConfiguration syntax() {
    ExpressionConfiguration syntax =
        ExpressionConfiguration.builder()
            .implicitMultiplicationAllowed(false)
            .powerOfPrecedence(OperatorIfc.OPERATOR_PRECEDENCE_POWER_HIGHER)
            .build();
    syntax
        .getFunctionDictionary()
        .addFunction("exp", syntax.getFunctionDictionary().getFunction("sqrt"));
    return syntax;
  }

  private ASTNode parse() {
    try {
      return new Expression(text.expression(), SYNTAX).getAbstractSyntaxTree();
    } catch (ParseException | NoSuchElementException e) {
      throw new BadInputException(
          "it cannot be read as a formula. Check its brackets, write every multiplication with *,"
              + " and use only the names "
              + names()
              + " and the functions "
              + String.join(", ", FUNCTIONS),
          e);
    }
  }

  /** {@code required} says that the whole rule holds only if this part does. */
  private ToDoubleFunction<double[]> condition(ASTNode node, boolean negated, boolean required) {
    String operator = node.getToken().getValue();
    List<ASTNode> parts = node.getParameters();
    if (operator.equals("!")) {
      return condition(parts.get(0), !negated, required);
    }
    if (operator.equals("&&") || operator.equals("||")) {
      boolean both = operator.equals("&&") != negated;
      return combine(
          both,
          condition(parts.get(0), negated, required && both),
          condition(parts.get(1), negated, required && both));
    }
    if (!OPPOSITES.containsKey(operator)) {
      number(node);
      throw new BadInputException("it needs a comparison, such as <=, >= or =");
    }
    String meant = negated ? Objects.requireNonNull(OPPOSITES.get(operator)) : operator;
    ASTNode left = parts.get(0);
    if (OPPOSITES.containsKey(left.getToken().getValue())) {
      // A chain such as 1 <= a <= 3 is two comparisons.
      return combine(
          !negated,
          condition(left, negated, required && !negated),
          comparison(left.getParameters().get(1), meant, parts.get(1), required && !negated));
    }
    return comparison(left, meant, parts.get(1), required);
  }

  private static ToDoubleFunction<double[]> combine(
      boolean both, ToDoubleFunction<double[]> first, ToDoubleFunction<double[]> second) {
    return both
        ? point -> first.applyAsDouble(point) + second.applyAsDouble(point)
        : point -> Math.min(first.applyAsDouble(point), second.applyAsDouble(point));
  }

  private ToDoubleFunction<double[]> comparison(
      ASTNode left, String operator, ASTNode right, boolean required) {
    if (category(left) >= 0 || category(right) >= 0) {
      return category(left) >= 0
          ? ofLevel(category(left), operator, right)
          : ofLevel(category(right), operator, left);
    }
    ToDoubleFunction<double[]> a = number(left);
    ToDoubleFunction<double[]> b = number(right);
    if (operator.equals("=")) {
      Optional<LinearEquality> linear =
          LinearEquality.of(point -> a.applyAsDouble(point) - b.applyAsDouble(point), inputs);
      if (required && linear.isPresent()) {
        equalities.add(linear.get());
        return point -> 0;
      }
      if (hasContinuousInput(left) || hasContinuousInput(right)) {
        throw new BadInputException(
            "an equality between continuous inputs must be linear, such as a + 2 * b = 1, and"
                + " cannot be one of several alternatives. Use <= and >= to allow a narrow band"
                + " instead");
      }
    }
    return point -> violation(a.applyAsDouble(point), operator, b.applyAsDouble(point));
  }

  private static double violation(double a, String operator, double b) {
    double gap = a - b;
    if (!Double.isFinite(gap)) {
      return Double.POSITIVE_INFINITY;
    }
    if (Math.abs(gap) <= ROUNDING * Math.abs(b)) {
      return operator.equals("=") || operator.equals("<=") || operator.equals(">=") ? 0 : ROUNDING;
    }
    return switch (operator) {
      case "<", "<=" -> Math.max(0, gap);
      case ">", ">=" -> Math.max(0, -gap);
      case "=" -> Math.abs(gap);
      default -> 0;
    };
  }

  private ToDoubleFunction<double[]> ofLevel(int j, String operator, ASTNode other) {
    Input input = inputs.get(j);
    if (!isWord(other) || !(operator.equals("=") || operator.equals("!="))) {
      throw misused(input);
    }
    int level = input.level(word(other));
    if (level < 0) {
      throw new BadInputException(
          "'"
              + word(other)
              + "' is not a level of '"
              + input.name()
              + "', whose levels are "
              + String.join(", ", input.levels()));
    }
    used.add(j);
    boolean equal = operator.equals("=");
    return point -> (point[j] == level) == equal ? 0 : 1;
  }

  private ToDoubleFunction<double[]> number(ASTNode node) {
    if (isWord(node)) {
      return value(word(node));
    }
    String operator = node.getToken().getValue();
    if (!OF_ONE.containsKey(operator) && !OF_TWO.containsKey(operator)) {
      throw new BadInputException(
          "it has a condition where a number is needed. Put brackets round each condition, also"
              + " after 'not'");
    }
    List<ToDoubleFunction<double[]>> parts =
        node.getParameters().stream().map(this::number).toList();
    if (node.getToken().getType() == Token.TokenType.PREFIX_OPERATOR) {
      return operator.equals("-") ? point -> -parts.get(0).applyAsDouble(point) : parts.get(0);
    }
    DoubleUnaryOperator function = OF_ONE.get(operator);
    if (function != null) {
      return point -> function.applyAsDouble(parts.get(0).applyAsDouble(point));
    }
    DoubleBinaryOperator operation = Objects.requireNonNull(OF_TWO.get(operator));
    return parts.stream()
        .reduce(
            (a, b) ->
                point -> operation.applyAsDouble(a.applyAsDouble(point), b.applyAsDouble(point)))
        .orElseThrow();
  }

  private ToDoubleFunction<double[]> value(String word) {
    int j = input(word);
    if (j < 0) {
      double constant = word.equalsIgnoreCase("pi") ? Math.PI : Numbers.parse(word);
      if (Double.isNaN(constant)) {
        throw new BadInputException("there is no input '" + word + "'. The inputs are " + names());
      }
      return point -> constant;
    }
    if (inputs.get(j).categorical()) {
      throw misused(inputs.get(j));
    }
    used.add(j);
    return point -> point[j];
  }

  private boolean hasContinuousInput(ASTNode node) {
    return isWord(node)
        ? input(word(node)) >= 0 && inputs.get(input(word(node))).step() == 0
        : node.getParameters().stream().anyMatch(this::hasContinuousInput);
  }

  private static BadInputException misused(Input category) {
    return new BadInputException(
        "'"
            + category.name()
            + "' is a category, so it can only be compared with one of its levels, by = or !=");
  }

  /** The index of the category that a node names, or -1. */
  private int category(ASTNode node) {
    int j = isWord(node) ? input(word(node)) : -1;
    return j >= 0 && inputs.get(j).categorical() ? j : -1;
  }

  private int input(String word) {
    return Double.isNaN(Numbers.parse(word))
        ? Heading.find(inputs.stream().map(Input::name).toList(), word)
        : -1;
  }

  private static boolean isWord(ASTNode node) {
    return node.getToken().getType() == Token.TokenType.VARIABLE_OR_CONSTANT;
  }

  private String word(ASTNode node) {
    return text.word(node.getToken().getValue());
  }

  private String names() {
    return inputs.stream().map(Input::name).collect(Collectors.joining(", "));
  }
}
