package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/**
 * What lies between the simulator and a measurement: the measurement's error, and perhaps a
 * discrepancy (Kennedy and O'Hagan, 2001). That is a GP over the conditions and along a curve, with
 * a Matérn kernel, for each measured quantity. Their unknown sizes are sampled with the inputs,
 * from standard normal scores. The priors are lognormal and wide, in units of each quantity's
 * spread over the runs.
 *
 * <p>The simulator's model is fitted to its runs alone, which is the modular form of Bayarri and
 * others (2007).
 */
public final class Errors {
  /** The prior medians, each with the sd of its logarithm. */
  private static final double[] ERROR = {0.03, 2.3};

  private static final double[] DISCREPANCY = {0.1, 1.5};

  /** A lengthscale is a share of its condition's range. */
  private static final double[] LENGTHSCALE = {1, 0.75};

  /** Along a curve it is a share of the abscissa. */
  private static final double[] ALONG = {0.1, 1};

  /** Quantities that fewer experiments have measured share the size of their discrepancies. */
  private static final int FEWEST_FOR_OWN_SIZE = 3;

  private final InputSpace space;
  private final Measurements measured;
  private final List<Quantity> quantities;
  private final double[] spreads;
  private final double[] stated;
  private final boolean discrepancy;
  private final boolean alongACurve;

  /** By quantity, the places of its scores, or -1 for an error that is known. */
  private final int[] errorPlaces;

  private final int[] sizePlaces;
  private final int firstLengthscale;

  /**
   * The sizes for one sample.
   *
   * @param errors by quantity, the sd of one measurement
   * @param discrepancies by quantity, its sd
   */
  public record Sizes(
      double[] errors, double[] discrepancies, double[] lengthscales, double along) {
    /**
     * The covariance of a quantity's discrepancy, given each condition's squared distance, and the
     * gap along a curve.
     */
    double covariance(int quantity, double[] squaredDistances, double gap) {
      double sum = gap * gap / (along * along);
      for (int k = 0; k < lengthscales.length; k++) {
        sum += squaredDistances[k] / (lengthscales[k] * lengthscales[k]);
      }
      double root = Math.sqrt(5 * sum);
      return discrepancies[quantity]
          * discrepancies[quantity]
          * (1 + root + root * root / 3)
          * Math.exp(-root);
    }
  }

  Errors(Surrogate model, Measurements measured, boolean discrepancy) {
    space = model.space();
    this.measured = measured;
    this.discrepancy = discrepancy;
    quantities = measured.quantities();
    spreads =
        quantities.stream()
            .mapToDouble(
                each ->
                    measured.isCurve(each)
                        ? model.emulator(each.name()).runs().spread()
                        : Values.ofRuns(model).spread(each))
            .map(spread -> spread > 0 ? spread : 1)
            .toArray();
    stated = IntStream.range(0, spreads.length).mapToDouble(this::stated).toArray();
    alongACurve = discrepancy && quantities.stream().anyMatch(measured::isCurve);
    errorPlaces = new int[quantities.size()];
    sizePlaces = new int[quantities.size()];
    int place = 0;
    int shared = -1;
    for (int q = 0; q < errorPlaces.length; q++) {
      errorPlaces[q] = estimates(quantities.get(q)) ? place++ : -1;
      if (discrepancy && measured.of(quantities.get(q)).size() >= FEWEST_FOR_OWN_SIZE) {
        sizePlaces[q] = place++;
      } else if (discrepancy) {
        shared = shared < 0 ? place++ : shared;
        sizePlaces[q] = shared;
      }
    }
    firstLengthscale = place;
  }

  public boolean hasDiscrepancy() {
    return discrepancy;
  }

  /** Whether the error of some of a quantity's measurements is not known. */
  public boolean estimates(Quantity quantity) {
    return !measured.of(quantity).stream().allMatch(Measurements.Repeats::errorKnown);
  }

  /** The number of scores. */
  int size() {
    return firstLengthscale + (discrepancy ? measured.inputs().length : 0) + (alongACurve ? 1 : 0);
  }

  Sizes at(double[] scores) {
    IntStream all = IntStream.range(0, spreads.length);
    return new Sizes(
        all.mapToDouble(
                q ->
                    errorPlaces[q] < 0
                        ? stated[q]
                        : spreads[q] * lognormal(ERROR, scores[errorPlaces[q]]))
            .toArray(),
        IntStream.range(0, spreads.length)
            .mapToDouble(
                q -> discrepancy ? spreads[q] * lognormal(DISCREPANCY, scores[sizePlaces[q]]) : 0)
            .toArray(),
        Arrays.stream(scores, firstLengthscale, size() - (alongACurve ? 1 : 0))
            .map(score -> lognormal(LENGTHSCALE, score))
            .toArray(),
        alongACurve ? lognormal(ALONG, scores[size() - 1]) : 1);
  }

  /** A new measurement is taken to be as good as the typical one. */
  private double stated(int quantity) {
    return Math.sqrt(
        measured.of(quantities.get(quantity)).stream()
            .flatMapToDouble(each -> Arrays.stream(each.sds()))
            .map(sd -> sd * sd)
            .average()
            .orElseThrow());
  }

  private static double lognormal(double[] prior, double score) {
    return prior[0] * Math.exp(prior[1] * score);
  }

  /** By some conditions, by experiment and by input, their squared distance in its coded range. */
  double[][][] distances(double[][] conditions, int count) {
    double[][][] distances = new double[count][measured.experiments()][conditions.length];
    for (int k = 0; k < conditions.length; k++) {
      InputSpace one = new InputSpace(List.of(space.inputs().get(measured.inputs()[k])));
      double[][] from = one.code(new double[][] {conditions[k]});
      double[][] to = one.code(new double[][] {measured.conditions()[k]});
      for (int i = 0; i < count; i++) {
        for (int e = 0; e < measured.experiments(); e++) {
          distances[i][e][k] = Columns.squaredDistance(from, i, to, e);
        }
      }
    }
    return distances;
  }
}
