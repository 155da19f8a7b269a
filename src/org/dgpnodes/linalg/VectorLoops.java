package org.dgpnodes.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Loops on the Vector API. The product follows Goto and van de Geijn: both factors are packed into
 * flat strips, which lets the JIT drop its bounds checks, and a tile of the result stays in
 * registers.
 *
 * <p>No method here takes or returns a vector, however much shorter that would be. The JIT does not
 * always inline such a helper into a large caller, and then every vector becomes an object on the
 * heap.
 */
final class VectorLoops implements Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int STRIP = 2 * LANES;
  private static final int TILE_ROWS = 4;
  private static final int INNER_BLOCK = 64;
  private static final int COLUMN_BLOCK = 256;

  private final double[] packedLeft = new double[INNER_BLOCK * TILE_ROWS];
  private double[] packedRight = new double[0];

  /** Stands in for the rows of a tile that lie beyond the last. */
  private double[] spareRow = new double[0];

  static boolean suitsProcessor() {
    return LANES >= 2 && LANES <= 8;
  }

  @Override
  public void subtractProducts(
      double[][] target,
      int rowFrom,
      int rowTo,
      double[][] left,
      double[][] right,
      int innerFrom,
      int innerTo,
      int columns,
      boolean upper) {
    if (spareRow.length < Rows.padded(columns)) {
      spareRow = Rows.row(columns);
    }
    for (int k = innerFrom; k < innerTo; k += INNER_BLOCK) {
      int depth = Math.min(INNER_BLOCK, innerTo - k);
      for (int first = upper ? rowFrom & -STRIP : 0; first < columns; first += COLUMN_BLOCK) {
        int end = Math.min(columns, first + COLUMN_BLOCK);
        packRight(right, k, depth, first, end - first);
        for (int i = rowFrom; i < (upper ? Math.min(rowTo, end) : rowTo); i += TILE_ROWS) {
          packLeft(left, k, depth, i, rowTo - 1);
          for (int j = upper ? Math.max(first, i & -STRIP) : first; j < end; j += STRIP) {
            tile(target, i, rowTo, j, (j - first) * pitch(depth), depth);
          }
        }
      }
    }
  }

  private void packLeft(double[][] left, int from, int depth, int i, int last) {
    double[] packed = packedLeft;
    int i1 = Math.min(i + 1, last);
    int i2 = Math.min(i + 2, last);
    int i3 = Math.min(i + 3, last);
    for (int k = 0; k < depth; k++) {
      double[] row = left[from + k];
      packed[k * TILE_ROWS] = -row[i];
      packed[k * TILE_ROWS + 1] = -row[i1];
      packed[k * TILE_ROWS + 2] = -row[i2];
      packed[k * TILE_ROWS + 3] = -row[i3];
    }
  }

  private void packRight(double[][] right, int from, int depth, int first, int width) {
    int pitch = pitch(depth);
    if (packedRight.length < (width + STRIP) * pitch) {
      packedRight = new double[(width + STRIP) * pitch];
    }
    for (int k = 0; k < depth; k++) {
      packRow(right[from + k], first, width, packedRight, k * STRIP, pitch);
    }
  }

  private static void packRow(
      double[] row, int first, int width, double[] packed, int start, int pitch) {
    for (int j = 0; j < width; j += STRIP) {
      DoubleVector.fromArray(SPECIES, row, first + j).intoArray(packed, start + j * pitch);
      DoubleVector.fromArray(SPECIES, row, first + j + LANES)
          .intoArray(packed, start + j * pitch + LANES);
    }
  }

  /** One more than a strip's depth, so that strips do not compete for the same cache sets. */
  private static int pitch(int depth) {
    return depth + 1;
  }

  private void tile(double[][] target, int i, int bottom, int j, int start, int depth) {
    double[] r0 = target[i];
    double[] r1 = i + 1 < bottom ? target[i + 1] : spareRow;
    double[] r2 = i + 2 < bottom ? target[i + 2] : spareRow;
    double[] r3 = i + 3 < bottom ? target[i + 3] : spareRow;
    double[] left = packedLeft;
    double[] right = packedRight;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, r0, j);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, r0, j + LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, r1, j);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, r1, j + LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, r2, j);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, r2, j + LANES);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, r3, j);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, r3, j + LANES);
    for (int k = 0; k < depth; k++) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, right, start + k * STRIP);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, right, start + k * STRIP + LANES);
      DoubleVector a = DoubleVector.broadcast(SPECIES, left[k * TILE_ROWS]);
      c00 = a.fma(x0, c00);
      c01 = a.fma(x1, c01);
      a = DoubleVector.broadcast(SPECIES, left[k * TILE_ROWS + 1]);
      c10 = a.fma(x0, c10);
      c11 = a.fma(x1, c11);
      a = DoubleVector.broadcast(SPECIES, left[k * TILE_ROWS + 2]);
      c20 = a.fma(x0, c20);
      c21 = a.fma(x1, c21);
      a = DoubleVector.broadcast(SPECIES, left[k * TILE_ROWS + 3]);
      c30 = a.fma(x0, c30);
      c31 = a.fma(x1, c31);
    }
    c00.intoArray(r0, j);
    c01.intoArray(r0, j + LANES);
    c10.intoArray(r1, j);
    c11.intoArray(r1, j + LANES);
    c20.intoArray(r2, j);
    c21.intoArray(r2, j + LANES);
    c30.intoArray(r3, j);
    c31.intoArray(r3, j + LANES);
  }

  @Override
  public void squaredDistances(
      double[][] origins, int index, double[][] points, double[] out, int from, int to) {
    int start = from & -LANES;
    DoubleVector first = DoubleVector.broadcast(SPECIES, origins[0][index]);
    double[] firstColumn = points[0];
    for (int j = start; j < to; j += LANES) {
      DoubleVector gap = DoubleVector.fromArray(SPECIES, firstColumn, j).sub(first);
      gap.mul(gap).intoArray(out, j);
    }
    for (int d = 1; d < points.length; d++) {
      addSquaredGaps(origins[d][index], points[d], out, start, to);
    }
  }

  private static void addSquaredGaps(double origin, double[] x, double[] out, int from, int to) {
    for (int j = from; j < to; j += LANES) {
      DoubleVector gap =
          DoubleVector.fromArray(SPECIES, x, j).sub(DoubleVector.broadcast(SPECIES, origin));
      gap.fma(gap, DoubleVector.fromArray(SPECIES, out, j)).intoArray(out, j);
    }
  }

  @Override
  public void decay(double[] values, int from, int to) {
    series(values, from & -LANES, to);
    doubleSixTimes(values, from & -LANES, to);
  }

  private static void series(double[] values, int from, int to) {
    for (int j = from; j < to; j += LANES) {
      DoubleVector s = DoubleVector.fromArray(SPECIES, values, j);
      DoubleVector cutoff = DoubleVector.broadcast(SPECIES, Decay.CUTOFF);
      DoubleVector x =
          s.blend(cutoff, cutoff.lt(s)).mul(DoubleVector.broadcast(SPECIES, Decay.SHRINK));
      DoubleVector p =
          x.fma(
              x.fma(
                  DoubleVector.broadcast(SPECIES, Decay.C8),
                  DoubleVector.broadcast(SPECIES, Decay.C7)),
              DoubleVector.broadcast(SPECIES, Decay.C6));
      p =
          x.fma(
              x.fma(p, DoubleVector.broadcast(SPECIES, Decay.C5)),
              DoubleVector.broadcast(SPECIES, Decay.C4));
      p =
          x.fma(
              x.fma(p, DoubleVector.broadcast(SPECIES, Decay.C3)),
              DoubleVector.broadcast(SPECIES, Decay.C2));
      x.mul(x.fma(p, DoubleVector.broadcast(SPECIES, 1))).intoArray(values, j);
    }
  }

  private static void doubleSixTimes(double[] values, int from, int to) {
    DoubleVector two = DoubleVector.broadcast(SPECIES, 2);
    for (int j = from; j < to; j += LANES) {
      DoubleVector e = DoubleVector.fromArray(SPECIES, values, j);
      e = e.mul(e.add(two));
      e = e.mul(e.add(two));
      e = e.fma(e.add(two), DoubleVector.broadcast(SPECIES, 1));
      e = e.mul(e);
      e = e.mul(e);
      e.mul(e).intoArray(values, j);
    }
  }

  @Override
  public void rootDecay(
      double[] values, int from, int to, double rate, double c0, double c1, double c2) {
    if (spareRow.length < Rows.padded(to)) {
      spareRow = Rows.row(to);
    }
    int start = from & -LANES;
    takeRoots(values, spareRow, start, to, rate);
    decay(values, start, to);
    multiplyByQuadratic(values, spareRow, start, to, c0, c1, c2);
  }

  private static void takeRoots(double[] values, double[] roots, int from, int to, double rate) {
    for (int j = from; j < to; j += LANES) {
      DoubleVector root =
          DoubleVector.fromArray(SPECIES, values, j)
              .mul(DoubleVector.broadcast(SPECIES, rate))
              .sqrt();
      DoubleVector cutoff = DoubleVector.broadcast(SPECIES, Decay.CUTOFF);
      root = root.blend(cutoff, cutoff.lt(root));
      root.intoArray(roots, j);
      root.intoArray(values, j);
    }
  }

  private static void multiplyByQuadratic(
      double[] values, double[] roots, int from, int to, double c0, double c1, double c2) {
    for (int j = from; j < to; j += LANES) {
      DoubleVector r = DoubleVector.fromArray(SPECIES, roots, j);
      DoubleVector.fromArray(SPECIES, values, j)
          .mul(
              r.fma(
                  r.fma(DoubleVector.broadcast(SPECIES, c2), DoubleVector.broadcast(SPECIES, c1)),
                  DoubleVector.broadcast(SPECIES, c0)))
          .intoArray(values, j);
    }
  }
}
