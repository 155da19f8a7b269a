package org.dgpnodes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Alignment;
import org.dgpnodes.curve.Axis;
import org.dgpnodes.curve.Components;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Export;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.surrogate.CurveMoments;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.AwkwardStudy;
import org.dgpnodes.testing.Moments;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Curves in an exported file, as ONNX Runtime computes them. */
class OnnxCurveTest {
  @TempDir Path folder;

  /** The saved model has a plain shift. */
  static Stream<Alignment> alignments() {
    return Stream.of(
        Alignment.NONE,
        new Alignment(false, true, 0, new double[0]),
        new Alignment(true, true, 0.6, new double[] {0.2, 0.5, 0.8}));
  }

  /**
   * The graph's inputs are here the means and sds of the parts, so it must match to many digits.
   */
  @ParameterizedTest
  @MethodSource("alignments")
  void theGraphComputesWhatPredictDoesFromTheSameParts(Alignment alignment) throws Exception {
    CurveCode code = code(alignment);
    int size = code.size();
    double[][] rows = Samples.uniform(12, 2 * size, 1);
    for (double[] row : rows) {
      Arrays.setAll(row, k -> k < size ? row[k] - 0.5 : 0.2 * row[k]);
    }
    rows[0][0] = 9;
    rows[1][Math.max(0, alignment.size() - 1)] = -9;
    OnnxGraph graph = new OnnxGraph();
    Tensor inputs = graph.input("inputs", rows);
    List<OnnxResponse.Normal> parts =
        IntStream.range(0, size)
            .mapToObj(
                k -> new OnnxResponse.Normal(inputs.column(k), inputs.column(size + k), Scale.OWN))
            .toList();
    OnnxResponse.Moments curve = new OnnxCurve(graph, code).predict(parts, Work.silent()).moments();
    graph.output("mean", curve.mean());
    graph.output("sd", curve.spread());
    Path file = folder.resolve("curve.onnx");
    AtomicFiles.write(file, graph.model("", Map.of())::writeTo);

    Moments found = Moments.ofOnnx(file, rows);
    CurveMoments along = new CurveMoments(code, code.grid());
    for (int i = 0; i < rows.length; i++) {
      Predictive expected =
          along.of(Arrays.copyOf(rows[i], size), Arrays.copyOfRange(rows[i], size, 2 * size));
      assertThat(found.mean()[i]).containsExactly(expected.mean(), within(1e-8));
      assertThat(found.sd()[i]).containsExactly(expected.sd(), within(1e-8));
    }
  }

  @Test
  void anAlignedCurveAgreesWithPredictAndItsFeatureIsLeftOutWithAWarning() throws Exception {
    Surrogate model = ModelFile.load(CurveFileTest.FIXTURE.resolve("model.dgp"));
    Path file = folder.resolve("model.onnx");
    assertThat(
            org.dgpnodes.api.Surrogate.load(CurveFileTest.FIXTURE.resolve("model.dgp"))
                .exportOnnx(file, org.dgpnodes.api.Options.DEFAULTS)
                .warnings())
        .anyMatch(text -> text.contains("cannot have 'peak'"));
    JsonNode columns = columns(file);
    List<String> names = new ArrayList<>(model.schema().points("v"));
    names.add("mass");
    assertThat(columns.findValuesAsText("name")).isEqualTo(names);
    assertThat(columns.findValues("at").stream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(model.emulator("v").abscissae());
    assertThat(columns.get(3).get("curve").asText()).isEqualTo("v");
    assertThat(columns.get(3).get("distribution").asText()).isEqualTo("lognormal");

    double[][] points = AwkwardStudy.points(model.space(), 20);
    Moments predicted = Moments.predicted(model, points);
    // Predict has the feature too, as its last column.
    Moments expected = new Moments(withoutLast(predicted.mean()), withoutLast(predicted.sd()));
    double[][] spoilt = {{Double.NaN, 0}, {0, Double.POSITIVE_INFINITY}};
    Moments found =
        Moments.ofOnnx(
            file, Stream.of(points, spoilt).flatMap(Arrays::stream).toArray(double[][]::new));
    assertThat(found.worstGapFrom(expected)).isLessThan(0.25);
    for (double[] row : Arrays.copyOfRange(found.mean(), points.length, found.mean().length)) {
      assertThat(Arrays.stream(row).filter(Double::isNaN)).hasSize(names.size());
    }
  }

  @Test
  void aCurveWithoutAModelKeepsItsColumnsAndOneThatStartsAtZeroIsExported() throws Exception {
    double[] x = {0, 0.2, 0.35, 0.5, 0.8, 1};
    Table runs =
        Table.ofNumbers(
            List.of("x", "flat[0]", "flat[1]", "v[0]", "v[1]", "v[2]"),
            new double[][] {
              x,
              Columns.filled(6, 1),
              Columns.filled(6, 2),
              new double[6],
              Arrays.stream(x).map(Math::sin).toArray(),
              Arrays.stream(x).map(each -> each * each).toArray()
            });
    Surrogate model =
        Fit.run(
            runs,
            null,
            Samples.settings("response=flat,v", "iterations=10", "chains=1", "layers=1"),
            Work.silent());
    Path file = folder.resolve("model.onnx");
    Export.onnx(model, file, Settings.DEFAULTS, Work.silent());
    assertThat(columns(file).findValuesAsText("name")).isEqualTo(runs.names().subList(1, 6));
    double[] mean = Moments.ofOnnx(file, new double[][] {{0.6}}).mean()[0];
    assertThat(mean[0]).isNaN();
    assertThat(mean[1]).isNaN();
    assertThat(Arrays.copyOfRange(mean, 2, mean.length))
        .containsExactly(new double[] {0, Math.sin(0.6), 0.36}, within(0.02));
  }

  @Test
  void aNamedFeatureAndTheDrawsOfACurveAreRefused() {
    Surrogate model = ModelFile.load(CurveFileTest.FIXTURE.resolve("model.dgp"));
    Settings named = Samples.settings("response=mass,peak");
    assertThatThrownBy(() -> Export.onnx(model, folder.resolve("m.onnx"), named, Work.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot have 'peak'");
    assertThatThrownBy(() -> DrawsExport.write(model.emulator("v"), new ByteArrayOutputStream()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Export the curve as ONNX");
  }

  /** Its nodes crowd at the start, where the search for one takes several steps. */
  private static CurveCode code(Alignment alignment) {
    double[] grid = IntStream.range(0, 25).mapToDouble(g -> Math.pow(10, g / 8.0)).toArray();
    double[] nodes = IntStream.range(0, 30).mapToDouble(g -> Math.pow(g / 29.0, 6)).toArray();
    double[][] random = Samples.uniform(5, nodes.length, 2);
    return new CurveCode(
        grid,
        new Axis(1, 1000, true),
        alignment.shifts(),
        alignment,
        nodes,
        new Components(random[0], Arrays.copyOfRange(random, 1, 3)),
        Arrays.copyOfRange(random, 3, 5),
        false,
        false);
  }

  private static double[][] withoutLast(double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOf(row, row.length - 1))
        .toArray(double[][]::new);
  }

  private static JsonNode columns(Path file) throws Exception {
    try (OrtSession session = Moments.onnx(file)) {
      return Json.MAPPER.readTree(session.getMetadata().getCustomMetadata().get("responses"));
    }
  }
}
