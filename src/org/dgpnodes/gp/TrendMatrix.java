package org.dgpnodes.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.linalg.Rows;

/**
 * The upper triangle of a {@link Trend} among runs that never move. It is remade only when the
 * parameters change, so a move of the warping costs nothing here. Its rows are worked in blocks,
 * which bounds the memory.
 */
final class TrendMatrix {
  /** The pairs in a block, times the inputs. A block then takes at most 16 MB. */
  private static final int BLOCK = 500_000;

  private final double[][] runs;
  private final int size;
  private final double[][] rows;
  private final TrendPairs pairs;
  private final double[] weights;
  private final Trend current;

  /** The first row of each block, and then the number of runs. */
  private final int[] starts;

  private int placed = -1;
  private int placedPairs;

  /** {@code runs} are centred. */
  TrendMatrix(double[][] runs, int size) {
    this.runs = runs;
    this.size = size;
    rows = Rows.matrix(size, size);
    int capacity = (int) Math.min(size * (size + 1L) / 2, Math.max(size, BLOCK / runs.length));
    pairs = new TrendPairs(runs.length, capacity);
    weights = Rows.row(capacity);
    current = new Trend(new double[Trend.count(runs.length)]);
    IntStream.Builder firstRows = IntStream.builder();
    for (int i = 0, room = 0; i < size; room -= size - i, i++) {
      if (room < size - i) {
        firstRows.add(i);
        room = capacity;
      }
    }
    starts = firstRows.add(size).build().toArray();
  }

  /** T / size, by row from the diagonal on. */
  double[][] rows(Trend trend) {
    if (!Arrays.equals(trend.parameters(), current.parameters())) {
      System.arraycopy(trend.parameters(), 0, current.parameters(), 0, trend.parameters().length);
      for (int block = 0; block + 1 < starts.length; block++) {
        double[] values = evaluate(block);
        for (int i = starts[block], offset = 0; i < starts[block + 1]; offset += size - i, i++) {
          System.arraycopy(values, offset, rows[i], i, size - i);
        }
      }
    }
    return rows;
  }

  /**
   * The gradient of ½ Σ P ∘ T by the logs of the last parameters, with their share held fixed.
   *
   * @param byEntry the upper triangle of the symmetric P
   */
  void gradient(double[][] byEntry, double[] gradient) {
    Arrays.fill(gradient, 0);
    for (int block = starts.length - 2; block >= 0; block--) {
      if (block != placed) {
        evaluate(block);
      }
      for (int i = starts[block], offset = 0; i < starts[block + 1]; offset += size - i, i++) {
        System.arraycopy(byEntry[i], i, weights, offset, size - i);
        weights[offset] /= 2;
      }
      pairs.addGradient(current, weights, placedPairs, gradient);
    }
    Rows.scale(current.size() * current.share(), gradient, gradient, 0, gradient.length);
  }

  private double[] evaluate(int block) {
    if (block != placed) {
      placed = block;
      placedPairs = 0;
      for (int i = starts[block]; i < starts[block + 1]; placedPairs += size - i, i++) {
        for (int j = 0; j < runs.length; j++) {
          pairs.place(j, runs[j][i], runs[j], i, size, placedPairs);
        }
      }
    }
    return pairs.evaluate(current, placedPairs);
  }
}
