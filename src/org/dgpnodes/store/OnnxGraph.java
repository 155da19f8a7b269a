package org.dgpnodes.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/**
 * Builds an ONNX graph of matrices of doubles. Each operator is also carried out on a sample input
 * as it is added, so the graph's outputs can be checked before it is written.
 */
final class OnnxGraph {
  private final OnnxFile file = new OnnxFile();
  private final Map<Double, Tensor> scalars = new HashMap<>();
  private final Map<Integer, Tensor> triangles = new HashMap<>();

  /** A matrix in the graph. One row or one column is broadcast against many. */
  final class Tensor {
    private final String name;

    /** Its value for the sample input, by row and column. */
    private final double[][] rows;

    private Tensor(String name, double[][] rows) {
      this.name = name;
      this.rows = rows;
    }

    double[] sample(int column) {
      return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
    }

    /** All of the sample's values, row after row. */
    double[] samples() {
      return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    Tensor plus(Tensor other) {
      return combine("Add", other, Double::sum);
    }

    Tensor plus(double number) {
      return plus(scalar(number));
    }

    Tensor minus(Tensor other) {
      return combine("Sub", other, (a, b) -> a - b);
    }

    Tensor times(Tensor other) {
      return combine("Mul", other, (a, b) -> a * b);
    }

    Tensor times(double number) {
      return times(scalar(number));
    }

    Tensor over(Tensor other) {
      return combine("Div", other, (a, b) -> a / b);
    }

    Tensor atLeast(double number) {
      return combine("Max", scalar(number), Math::max);
    }

    Tensor atMost(double number) {
      return combine("Min", scalar(number), Math::min);
    }

    /** 1 where the two are equal, and 0 elsewhere. */
    Tensor equalTo(Tensor other) {
      return combine("Equal", other, (a, b) -> a == b ? 1 : 0).cast(OnnxFile.DOUBLE);
    }

    /** 1 where this is the smaller, and 0 elsewhere. */
    Tensor lessThan(Tensor other) {
      return combine("Less", other, (a, b) -> a < b ? 1 : 0).cast(OnnxFile.DOUBLE);
    }

    /** The first where this is not 0, and the second elsewhere. */
    Tensor choose(Tensor first, Tensor second) {
      double[][] result = blank(this, first, second);
      for (int i = 0; i < result.length; i++) {
        IntToDoubleFunction test = broadcast(i);
        IntToDoubleFunction yes = first.broadcast(i);
        IntToDoubleFunction no = second.broadcast(i);
        Arrays.setAll(result[i], j -> (test.applyAsDouble(j) != 0 ? yes : no).applyAsDouble(j));
      }
      return new Tensor(
          file.node("Where", Map.of(), cast(OnnxFile.BOOLEAN).name, first.name, second.name),
          result);
    }

    Tensor power(Tensor other) {
      return combine("Pow", other, Math::pow);
    }

    /** Rounded towards 0. The values must fit in a long. */
    Tensor truncated() {
      return new Tensor(
          cast(OnnxFile.INT64).cast(OnnxFile.DOUBLE).name, each(a -> (double) (long) a));
    }

    Tensor abs() {
      return apply("Abs", Math::abs);
    }

    Tensor sin() {
      return apply("Sin", Math::sin);
    }

    Tensor exp() {
      return apply("Exp", Math::exp);
    }

    Tensor log() {
      return apply("Log", Math::log);
    }

    Tensor sqrt() {
      return apply("Sqrt", Math::sqrt);
    }

    /** The matrix product. */
    Tensor dot(Tensor other) {
      double[][] product = new double[rows.length][other.width()];
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < width(); k++) {
          Rows.addScaled(rows[i][k], other.rows[k], product[i], 0, other.width());
        }
      }
      return new Tensor(file.node("MatMul", Map.of(), name, other.name), product);
    }

    /** The sum of squares of each row. */
    Tensor squaredNorms() {
      return times(this).rowSums();
    }

    Tensor rowSums() {
      double[][] ones = new double[width()][];
      Arrays.fill(ones, new double[] {1});
      return dot(constant(ones));
    }

    Tensor column(int index) {
      return columns(new int[] {index});
    }

    Tensor columns(int[] indices) {
      return new Tensor(
          file.node("Gather", Map.of("axis", 1), name, file.indices(indices)),
          Arrays.stream(rows).map(row -> Columns.select(row, indices)).toArray(double[][]::new));
    }

    /** The columns of the smallest values of each row. A NaN counts as 0. */
    Tensor smallest(int number) {
      Tensor known = equalTo(this).choose(this, scalar(0));
      String places = file.name();
      file.add(
          OnnxFile.operation(
              "TopK",
              Map.of("largest", 0),
              List.of(known.name, file.integers(number)),
              List.of(file.name(), places)));
      return new Tensor(
              places,
              Arrays.stream(known.rows)
                  .map(
                      row ->
                          Arrays.stream(Columns.descending(MathArrays.scale(-1, row)))
                              .limit(number)
                              .asDoubleStream()
                              .toArray())
                  .toArray(double[][]::new))
          .cast(OnnxFile.DOUBLE);
    }

