package org.dgpnodes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layers=1",
        "layers=3",
        "preset=paper",
        "nodes=3",
        "noise=varying",
        "nugget=1e-8",
        "neighbours=6"
      })
  void aReloadedModelIsTheSameAndContinuesTheSameChains(String setting) throws IOException {
    Surrogate model = Samples.wave(setting, "iterations=20");
    Observations more = new Observations(new double[][] {{0.3}, {0.4}}, new double[] {1.4});
    Fitter trainer = new Fitter(10, 0, 1, Work.silent());
    assertThat(bytes(read(bytes(model)).map(only -> trainer.update(only, more))))
        .isEqualTo(bytes(model.map(only -> trainer.update(only, more))));
    assertThat(means(read(bytes(model)))).isEqualTo(means(model));

    ByteArrayOutputStream json = new ByteArrayOutputStream();
    DrawsExport.write(model.first(), json);
    Surrogate imported =
        new DrawsImport(Json.MAPPER.readTree(json.toByteArray()), "draws").read(Work.silent());
    Samples.assertClose(
        "imported",
        Arrays.stream(means(imported)).map(model.first().transform()::undo).toArray(),
        means(model),
        1e-5);
  }

  @Test
  void everyCutAndEveryAlteredByteIsRefused() throws IOException {
    byte[] whole = bytes(Samples.fit(Samples.runs(1, 4, x -> x[0]), "iterations=2", "chains=1"));
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      byte[] altered = whole.clone();
      altered[at] ^= 4;
      assertThatThrownBy(() -> read(cut)).isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> read(altered)).isInstanceOf(BadInputException.class);
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, 200))).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read("load,speed,wear\n".getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("not a DGP model");
    whole[11]++;
    assertThatThrownBy(() -> read(whole)).hasMessageContaining("newer release");
  }

  private static double[] means(Surrogate model) {
    return Predictor.of(model.first(), 1).at(Samples.uniform(2, 5, 1), true, Work.silent()).mean();
  }

  static byte[] bytes(Surrogate model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return out.toByteArray();
  }

  static Surrogate read(byte[] bytes) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(bytes), "file");
  }
}
