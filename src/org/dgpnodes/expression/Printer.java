package org.dgpnodes.expression;

import java.util.List;
import java.util.Locale;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Expression.Constant;
import org.dgpnodes.expression.Expression.Operation;
import org.dgpnodes.expression.Expression.Variable;
import org.dgpnodes.expression.Syntax.Precedence;

/** Writes an expression with the fewest brackets that keep its tree. */
final class Printer {
  private final Scope scope;
  private final boolean quoteAll;

  private Printer(Scope scope, boolean quoteAll) {
    this.scope = scope;
    this.quoteAll = quoteAll;
  }

  static String text(Expression expression, Scope scope) {
    String quoted = new Printer(scope, true).print(expression, Precedence.IF);
    String plain = new Printer(scope, false).print(expression, Precedence.IF);
    // Plain names can run together into another name, as a and b do where "a - b" is a column.
    boolean ambiguous =
        scope.names().stream()
            .filter(name -> !Syntax.WORD.matcher(name).matches())
            .anyMatch(name -> occurrences(plain, name) > occurrences(quoted, name));
    return ambiguous ? quoted : plain;
  }

  private static int occurrences(String text, String name) {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.length() - lower.replace(name.toLowerCase(Locale.ROOT), "").length();
  }

  private String print(Expression expression, Precedence least) {
    if (expression instanceof Variable variable) {
      return word(variable.name());
    }
    if (expression instanceof Expression.Reading reading) {
      Feature feature = reading.feature();
      return feature.kind().word()
          + "("
          + word(feature.curve())
          + (feature.kind().needs().isEmpty() ? "" : ", " + number(feature.argument()))
          + ")";
    }
    if (expression instanceof Constant constant) {
      String text = number(constant.value());
      return text.startsWith("-") && Precedence.SIGN.looserThan(least) ? "(" + text + ")" : text;
    }
    if (expression instanceof Expression.Statistic statistic) {
      return statistic.measure().word()
          + "("
          + print(statistic.operand(), Precedence.IF)
          + (statistic.measure() == Measure.QUANTILE ? ", " + number(statistic.level()) : "")
          + ")";
    }
    Operation operation = (Operation) expression;
    String text = operation(operation.operator(), operation.operands());
    return Precedence.of(operation.operator()).looserThan(least) ? "(" + text + ")" : text;
  }

  private String operation(Operator operator, List<Expression> operands) {
    Precedence own = Precedence.of(operator);
    Expression a = operands.get(0);
    Expression z = operands.get(operands.size() - 1);
    return switch (own) {
      case IF ->
          "if "
              + print(a, Precedence.OR)
              + " then "
              + print(operands.get(1), Precedence.OR)
              + " else "
              + print(z, Precedence.IF);
      case NOT -> "not " + print(a, Precedence.ATOM);
      case SIGN -> "-" + print(a, Precedence.POWER);
      case POWER -> print(a, Precedence.ATOM) + "^" + print(z, Precedence.SIGN);
      case ATOM ->
          operator.name().toLowerCase(Locale.ROOT)
              + "("
              + print(a, Precedence.IF)
              + (operands.size() == 1 ? "" : ", " + print(z, Precedence.IF))
              + ")";
      default -> print(a, own) + " " + Syntax.symbol(operator) + " " + right(a, z, own);
    };
  }

  private String right(Expression left, Expression right, Precedence own) {
    List<String> levels =
        left instanceof Variable variable ? scope.categories().get(variable.name()) : null;
    if (levels != null
        && right instanceof Constant index
        && index.value() >= 0
        && index.value() < levels.size()) {
      return word(levels.get((int) index.value()));
    }
    return print(right, own.tighter());
  }

  private String word(String name) {
    boolean plain =
        Syntax.WORD.matcher(name).matches() && !Syntax.KEYWORDS.contains(Syntax.usual(name));
    return plain && !quoteAll ? name : Syntax.quoted(name);
  }

  private String number(double value) {
    if (value == Math.PI && scope.names().stream().noneMatch("pi"::equalsIgnoreCase)) {
      return "pi";
    }
    if (!Double.isFinite(value)) {
      return "(" + (Double.isNaN(value) ? 0 : (int) Math.signum(value)) + " / 0)";
    }
    return Double.compare(value, -0.0) == 0
        ? "-0"
        : Numbers.exact(value).replace(".0E", "E").replace('E', 'e');
  }
}
