package org.dgpnodes.knime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Surrogate;

/** Which columns have KNIME's integer type: counts, and inputs that take only whole numbers. */
public final class IntegerColumns {
  /** Every node saves this, and no dialog shows it. It only tells new nodes from saved ones. */
  static final Option<Boolean> ENABLED =
      Options.flag("integers", "Integer columns", "", true).formerly("false");

  private IntegerColumns() {}

  /** These columns, or none in a node that was saved when every number was a double. */
  public static List<String> unlessOld(Settings settings, List<String> columns) {
    return settings.get(ENABLED) ? columns : List.of();
  }

  /** The inputs whose bounds and step allow only whole numbers. */
  public static List<String> inputs(InputSpace space) {
    return space.inputs().stream().filter(IntegerColumns::whole).map(Input::name).toList();
  }

  /** The same, less any input that a run has taken between two steps. */
  public static List<String> inputs(Surrogate model) {
    List<Input> inputs = model.space().inputs();
    double[][] runs = model.runs().inputs();
    return IntStream.range(0, inputs.size())
        .filter(j -> whole(inputs.get(j)) && fit(runs[j]))
        .mapToObj(j -> inputs.get(j).name())
        .toList();
  }

  /** Whether an integer column could hold these values. NaN stands for a missing one. */
  static boolean fit(double... values) {
    return Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == (int) value);
  }

  private static boolean whole(Input input) {
    return !input.categorical()
        && input.step() > 0
        && fit(input.lower(), input.step(), Math.floor(input.upper()));
  }
}
