package org.dgpnodes.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dgpnodes.core.Columns;
import org.dgpnodes.testing.Samples;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("both-paths")
@net.jqwik.api.Tag("both-paths")
class CholeskyTest {

  @Property(tries = 40, seed = "1")
  void agreesWithEjml(@ForAll @IntRange(min = 1, max = 150) int size) {
    SimpleMatrix matrix = covariance(size);
    Cholesky cholesky = factor(matrix, Loops.create());
    SimpleMatrix withNugget = matrix.plus(SimpleMatrix.identity(size).scale(0.5));
    double[] v = Samples.uniform(1, size, 2)[0];
    double[] expected = withNugget.solve(new SimpleMatrix(v)).getDDRM().data;
    cholesky.forward(v);
    cholesky.backward(v);
    Samples.assertClose("solve", v, expected, 1e-9);
    assertThat(cholesky.logDeterminant())
        .isCloseTo(Math.log(withNugget.determinant()), within(1e-8));
    double[][] inverse = negatedInverse(cholesky);
    SimpleMatrix oracle = withNugget.invert().negative();
    for (int i = 0; i < size; i++) {
      Samples.assertClose(
          "inverse",
          inverse[i],
          Arrays.copyOfRange(oracle.getRow(i).getDDRM().data, i, size),
          1e-9);
    }
  }

  @Property(tries = 25, seed = "2")
  void bothKindsOfLoopFactorBitForBitAlike(@ForAll @IntRange(min = 1, max = 330) int size) {
    assertThat(Loops.create() instanceof PlainLoops)
        .isEqualTo(ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty());
    SimpleMatrix matrix = covariance(size);
    assertThat(negatedInverse(factor(matrix, Loops.create())))
        .isDeepEqualTo(negatedInverse(factor(matrix, new PlainLoops())));
  }

  @Test
  void bothKindsOfLoopGiveTheSameKernelValuesAndTheyAreAccurate() {
    double[][] points = Rows.matrix(2, 4000);
    Arrays.setAll(points[0], i -> i * i * 1e-6);
    Arrays.setAll(points[1], i -> i * 1e-3);
    Function<Loops, double[]> values =
        loops -> {
          double[] gaussian = Rows.row(4000);
          loops.squaredDistances(points, 0, points, gaussian, 0, 4000);
          double[] matern = gaussian.clone();
          loops.decay(gaussian, 0, 4000);
          loops.rootDecay(matern, 0, 4000, 5, 1, 1, 1.0 / 3);
          return Columns.join(gaussian, matern);
        };
    double[] plain = values.apply(new PlainLoops());
    assertThat(values.apply(Loops.create())).isEqualTo(plain);
    for (int i = 0; i < 4000; i++) {
      double s = Columns.squaredDistance(points, 0, points, i);
      double r = Math.sqrt(5 * s);
      assertThat(plain[i]).isCloseTo(Math.exp(-s), within(2e-15));
      assertThat(plain[plain.length / 2 + i])
          .isCloseTo((1 + r + r * r / 3) * Math.exp(-r), within(3e-14));
    }
  }

  @Test
  void aSingularMatrixWithATinyNuggetStillFactors() {
    Cholesky cholesky = new Cholesky(200, Loops.create());
    IntStream.range(0, 200).forEach(i -> Arrays.fill(cholesky.row(i), 1));
    cholesky.factor(Columns.filled(200, 1e-10));
    assertThat(cholesky.logDeterminant())
        .isCloseTo(Math.log(200) + 199 * Math.log(1e-10), within(0.1));
  }

  private static SimpleMatrix covariance(int size) {
    SimpleMatrix root = new SimpleMatrix(Samples.uniform(size, 20, size));
    return root.mult(root.transpose());
  }

  private static Cholesky factor(SimpleMatrix matrix, Loops loops) {
    int size = matrix.getNumRows();
    Cholesky cholesky = new Cholesky(size, loops);
    IntStream.range(0, size)
        .forEach(
            i ->
                System.arraycopy(matrix.getRow(i).getDDRM().data, i, cholesky.row(i), i, size - i));
    cholesky.factor(Columns.filled(size, 0.5));
    return cholesky;
  }

  private static double[][] negatedInverse(Cholesky cholesky) {
    int size = cholesky.size();
    double[][] target = Rows.matrix(size, size);
    cholesky.subtractInverse(target, Rows.matrix(size, size));
    return IntStream.range(0, size)
        .mapToObj(i -> Arrays.copyOfRange(target[i], i, size))
        .toArray(double[][]::new);
  }
}
