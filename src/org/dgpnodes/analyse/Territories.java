package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.KdTree;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;

/**
 * The share of the allowed region that is nearest to each run, which is the volume of its Voronoi
 * cell. A search bunches its runs where the model is best, so a plain mean over them flatters it.
 * Under these weights, a lone run speaks for all the room around it.
 */
final class Territories {
  private static final int PROBES = 2048;

  private Territories() {}

  /** Repeats of one point share its cell. */
  static double[] of(InputSpace space, double[][] points) {
    double[][] runs = space.code(points);
    int count = runs[0].length;
    KdTree tree = new KdTree(runs, count);
    double[][] probes = space.code(Designs.probes(space, PROBES));
    double[] cells = new double[count];
    for (int probe = 0; probe < PROBES; probe++) {
      cells[tree.nearest(probes, probe, 1, count)[0]] += 1.0 / PROBES;
    }
    double[] shares = new double[count];
    for (List<Integer> repeats :
        IntStream.range(0, count)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    run -> Arrays.stream(Columns.point(runs, run)).boxed().toList()))
            .values()) {
      double each = repeats.stream().mapToDouble(run -> cells[run]).average().orElseThrow();
      repeats.forEach(run -> shares[run] = each);
    }
    return shares;
  }
}
