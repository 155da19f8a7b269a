package org.dgpnodes.space;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Heading;

/**
 * A rule as plain data, for a page to evaluate.
 *
 * @param equalities its linear equalities, each as the coefficients of the inputs and then the
 *     total
 */
public record RuleFormula(String text, Term condition, List<double[]> equalities) {
  /**
   * An operator or a function with its operands. The operators "input" and "number" have none, and
   * their value is the input's index or the number. A level is the number that is its index.
   */
  public record Term(String operator, double value, List<Term> operands) {}

  public static RuleFormula of(Rule rule, InputSpace space) {
    RuleText text = RuleText.of(rule.text(), space.inputs());
    try {
      return new RuleFormula(
          rule.text(),
          term(
              new Expression(text.expression(), RuleCompiler.SYNTAX).getAbstractSyntaxTree(),
              text,
              space),
          rule.equalities().stream()
              .map(each -> Columns.join(each.coefficients(), new double[] {each.total()}))
              .toList());
    } catch (ParseException e) {
      throw new IllegalStateException("A rule that was accepted cannot be read again.", e);
    }
  }

  private static Term term(ASTNode node, RuleText text, InputSpace space) {
    String symbol = node.getToken().getValue();
    if (isWord(node)) {
      String word = text.word(symbol);
      int input = input(node, text, space);
      return input >= 0
          ? new Term("input", input, List.of())
          : number(word.equalsIgnoreCase("pi") ? Math.PI : Numbers.parse(word));
    }
    List<ASTNode> parts = node.getParameters();
    for (int side = 0; side < parts.size(); side++) {
      int input = input(parts.get(side), text, space);
      if (input >= 0 && space.inputs().get(input).categorical()) {
        String level = text.word(parts.get(1 - side).getToken().getValue());
        return new Term(
            symbol,
            0,
            List.of(
                new Term("input", input, List.of()),
                number(space.inputs().get(input).level(level))));
      }
    }
    return new Term(symbol, 0, parts.stream().map(part -> term(part, text, space)).toList());
  }

  private static Term number(double value) {
    return new Term("number", value, List.of());
  }

  /** The index of the input that a node names, or -1. */
  private static int input(ASTNode node, RuleText text, InputSpace space) {
    if (!isWord(node)) {
      return -1;
    }
    String word = text.word(node.getToken().getValue());
    return Double.isNaN(Numbers.parse(word)) ? Heading.find(space.names(), word) : -1;
  }

  private static boolean isWord(ASTNode node) {
    return node.getToken().getType() == Token.TokenType.VARIABLE_OR_CONSTANT;
  }
}
