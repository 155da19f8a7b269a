package org.dgpnodes.dgp.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.Factor;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.gp.VecchiaFactor;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The current state of one chain, with the factorisations and densities that follow from it.
 *
 * <p>A move works in three steps. It changes some numbers and tells their owner. It calls {@link
 * #refresh}, which recomputes only what depends on them. It then calls {@link #settle}, which keeps
 * the changes or restores the earlier state. None of this allocates memory.
 *
 * <p>With C = K(W) + gI and the scale τ² integrated out, the log-likelihood of n runs is −(n/2)
 * log(yᵀC⁻¹y) − ½ log|C|. Responses that share C add theirs.
 */
final class ChainState {
  final Specification spec;
  final double[] nugget;
  final double[] lengthscales;
  final Trend trend;
  final List<LayerState> layers = new ArrayList<>();
  final @Nullable LayerState noise;

  /** The outer layer's inputs, its nugget at each run, and the standardised response. */
  final double[][] warped;

  final double[] nuggets;
  final double[] response;

  private final Covariance covariance;
  private final double[][] outerPoints;
  private final int neighbours;
  private Factor outer;
  private final double[] whiteResponse;
  private final LayerState[] warps;
  private final NodeBlock[] blocks;

  /** The response, followed by its companions. */
  private final double[][] responses;

  private final double[] precisions;

  /** The log-likelihood, and then yᵀC⁻¹y of each response. */
  private final double[] fit;

  /** n times the least noise variance, or 0. It enters the likelihood as part of yᵀC⁻¹y. */
  private final double noiseFloor;

  private boolean outerStale = true;

  /** Every array that a move can change, and its copy at the last checkpoint. */
  private final double[][] arraysInUse;

  private final double[][] checkpoint;

  ChainState(
      Specification spec, TrainingSet data, @Nullable Conditioning conditioning, Draw start) {
    this.spec = spec;
    neighbours = conditioning == null ? 0 : conditioning.neighbours();
    response = data.response().clone();
    responses =
        Stream.concat(
                Stream.<double[]>of(response),
                Arrays.stream(data.companions()).filter(any -> conditioning == null))
            .toArray(double[][]::new);
    precisions = new double[responses.length];
    fit = new double[1 + responses.length];
    whiteResponse = new double[response.length];
    nuggets = new double[response.length];
    nugget = new double[] {start.nugget()};
    lengthscales = start.lengthscales().clone();
    trend = new Trend(start.trend().parameters().clone());
    covariance = new Covariance(start.kernel(), lengthscales, trend);
    Function<double[][], Supplier<Factor>> factors =
        points ->
            () ->
                conditioning == null
                    ? new DenseFactor(points.length, points[0].length)
                    : new VecchiaFactor(points.length, conditioning);
    noiseFloor =
        trend.present() && spec.estimatesNugget() && data.gridded()
            ? data.size() * Tuning.LEAST_NOISE_ON_A_GRID
            : 0;
    double[][] inputs = data.inputs();
    for (LatentLayer layer : start.layers()) {
      LayerState working =
          new LayerState(
              layer,
              inputs,
              start.kernel(),
              factors.apply(inputs),
              spec.family().latentLengthscale(layers.size(), inputs.length),
              layer.centred() ? Family.warpAmplitude() : null);
      layers.add(working);
      inputs = working.outputs;
    }
    warped = inputs;
    outerPoints = trend.points(warped, data.inputs());
    outer = factors.apply(outerPoints).get();
    noise =
        start.noise() == null
            ? null
            : new LayerState(
                start.noise(),
                data.inputs(),
                start.kernel(),
                factors.apply(data.inputs()),
                Family.noiseLengthscale(),
                Family.noiseAmplitude());
    warps = layers.toArray(LayerState[]::new);
    List<LayerState> all = Stream.concat(layers.stream(), Stream.ofNullable(noise)).toList();
    blocks = all.stream().flatMap(layer -> Arrays.stream(layer.blocks)).toArray(NodeBlock[]::new);
    List<double[]> changing =
        new ArrayList<>(List.of(nugget, lengthscales, trend.parameters(), fit));
    all.forEach(layer -> Collections.addAll(changing, layer.outputs));
    for (NodeBlock block : blocks) {
      Collections.addAll(changing, block.lengthscales, block.amplitudes);
      Collections.addAll(changing, block.values);
      Collections.addAll(changing, block.white);
    }
    arraysInUse = changing.toArray(double[][]::new);
    checkpoint = Arrays.stream(arraysInUse).map(double[]::clone).toArray(double[][]::new);
    refresh(Parameterisation.UNWHITENED);
    settle(true);
  }

  /** The outer lengthscales, followed by the nugget if it is estimated. */
  List<Parameter> outerParameters() {
    List<Parameter> parameters =
        new ArrayList<>(
            Parameter.all(
                lengthscales, spec.family().outerLengthscale(spec.layers(), warped.length)));
    if (spec.estimatesNugget()) {
      parameters.add(new Parameter(nugget, 0, spec.family().nugget()));
    }
    return parameters;
  }

  List<Parameter> trendParameters() {
    return IntStream.range(0, trend.parameters().length)
        .mapToObj(
            i -> new Parameter(trend.parameters(), i, Family.trend(trend.part(i), trend.inputs())))
        .toList();
  }

  List<LayerState> allLayers() {
    return Stream.concat(layers.stream(), Stream.ofNullable(noise)).toList();
  }

  /**
   * Gives each run of the default model's outer layer the Vecchia neighbours that are nearest to it
   * as that layer now sees them, as in the scaled approximation of Katzfuss, Guinness and Lawrence
   * (2022). Predictions use such neighbours too. Under the inputs' own neighbours, a warping could
   * bring distant runs together unpunished. This changes the target, so it is for burn-in only.
   */
  void recondition() {
    if (neighbours > 0 && spec.family() != Family.PAPER) {
      outer = new VecchiaFactor(warped.length, Conditioning.of(covariance, warped, neighbours));
      evaluateOuter();
      settle(true);
    }
  }

  /** Says that the nugget, the outer lengthscales or the response have changed. */
  void outerChanged() {
    outerStale = true;
  }

  /** Recomputes the layers above a change, from the inputs outwards. */
  void refresh(Parameterisation held) {
    boolean moved = false;
    for (LayerState layer : warps) {
      moved = layer.refresh(moved, held);
    }
    boolean noiseMoved = noise != null && noise.refresh(false, held);
    if (moved || noiseMoved || outerStale) {
      evaluateOuter();
    }
  }

  private void evaluateOuter() {
    int runs = response.length;
    if (noise == null) {
      Arrays.fill(nuggets, Draw.localNugget(nugget[0], 0));
    } else {
      for (int i = 0; i < runs; i++) {
        nuggets[i] = Draw.localNugget(nugget[0], noise.outputs[0][i]);
      }
    }
    outer.update(covariance, outerPoints, nuggets);
    double logDeterminant = outer.logDeterminant();
    fit[0] = 0;
    for (int k = 1; k < fit.length; k++) {
      outer.whiten(responses[k - 1], whiteResponse);
      fit[k] = Rows.dot(whiteResponse, whiteResponse, 0, runs) + floorTerm();
      fit[0] -= 0.5 * (runs * Math.log(fit[k]) + logDeterminant);
    }
    outerStale = false;
  }

  /**
   * The prior exp(−floor / 2τ²g) keeps the noise τ²g above a floor, and τ² still integrates out.
   */
  private double floorTerm() {
    return noiseFloor == 0 ? 0 : noiseFloor / nugget[0];
  }

  /** What that floor adds to the log-likelihood's slope by the log of the nugget. */
  double floorSlope() {
    double slope = 0;
    for (int k = 1; k < fit.length; k++) {
      slope += 0.5 * response.length * floorTerm() / fit[k];
    }
    return slope;
  }

  /** The log-likelihood of the outer layer. */
  double logLikelihood() {
    return fit[0];
  }

  /** The log-likelihood plus the log prior of all latent nodes. */
  double logDensity(Parameterisation held) {
    double sum = logLikelihood();
    for (NodeBlock block : blocks) {
      sum += block.logDensity(held);
    }
    return sum;
  }

  /** The log-likelihood's gradient. It must directly follow a refresh of the outer layer. */
  void likelihoodGradient(double[][] byScaledPoint, double[] byNugget) {
    int count = responses.length;
    for (int k = 0; k < count; k++) {
      precisions[k] = response.length / fit[k + 1] / count;
    }
    outer.gradient(responses, precisions, byScaledPoint, byNugget);
    Rows.scale(count, byNugget, byNugget, 0, response.length);
    for (double[] row : byScaledPoint) {
      Rows.scale(count, row, row, 0, response.length);
    }
  }

  /** The same by the logs of the trend's parameters, with its share held fixed. */
  void trendGradient(double[] byParameter) {
    outer.trendGradient(byParameter);
    Rows.scale(responses.length, byParameter, byParameter, 0, byParameter.length);
  }

  Covariance covariance() {
    return covariance;
  }

  /** Keeps the changes since the last call, or undoes them. */
  void settle(boolean accepted) {
    double[][] from = accepted ? arraysInUse : checkpoint;
    double[][] to = accepted ? checkpoint : arraysInUse;
    for (int i = 0; i < arraysInUse.length; i++) {
      System.arraycopy(from[i], 0, to[i], 0, from[i].length);
    }
    for (NodeBlock block : blocks) {
      block.settle(accepted);
    }
  }

  /** Replaces every node that starts flat by a draw from its prior. */
  void scatterFlatNodes(RandomGenerator random) {
    for (LayerState layer : allLayers()) {
      for (NodeBlock block : layer.blocks) {
        for (int node = 0; node < block.white.length; node++) {
          if (block.whiteLogDensity(node) == 0) {
            Arrays.setAll(block.white[node], i -> random.nextGaussian());
            block.recolour(node);
            layer.nodesChanged();
          }
        }
      }
    }
    refresh(Parameterisation.WHITENED);
    settle(true);
  }

  Draw snapshot() {
    return new Draw(
        covariance.kernel(),
        nugget[0],
        lengthscales.clone(),
        new Trend(trend.parameters().clone()),
        layers.stream().map(LayerState::snapshot).toList(),
        noise == null ? null : noise.snapshot(),
        fit[1] / response.length);
  }
}
