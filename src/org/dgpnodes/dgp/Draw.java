package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Trend;
import org.jspecify.annotations.Nullable;

/**
 * One state of the chain.
 *
 * @param kernel that of every layer
 * @param lengthscales the outer layer's
 * @param trend what the outer layer adds to its kernel, on the inputs before they are warped
 * @param layers the latent layers, from the inputs outwards
 * @param noise one node on the inputs, the log of a factor on the nugget; null for constant noise
 * @param scale τ², the outer layer's variance, at its estimate given the rest
 * @param coarse the coarser response at the runs, in a model that has a {@link Link}
 */
public record Draw(
    Kernel kernel,
    double nugget,
    double[] lengthscales,
    Trend trend,
    List<LatentLayer> layers,
    @Nullable LatentLayer noise,
    double scale,
    @Nullable CoarseSample coarse) {

  public Draw {
    layers = List.copyOf(layers);
  }

  /** A state of a model that has no link. */
  public Draw(
      Kernel kernel,
      double nugget,
      double[] lengthscales,
      Trend trend,
      List<LatentLayer> layers,
      @Nullable LatentLayer noise,
      double scale) {
    this(kernel, nugget, lengthscales, trend, layers, noise, scale, null);
  }

  public Draw with(CoarseSample other) {
    return new Draw(kernel, nugget, lengthscales, trend, layers, noise, scale, other);
  }

  /** Where a new chain starts. */
  public static Draw initial(Specification spec, double[][] inputs) {
    boolean paper = spec.family() == Family.PAPER;
    int runs = inputs[0].length;
    List<LatentNode> nodes =
        IntStream.range(0, spec.nodes())
            .mapToObj(
                j ->
                    paper
                        ? new LatentNode(new double[] {0.1}, 1, inputs[j % inputs.length])
                        : new LatentNode(
                            Columns.filled(inputs.length, 0.5 * inputs.length * inputs.length),
                            0.05,
                            new double[runs]))
            .toList();
    LatentNode noise = new LatentNode(new double[] {0.4}, 0.3, new double[runs]);
    return new Draw(
        spec.kernel(),
        spec.estimatesNugget() ? 0.001 : spec.fixedNugget(),
        paper ? new double[] {0.1} : Columns.filled(inputs.length, 0.5),
        Trend.NONE,
        Collections.nCopies(spec.layers() - 1, new LatentLayer(nodes, !paper)),
        spec.varyingNoise() ? new LatentLayer(List.of(noise), false) : null,
        1);
  }

  /** The outer layer's. */
  public Covariance covariance() {
    return new Covariance(kernel, lengthscales, trend);
  }

  /** The runs as the outer layer sees them. */
  public WarpedInputs atRuns(double[][] inputs) {
    if (coarse != null) {
      double[][] extended = Link.extend(inputs, inputs.length, coarse.values());
      return outerInputs(extended, extended, new double[inputs[0].length]);
    }
    double[][] warped = inputs;
    for (LatentLayer layer : layers) {
      warped = layer.outputs(warped);
    }
    return outerInputs(
        inputs, warped, noise == null ? new double[inputs[0].length] : noise.outputs(inputs)[0]);
  }

  WarpedInputs outerInputs(double[][] coded, double[][] warped, double[] logFactors) {
    return new WarpedInputs(
        trend.points(warped, coded),
        Arrays.stream(logFactors).map(logFactor -> localNugget(nugget, logFactor)).toArray());
  }

  /** The same latent layers, under another state's kernel and outer layer. */
  public Draw withOuterLayerOf(Draw other) {
    return new Draw(
        other.kernel, other.nugget, other.lengthscales, other.trend, layers, noise, scale);
  }

  public Draw withTrend(Trend other) {
    return new Draw(kernel, nugget, lengthscales, other, layers, noise, scale);
  }

  public Draw withScale(double other) {
    return new Draw(kernel, nugget, lengthscales, trend, layers, noise, other);
  }

  /** The same state at some of the runs. */
  public Draw select(int[] runs) {
    return new Draw(
        kernel,
        nugget,
        lengthscales,
        trend,
        layers.stream().map(layer -> layer.select(runs)).toList(),
        noise == null ? null : noise.select(runs),
        scale);
  }

  /** The nugget at a point where the noise layer's output is {@code logFactor}. */
  public static double localNugget(double nugget, double logFactor) {
    return Math.min(1e6, Math.max(Specification.SMALLEST_NUGGET, nugget * Math.exp(logFactor)));
  }
}
