package org.dgpnodes.bench;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;

/**
 * A published design problem. Its first responses are to be minimised, and each later one has a
 * limit.
 *
 * @param limits for each response, the value that it must not pass, or NaN. A negative {@code
 *     signs} entry makes it a lower limit. The limit of an objective is the hypervolume's reference
 * @param optimum the best feasible value of a lone objective
 */
record DesignProblem(
    String name,
    InputSpace space,
    int objectives,
    double[] limits,
    double[] signs,
    double optimum,
    int start,
    int budget,
    UnaryOperator<double[]> function) {
  private static final double NONE = Double.NaN;

  static final List<DesignProblem> CONSTRAINED =
      List.of(
          new DesignProblem(
              "gramacy",
              InputSpace.unit(2),
              1,
              of(NONE, 0, 1.5),
              of(1, 1, 1),
              0.599788,
              10,
              30,
              DesignProblem::gramacy),
          new DesignProblem(
              "spring",
              BoundsTable.parse("wire,0.05,2\ncoil,0.25,1.3\nturns,2,15"),
              1,
              of(NONE, 1, 1, 1, 1.5),
              of(1, -1, 1, -1, 1),
              0.012665,
              15,
              40,
              DesignProblem::spring),
          new DesignProblem(
              "beam",
              BoundsTable.parse("h,0.125,2\nl,0.1,10\nt,0.1,10\nb,0.1,2"),
              1,
              of(NONE, 13600, 30000, 0.25, 6000, 0),
              of(1, 1, 1, 1, -1, 1),
              1.724852,
              15,
              40,
              DesignProblem::weldedBeam),
          new DesignProblem(
              "vessel",
              BoundsTable.parse(
                  "shell,0.0625,6.1875,0.0625\n"
                      + "head,0.0625,6.1875,0.0625\n"
                      + "radius,10,200\n"
                      + "length,10,200"),
              1,
              of(NONE, 0, 0, 1_296_000),
              of(1, 1, 1, -1),
              6059.714,
              15,
              40,
              DesignProblem::pressureVessel));

  static final List<DesignProblem> TRADE_OFFS =
      List.of(
          new DesignProblem(
              "branin-currin",
              InputSpace.unit(2),
              2,
              of(18, 6),
              of(1, 1),
              NONE,
              10,
              30,
              DesignProblem::braninCurrin),
          new DesignProblem(
              "truss",
              BoundsTable.parse("a,1,3\nb,1.41421356,3\nc,1.41421356,3\nd,1,3"),
              2,
              of(3050, 0.044),
              of(1, 1),
              NONE,
              10,
              30,
              DesignProblem::fourBarTruss),
          new DesignProblem(
              "vehicle",
              BoundsTable.parse("a,1,3\nb,1,3\nc,1,3\nd,1,3\ne,1,3"),
              3,
              of(1864.72, 11.82, 0.2904),
              of(1, 1, 1),
              NONE,
              10,
              30,
              DesignProblem::vehicleSafety));

  List<String> responses() {
    return IntStream.rangeClosed(1, limits.length).mapToObj(k -> "y" + k).toList();
  }

  /** The responses at some points, by response. */
  double[][] at(double[][] points) {
    return Columns.transpose(
        Arrays.stream(Columns.transpose(points, points[0].length))
            .map(function)
            .toArray(double[][]::new),
        limits.length);
  }

  /** The initial design, which is the same for this tool and for its peer. */
  double[][] design(int seed) {
    return Designs.of(space, SpaceFilling.MAXIMIN, start, Seeds.stream(seed, "benchmark"));
  }

  /** By how much a value passes its response's limit. */
  double excess(int response, double value) {
    return signs[response] * (value - limits[response]);
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double[] gramacy(double[] x) {
    return of(
        x[0] + x[1],
        1.5 - x[0] - 2 * x[1] - 0.5 * Math.sin(2 * PI * (x[0] * x[0] - 2 * x[1])),
        x[0] * x[0] + x[1] * x[1]);
  }

  /** Weight, deflection, shear stress, surge frequency and outer diameter. */
  private static double[] spring(double[] x) {
    double wire = x[0];
    double coil = x[1];
    return of(
        (x[2] + 2) * coil * wire * wire,
        pow(coil, 3) * x[2] / (71785 * pow(wire, 4)),
        (4 * coil * coil - wire * coil) / (12566 * (coil - wire) * pow(wire, 3))
            + 1 / (5108 * wire * wire),
        140.45 * wire / (coil * coil * x[2]),
        wire + coil);
  }

  /** Cost, shear stress, bending stress, deflection, buckling load, and the weld's overhang. */
  private static double[] weldedBeam(double[] x) {
    double h = x[0];
    double l = x[1];
    double t = x[2];
    double b = x[3];
    double radius = sqrt(l * l / 4 + pow((h + t) / 2, 2));
    double direct = 6000 / (sqrt(2) * h * l);
    double twist =
        6000 * (14 + l / 2) * radius / (2 * sqrt(2) * h * l * (l * l / 12 + pow((h + t) / 2, 2)));
    return of(
        1.10471 * h * h * l + 0.04811 * t * b * (14 + l),
        sqrt(direct * direct + direct * twist * l / radius + twist * twist),
        504_000 / (b * t * t),
        2.1952 / (pow(t, 3) * b),
        4.013 * 30e6 * t * pow(b, 3) / 6 / 196 * (1 - t / 28 * sqrt(30.0 / 48)),
        h - b);
  }

  /** Cost, the thickness that the shell and the head lack, and volume. */
  private static double[] pressureVessel(double[] x) {
    double r = x[2];
    return of(
        0.6224 * x[0] * r * x[3]
            + 1.7781 * x[1] * r * r
            + 3.1661 * x[0] * x[0] * x[3]
            + 19.84 * x[0] * x[0] * r,
        0.0193 * r - x[0],
        0.00954 * r - x[1],
        PI * r * r * x[3] + 4 * PI * pow(r, 3) / 3);
  }

  private static double[] braninCurrin(double[] x) {
    double a = 15 * x[0] - 5;
    return of(
        pow(15 * x[1] - 5.1 * a * a / (4 * PI * PI) + 5 * a / PI - 6, 2)
            + 10 * (1 - 1 / (8 * PI)) * Math.cos(a)
            + 10,
        -Math.expm1(-0.5 / x[1])
            * (((2300 * x[0] + 1900) * x[0] + 2092) * x[0] + 60)
            / (((100 * x[0] + 500) * x[0] + 4) * x[0] + 20));
  }

  /** Volume and displacement. */
  private static double[] fourBarTruss(double[] x) {
    return of(
        200 * (2 * x[0] + sqrt(2) * x[1] + sqrt(x[2]) + x[3]),
        0.02 * (1 / x[0] + sqrt(2) / x[1] - sqrt(2) / x[2] + 1 / x[3]));
  }

  /** Mass, acceleration in a crash, and the toe board's intrusion. */
  private static double[] vehicleSafety(double[] x) {
    return of(
        1640.2823
            + 2.3573285 * x[0]
            + 2.3220035 * x[1]
            + 4.5688768 * x[2]
            + 7.7213633 * x[3]
            + 4.4559504 * x[4],
        6.5856
            + x[0] * (1.15 - 0.3695 * x[3] + 0.0861 * x[4] - 0.1106 * x[0])
            + x[1] * (0.3628 * x[3] - 1.0427)
            + x[2] * (0.9738 - 0.3437 * x[2])
            + x[3] * (0.8364 + 0.1764 * x[3]),
        -0.0551
            + 0.0181 * x[0]
            + x[1] * (0.1024 - 0.0073 * x[0] + 0.024 * x[2] - 0.0118 * x[3] - 0.0241 * x[1])
            + x[2] * (0.0421 - 0.0204 * x[3] - 0.008 * x[4])
            + 0.0109 * x[3] * x[3]);
  }
}
