package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/** Prints the GFLOP/s of a Cholesky factorisation and of a matrix product, both of order 500. */
public final class Rates {
  private static final int SIZE = 500;

  private Rates() {}

  public static void main(String[] args) {
    Loops loops = Loops.create();
    Cholesky cholesky = new Cholesky(SIZE, loops);
    double[] nuggets = Columns.filled(SIZE, 1);
    double[][] factor = Rows.matrix(SIZE, SIZE);
    double[][] target = Rows.matrix(SIZE, SIZE);
    double factoring = Double.POSITIVE_INFINITY;
    double multiplying = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < 100; repeat++) {
      IntStream.range(0, SIZE)
          .forEach(
              i -> Stream.of(cholesky.row(i), factor[i]).forEach(row -> Arrays.fill(row, 0.5)));
      factoring = Math.min(factoring, Lab.seconds(() -> cholesky.factor(nuggets)));
      multiplying =
          Math.min(
              multiplying,
              Lab.seconds(
                  () ->
                      loops.subtractProducts(
                          target, 0, SIZE, factor, factor, 0, SIZE, SIZE, false)));
    }
    Lab.print(
        "%f %f", Math.pow(SIZE, 3) / 3e9 / factoring, 2 * Math.pow(SIZE, 3) / 1e9 / multiplying);
  }
}
