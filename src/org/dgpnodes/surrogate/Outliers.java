package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.select.OutlierSearch;
import org.dgpnodes.space.InputSpace;

/** Marks the wild results of a response, so that one of them does not ruin the whole surface. */
final class Outliers {
  private Outliers() {}

  /**
   * The runs with their outliers marked, and no other run. A large value that a log scale explains
   * is no outlier.
   */
  static Observations mark(Observations given, InputSpace space, Specification spec) {
    if (!spec.leavesOpen(Specification.Part.OUTLIERS) || given.isCurve()) {
      return given;
    }
    Observations runs =
        given.marking(given.with(Observations.Status.OUTLIER), Observations.Status.OBSERVED);
    int[] succeeded = runs.sorted(runs.succeeded());
    Observations successful = runs.select(succeeded);
    double[][] coded = space.codeWithoutLevel(successful.inputs());
    TrainingSet plain = new TrainingSet(coded, successful.responses());
    List<Scale> margins = MarginScales.candidates(spec, runs);
    Scale scale = margins.isEmpty() ? Scale.LOG : margins.get(0);
    TrainingSet logs =
        new TrainingSet(coded, Arrays.stream(successful.responses()).map(scale::apply).toArray());
    boolean positive = successful.size() > 0 && scale.gap(runs.range()) > 0;
    double[] distances = Arrays.stream(successful.responses()).map(scale::distance).toArray();
    boolean decades =
        positive && StatUtils.percentile(distances, 75) > 10 * StatUtils.percentile(distances, 25);
    int[] wild = OutlierSearch.in(spec, decades ? logs : plain);
    if (wild.length > 0 && positive && !decades && !OutlierSearch.surprising(spec, logs, wild)) {
      wild = new int[0];
    }

    return runs.marking(
        Arrays.stream(wild).map(i -> succeeded[i]).toArray(), Observations.Status.OUTLIER);
  }
}
