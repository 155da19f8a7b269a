package org.dgpnodes.store;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The messages of an ONNX file. The field numbers are those of the specification's onnx.proto. */
final class OnnxFile {
  /** Operator set 13 dates from 2020, so older runtimes can read it too. */
  private static final int OPERATOR_SET = 13;

  private static final int IR_VERSION = 7;
  private static final int INT32 = 6;
  static final int INT64 = 7;
  static final int BOOLEAN = 9;
  static final int DOUBLE = 11;
  private static final int INT_ATTRIBUTE = 2;

  private final Protobuf graph = new Protobuf().text(2, "surrogate");

  /** The names of the constants by their shapes and values, so that the file holds each once. */
  private final Map<List<?>, String> constants = new HashMap<>();

  private int count;

  void input(String name, int columns) {
    graph.message(11, declaration(name, columns));
  }

  void output(String name, String tensor, int columns) {
    add(operation("Identity", Map.of(), List.of(tensor), List.of(name)));
    graph.message(12, declaration(name, columns));
  }

  /** A name for a further tensor. */
  String name() {
    return "t" + count++;
  }

  void add(Protobuf node) {
    graph.message(1, node);
  }

  /** The name of a constant matrix. */
  String matrix(double[][] rows) {
    double[] flat = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return constants.computeIfAbsent(
        List.of(rows.length, DoubleBuffer.wrap(flat), DOUBLE),
        key ->
            initialiser(
                new Protobuf().number(2, DOUBLE).doubles(9, flat), rows.length, rows[0].length));
  }

  /** The whole file's message. */
  Protobuf model(String description, Map<String, String> metadata) {
    Protobuf model =
        new Protobuf()
            .number(1, IR_VERSION)
            .text(2, "Deep GP Surrogates")
            .text(6, description)
            .message(7, graph)
            .message(8, new Protobuf().text(1, "").number(2, OPERATOR_SET));
    metadata.forEach((key, value) -> model.message(14, new Protobuf().text(1, key).text(2, value)));
    return model;
  }

  /** The name of a list of whole numbers. */
  String integers(int... values) {
    return constants.computeIfAbsent(
        List.of(INT64, IntBuffer.wrap(values)),
        key -> initialiser(new Protobuf().number(2, INT64).longs(9, values), values.length));
  }

  /** With 64 bits, ONNX Runtime would fuse Gathers into nodes whose names clash. */
  String indices(int[] values) {
    return constants.computeIfAbsent(
        List.of(INT32, IntBuffer.wrap(values)),
        key -> initialiser(new Protobuf().number(2, INT32).integers(9, values), values.length));
  }

  private String initialiser(Protobuf tensor, int... shape) {
    String name = "c" + count++;
    Arrays.stream(shape).forEach(length -> tensor.number(1, length));
    graph.message(5, tensor.text(8, name));
    return name;
  }

  String node(String operator, Map<String, Integer> attributes, String... inputs) {
    String name = name();
    add(operation(operator, attributes, List.of(inputs), List.of(name)));
    return name;
  }

  static Protobuf operation(
      String operator, Map<String, Integer> attributes, List<String> inputs, List<String> outputs) {
    Protobuf node = new Protobuf();
    inputs.forEach(input -> node.text(1, input));
    outputs.forEach(output -> node.text(2, output));
    node.text(4, operator);
    attributes.forEach(
        (key, value) ->
            node.message(
                5, new Protobuf().text(1, key).number(3, value).number(20, INT_ATTRIBUTE)));
    return node;
  }

  private static Protobuf declaration(String name, int columns) {
    Protobuf shape =
        new Protobuf()
            .message(1, new Protobuf().text(2, "points"))
            .message(1, new Protobuf().number(1, columns));
    return declaration(name, DOUBLE, shape);
  }

  static Protobuf declaration(String name, int type, Protobuf shape) {
    Protobuf tensor = new Protobuf().number(1, type).message(2, shape);
    return new Protobuf().text(1, name).message(2, new Protobuf().message(1, tensor));
  }
}
