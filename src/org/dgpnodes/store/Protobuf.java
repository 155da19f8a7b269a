package org.dgpnodes.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes one message in the wire format of Protocol Buffers. ONNX needs only whole numbers and
 * fields of bytes.
 *
 * <p>The library for this, tribuo-util-onnx 4.3.1 with protobuf-java, would add 2.0 MB to the 10 MB
 * of libraries in every package, and replace only this class: its graph builder takes only floats
 * as inputs, and lacks Exp, Log, Sqrt and MatMul. The tests have ONNX Runtime read what is written
 * here.
 */
final class Protobuf {
  private static final int VARINT = 0;
  private static final int LENGTH_DELIMITED = 2;

  /** Nested messages share their pieces, so a large tensor is never copied. */
  private final List<byte[]> pieces = new ArrayList<>();

  private long size;

  Protobuf number(int field, long value) {
    return varint(field << 3 | VARINT).varint(value);
  }

  Protobuf text(int field, String value) {
    return bytes(field, value.getBytes(StandardCharsets.UTF_8));
  }

  Protobuf doubles(int field, double[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
    buffer.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    return bytes(field, buffer.array());
  }

  Protobuf integers(int field, int[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * values.length);
    buffer.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(values);
    return bytes(field, buffer.array());
  }

  Protobuf longs(int field, int[] values) {
    ByteBuffer buffer =
        ByteBuffer.allocate(Long.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(buffer::putLong);
    return bytes(field, buffer.array());
  }

  Protobuf message(int field, Protobuf value) {
    varint(field << 3 | LENGTH_DELIMITED).varint(value.size);
    value.pieces.forEach(this::append);
    return this;
  }

  void writeTo(OutputStream out) throws IOException {
    for (byte[] piece : pieces) {
      out.write(piece);
    }
  }

  private Protobuf bytes(int field, byte[] value) {
    return varint(field << 3 | LENGTH_DELIMITED).varint(value.length).append(value);
  }

  /** Seven bits to a byte, the lowest first. The top bit says that more follow. */
  private Protobuf varint(long value) {
    byte[] bytes = new byte[10];
    int count = 0;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[count++] = (byte) (rest | 0x80);
    }
    bytes[count++] = (byte) rest;
    return append(Arrays.copyOf(bytes, count));
  }

  private Protobuf append(byte[] piece) {
    pieces.add(piece);
    size += piece.length;
    return this;
  }
}
