package org.dgpnodes.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.space.Input;
import org.dgpnodes.surrogate.Emulator;

/** Shows an input in the user's units, or as their logarithm if it is on a log scale. */
record InputAxis(Input input) {

  static InputAxis of(Emulator model, int index) {
    return new InputAxis(model.space().inputs().get(index));
  }

  String label() {
    return input.logarithmic() ? "log10 of " + input.name() : input.name();
  }

  double[] show(double[] values) {
    return input.logarithmic() ? Arrays.stream(values).map(Math::log10).toArray() : values;
  }

  double[] showCoded(double[] coded) {
    return show(Arrays.stream(coded).map(input::decode).toArray());
  }

  /** Evenly spaced coded places from 0 to 1. */
  static double[] places(int count) {
    return IntStream.range(0, count).mapToDouble(i -> i / (count - 1.0)).toArray();
  }
}
