package org.dgpnodes.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("both-paths")
class GpTest {
  private static final int RUNS = 40;

  private final double[][] points = Samples.uniform(2, RUNS, 1);
  private final double[] y = Samples.uniform(1, RUNS, 2)[0];
  private final double[] nuggets =
      Arrays.stream(Samples.uniform(1, RUNS, 3)[0]).map(u -> 0.01 + 0.1 * u).toArray();

  @ParameterizedTest
  @EnumSource
  void gradientsMatchFiniteDifferences(Kernel kernel) {
    Covariance covariance = new Covariance(kernel, new double[] {0.2, 0.7});
    for (Factor factor :
        List.of(new DenseFactor(2, RUNS), new VecchiaFactor(2, Conditioning.of(points, 6)))) {
      double[][] byPoint = new double[2][RUNS];
      double[] byNugget = new double[RUNS];
      factor.update(covariance, points, nuggets);
      factor.gradient(new double[][] {y}, new double[] {1.7}, byPoint, byNugget);
      for (int d = 0; d < 2; d++) {
        double root = Math.sqrt(covariance.lengthscale(d));
        Samples.assertClose(
            "by point",
            byPoint[d],
            Arrays.stream(slopes(factor, covariance, points[d]))
                .map(slope -> slope * root)
                .toArray(),
            1e-6);
      }
      Samples.assertClose("by nugget", byNugget, slopes(factor, covariance, nuggets), 1e-6);
    }
  }

  @Test
  void colouringUndoesWhiteningAndPullingBackIsItsTranspose() {
    for (Factor factor :
        List.of(new DenseFactor(2, RUNS), new VecchiaFactor(2, Conditioning.of(points, 6)))) {
      factor.update(new Covariance(Kernel.MATERN52, new double[] {0.3}), points, nuggets);
      double[] white = new double[RUNS];
      double[] values = new double[RUNS];
      factor.whiten(y, white);
      factor.colour(white, values);
      Samples.assertClose("round trip", values, y, 1e-12);
      double[] pulled = points[0].clone();
      factor.pullBack(pulled);
      assertThat(Rows.dot(pulled, white, 0, RUNS))
          .isCloseTo(Rows.dot(points[0], y, 0, RUNS), within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource
  void vecchiaWithEveryEarlierPointIsTheDenseModel(Kernel kernel) {
    Covariance covariance = new Covariance(kernel, new double[] {0.2, 0.7});
    assertThat(logDensity(new VecchiaFactor(2, Conditioning.of(points, RUNS - 1)), covariance))
        .isCloseTo(logDensity(new DenseFactor(2, RUNS), covariance), within(1e-9));
    double[][] at = Samples.uniform(2, 150, 4);
    IntFunction<double[]> answers =
        neighbours -> {
          Kriging kriging = Kriging.of(covariance, points, nuggets, neighbours);
          Kriging.Moments moments = kriging.predict(new double[][] {y}, at, true);
          Kriging.Moments left = kriging.leaveOneOut(y);
          return Stream.of(
                  moments.means()[0],
                  moments.variances(),
                  left.means()[0],
                  left.variances(),
                  Arrays.stream(kriging.covariance(at))
                      .flatMapToDouble(row -> Arrays.stream(row, 0, 150))
                      .toArray(),
                  kriging.varianceReduction(
                      at, Columns.filled(150, 0.02), at, Columns.filled(150, 1)))
              .flatMapToDouble(Arrays::stream)
              .toArray();
        };
    Samples.assertClose("local kriging", answers.apply(RUNS), answers.apply(0), 1e-9);
  }

  /** So many runs are split into groups of neighbours. */
  @Test
  void localKrigingKeepsTheCovarianceOfPointsThatLieClose() {
    Covariance covariance = new Covariance(Kernel.MATERN32, new double[] {0.01});
    double[][] runs = Samples.uniform(2, 1200, 7);
    double[][] first = Samples.uniform(2, 100, 8);
    double[][] at =
        Columns.join(
            first, new double[][] {Arrays.stream(first[0]).map(x -> x + 1e-3).toArray(), first[1]});
    double[][] local = Kriging.of(covariance, runs, Columns.filled(1200, 0.01), 50).covariance(at);
    double[][] exact = Kriging.of(covariance, runs, Columns.filled(1200, 0.01), 0).covariance(at);
    assertThat(
            IntStream.range(0, 100)
                .filter(i -> Math.abs(local[i][100 + i] / exact[i][100 + i] - 1) < 0.02)
                .count())
        .isGreaterThan(95);
  }

  @Test
  void blocksOfPointsAndASeparateReferenceChangeNothing() {
    Kriging kriging =
        Kriging.of(new Covariance(Kernel.MATERN32, new double[] {0.3}), points, nuggets, 0);
    double[][] many = Samples.uniform(2, 1100, 5);
    double[][] few = Columns.slice(many, 1000, 1100);
    double[] weights = Samples.uniform(1, 100, 6)[0];
    Samples.assertClose(
        "ALC",
        Arrays.copyOfRange(
            kriging.varianceReduction(many, Columns.filled(1100, 0.1), few, weights), 1000, 1100),
        kriging.varianceReduction(few, Columns.filled(100, 0.1), few, weights),
        1e-10);
    assertThat(kriging.predict(new double[][] {y}, many, true).variances())
        .endsWith(kriging.predict(new double[][] {y}, few, true).variances());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 8, 40, 171, 300})
  void theTreeFindsWhatBruteForceFinds(int before) {
    double[][] cloud = Samples.uniform(3, 300, before);
    int[] expected =
        Arrays.stream(
                Columns.descending(
                    IntStream.range(0, before)
                        .mapToDouble(i -> -Columns.squaredDistance(cloud, 299, cloud, i))
                        .toArray()))
            .limit(7)
            .toArray();
    assertThat(new KdTree(cloud, 300).nearest(cloud, 299, 7, before)).isEqualTo(expected);
  }

  private double[] slopes(Factor factor, Covariance covariance, double[] values) {
    return IntStream.range(0, RUNS)
        .mapToDouble(
            i -> {
              double middle = values[i];
              values[i] = middle + 1e-6;
              double above = logDensity(factor, covariance);
              values[i] = middle - 1e-6;
              double below = logDensity(factor, covariance);
              values[i] = middle;
              return (above - below) / 2e-6;
            })
        .toArray();
  }

  private double logDensity(Factor factor, Covariance covariance) {
    double[] white = new double[RUNS];
    factor.update(covariance, points, nuggets);
    factor.whiten(y, white);
    return -0.5 * (factor.logDeterminant() + 1.7 * Rows.dot(white, white, 0, RUNS));
  }
}
