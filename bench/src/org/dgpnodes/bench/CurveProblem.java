package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.testing.CurveStudy;

/** A formula from inputs between 0 and 1 to a curve whose abscissa runs from 0 to 1. */
record CurveProblem(String name, int inputs, int runs, ToDoubleBiFunction<double[], Double> value) {
  static final double[] GRID = IntStream.rangeClosed(0, 200).mapToDouble(g -> g / 200.0).toArray();

  /** These shaped the method. */
  static final List<CurveProblem> DEVELOPMENT =
      List.of(
          new CurveProblem(
              "filter",
              3,
              30,
              (x, t) ->
                  filter(
                      10 * Math.pow(12, x[0]),
                      1e-3 * (0.5 + 1.5 * x[1]),
                      1e-6 * (0.5 + 1.5 * x[2]),
                      2e-3 * t)),
          new CurveProblem(
              "peak", 3, 30, (x, t) -> (1 + x[2]) * bell(t, 0.2 + 0.6 * x[0], 0.02 + 0.04 * x[1])),
          new CurveProblem(
              "front",
              3,
              30,
              (x, t) ->
                  (1 + x[2]) * Math.tanh((t - 0.25 - 0.5 * x[0] * x[1]) / (0.01 + 0.03 * x[2]))
                      + 0.5 * x[1] * t),
          new CurveProblem(
              "resonance",
              3,
              30,
              (x, t) -> {
                double ratio = (0.1 + 2 * t) / (0.6 + x[0]);
                return (1 + x[2]) / Math.hypot(1 - ratio * ratio, 2 * (0.03 + 0.1 * x[1]) * ratio);
              }),
          new CurveProblem(
              "two peaks",
              4,
              40,
              (x, t) ->
                  bell(t, 0.15 + 0.25 * x[0], 0.03)
                      + (0.5 + x[2]) * bell(t, 0.6 + 0.3 * x[1], 0.02 + 0.03 * x[3])),
          new CurveProblem(
              "ringing",
              3,
              30,
              (x, t) -> Math.exp(-(1 + 4 * x[1]) * t) * Math.cos((15 + 25 * x[0]) * t + x[2])));

  /** These were written after the method was fixed. */
  static final List<CurveProblem> FRESH =
      List.of(
          new CurveProblem(
              "chromatogram",
              4,
              40,
              (x, t) -> {
                double delay = (t - 0.1 - 0.5 * x[0] * (1 + x[1]) / 2) / (0.01 + 0.02 * x[2]);
                return delay <= 0 ? 0 : (1 + x[3]) * delay * delay * Math.exp(-delay);
              }),
          new CurveProblem(
              "shock tube",
              3,
              30,
              (x, t) -> {
                double speed = Math.sqrt(0.2 + x[0]);
                double fan = Math.max(0, Math.min(1, (0.4 - 0.1 * x[1] - t) / (0.25 * speed)));
                return 0.2
                    + (0.2 + 0.3 * x[2]) / (1 + Math.exp((t - 0.45 - 0.4 * speed) / 0.005))
                    + fan;
              }),
          new CurveProblem(
              "epidemic",
              3,
              30,
              (x, t) -> {
                double phase = (8 + 20 * x[0]) * t - 3 - 3 * x[1];
                return (0.1 + 0.3 * x[0])
                    / Math.cosh(phase < 0 ? phase : phase * (0.4 + 0.5 * x[2]));
              }),
          new CurveProblem(
              "yielding",
              4,
              40,
              (x, t) -> {
                double yield = 0.08 + 0.2 * x[0];
                double load = t < yield ? t / yield : 1 + 0.8 * x[1] * Math.sqrt(t - yield);
                return (1 + x[2]) * load / (1 + Math.exp((t - 0.5 - 0.4 * x[3]) / 0.01));
              }),
          new CurveProblem(
              "notch and peak",
              4,
              40,
              (x, t) ->
                  Math.log(Math.hypot(t - 0.25 - 0.2 * x[0], 0.01 + 0.02 * x[2]))
                      - Math.log(Math.hypot(t - 0.55 - 0.3 * x[1], 0.01 + 0.03 * x[3]))),
          new CurveProblem(
              "crossing pulses",
              3,
              30,
              (x, t) ->
                  bell(t, 0.2 + 0.6 * x[0], 0.04)
                      - (0.4 + 0.4 * x[2]) * bell(t, 0.8 - 0.6 * x[1], 0.06)));

  CurveStudy study() {
    return new CurveStudy(
        new InputSpace(
            IntStream.range(0, inputs).mapToObj(j -> Input.between("x" + j, 0, 1)).toList()),
        this::at);
  }

  Curve at(double[] point) {
    return new Curve(GRID, Arrays.stream(GRID).map(t -> value.applyAsDouble(point, t)).toArray());
  }

  static double bell(double t, double centre, double width) {
    return Math.exp(-Math.pow((t - centre) / width, 2) / 2);
  }

  /** The voltage on C after a step of 1 V, behind R and L in series and with a load of 1 kΩ. */
  static double filter(double r, double l, double c, double time) {
    double decay = (r / l + 1 / (1000 * c)) / 2;
    double square = (1 + r / 1000) / (l * c);
    Complex root = new Complex(decay * decay - square, 1e-9).sqrt();
    Complex slow = root.subtract(decay);
    Complex fast = root.negate().subtract(decay);
    Complex transientPart =
        fast.multiply(slow.multiply(time).exp())
            .subtract(slow.multiply(fast.multiply(time).exp()))
            .divide(slow.subtract(fast));
    return (1 + transientPart.getReal()) / (1 + r / 1000);
  }
}
