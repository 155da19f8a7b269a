package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.dgpnodes.core.Columns;

/**
 * The runs' curves at the same aligned abscissae, each continued to both ends.
 *
 * @param values by run and node
 */
record Aligned(double[] nodes, double[][] values) {
  /** The nodes are chosen among this many, which lie as densely as the runs' own points. */
  private static final int CANDIDATES = 1000;

  private static final int SAMPLE = 60;

  /** The mean of the aligned curves. Their own abscissae are coded. */
  static Curve mean(List<Curve> curves, Alignment family, double[][] parameters) {
    List<Curve> moved = moved(curves, family, parameters);
    double[] nodes = candidates(moved);
    double[] sums = new double[nodes.length];
    double[] counts = new double[nodes.length];
    for (Curve each : moved) {
      double[] own = each.on(nodes);
      for (int g = 0; g < nodes.length; g++) {
        sums[g] += Double.isNaN(own[g]) ? 0 : own[g];
        counts[g] += Double.isNaN(own[g]) ? 0 : 1;
      }
    }
    Arrays.setAll(sums, g -> sums[g] / counts[g]);
    return new Curve(nodes, sums);
  }

  private static List<Curve> moved(List<Curve> curves, Alignment family, double[][] parameters) {
    return IntStream.range(0, curves.size())
        .mapToObj(
            run ->
                Curve.through(
                    family.undo(parameters[run], curves.get(run).at()), curves.get(run).values()))
        .toList();
  }

  private static double[] candidates(List<Curve> moved) {
    double[] all =
        moved.stream().flatMapToDouble(each -> Arrays.stream(each.at())).sorted().toArray();
    return IntStream.rangeClosed(0, CANDIDATES)
        .mapToDouble(k -> all[(int) ((long) k * (all.length - 1) / CANDIDATES)])
        .distinct()
        .toArray();
  }

  /** At no more than so many nodes. The curves' own abscissae are coded. */
  static Aligned of(List<Curve> curves, Alignment family, double[][] parameters, int most) {
    List<Curve> moved = moved(curves, family, parameters);
    double[] candidates = candidates(moved);
    double[][] some =
        Arrays.stream(Columns.spread(moved.size(), SAMPLE))
            .mapToObj(run -> moved.get(run).heldOn(candidates))
            .toArray(double[][]::new);
    int[] needed = Thinning.of(candidates, some, most / 2, 0).kept();
    int[] even = Columns.spread(candidates.length, most / 2);
    double[] nodes =
        Columns.select(
            candidates,
            IntStream.concat(Arrays.stream(needed), Arrays.stream(even))
                .distinct()
                .sorted()
                .toArray());
    double[][] values = moved.stream().map(each -> on(each, nodes)).toArray(double[][]::new);
    return new Aligned(nodes, Completion.of(masked(values, moved, nodes)));
  }

  /** Straight lines would blunt each run's peak by a different amount. Akima's (1970) do not. */
  private static double[] on(Curve curve, double[] nodes) {
    if (curve.size() < 5) {
      return curve.heldOn(nodes);
    }
    PolynomialSplineFunction spline =
        new AkimaSplineInterpolator().interpolate(curve.at(), curve.values());
    return Arrays.stream(nodes)
        .map(at -> spline.value(Math.max(curve.start(), Math.min(curve.end(), at))))
        .toArray();
  }

  /** Each curve has NaN where it does not reach, but for the nodes next to its ends. */
  static double[][] masked(double[][] values, List<Curve> curves, double[] nodes) {
    for (int run = 0; run < values.length; run++) {
      for (int g = 0; g < nodes.length; g++) {
        if (nodes[Math.min(nodes.length - 1, g + 1)] <= curves.get(run).start()
            || nodes[Math.max(0, g - 1)] >= curves.get(run).end()) {
          values[run][g] = Double.NaN;
        }
      }
    }
    return values;
  }
}
