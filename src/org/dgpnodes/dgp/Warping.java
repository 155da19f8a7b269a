package org.dgpnodes.dgp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One draw's map from coded inputs to the space of its outer layer. It serves one thread. */
public final class Warping {
  private final Draw draw;
  private final List<LayerPredictor> layers = new ArrayList<>();
  private final @Nullable LayerPredictor noise;

  /** {@code deviates} gives zeros to map by the mean. */
  public Warping(Draw draw, double[][] inputs, int neighbours, DoubleSupplier deviates) {
    this.draw = draw;
    BiFunction<LatentLayer, double[][], LayerPredictor> map =
        (layer, runs) ->
            new LayerPredictor(
                layer,
                runs,
                draw.kernel(),
                neighbours,
                DoubleStream.generate(deviates).limit(layer.nodes().size()).toArray());
    double[][] runs = inputs;
    for (LatentLayer layer : draw.layers()) {
      layers.add(map.apply(layer, runs));
      runs = layer.outputs(runs);
    }
    noise = draw.noise() == null ? null : map.apply(draw.noise(), inputs);
  }

  WarpedInputs apply(double[][] coded) {
    double[][] points = coded;
    for (LayerPredictor layer : layers) {
      points = layer.outputs(points);
    }
    return draw.outerInputs(
        coded, points, noise == null ? new double[coded[0].length] : noise.outputs(coded)[0]);
  }

  /** The draw with latent values for further runs, layer by layer. */
  public Draw extendedTo(double[][] coded) {
    List<LatentLayer> extended = new ArrayList<>();
    double[][] points = coded;
    for (LayerPredictor layer : layers) {
      extended.add(layer.extendedTo(points));
      points = layer.outputs(points);
    }
    return new Draw(
        draw.kernel(),
        draw.nugget(),
        draw.lengthscales(),
        draw.trend(),
        extended,
        noise == null ? null : noise.extendedTo(coded),
        draw.scale());
  }
}
