package org.dgpnodes.store;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dgpnodes.linalg.Rows;

/**
 * Gaussian elimination of one small matrix for each point, which ONNX lacks. Each step removes the
 * first row and column, so the last leaves one row: the Schur complement.
 */
final class OnnxElimination {
  private static final int GRAPH_ATTRIBUTE = 5;
  private static final int END = Integer.MAX_VALUE;

  private final OnnxFile file;
  private final String prefix;
  private final Protobuf body;
  private int count;

  private OnnxElimination(OnnxFile file, String prefix) {
    this.file = file;
    this.prefix = prefix + "_";
    body = new Protobuf().text(2, this.prefix + "step");
  }

  /** What the loop computes, for one matrix whose rows follow each other. */
  static double[] of(double[] flat, int height, double leastPivot) {
    int width = flat.length / height;
    double[][] matrix = new double[height][];
    Arrays.setAll(matrix, i -> Arrays.copyOfRange(flat, i * width, (i + 1) * width));
    for (int k = 0; k < height - 1; k++) {
      double pivot = Math.max(matrix[k][k], leastPivot);
      for (int i = k + 1; i < height; i++) {
        Rows.addScaled(-matrix[i][k] / pivot, matrix[k], matrix[i], k + 1, width);
      }
    }
    return Arrays.copyOfRange(matrix[height - 1], height - 1, width);
  }

  /** The node that takes so many steps. The other arguments are the names of tensors. */
  static Protobuf loop(
      OnnxFile file, String matrices, int steps, String leastPivot, String result) {
    return OnnxFile.operation(
            "Loop", Map.of(), List.of(file.integers(steps), "", matrices), List.of(result))
        .message(
            5,
            new Protobuf()
                .text(1, "body")
                .message(6, new OnnxElimination(file, result).step(leastPivot))
                .number(20, GRAPH_ATTRIBUTE));
  }

  private Protobuf step(String leastPivot) {
    String goOn = prefix + "more";
    String matrix = prefix + "matrix";
    String pivot = node("Max", part(matrix, false, false), leastPivot);
    String factors = node("Div", part(matrix, true, false), pivot);
    String rest =
        node("Sub", part(matrix, true, true), node("Mul", factors, part(matrix, false, true)));
    String still = node("Identity", goOn);
    return body.message(11, declaration(prefix + "turn", OnnxFile.INT64, 0))
        .message(11, declaration(goOn, OnnxFile.BOOLEAN, 0))
        .message(11, declaration(matrix, OnnxFile.DOUBLE, 3))
        .message(12, declaration(still, OnnxFile.BOOLEAN, 0))
        .message(12, declaration(rest, OnnxFile.DOUBLE, 3));
  }

  /** The first row or the later ones, in the first column or the later ones. */
  private String part(String matrix, boolean laterRows, boolean laterColumns) {
    return node(
        "Slice",
        matrix,
        file.integers(laterRows ? 1 : 0, laterColumns ? 1 : 0),
        file.integers(laterRows ? END : 1, laterColumns ? END : 1),
        file.integers(1, 2));
  }

  private String node(String operator, String... inputs) {
    String name = prefix + count++;
    body.message(1, OnnxFile.operation(operator, Map.of(), List.of(inputs), List.of(name)));
    return name;
  }

  /** The lengths stay unknown, since they shrink at each step. */
  private static Protobuf declaration(String name, int type, int dimensions) {
    Protobuf shape = new Protobuf();
    for (int d = 0; d < dimensions; d++) {
      shape.message(1, new Protobuf());
    }
    return OnnxFile.declaration(name, type, shape);
  }
}
