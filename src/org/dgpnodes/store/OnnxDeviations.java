package org.dgpnodes.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.store.OnnxKriging.Kriged;

/**
 * The kriging sds of one response's latent layers. They are much alike in all draws, since the runs
 * are the same. So only the first few are computed, and each later one is a multiple of one of
 * those.
 */
final class OnnxDeviations {
  private final int most;
  private final List<Tensor> computed = new ArrayList<>();

  OnnxDeviations(int most) {
    this.most = most;
  }

  /** {@code variances} are the true ones at the graph's sample, to which a multiple is fitted. */
  Tensor of(Kriged kriged, Supplier<double[]> variances) {
    if (computed.size() < most) {
      computed.add(kriged.variance().get().sqrt());
      return computed.get(computed.size() - 1);
    }
    double[] own = Arrays.stream(variances.get()).map(Math::sqrt).toArray();
    Tensor nearest =
        Collections.max(
            computed, Comparator.comparingDouble(each -> slope(each, own) * product(each, own)));
    return nearest.times(slope(nearest, own));
  }

  /** By least squares. Times the product, it is the sum of squares that the multiple explains. */
  private static double slope(Tensor other, double[] own) {
    return product(other, own) / (product(other, other.sample(0)) + Double.MIN_NORMAL);
  }

  private static double product(Tensor other, double[] own) {
    return Rows.dot(other.sample(0), own, 0, own.length);
  }
}
