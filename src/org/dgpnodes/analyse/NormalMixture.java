package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.JointDistribution;

/**
 * An importance density in standard normal space: round normals at the centres of the failure
 * regions. It always includes the standard normal, which bounds the weights (Hesterberg, 1995), and
 * a wider one, which goes on looking for regions that have been missed.
 */
public final class NormalMixture {
  private static final double DEFENSIVE_SHARE = 0.1;

  /** Few centres suit many inputs, and many suit a curved limit. So each count gets a share. */
  private static final int[] CLUSTERS = {1, 4, 12};

  private final List<Component> components = new ArrayList<>();
  private final int dimensions;
  private final double total;

  private record Component(double[] centre, double sd, double weight) {}

  /** A mixture around points of equal weight, given by point. There may be none yet. */
  public NormalMixture(int dimensions, double[][] points, RandomGenerator random) {
    this.dimensions = dimensions;
    double[] origin = new double[dimensions];
    components.add(new Component(origin, 1, DEFENSIVE_SHARE / 2));
    components.add(new Component(origin, Math.sqrt(1 + 9.0 / dimensions), DEFENSIVE_SHARE));
    List<DoublePoint> all = Arrays.stream(points).map(DoublePoint::new).toList();
    int distinct = new HashSet<>(all).size();
    for (int k = 0; k < CLUSTERS.length && CLUSTERS[k] <= distinct; k++) {
      List<CentroidCluster<DoublePoint>> clusters =
          new KMeansPlusPlusClusterer<DoublePoint>(
                  CLUSTERS[k], 10, new EuclideanDistance(), new Well19937c(random.nextLong()))
              .cluster(all);
      // The root gives a small region more than its share, so that it is not lost.
      double sum = clusters.stream().mapToDouble(each -> Math.sqrt(each.getPoints().size())).sum();
      double share = (k + 1) / 6.0;
      clusters.forEach(
          each ->
              components.add(
                  new Component(
                      each.getCenter().getPoint(),
                      1,
                      share * Math.sqrt(each.getPoints().size()) / sum)));
    }
    total = components.stream().mapToDouble(Component::weight).sum();
  }

  /** An evenly spread sample. One further coordinate of the sequence picks each component. */
  public double[][] sample(int count, RandomGenerator random) {
    double[][] normal = JointDistribution.normal(count, dimensions + 1, random);
    int[] order = Columns.descending(normal[0]);
    int[] picks =
        Resampling.systematic(
            components.stream().mapToDouble(Component::weight).toArray(), count, random);
    double[][] points = Arrays.copyOfRange(normal, 1, normal.length);
    for (int rank = 0; rank < count; rank++) {
      Component component = components.get(picks[rank]);
      for (int j = 0; j < dimensions; j++) {
        points[j][order[rank]] = component.centre()[j] + component.sd() * points[j][order[rank]];
      }
    }
    return points;
  }

  /** The standard normal density at a point, divided by this one. */
  public double weight(double[] point) {
    double own = Rows.dot(point, point, 0, dimensions);
    double ratio = 0;
    for (Component each : components) {
      double squares = 0;
      for (int j = 0; j < dimensions; j++) {
        double gap = (point[j] - each.centre()[j]) / each.sd();
        squares += gap * gap;
      }
      ratio += each.weight() * Math.exp(0.5 * (own - squares) - dimensions * Math.log(each.sd()));
    }
    return total / ratio;
  }
}
