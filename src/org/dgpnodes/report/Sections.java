package org.dgpnodes.report;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Input;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Cuts through a model along one input or two. Where an equality ties the inputs, the others make
 * up the difference. Points that break a rule are left blank.
 */
record Sections(Surrogate model, Quantity quantity, Work work) {
  private static final int DRAWS = 60;
  private static final int CURVE = 160;
  private static final int GRID = 50;

  /** Points on a cut, and which of them obey the rules. */
  record Cut(double[][] points, boolean[] allowed) {
    double[] masked(double[] values) {
      return IntStream.range(0, values.length)
          .mapToDouble(i -> allowed[i] ? values[i] : Double.NaN)
          .toArray();
    }
  }

  double[][] middle() {
    return Designs.middle(model.space());
  }

  Cut line(double[][] through, int input) {
    return cut(
        Columns.along(through, input, model.space().inputs().get(input).grid(CURVE)),
        Set.of(input));
  }

  Cut plane(int across, int up) {
    List<Input> inputs = model.space().inputs();
    return cut(
        Columns.along(
            Columns.along(middle(), across, inputs.get(across).grid(GRID)),
            up,
            inputs.get(up).grid(GRID)),
        Set.of(across, up));
  }

  private Cut cut(double[][] points, Set<Integer> held) {
    AllowedRegion region = new AllowedRegion(model.space(), held);
    double[][] byPoint = Columns.transpose(points, points[0].length);
    boolean[] allowed = new boolean[byPoint.length];
    for (int i = 0; i < allowed.length; i++) {
      double[] completed = byPoint[i].clone();
      region.complete(completed);
      for (int j = 0; j < completed.length; j++) {
        byPoint[i][j] = held.contains(j) ? byPoint[i][j] : completed[j];
      }
      allowed[i] = model.space().allows(byPoint[i]);
    }
    return new Cut(Columns.transpose(byPoint, points.length), allowed);
  }

  /** The noise-free prediction on a cut. */
  Forecast predict(Cut cut) {
    return Posterior.of(model, Sampling.of(0)).thinned(DRAWS).at(cut.points(), work).of(quantity);
  }

  Band band(Cut cut) {
    Band band = Band.of(predict(cut));
    return new Band(cut.masked(band.mean()), cut.masked(band.lower()), cut.masked(band.upper()));
  }
}
