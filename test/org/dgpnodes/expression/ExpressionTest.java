package org.dgpnodes.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.expression.Expression.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  private static final List<String> NUMBERS =
      List.of("a", "b", "e", "lift", "drag", "lift/drag", "mass [kg]", "v(1,2)", "max", "2020");
  private static final Scope SCOPE =
      new Scope(NUMBERS, Map.of("metal", List.of("steel", "cast iron", "-", "304", "x,y")));
  private static final double[] POINT = {4, 2, 5, 6, 3, 7, 8, 9, 10, 11, 1};

  private static double value(Expression expression) {
    return expression.compile(SCOPE.names()).applyAsDouble(POINT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "10 * a^-0.5; 5",
        "-b^2; -4",
        "b^3^2; 512",
        "a - b - 1; 1",
        "a / b * 3; 6",
        "lift/drag; 7",
        "LIFT/Drag; 7",
        "2 * lift/drag; 14",
        "lift / drag; 2",
        "`lift`/drag; 2",
        "Mass [KG] + v(1,2); 17",
        "max(max, a) + [a]; 14",
        "2020; 11",
        "2020 + '2020'; 2031",
        "round(2.5) - round(-0.5); 4",
        "ln(exp(b)) + log(1) + log10(100) + cos(PI); 3",
        "1 + if a < 2 then 10 else if metal = cast iron then 20 + 1 else 30; 22",
        "sqrt(b - a); NaN"
      })
  void aNumberHasItsValue(String text, double expected) {
    assertThat(value(Expression.number(text, SCOPE))).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "b >= 10 * a^-0.5; 0",
        "(if a < 2 then b < 3) and e < 4; 0",
        "if a < 2 then b < 3 and e < 4; 1",
        "e < 4 and if a < 5 then b < 3; 0",
        "if a < 2 then b < 3 else e < 4; 0",
        "if a < 2 then 1 else 3 <= b; 0",
        "not a < 2 and b < 1; 0",
        "1 < b < a <= 4; 1",
        "metal != - and a - b > 0; 1",
        "(metal) = (Cast Iron); 1",
        "304.0 = metal; 0",
        "sqrt(b - a) != 1; 0"
      })
  void aConditionHasItsValue(String text, double expected) {
    assertThat(value(Expression.condition(text, SCOPE))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "a + darg < 1; at character 5: there is no name 'darg'. The nearest name is 'drag'",
        "2 a < 1; at character 3: there is 'a' where an operator such as * is needed",
        "(a < 1; at its end: ')' is missing",
        "a < ; at its end: a name or a number is missing",
        "a < 5 %; there is '%'",
        "a + b; it needs a comparison",
        "a < (b < 1); at character 6: there is a condition where a number is needed",
        "sqr(a) < 1; 'sqr' is not a function",
        "abs(a, b) < 1; there is ',' where ')' is needed",
        "metal > 1; 'metal' is a category",
        "metal = iron; 'iron' is not a level of 'metal'",
        "a < if b < 1 then 2; 'else' is missing",
        "a < 1e999; too large"
      })
  void aRefusalQuotesTheTextAndSaysWhere(String text, String cause) {
    assertThatThrownBy(() -> Expression.condition(text, SCOPE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'" + text + "'")
        .hasMessageContaining(cause);
  }

  @Test
  void whatIsPastALimitIsRefused() {
    String doubling = "a";
    for (int i = 0; i < 30; i++) {
      doubling = "(if 0<" + doubling + "<9 then 1 else 2)";
    }
    for (String text :
        List.of(
            "-".repeat(990) + "a",
            "(".repeat(490) + "a" + ")".repeat(490),
            "a^".repeat(490) + "a",
            "a + ".repeat(100_000) + "a",
            doubling)) {
      assertThatThrownBy(() -> Expression.number(text, SCOPE))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("limit");
    }
    Expression longest = Expression.number("a+".repeat(499) + "a", SCOPE);
    assertThat(value(longest)).isEqualTo(2000);
    assertThat(ExpressionJson.of(longest).toString()).startsWith("[\"ADD\",[\"ADD\",");
    assertThatThrownBy(() -> longest.substitute(Map.of("a", longest)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ti-6Al-4V", "cast iron", "Al (6061)", "'salt and pepper'", "(304)"})
  void beforeTheLevelsAreKnownAnyIsAccepted(String level) {
    Scope early = new Scope(List.of("a"), Map.of("metal", List.of()));
    assertThat(
            Expression.condition(
                    "(if metal = %s then a < 1) and metal != %1$s".formatted(level), early)
                .conjuncts())
        .hasSize(2);
  }

  @Test
  void aListIsSplitOnlyBetweenItsItems() {
    assertThat(Expression.split(" v(1,2), max(a, b);'p,q'\r\nmetal = x,y,, [r;s] ", SCOPE))
        .containsExactly("v(1,2)", "max(a, b)", "'p,q'", "metal = x,y", "[r;s]");
    assertThat(Expression.split("it's, Young's", SCOPE)).containsExactly("it's", "Young's");
  }

  @Test
  void aTextIsPlainUnlessThatWouldChangeItsMeaning() {
    assertThat(Expression.condition("((a)+2*-b^2<=1E6)&metal<>'steel'", SCOPE).text(SCOPE))
        .isEqualTo("a + 2 * -b^2 <= 1000000 and metal != steel");
    Scope clashing = SCOPE.with(List.of("a - b", "pi", "if", "`'\"]"));
    for (String text : List.of("'a' - b", "3.141592653589793 * a", "`if` + 1", "1 + `'\"]")) {
      Expression parsed = Expression.number(text, clashing);
      assertThat(Expression.number(parsed.text(clashing), clashing)).isEqualTo(parsed);
    }
  }

  @Test
  void aDefinitionIsPutInAsAWhole() {
    Expression put =
        Expression.number("drag * lift + drag", SCOPE)
            .substitute(Map.of("lift", Expression.number("b + a", SCOPE), "a", new Variable("e")));
    assertThat(put.text()).isEqualTo("drag * (b + a) + drag");
    assertThat(put.names()).containsExactly("drag", "b", "a");
  }

  @Test
  void aMarginIsTheRoomThatIsLeft() {
    ToDoubleFunction<String> margin =
        text -> value(Expression.condition(text, SCOPE).margin(Set.of("metal", "e")));
    assertThat(margin.applyAsDouble("1 <= a <= 4.5")).isEqualTo(0.5);
    assertThat(margin.applyAsDouble("not (a > 1 or b > 1)")).isEqualTo(-3);
    assertThat(margin.applyAsDouble("if metal = steel then a < 1")).isEqualTo(1e100);
    assertThat(margin.applyAsDouble("e < 1 or a < 1")).isEqualTo(-3);
    assertThat(margin.applyAsDouble("sqrt(b - a) < 1 or a < 5")).isEqualTo(1);
  }
}
