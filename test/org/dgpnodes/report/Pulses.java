package org.dgpnodes.report;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;

/**
 * A model of two curves and a number. The pulse v moves and ends at different times, and the gain
 * is swept over decades. Its question and its definition use every kind of feature.
 */
final class Pulses {
  private static final int RUNS = 8;

  private Pulses() {}

  static Surrogate model() {
    double[] x = IntStream.range(0, RUNS).mapToDouble(i -> i / (RUNS - 1.0)).toArray();
    Table curves =
        Table.of(
            List.of(
                column("v", i -> pulse(x[i])),
                column(
                    "gain",
                    i -> curve(u -> Math.pow(1000, u), f -> Math.pow(f, -1 - x[i] / 2), 30))));
    double[] mass = IntStream.range(0, RUNS).mapToDouble(i -> x[i] + Math.sin(3 * x[i])).toArray();
    return Fit.run(
        Table.ofNumbers(List.of("x1", "mass"), new double[][] {x, mass}).overlay(curves),
        InputSpace.unit(1),
        Samples.settings(
            "response=v,gain,mass",
            "layers=1",
            "iterations=20",
            "chains=1",
            "define=rest = min(v) + final(v) + integral(v) + crossing(v, 0.5) + argmin(gain) / 1000"
                + " + settling(v, 0.1) + at(gain, 2)",
            "require=max(v) <= mass\nargmax(v) >= 0.4"),
        Work.silent());
  }

  static Curve pulse(double x) {
    return curve(
        u -> u * (1 - x / 10),
        t -> (1 + x / 2) * Math.exp(-Math.pow((t - 0.25 - 0.3 * x) / 0.06, 2)) - 0.1,
        60);
  }

  private static Curve curve(DoubleUnaryOperator abscissa, DoubleUnaryOperator value, int size) {
    double[] at =
        IntStream.range(0, size).mapToDouble(i -> i / (size - 1.0)).map(abscissa).toArray();
    return new Curve(at, IntStream.range(0, size).mapToDouble(i -> at[i]).map(value).toArray());
  }

  private static Column column(String name, IntFunction<Curve> curves) {
    return new Column.Text(
        name, IntStream.range(0, RUNS).mapToObj(curves).map(Curve::text).toList());
  }
}
