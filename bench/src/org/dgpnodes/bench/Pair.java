package org.dgpnodes.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.space.SpaceFilling;

/** A formula on the unit cube, and a coarse version of it that costs a tenth as much. */
record Pair(
    String name, int inputs, ToDoubleFunction<double[]> fine, ToDoubleFunction<double[]> coarse) {
  static final String FIDELITY = "fidelity";

  /** How the coarse version of a generated problem is wrong. */
  enum Flaw {
    /** By a factor, and a smooth error of 2% to 20% of the spread. */
    OFFSET,
    /** It sees the inputs moved by a few hundredths of their range. */
    SHIFTED,
    /** It saturates. */
    BENT,
    /** It is another function altogether. */
    USELESS,
    /** It is right in half of the region, and the opposite in the other. */
    MISLEADING;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Pair generated(int seed, Flaw flaw) {
    TestFunction base = Generator.problem(seed);
    int inputs = base.inputs();
    RandomGenerator random = Seeds.stream(seed, "pair");
    ToDoubleFunction<double[]> fine = standardised(base.formula(), inputs);
    double[] direction = random.doubles(inputs, -1, 1).toArray();
    double size = 0.02 * Math.pow(10, random.nextDouble());
    ToDoubleFunction<double[]> error =
        standardised(
            x ->
                Math.sin(
                    1 + IntStream.range(0, inputs).mapToDouble(j -> 2 * direction[j] * x[j]).sum()),
            inputs);
    TestFunction other = Generator.problem(seed + 5000);
    ToDoubleFunction<double[]> coarse =
        switch (flaw) {
          case OFFSET -> x -> 0.8 * fine.applyAsDouble(x) + size * error.applyAsDouble(x) + 0.3;
          case SHIFTED ->
              x ->
                  fine.applyAsDouble(
                      IntStream.range(0, inputs)
                          .mapToDouble(j -> x[j] + 0.04 * direction[j])
                          .toArray());
          case BENT -> x -> Math.tanh(fine.applyAsDouble(x) / 2) + 0.02 * error.applyAsDouble(x);
          case USELESS ->
              x ->
                  other
                      .formula()
                      .applyAsDouble(
                          IntStream.range(0, other.inputs())
                              .mapToDouble(j -> x[j % inputs])
                              .toArray());
          case MISLEADING -> x -> Math.tanh(10 * error.applyAsDouble(x)) * fine.applyAsDouble(x);
        };
    return new Pair(base.name(), inputs, fine, coarse);
  }

  private static ToDoubleFunction<double[]> standardised(
      ToDoubleFunction<double[]> formula, int inputs) {
    double[] values = at(formula, SpaceFilling.LATIN.sample(500, inputs, Seeds.stream(0, "pair")));
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.variance(values));
    return x -> (formula.applyAsDouble(x) - mean) / deviation;
  }

  static double[] at(ToDoubleFunction<double[]> formula, double[][] points) {
    return Arrays.stream(Columns.transpose(points, points[0].length))
        .mapToDouble(formula)
        .toArray();
  }

  /** Some inputs, followed by a fidelity. */
  static InputSpace withFidelity(InputSpace plain) {
    List<Input> all = new ArrayList<>(plain.inputs());
    all.add(
        Input.category(FIDELITY, List.of("low", "high"))
            .with(Scatter.NONE.with(Scatter.Role.FIDELITY))
            .costing(List.of(1.0, 10.0)));
    return new InputSpace(all);
  }
}
