package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.linalg.Rows;

/**
 * How a model did on runs that it had not seen.
 *
 * @param covered 1 for each run that lay within its 95% interval, and else 0
 * @param weights how much each run counts towards the coverage
 */
record Trial(double[] actual, double[] errors, double[] covered, double[] weights) {
  static Trial of(Assessment assessment, double[] weights) {
    double[] actual = assessment.runs().responses();
    return new Trial(
        actual,
        IntStream.range(0, actual.length)
            .mapToDouble(i -> actual[i] - assessment.prediction().typical()[i])
            .toArray(),
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Scores.covers(assessment.prediction(), i, actual[i]) ? 1 : 0)
            .toArray(),
        weights);
  }

  Trial select(int[] runs) {
    return new Trial(
        Columns.select(actual, runs),
        Columns.select(errors, runs),
        Columns.select(covered, runs),
        Columns.select(weights, runs));
  }

  int size() {
    return actual.length;
  }

  double rmse() {
    return Math.sqrt(StatUtils.sumSq(errors) / size());
  }

  /** The standard deviation of the runs, or another if they are all alike. */
  double spreadOr(double other) {
    return Arrays.stream(actual).distinct().count() > 1
        ? Math.sqrt(StatUtils.variance(actual))
        : other;
  }

  double coverage() {
    double total = StatUtils.sum(weights);
    return total > 0 ? Rows.dot(weights, covered, 0, size()) / total : StatUtils.mean(covered);
  }

  double leastCoverage() {
    return coverageLimit(-Normal.halfWidth(0.9));
  }

  double mostCoverage() {
    return coverageLimit(Normal.halfWidth(0.9));
  }

  /**
   * Wilson's (1927) limit on the true coverage, from the number of equally weighted runs that would
   * say as much as these (Kish, 1965).
   */
  private double coverageLimit(double z) {
    double runs = Math.pow(StatUtils.sum(weights), 2) / StatUtils.sumSq(weights);
    double p = Math.min(1, coverage());
    return (p + z * z / (2 * runs) + z * Math.sqrt(p * (1 - p) / runs + z * z / (4 * runs * runs)))
        / (1 + z * z / runs);
  }
}
