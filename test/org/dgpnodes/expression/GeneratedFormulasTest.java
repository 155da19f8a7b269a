package org.dgpnodes.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dgpnodes.expression.RandomFormula.ORDER;
import static org.dgpnodes.expression.RandomFormula.SCOPE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.expression.RandomFormula.Made;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the parser and every evaluator to values that were worked out independently. */
class GeneratedFormulasTest {
  /** Python raises an error where IEEE 754 gives NaN or infinity, and those cases print "skip". */
  private static final String PYTHON =
      """
      import ast, decimal, json, math, sys
      names = dict(vars(math))
      names["floor"] = lambda x: float(math.floor(x))
      names["ceil"] = lambda x: float(math.ceil(x))
      names["round"] = lambda x: float(decimal.Decimal(x).to_integral_value(decimal.ROUND_HALF_UP))
      class Powers(ast.NodeTransformer):  # ** would make a negative number's root complex.
          def visit_BinOp(self, node):
              self.generic_visit(node)
              power = ast.Call(ast.Name("pow", ast.Load()), [node.left, node.right], [])
              return power if isinstance(node.op, ast.Pow) else node
      for formula, point in json.load(open(sys.argv[1])):
          tree = ast.fix_missing_locations(Powers().visit(ast.parse(formula, mode="eval")))
          code = compile(tree, "formula", "eval")
          try:
              print(repr(float(eval(code, dict(names, p=point)))))
          except (ArithmeticError, ValueError):
              print("skip")
      """;

  private static final String NODE =
      """
      const [names, cases] = JSON.parse(require("fs").readFileSync(process.argv[2], "utf8"));
      console.log(Object.keys(OPERATORS).join(" "));
      for (const [tree, point] of cases) {
        console.log(String(evaluate(tree, (name) => point[names.indexOf(name)])));
      }
      """;

  private record Case(Made formula, double[] point) {
    static List<Case> many() {
      return LongStream.range(0, 2000)
          .mapToObj(seed -> new RandomFormula(seed * 0x9E3779B97F4A7C15L))
          .map(random -> new Case(random.any(), random.point()))
          .toList();
    }

    /** Other maths libraries differ in the last bit, which a few operations can amplify. */
    void expect(double other) {
      double own = formula.parsed().compile(ORDER).applyAsDouble(point);
      assertThat(other)
          .as("%s at %s", formula.text(), Arrays.toString(point))
          .isCloseTo(own, within(Double.isFinite(own) ? 1e-7 * (1 + Math.abs(own)) : 0));
    }
  }

  @Property(tries = 2000, seed = "19", shrinking = ShrinkingMode.OFF)
  void aFormulaHasItsValueAtOnePointAndInColumns(@ForAll long seed) {
    RandomFormula random = new RandomFormula(seed);
    Made formula = random.any();
    double[][] points = Stream.generate(random::point).limit(6).toArray(double[][]::new);
    Arrays.stream(points).forEach(point -> point[1] = points[0][1]);
    double[] expected = Arrays.stream(points).mapToDouble(formula::at).toArray();
    double[][] columns = Columns.transpose(points, ORDER.size());
    columns[1] = new double[] {points[0][1]};
    String before = Arrays.deepToString(columns);

    Expression parsed = formula.parsed();
    assertThat(Arrays.stream(points).mapToDouble(parsed.compile(ORDER)).toArray())
        .as(formula.text())
        .isEqualTo(expected);
    assertThat(parsed.evaluate(name -> columns[ORDER.indexOf(name)], points.length))
        .as(formula.text())
        .isEqualTo(expected);
    assertThat(Arrays.deepToString(columns)).isEqualTo(before);
  }

  @Property(tries = 1000, seed = "20", shrinking = ShrinkingMode.OFF)
  void itsTextGivesTheSameTree(@ForAll long seed) {
    Expression parsed = new RandomFormula(seed).any().parsed();
    String text = parsed.text(SCOPE);
    // A chain is written out as two comparisons, so a text can outgrow the limit.
    if (text.length() <= 1000) {
      assertThat(
              parsed.isCondition()
                  ? Expression.condition(text, SCOPE)
                  : Expression.number(text, SCOPE))
          .as(text)
          .isEqualTo(parsed);
      assertThat(Expression.split(text + ",\n" + text + "; a", SCOPE))
          .containsExactly(text, text, "a");
    }
  }

  @Property(tries = 2000, seed = "21", shrinking = ShrinkingMode.OFF)
  void theSignOfAMarginSaysWhetherItsConditionHolds(@ForAll long seed) {
    RandomFormula random = new RandomFormula(seed);
    Made formula =
        Stream.generate(random::any)
            .filter(each -> each.parsed().isCondition())
            .findFirst()
            .orElseThrow();
    double[] point = random.point();
    double margin =
        formula.parsed().margin(Set.of("a", "metal")).compile(ORDER).applyAsDouble(point);
    assertThat(formula.at(point) == 1 ? margin > 0 : !(margin >= 0))
        .as("%s at %s has the margin %s", formula.text(), Arrays.toString(point), margin)
        .isTrue();
  }

  @Test
  void pythonReadsThemAlike(@TempDir Path folder) throws IOException, InterruptedException {
    Processes.require(
        Processes.installed("python3"), "Install Python to compare formulas with it.");
    List<Case> cases = Case.many();
    ArrayNode json = Json.MAPPER.createArrayNode();
    cases.forEach(each -> json.addArray().add(each.formula.python()).add(Json.tree(each.point)));
    List<String> lines = run("python3", folder, "check.py", PYTHON, json);
    assertThat(lines).hasSameSizeAs(cases);
    assertThat(lines.stream().filter("skip"::equals).count()).isLessThan(cases.size() / 2);
    for (int i = 0; i < cases.size(); i++) {
      if (!lines.get(i).matches("skip|-?inf|nan")) {
        cases.get(i).expect(Double.parseDouble(lines.get(i)));
      }
    }
  }

  @Test
  void thePageHasEveryOperatorAndComputesAlike(@TempDir Path folder)
      throws IOException, InterruptedException {
    Processes.require(Processes.installed("node"), "Install Node.js to test the page's formulas.");
    List<Case> cases = Case.many();
    ArrayNode json = Json.MAPPER.createArrayNode().add(Json.tree(ORDER));
    ArrayNode trees = json.addArray();
    cases.forEach(
        each ->
            trees
                .addArray()
                .add(ExpressionJson.of(each.formula.parsed()))
                .add(Json.tree(each.point)));
    String page = Files.readString(Path.of("src/org/dgpnodes/report/expression.js"));
    List<String> lines = run("node", folder, "check.js", page + NODE, json);
    assertThat(Arrays.stream(lines.get(0).split(" ", -1)).map(Operator::valueOf))
        .containsExactlyInAnyOrder(Operator.values())
        .allMatch(operator -> trees.toString().contains("[\"" + operator + "\""));
    for (int i = 0; i < cases.size(); i++) {
      cases.get(i).expect(Double.parseDouble(lines.get(i + 1)));
    }
  }

  private static List<String> run(
      String interpreter, Path folder, String file, String script, ArrayNode cases)
      throws IOException, InterruptedException {
    return Processes.succeed(
            new ProcessBuilder(
                interpreter,
                Files.writeString(folder.resolve(file), script).toString(),
                Files.writeString(folder.resolve("cases.json"), cases.toString()).toString()))
        .lines()
        .toList();
  }
}
