package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.Memory;
import java.math.BigInteger;

/**
 * Where an FMU keeps one value, and how that value lies in memory.
 *
 * @param type its name in FMI 3
 * @param index within its array
 * @param count the length of that array; 1 for a scalar
 */
record Slot(String type, int reference, int index, int count) {

  /** A reference is an unsigned number of 32 bits. */
  static Slot parse(String address) {
    String[] parts = address.split(" ", -1);
    return new Slot(
        parts[0],
        (int) Long.parseLong(parts[1]),
        Integer.parseInt(parts[2]),
        Integer.parseInt(parts[3]));
  }

  Slot as(String other) {
    return new Slot(other, reference, index, count);
  }

  /** Room for its whole array. No type is wider than eight bytes. */
  Memory room() {
    Memory room = new Memory(8L * count);
    room.clear();
    return room;
  }

  void put(String text, Memory values) {
    switch (type) {
      case "Float64" -> values.setDouble(8L * index, Double.parseDouble(text));
      case "Float32" -> values.setFloat(4L * index, Float.parseFloat(text));
      case "Int64", "UInt64" -> values.setLong(8L * index, new BigInteger(text).longValue());
      case "Int32", "UInt32" -> values.setInt(4L * index, (int) Long.parseLong(text));
      case "Int16", "UInt16" -> values.setShort(2L * index, (short) Integer.parseInt(text));
      default -> values.setByte(index, (byte) Integer.parseInt(text));
    }
  }

  String take(Memory values) {
    return switch (type) {
      case "Float64" -> Double.toString(values.getDouble(8L * index));
      case "Float32" -> Float.toString(values.getFloat(4L * index));
      case "Int64" -> Long.toString(values.getLong(8L * index));
      case "UInt64" -> Long.toUnsignedString(values.getLong(8L * index));
      case "Int32" -> Integer.toString(values.getInt(4L * index));
      case "UInt32" -> Integer.toUnsignedString(values.getInt(4L * index));
      case "Int16" -> Short.toString(values.getShort(2L * index));
      case "UInt16" -> Integer.toString(Short.toUnsignedInt(values.getShort(2L * index)));
      case "Int8" -> Byte.toString(values.getByte(index));
      case "UInt8" -> Integer.toString(Byte.toUnsignedInt(values.getByte(index)));
      default -> values.getByte(index) == 0 ? "0" : "1";
    };
  }
}
