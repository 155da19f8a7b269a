package org.dgpnodes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Operator;
import org.dgpnodes.steps.Export;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.AwkwardStudy;
import org.dgpnodes.testing.Moments;
import org.dgpnodes.testing.Samples;
import org.dgpnodes.testing.Wing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Formulas in an exported file, as ONNX Runtime computes them. */
class OnnxFormulaTest {
  private static final List<String> OPERANDS = List.of("a", "b", "c");
  private static final double[] AWKWARD =
      DoubleStream.of(
              0,
              1e-200,
              1e-9,
              1e-3,
              0.3,
              0.5,
              1 - 1e-12,
              1,
              1.5,
              Math.PI / 2,
              2,
              2.5,
              Math.PI,
              10,
              1000,
              1e6 + 0.25,
              1e15,
              1e19,
              1e200,
              Double.POSITIVE_INFINITY,
              Double.NaN)
          .flatMap(value -> DoubleStream.of(value, 0 - value))
          .toArray();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyOperatorHasItsOwnMeaning(Operator operator) throws Exception {
    double[][] points =
        Arrays.stream(AWKWARD)
            .boxed()
            .flatMap(a -> Arrays.stream(AWKWARD).mapToObj(b -> new double[] {a, b, 7}))
            .toArray(double[][]::new);
    Expression formula =
        new Expression.Operation(
            operator,
            OPERANDS.stream()
                .limit(operator.arity())
                .<Expression>map(Expression.Variable::new)
                .toList());
    OnnxGraph graph = new OnnxGraph();
    Tensor inputs = graph.input("inputs", points);
    Tensor result =
        new OnnxOperators(graph).evaluate(formula, name -> inputs.column(OPERANDS.indexOf(name)));
    graph.output("mean", result);
    graph.output("sd", inputs);
    Path file = folder.resolve("operator.onnx");
    AtomicFiles.write(file, graph.model("", Map.of())::writeTo);
    ToDoubleFunction<double[]> java = formula.compile(OPERANDS);
    double[] run = Columns.point(Moments.ofOnnx(file, points).mean(), 0);
    for (double[] found : List.of(run, result.sample(0))) {
      for (int i = 0; i < points.length; i++) {
        double expected = java.applyAsDouble(points[i]);
        double allowed = Double.isFinite(expected) ? 1e-14 * Math.abs(expected) + 1e-300 : 0;
        assertThat(
                Double.compare(found[i], expected) == 0 || Math.abs(found[i] - expected) <= allowed)
            .as("%s is %s, and not %s", Arrays.toString(points[i]), expected, found[i])
            .isTrue();
      }
    }
  }

  @Test
  void definitionsAndObjectivesFollowTheResponsesAndAgreeWithPredict() throws Exception {
    Surrogate model = Wing.model();
    Path file = export("define=steps = floor(log10(1000 * ribs)) + atan(span)");
    JsonNode columns = columns(file);
    assertThat(columns.findValuesAsText("name"))
        .containsExactly("lift", "drag", "flat", "cost", "area", "root", "steps", "lift / drag");
    assertThat(columns.get(3).get("formula").asText()).contains("drag", "flat", "steel");
    assertThat(columns.get(4).get("distribution").asText()).isEqualTo("exact");

    double[][] points = AwkwardStudy.points(model.space(), 200);
    Moments found = Moments.ofOnnx(file, points);
    double[][] at = Columns.transpose(points, model.space().size());
    Prediction full = Posterior.of(model, Sampling.of(0)).ofRunsAt(at, Work.silent());
    // From the file's own responses, its formulas follow to many digits.
    Prediction own = new Prediction(model, at, name -> response(model, found, name), Work.silent());
    for (int c : new int[] {3, 4, 5, 7}) {
      Quantity quantity =
          model.outline().vocabulary().quantity(columns.get(c).get("name").asText());
      double[] means = Columns.point(found.mean(), c);
      double[] sds = Columns.point(found.sd(), c);
      assertThat(means).containsExactly(own.of(quantity).mean(), within(1e-8));
      assertThat(sds).containsExactly(own.of(quantity).sd(), within(1e-8));
      Forecast expected = full.of(quantity);
      assertThat(
              IntStream.range(0, points.length)
                  .filter(i -> !expected.erratic(i))
                  .filter(
                      i -> !(Math.abs(means[i] - expected.mean()[i]) <= 0.3 * expected.sd()[i])))
          .isEmpty();
    }
    assertThat(Columns.point(found.sd(), 4)).containsOnly(0);
    assertThat(Arrays.stream(Columns.point(found.mean(), 5)).filter(Double::isNaN).count())
        .isBetween(10L, 190L);
    assertThat(found.mean()[0][6]).isCloseTo(3 + Math.atan(points[0][0]), within(1e-12));
  }

  @Test
  void onlyTheNamedColumnsAreWritten() throws Exception {
    double[][] point = {{2, 4, 1}};
    double[] all = Moments.ofOnnx(export(), point).mean()[0];
    assertThat(Moments.ofOnnx(export("response=cost"), point).mean()[0]).containsExactly(all[3]);
    assertThat(Moments.ofOnnx(export("response=lift / drag,lift"), point).mean()[0])
        .containsExactly(all[6], all[0]);
    assertThat(Moments.ofOnnx(export("response=area"), point).mean()[0]).containsExactly(8);
    assertThatThrownBy(() -> export("response=price"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cost, area");
  }

  @Test
  void theCheckFindsAFormulaThatIsOff() {
    Surrogate model = Wing.model();
    double[][] at = Columns.transpose(AwkwardStudy.points(model.space(), 50), 3);
    Prediction full = Posterior.of(model, Sampling.of(0)).ofRunsAt(at, Work.silent());
    for (Quantity quantity : model.outline().vocabulary().defined()) {
      Forecast right = full.of(quantity);
      double[] wrong = new double[right.size()];
      Arrays.setAll(wrong, i -> right.mean()[i] * (1 + 1e-6) + right.sd()[i]);
      assertThat(Agreement.ofFormula(right.mean(), right.sd(), right).worst()).isZero();
      assertThat(Agreement.ofFormula(wrong, right.sd(), right).holdsTypically()).isFalse();
    }
  }

  private static Predictive response(Surrogate model, Moments found, String name) {
    double[] location = Columns.point(found.mean(), model.responses().indexOf(name));
    double[] scale = Columns.point(found.sd(), model.responses().indexOf(name));
    boolean logarithmic = model.emulator(name).transform().logarithmic();
    for (int i = 0; logarithmic && i < scale.length; i++) {
      scale[i] = Math.sqrt(Math.log1p(Math.pow(scale[i] / location[i], 2)));
      location[i] = Math.log(location[i]) - scale[i] * scale[i] / 2;
    }
    return new Predictive(location, scale, Scale.of(logarithmic));
  }

  private static JsonNode columns(Path file) throws Exception {
    try (OrtSession session = Moments.onnx(file)) {
      return Json.MAPPER.readTree(session.getMetadata().getCustomMetadata().get("responses"));
    }
  }

  private Path export(String... settings) {
    Path file = folder.resolve("model.onnx");
    Export.onnx(Wing.model(), file, Samples.settings(settings), Work.silent());
    return file;
  }
}
