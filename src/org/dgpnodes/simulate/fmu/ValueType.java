package org.dgpnodes.simulate.fmu;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/** The types of variables that can be set or read, by their names in FMI 3. */
enum ValueType {
  FLOAT64("Float64", 64),
  FLOAT32("Float32", 32),
  INT8("Int8", 8),
  UINT8("UInt8", 8),
  INT16("Int16", 16),
  UINT16("UInt16", 16),
  INT32("Int32", 32),
  UINT32("UInt32", 32),
  INT64("Int64", 64),
  UINT64("UInt64", 64),
  BOOLEAN("Boolean", 1),
  ENUMERATION("Enumeration", 64),
  STRING("String", 0);

  final String element;
  private final int bits;

  ValueType(String element, int bits) {
    this.element = element;
    this.bits = bits;
  }

  /** The type of an element in the description of either version. */
  static Optional<ValueType> of(String element) {
    return switch (element) {
      case "Real" -> Optional.of(FLOAT64);
      case "Integer" -> Optional.of(INT32);
      default -> Arrays.stream(values()).filter(type -> type.element.equals(element)).findFirst();
    };
  }

  boolean real() {
    return this == FLOAT64 || this == FLOAT32;
  }

  boolean whole() {
    return element.contains("Int");
  }

  /** Whether a number fits, so that it would not wrap round or become infinite. */
  boolean holds(BigDecimal value) {
    if (real()) {
      return this == FLOAT64
          ? Double.isFinite(value.doubleValue())
          : Float.isFinite(value.floatValue());
    }
    boolean signed = !element.startsWith("U");
    BigDecimal end = BigDecimal.valueOf(2).pow(signed ? bits - 1 : bits);
    return value.compareTo(end) < 0
        && value.compareTo(signed ? end.negate() : BigDecimal.ZERO) >= 0;
  }

  /** What a user calls it. */
  String word() {
    return switch (this) {
      case BOOLEAN -> "boolean";
      case ENUMERATION -> "enumeration";
      case STRING -> "text";
      default -> real() ? "real" : "integer";
    };
  }
}