    /** Each row holds a matrix of this height, and becomes what {@link OnnxElimination} leaves. */
    Tensor eliminated(int height, double leastPivot) {
      int width = width() / height;
      String matrices = file.node("Reshape", Map.of(), name, file.integers(0, height, width));
      String left = file.name();
      file.add(OnnxElimination.loop(file, matrices, height - 1, scalar(leastPivot).name, left));
      return new Tensor(
          file.node("Reshape", Map.of(), left, file.integers(0, width - height + 1)),
          Arrays.stream(rows)
              .map(row -> OnnxElimination.of(row, height, leastPivot))
              .toArray(double[][]::new));
    }

    /** From each row, the values in the columns that the same row of the indices gives. */
    Tensor picked(Tensor indices) {
      double[][] result = blank(indices);
      for (int i = 0; i < result.length; i++) {
        double[] row = rows[i];
        double[] own = indices.rows[i];
        Arrays.setAll(result[i], j -> row[(int) own[j]]);
      }
      return new Tensor(
          file.node("GatherElements", Map.of("axis", 1), name, indices.cast(OnnxFile.INT64).name),
          result);
    }

    int width() {
      return rows[0].length;
    }

    private Tensor cast(int type) {
      return new Tensor(file.node("Cast", Map.of("to", type), name), rows);
    }

    private Tensor apply(String operator, DoubleUnaryOperator function) {
      return new Tensor(file.node(operator, Map.of(), name), each(function));
    }

    private double[][] each(DoubleUnaryOperator function) {
      return Arrays.stream(rows)
          .map(row -> Arrays.stream(row).map(function).toArray())
          .toArray(double[][]::new);
    }

    private Tensor combine(String operator, Tensor other, DoubleBinaryOperator function) {
      double[][] result = blank(this, other);
      for (int i = 0; i < result.length; i++) {
        IntToDoubleFunction left = broadcast(i);
        IntToDoubleFunction right = other.broadcast(i);
        Arrays.setAll(
            result[i], j -> function.applyAsDouble(left.applyAsDouble(j), right.applyAsDouble(j)));
      }
      return new Tensor(file.node(operator, Map.of(), name, other.name), result);
    }

    private IntToDoubleFunction broadcast(int index) {
      double[] row = rows[rows.length == 1 ? 0 : index];
      return row.length == 1 ? j -> row[0] : j -> row[j];
    }
  }

  /** A list of constants in the graph. */
  interface Lookup {
    /** Those at some indices, which are rounded towards 0 and must be in range. */
    Tensor at(Tensor indices);
  }

  /** Zeros in the shape to which some tensors are broadcast. */
  private static double[][] blank(Tensor... parts) {
    return new double[Arrays.stream(parts).mapToInt(part -> part.rows.length).max().orElseThrow()]
        [Arrays.stream(parts).mapToInt(Tensor::width).max().orElseThrow()];
  }

  /** An input with any number of rows, of which these are the sample. */
  Tensor input(String name, double[][] sample) {
    file.input(name, sample[0].length);
    return new Tensor(name, sample);
  }

  void output(String name, Tensor value) {
    file.output(name, value.name, value.width());
  }

  Tensor scalar(double value) {
    return scalars.computeIfAbsent(value, key -> row(new double[] {key}));
  }

  Tensor row(double[] values) {
    return constant(new double[][] {values});
  }

  Tensor constant(double[][] rows) {
    return new Tensor(file.matrix(rows), rows);
  }

  Tensor column(double[] values) {
    return constant(Columns.transpose(new double[][] {values}, values.length));
  }

  Lookup lookup(double[] values) {
    String name = file.node("Reshape", Map.of(), row(values).name, file.integers(values.length));
    return indices ->
        new Tensor(
            file.node("Gather", Map.of("axis", 0), name, indices.cast(OnnxFile.INT64).name),
            indices.each(index -> values[(int) index]));
  }

  /** An upper triangular matrix. The file holds only its triangle, which Gather spreads out. */
  Tensor upperTriangle(double[][] rows) {
    int size = rows.length;
    double[] packed =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.range(0, size)
                    .boxed()
                    .flatMapToDouble(i -> Arrays.stream(rows[i], i, size)))
            .toArray();
    return lookup(packed).at(triangles.computeIfAbsent(size, this::placesInTriangle));
  }

  private Tensor placesInTriangle(int size) {
    double[] indices = IntStream.range(0, size).asDoubleStream().toArray();
    Tensor starts = column(Arrays.stream(indices).map(i -> i * size - i * (i + 1) / 2).toArray());
    Tensor next = row(indices).plus(1);
    return starts.plus(next).times(column(indices).lessThan(next));
  }

  Tensor sideBySide(List<Tensor> parts) {
    return new Tensor(
        file.node(
            "Concat",
            Map.of("axis", 1),
            parts.stream().map(part -> part.name).toArray(String[]::new)),
        IntStream.range(0, parts.get(0).rows.length)
            .mapToObj(
                i -> parts.stream().flatMapToDouble(part -> Arrays.stream(part.rows[i])).toArray())
            .toArray(double[][]::new));
  }

  /** The whole file's message. */
  Protobuf model(String description, Map<String, String> metadata) {
    return file.model(description, metadata);
  }
}
