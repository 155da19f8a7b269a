package org.dgpnodes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Export;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.AwkwardStudy;
import org.dgpnodes.testing.Moments;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported file, as ONNX Runtime reads and runs it. */
class OnnxExportTest {
  @TempDir Path folder;

  @Test
  void aRealStudyAgreesWithPredictAndDescribesItself() throws Exception {
    Surrogate model = AwkwardStudy.fit(40, "iterations=24", "chains=2", "noise=varying");
    assertThat(model.emulators().get(1).transform().logarithmic()).isTrue();
    Path file = assertAgrees(model);
    try (OrtSession session = Moments.onnx(file)) {
      Map<String, String> metadata = session.getMetadata().getCustomMetadata();
      JsonNode inputs = Json.MAPPER.readTree(metadata.get("inputs"));
      assertThat(inputs.findValuesAsText("name")).isEqualTo(model.space().names());
      assertThat(inputs.findValuesAsText("upper")).containsExactly("3.0", "10.0", "12.0", "2.0");
      assertThat(inputs.get(3).get("levels")).isEqualTo(Json.tree(AwkwardStudy.LEVELS));
      assertThat(Json.MAPPER.readTree(metadata.get("responses")).findValuesAsText("name"))
          .isEqualTo(AwkwardStudy.RESPONSES);
      assertThat(metadata.get("rules")).contains("flow * ribs <= 60");
    }
    // A level that does not exist, a negative value on a log scale and a gap spoil only their rows.
    Moments result =
        Moments.ofOnnx(
            file,
            new double[][] {{0, 1, 4, 3}, {0, -1, 4, 0}, {Double.NaN, 1, 4, 0}, {0, 1, 4, 0}});
    for (double[][] part : List.of(result.mean(), result.sd())) {
      assertThat(Arrays.stream(part).map(row -> Arrays.stream(row).filter(Double::isNaN).count()))
          .containsExactly(3L, 3L, 3L, 0L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"layers=1", "layers=3", "preset=paper", "kernel=matern32", "nugget=1e-8"})
  void everyKindOfModelAgreesWithPredict(String setting) throws Exception {
    assertAgrees(Samples.wave(setting));
  }

  @Test
  void aModelOfTheFirstReleaseAgreesWithPredict() throws Exception {
    assertAgrees(ModelFile.load(Path.of("test-data/fixtures/v1/model.dgp")));
  }

  @Test
  void aResponseWithoutAModelIsNotANumber() throws Exception {
    Table runs =
        Samples.runs(1, 8, x -> x[0] * x[0])
            .overlay(Table.ofNumbers(List.of("flat"), new double[][] {Columns.filled(8, 1)}));
    Surrogate model =
        Fit.run(runs, null, Samples.settings("response=flat,y", "iterations=20"), Work.silent());
    double[] mean = Moments.ofOnnx(export(model), new double[][] {{0.5}}).mean()[0];
    assertThat(mean[0]).isNaN();
    assertThat(mean[1]).isBetween(0.24, 0.26);
  }

  @Test
  void aVecchiaModelIsKrigedFromTheSameNeighbours() throws Exception {
    Path file = assertAgrees(ridge(60, "neighbours=3", "noise=varying"));
    double[][] means = Moments.ofOnnx(file, new double[][] {{Double.NaN, 0.5}, {0.5, 0.5}}).mean();
    assertThat(means[0][0]).isNaN();
    assertThat(means[1][0]).isFinite();
  }

  @ParameterizedTest
  @CsvSource({"200, neighbours=0", "400, neighbours=0", "800, neighbours=5"})
  void theFileTakesUnder20KilobytesForEachRun(int runs, String setting) throws Exception {
    assertThat(Files.size(assertAgrees(ridge(runs, setting)))).isLessThan(20_000L * runs);
  }

  private static Surrogate ridge(int runs, String... settings) {
    return Samples.fit(
        Samples.runs(
            2, runs, x -> Math.tanh(9 * x[0] - 4) * x[1] + 0.02 * Math.sin(1e4 * x[0] * x[1])),
        Stream.concat(Stream.of("iterations=16", "chains=2"), Stream.of(settings))
            .toArray(String[]::new));
  }

  @Test
  void theNodeReplacesAFileOnlyIfItMay() {
    Surrogate model = Samples.wave("layers=1");
    Settings settings = Settings.DEFAULTS.in(folder);
    Export.run(model, settings, Work.silent());
    assertThatThrownBy(() -> Export.run(model, settings, Work.silent()))
        .hasMessageContaining("model.onnx exists");
    Export.run(model, Samples.settings("overwrite=true").in(folder), Work.silent());
  }

  private Path assertAgrees(Surrogate model) throws Exception {
    Path file = export(model);
    double[][] points = AwkwardStudy.points(model.space(), 200);
    assertThat(Moments.ofOnnx(file, points).worstGapFrom(Moments.predicted(model, points)))
        .isLessThan(0.25);
    return file;
  }

  private Path export(Surrogate model) {
    Path file = folder.resolve("model.onnx");
    Export.onnx(model, file, Settings.DEFAULTS, Work.silent());
    return file;
  }
}
