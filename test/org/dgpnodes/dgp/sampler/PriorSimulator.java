package org.dgpnodes.dgp.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.Well512a;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Trend;
import org.jspecify.annotations.Nullable;

/**
 * Draws a state and a response from the prior as the manual states it, sharing no code with the
 * sampler.
 */
record PriorSimulator(
    Specification spec,
    double[][] inputs,
    @Nullable Conditioning conditioning,
    RandomGenerator random) {

  Draw state() {
    boolean paper = spec.family() == Family.PAPER;
    List<LatentLayer> layers = new ArrayList<>();
    double[][] below = inputs;
    for (int depth = 0; depth < spec.layers() - 1; depth++) {
      double[] shared = logNormal(inputs.length, -0.7 + 2 * Math.log(inputs.length), 2);
      List<LatentNode> nodes = new ArrayList<>();
      for (int node = 0; node < spec.nodes(); node++) {
        nodes.add(
            node(
                below,
                paper ? gamma(1.5, depth == 0 ? 3.9 / 4 : 3.9 / 12) : shared,
                paper ? 1 : gamma(0.5, 1)[0]));
      }
      layers.add(new LatentLayer(nodes, !paper));
      below = layers.get(depth).outputs(below);
    }
    LatentLayer noise =
        spec.varyingNoise()
            ? new LatentLayer(
                List.of(node(inputs, logNormal(1, -1, 1), logNormal(1, 0, 1)[0])), false)
            : null;
    return new Draw(
        spec.kernel(),
        (paper ? gamma(1.5, 3.9) : gamma(0.25, 4))[0],
        paper
            ? gamma(1.5, spec.layers() == 1 ? 3.9 / 1.5 : 3.9 / 6)
            : logNormal(inputs.length, 0.5 + 2 * Math.log(inputs.length), 3.5),
        paper || conditioning != null ? Trend.NONE : trend(),
        layers,
        noise,
        1);
  }

  private Trend trend() {
    int count = inputs.length;
    return new Trend(
        Stream.of(
                logNormal(1, 0, 4),
                logNormal(1, 0.5 - Math.log(count), 3),
                logNormal(count, -2, 3.5),
                logNormal(count, -1, 3.5),
                logNormal(count, 3, 2))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** T between two runs, or for a negative run its mean over the cube, by the plain product. */
  private double trend(double[] p, int first, int second) {
    int count = inputs.length;
    double product = 1;
    for (int j = 0; j < count && p.length > 0; j++) {
      double u = first < 0 ? 1 : Math.sqrt(12) * (inputs[j][first] - 0.5);
      double v = first < 0 ? 1 : Math.sqrt(12) * (inputs[j][second] - 0.5);
      product *=
          1
              + p[1]
                  * (p[2 + j] * (u * v)
                      + p[2 + count + j] * Math.exp(-(u - v) * (u - v) / p[2 + 2 * count + j]));
    }
    return p.length == 0 ? 0 : p[0] * (product - 1) / p[1];
  }

  /**
   * With τ² integrated out, the likelihood is that of the response's direction, so its length is
   * dropped.
   */
  double[] response(Draw state) {
    WarpedInputs runs = state.atRuns(inputs);
    return MatrixUtils.createRealVector(
            gaussianProcess(
                Arrays.copyOf(runs.points(), spec.layers() == 1 ? inputs.length : spec.nodes()),
                state.lengthscales(),
                state.trend().parameters(),
                runs.nuggets()))
        .unitVector()
        .toArray();
  }

  private LatentNode node(double[][] at, double[] lengthscales, double amplitude) {
    return new LatentNode(
        lengthscales,
        amplitude,
        gaussianProcess(
            at, lengthscales, new double[0], Columns.filled(at[0].length, 1.49011611938477e-8)));
  }

  private double[] gaussianProcess(
      double[][] at, double[] lengthscales, double[] trend, double[] nuggets) {
    int count = nuggets.length;
    double[][] covariance = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < count; k++) {
        double s = 0;
        for (int d = 0; d < at.length; d++) {
          s += Math.pow(at[d][i] - at[d][k], 2) / lengthscales[d % lengthscales.length];
        }
        double r = Math.sqrt(5 * s);
        covariance[i][k] =
            ((spec.kernel() == Kernel.GAUSSIAN ? Math.exp(-s) : (1 + r + r * r / 3) * Math.exp(-r))
                        + trend(trend, i, k))
                    / (1 + trend(trend, -1, -1))
                + (i == k ? nuggets[i] : 0);
      }
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
    double[] deviates = logOf(logNormal(count, 0, 1));
    return conditioning == null
        ? new CholeskyDecomposition(matrix, 0, 0).getL().operate(deviates)
        : byNeighbours(matrix, deviates);
  }

  /**
   * The Vecchia approximation draws each run given its neighbours alone: the last row of their
   * joint factor.
   */
  private double[] byNeighbours(RealMatrix covariance, double[] deviates) {
    double[] values = new double[deviates.length];
    for (int place = 0; place < values.length; place++) {
      int run = conditioning.order()[place];
      int[] set =
          IntStream.concat(Arrays.stream(conditioning.sets()[place]), IntStream.of(run)).toArray();
      RealMatrix lower = new CholeskyDecomposition(covariance.getSubMatrix(set, set), 0, 0).getL();
      RealVector white = MatrixUtils.createRealVector(Columns.select(values, set));
      MatrixUtils.solveLowerTriangularSystem(lower, white);
      white.setEntry(set.length - 1, deviates[place]);
      values[run] = lower.getRowVector(set.length - 1).dotProduct(white);
    }
    return values;
  }

  private double[] gamma(double shape, double rate) {
    return new double[] {
      new GammaDistribution(new Well512a(random.nextLong()), shape, 1 / rate).sample()
    };
  }

  private double[] logNormal(int count, double mean, double deviation) {
    return DoubleStream.generate(() -> Math.exp(random.nextGaussian(mean, deviation)))
        .limit(count)
        .toArray();
  }

  private static double[] logOf(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
