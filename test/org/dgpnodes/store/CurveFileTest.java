package org.dgpnodes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dgpnodes.store.ModelFileTest.bytes;
import static org.dgpnodes.store.ModelFileTest.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves in the model file. */
class CurveFileTest {
  /**
   * The curve v = (1 + b) exp(−((t − 0.3 − 0.4 a) / (0.1 + 0.03 b))²), the number mass, and the
   * definition peak = max(v), from 12 runs.
   */
  static final Path FIXTURE = Path.of("test-data/fixtures/v5-curve");

  /** The signature and the version come before the header's length. */
  private static final int PREAMBLE = 12;

  private static final int CHECKSUM = 32;

  @Test
  void aSavedModelOfAnAlignedCurvePredictsWhatItDid() {
    Surrogate model = ModelFile.load(FIXTURE.resolve("model.dgp"));
    assertThat(model.emulator("v").fittedCurve().code().alignment().shifts()).isTrue();
    Table points = TableReader.read(FIXTURE.resolve("points.csv"), Progress.SILENT);
    Table expected = TableReader.read(FIXTURE.resolve("predictions.csv"), Progress.SILENT);
    Table actual = points.overlay(predict(model, points));
    assertThat(actual.names()).isEqualTo(expected.names());
    expected
        .names()
        .forEach(
            name -> Samples.assertClose(name, actual.numbers(name), expected.numbers(name), 1e-6));
  }

  /** The runs have abscissae and ends of their own, and one of them failed. */
  @Test
  void aReloadedCurveHasTheSameRunsAndPredictions() throws IOException {
    double[] x = IntStream.range(0, 9).mapToDouble(i -> i / 8.0).toArray();
    List<Curve> curves = Arrays.stream(x).mapToObj(CurveFileTest::decay).toList();
    Table runs =
        Table.ofNumbers(List.of("x"), new double[][] {x})
            .overlay(Table.of(List.of(CurveColumns.column("v", curves))));
    Surrogate model =
        Fit.run(
            runs, null, Samples.settings("response=v", "iterations=10", "chains=1"), Work.silent());
    assertThat(model.first().fittedCurve().code().endVaries()).isTrue();
    Surrogate reloaded = read(bytes(model));
    assertThat(reloaded.first().runs().curves()).isEqualTo(curves);
    assertThat(bytes(reloaded)).isEqualTo(bytes(model));
    Table points = Table.ofNumbers(List.of("x"), new double[][] {{0.3, 0.95}});
    Table expected = predict(model, points);
    Table actual = predict(reloaded, points);
    assertThat(actual.names()).isEqualTo(expected.names());
    expected
        .names()
        .forEach(name -> assertThat(actual.numbers(name)).containsExactly(expected.numbers(name)));
  }

  /** Each file has a true checksum, so it is the reader that must find the fault. */
  @ParameterizedTest
  @CsvSource({
    "components, 1",
    "components, -1",
    "residuals, 0",
    "residuals, 99",
    "shifts, false",
    "endVaries, true",
    "parts, []"
  })
  void aCurveSectionThatDoesNotFitItsArraysIsRefused(String key, String value) throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURE.resolve("model.dgp"));
    int length = ByteBuffer.wrap(whole).getInt(PREAMBLE);
    int start = PREAMBLE + Integer.BYTES;
    JsonNode header = Json.MAPPER.readTree(whole, start, length);
    byte[] arrays = Arrays.copyOfRange(whole, start + length, whole.length - CHECKSUM);
    assertThat(read(sealed(whole, header, arrays)).fitted()).isTrue();

    ((ObjectNode) header.at("/responses/0/curve")).set(key, Json.MAPPER.readTree(value));
    byte[] damaged = sealed(whole, header, arrays);
    assertThatThrownBy(() -> read(damaged))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("does not follow the format");
  }

  private static byte[] sealed(byte[] original, JsonNode header, byte[] arrays) throws IOException {
    byte[] json = Json.MAPPER.writeValueAsBytes(header);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(original, 0, PREAMBLE);
    out.write(ByteBuffer.allocate(Integer.BYTES).putInt(json.length).array());
    out.write(json);
    out.write(arrays);
    out.write(Identity.sha256().digest(out.toByteArray()));
    return out.toByteArray();
  }

  private static Curve decay(double x) {
    double[] at = IntStream.range(0, 6).mapToDouble(g -> g * (1 + x)).toArray();
    return x == 0.5
        ? Curve.NONE
        : new Curve(at, Arrays.stream(at).map(t -> x + Math.exp(-t / (2 + x))).toArray());
  }

  private static Table predict(Surrogate model, Table points) {
    return Predict.run(model, points, Settings.DEFAULTS, Work.silent());
  }
}
