package org.dgpnodes.analyse.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;

/** What the model expects of each group of measurements, and how its errors there go together. */
final class ModelAtGroups {
  private final Posterior posterior;
  private final Measurements measured;
  private final List<Measurements.Repeats> groups;
  private final int[] quantities;

  /** The measured curves. By group, there follow the place of its own and its stretch there. */
  private final List<BinnedCurve> curves = new ArrayList<>();

  private final int[] curveOf;
  private final int[] stretchOf;

  /** By two groups, the correlation that their experiments and their quantities leave. */
  private final double[][] common;

  /** By two stretches of one response, the same for the errors of truncation. */
  private final double[][] ofTruncation;

  /** The model under one setting. A group that is a number has no loadings. */
  record Expected(double[] means, double[] sds, double[][] loadings) {}

  /** {@code settings} are a few plausible ones, at which the model's errors are compared. */
  ModelAtGroups(
      Posterior posterior,
      Measurements measured,
      int[] quantities,
      double[][] settings,
      Work work) {
    this.posterior = posterior;
    this.measured = measured;
    this.quantities = quantities;
    groups = measured.groups();
    int count = groups.size();
    curveOf = new int[count];
    stretchOf = new int[count];
    for (int a = 0; a < count; a++) {
      Measurements.Repeats group = groups.get(a);
      if (group.alongACurve() && curves.stream().noneMatch(each -> holds(each, group))) {
        add(group);
      }
    }
    double[][] betweenQuantities =
        ModelErrors.betweenQuantities(posterior, measured.quantities(), work);
    double[][] betweenExperiments =
        ModelErrors.betweenExperiments(posterior, measured, settings, work);
    common = new double[count][count];
    ofTruncation = new double[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        common[a][b] =
            betweenQuantities[quantities[a]][quantities[b]]
                * betweenExperiments[groups.get(a).experiment()][groups.get(b).experiment()];
        ofTruncation[a][b] =
            groups.get(a).alongACurve() && quantities[a] == quantities[b]
                ? curves
                    .get(curveOf[a])
                    .correlation(stretchOf[a], curves.get(curveOf[b]), stretchOf[b])
                : 0;
      }
    }
  }

  private boolean holds(BinnedCurve curve, Measurements.Repeats group) {
    return groups.get(curve.groups[0]).ofOneCurveWith(group);
  }

  private void add(Measurements.Repeats first) {
    int[] own =
        IntStream.range(0, groups.size())
            .filter(b -> groups.get(b).ofOneCurveWith(first))
            .toArray();
    for (int k = 0; k < own.length; k++) {
      curveOf[own[k]] = curves.size();
      stretchOf[own[k]] = k;
    }
    curves.add(new BinnedCurve(model(first.quantity()), own, groups));
  }

  private CurveModel model(Quantity curve) {
    return posterior.model().emulator(curve.name()).fittedCurve();
  }

  /** What is expected under each of some settings. Threads may share it. */
  IntFunction<Expected> at(double[][] settings, Work work) {
    Prediction prediction = posterior.at(measured.points(settings), work);
    List<List<Forecast>> forecasts =
        measured.quantities().stream()
            .map(
                each ->
                    measured.isCurve(each)
                        ? model(each).names().stream().<Forecast>map(prediction::of).toList()
                        : List.of(prediction.of(each)))
            .toList();
    return setting -> expected(forecasts, setting * measured.experiments());
  }

  private Expected expected(List<List<Forecast>> forecasts, int first) {
    int count = groups.size();
    Expected all = new Expected(new double[count], new double[count], new double[count][0]);
    for (int a = 0; a < count; a++) {
      List<Forecast> own = forecasts.get(quantities[a]);
      int point = first + groups.get(a).experiment();
      if (!groups.get(a).alongACurve()) {
        all.means[a] = own.get(0).mean()[point];
        all.sds[a] = own.get(0).sd()[point];
      } else if (stretchOf[a] == 0) {
        BinnedCurve curve = curves.get(curveOf[a]);
        BinnedCurve.Means binned =
            curve.at(
                own.stream().mapToDouble(part -> part.mean()[point]).toArray(),
                own.stream().mapToDouble(part -> part.sd()[point]).toArray());
        for (int k = 0; k < curve.groups.length; k++) {
          all.means[curve.groups[k]] = binned.means()[k];
          all.loadings[curve.groups[k]] = binned.loadings()[k];
          all.sds[curve.groups[k]] = Math.sqrt(StatUtils.sumSq(binned.loadings()[k]));
        }
      }
    }
    return all;
  }

  /** The covariance of the model's errors in one group and an earlier one. */
  double covariance(Expected model, int a, int b) {
    double[] own = model.loadings[a];
    if (own.length == 0 || quantities[a] != quantities[b]) {
      return common[a][b] * model.sds[a] * model.sds[b];
    }
    double[] other = model.loadings[b];
    int last = own.length - 1;
    return common[a][b]
        * (Rows.dot(own, other, 0, last) + ofTruncation[a][b] * own[last] * other[last]);
  }
}
