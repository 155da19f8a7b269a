package org.dgpnodes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.Factor;
import org.dgpnodes.gp.VecchiaFactor;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * One chain's working state, which moves change in transactions: alter some numbers and say which,
 * {@link #refresh} what depends on them, then {@link #settle}. Nothing here allocates after its
 * start.
 */
final class Network {
  final Specification spec;
  final double[] nugget;
  final double[] lengthscales;
  final List<WorkingLayer> layers = new ArrayList<>();
  final @Nullable WorkingLayer noise;

  /** The outer layer's inputs, its nugget at each run, and the standardised response. */
  final double[][] warped;

  final double[] nuggets;
  final double[] response;

  private final Covariance covariance;
  private final Factor outer;
  private final double[] whiteResponse;
  private final WorkingLayer[] warps;
  private final Field[] fields;

  /** The log-likelihood and yᵀC⁻¹y. */
  private final double[] fit = new double[2];

  private boolean outerStale = true;

  /** Every array that a move can change, and its copy at the last checkpoint. */
  private final double[][] state;

  private final double[][] checkpoint;

  Network(Specification spec, TrainingSet data, @Nullable Conditioning conditioning, Draw start) {
    this.spec = spec;
    response = data.response().clone();
    whiteResponse = new double[response.length];
    nuggets = new double[response.length];
    nugget = new double[] {start.nugget()};
    lengthscales = start.lengthscales().clone();
    covariance = new Covariance(spec.kernel(), lengthscales);
    Function<double[][], Supplier<Factor>> factors =
        points ->
            () ->
                conditioning == null
                    ? new DenseFactor(points.length, points[0].length)
                    : new VecchiaFactor(points.length, conditioning);
    double[][] inputs = data.inputs();
    for (LatentLayer layer : start.layers()) {
      WorkingLayer working =
          new WorkingLayer(
              layer,
              inputs,
              spec.kernel(),
              factors.apply(inputs),
              spec.family().latentLengthscale(layers.size()),
              layer.centred() ? Family.warpAmplitude() : null);
      layers.add(working);
      inputs = working.outputs;
    }
    warped = inputs;
    outer = factors.apply(warped).get();
    noise =
        start.noise() == null
            ? null
            : new WorkingLayer(
                start.noise(),
                data.inputs(),
                spec.kernel(),
                factors.apply(data.inputs()),
                Family.noiseLengthscale(),
                Family.noiseAmplitude());
    warps = layers.toArray(WorkingLayer[]::new);
    List<WorkingLayer> all = Stream.concat(layers.stream(), Stream.ofNullable(noise)).toList();
    fields = all.stream().flatMap(layer -> Arrays.stream(layer.fields)).toArray(Field[]::new);
    List<double[]> arrays = new ArrayList<>(List.of(nugget, lengthscales, fit));
    all.forEach(layer -> Collections.addAll(arrays, layer.outputs));
    for (Field field : fields) {
      Collections.addAll(arrays, field.lengthscales, field.amplitudes);
      Collections.addAll(arrays, field.values);
      Collections.addAll(arrays, field.white);
    }
    state = arrays.toArray(double[][]::new);
    checkpoint = Arrays.stream(state).map(double[]::clone).toArray(double[][]::new);
    refresh(Hold.VALUES);
    settle(true);
  }

  List<WorkingLayer> allLayers() {
    return Stream.concat(layers.stream(), Stream.ofNullable(noise)).toList();
  }

  /** Says that the nugget, the outer lengthscales or the response have changed. */
  void outerChanged() {
    outerStale = true;
  }

  void refresh(Hold hold) {
    boolean moved = false;
    for (WorkingLayer layer : warps) {
      moved = layer.refresh(moved, hold);
    }
    boolean noiseMoved = noise != null && noise.refresh(false, hold);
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
    outer.update(covariance, warped, nuggets);
    outer.whiten(response, whiteResponse);
    fit[1] = Rows.dot(whiteResponse, whiteResponse, 0, runs);
    fit[0] = -0.5 * (runs * Math.log(fit[1]) + outer.logDeterminant());
    outerStale = false;
  }

  /** The outer layer's, with τ² integrated out. */
  double logLikelihood() {
    return fit[0];
  }

  /** The log-likelihood plus the log prior of all latent nodes. */
  double logDensity(Hold hold) {
    double sum = logLikelihood();
    for (Field field : fields) {
      sum += field.logDensity(hold);
    }
    return sum;
  }

  /** The log-likelihood's gradient. It must directly follow a refresh of the outer layer. */
  void likelihoodGradient(double[][] byScaledPoint, double[] byNugget) {
    outer.gradient(response, response.length / fit[1], byScaledPoint, byNugget);
  }

  Covariance covariance() {
    return covariance;
  }

  /** Keeps the changes since the last call, or undoes them. */
  void settle(boolean accepted) {
    double[][] from = accepted ? state : checkpoint;
    double[][] to = accepted ? checkpoint : state;
    for (int i = 0; i < state.length; i++) {
      System.arraycopy(from[i], 0, to[i], 0, from[i].length);
    }
    for (Field field : fields) {
      field.settle(accepted);
    }
  }

  /** Replaces every node that starts flat by a draw from its prior. */
  void scatterFlatNodes(RandomGenerator random) {
    for (WorkingLayer layer : allLayers()) {
      for (Field field : layer.fields) {
        for (int node = 0; node < field.white.length; node++) {
          if (field.whiteLogDensity(node) == 0) {
            Arrays.setAll(field.white[node], i -> random.nextGaussian());
            field.recolour(node);
            layer.nodesChanged();
          }
        }
      }
    }
    refresh(Hold.WHITE);
    settle(true);
  }

  Draw snapshot() {
    return new Draw(
        nugget[0],
        lengthscales.clone(),
        layers.stream().map(WorkingLayer::snapshot).toList(),
        noise == null ? null : noise.snapshot(),
        fit[1] / response.length);
  }
}
