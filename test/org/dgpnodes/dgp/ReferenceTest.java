package org.dgpnodes.dgp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.store.DrawsImport;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.JointPredictive;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Values from R's deepgp, and from the criteria's definitions where deepgp is wrong. */
class ReferenceTest {
  private static final double TOLERANCE = 1e-4;
  private static final Path FOLDER = Path.of("test-data/reference");

  static Stream<Path> fixedDraws() throws IOException {
    return Processes.files(FOLDER, ".json").stream()
        .filter(file -> !file.endsWith("posterior.json"));
  }

  @ParameterizedTest
  @MethodSource("fixedDraws")
  void fixedDrawsGiveTheExpectedValues(Path file) {
    JsonNode json = Json.read(file);
    Surrogate model = new DrawsImport(json, file.toString()).read(Work.silent());
    double[][] at = columns(json.get("x_new"));
    compare(model, at, json.get("expected"), json);
    Samples.assertClose(
        "covariance",
        flat(
            JointPredictive.of(Predictor.of(model.first(), 1), at, true, Work.silent())
                .covariance()),
        flat(columns(json.at("/expected/covariance"))),
        TOLERANCE);
    for (int t = 0; t < model.first().fittedGp().draws().size(); t++) {
      Draw draw = model.first().fittedGp().draws().get(t);
      JsonNode expected = json.at("/draws/" + t + "/expected");
      Surrogate single = with(model, Chain.of(List.of(draw)), 1);
      compare(single, at, expected, json);
      Samples.assertClose(
          "log-likelihood",
          new double[] {Trainer.evaluate(model.first().gp(), draw).logLikelihood()},
          numbers(expected.get("log_likelihood")),
          TOLERANCE);
      Samples.assertClose(
          "tau2", new double[] {draw.scale()}, numbers(expected.get("tau2")), TOLERANCE);
      if (model.first().spec().layers() > 1) {
        Samples.assertClose(
            "w_new",
            flat(Draws.of(single.first().gp(), 1).warp(0, at).points()),
            flat(columns(expected.get("w_new"))),
            TOLERANCE);
      }
    }
  }

  /**
   * The median of our chains lies no further outside the peer's four than they are spread. Not the
   * pooled chains: the two-layer posterior has lesser modes, which about one chain in six ends in,
   * even under the paper's moves alone, and none of the peer's did.
   */
  @ParameterizedTest
  @CsvSource({"1,one_layer", "2,two_layers"})
  void theWholePosteriorAgreesWithThePeersChains(int layers, String key) {
    JsonNode json = Json.read(FOLDER.resolve("posterior.json"));
    Specification spec =
        new Specification(Family.PAPER, layers, 1, Kernel.GAUSSIAN, Double.NaN, false, 0);
    Surrogate model =
        Surrogate.of(
            new Fitter(25_000, 5, 1, Work.silent())
                .fit(
                    Emulator.unfitted(
                        spec,
                        InputSpace.unit(1),
                        "y",
                        new Observations(columns(json.get("x")), numbers(json.get("y"))),
                        Scale.OWN),
                    false));
    List<Map<String, double[]>> ours =
        model.first().gp().chains().stream()
            .map(chain -> estimates(with(model, chain, 1000), columns(json.get("x_new"))))
            .toList();
    ours.get(0)
        .forEach(
            (name, values) -> {
              for (int i = 0; i < values.length; i++) {
                int index = i;
                DoubleSummaryStatistics peer =
                    json.get(key)
                        .valueStream()
                        .mapToDouble(chain -> numbers(chain.get(name))[index])
                        .summaryStatistics();
                double room = peer.getMax() - peer.getMin() + 0.01;
                double median =
                    ours.stream()
                        .mapToDouble(chain -> chain.get(name)[index])
                        .sorted()
                        .toArray()[ours.size() / 2];
                assertThat(median)
                    .as("%s %d", name, i)
                    .isBetween(peer.getMin() - room, peer.getMax() + room);
              }
            });
  }

  private static Surrogate with(Surrogate model, Chain chain, int draws) {
    return model.map(only -> only.withGp(only.gp().withChains(List.of(chain), draws)));
  }

  private static Map<String, double[]> estimates(Surrogate model, double[][] at) {
    Predictive prediction = Predictor.of(model.first(), 1).at(at, true, Work.silent());
    return Map.of(
        "mean",
        prediction.mean(),
        "sd",
        prediction.sd(),
        "mean_log_g",
        new double[] {
          model.first().fittedGp().draws().stream()
              .mapToDouble(draw -> Math.log(draw.nugget()))
              .average()
              .orElseThrow()
        },
        "mean_log_theta_y",
        new double[] {
          model.first().fittedGp().draws().stream()
              .mapToDouble(draw -> Math.log(draw.lengthscales()[0]))
              .average()
              .orElseThrow()
        });
  }

  private static void compare(Surrogate model, double[][] at, JsonNode expected, JsonNode file) {
    Table points = Table.ofNumbers(model.space().names(), at);
    Table predicted = Predict.run(model, points, Settings.DEFAULTS, Work.silent());
    Samples.assertClose(
        "mean", predicted.numbers("mean"), numbers(expected.get("mean")), TOLERANCE);
    Samples.assertClose(
        "variance",
        Arrays.stream(predicted.numbers("sd")).map(sd -> sd * sd).toArray(),
        numbers(expected.get("variance")),
        TOLERANCE);
    Map.of("alc", "alc", "imse", "imse", "expected_improvement", "ei", "entropy", "entropy")
        .forEach(
            (key, criterion) -> {
              if (expected.has(key)) {
                Settings settings =
                    Samples.settings(
                        "criterion=" + criterion, "level=" + file.get("contour_level"));
                double[] scores =
                    Acquire.run(
                            model,
                            new Acquire.Tables(points, null, null),
                            1,
                            settings,
                            Work.silent())
                        .choice()
                        .scores();
                Samples.assertClose(
                    key,
                    scores,
                    numbers(expected.get(key)),
                    key.equals("imse") && model.first().spec().kernel() != Kernel.GAUSSIAN
                        ? 0.02
                        : TOLERANCE);
              }
            });
  }

  private static double[] numbers(JsonNode json) {
    return json.isArray()
        ? json.valueStream().mapToDouble(JsonNode::asDouble).toArray()
        : new double[] {json.asDouble()};
  }

  private static double[][] columns(JsonNode rows) {
    return Columns.transpose(
        rows.valueStream().map(ReferenceTest::numbers).toArray(double[][]::new),
        rows.get(0).size());
  }

  private static double[] flat(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
  }
}
