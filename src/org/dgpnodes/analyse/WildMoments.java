package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.table.Table;

/**
 * The points at which a mean and an sd rest on a far tail. On a log scale such a mean can lie above
 * its own interval, so tables leave it empty, and with it all that is computed from it.
 *
 * @param points at which some response is {@link Forecast#erratic}
 */
public record WildMoments(int[] points) {
  public static WildMoments of(Predictive response) {
    return new WildMoments(IntStream.range(0, response.size()).filter(response::erratic).toArray());
  }

  /** A formula that tames a wild response, as a logarithm does, keeps its moments. */
  public static WildMoments of(Prediction prediction, Quantity quantity) {
    return new WildMoments(
        IntStream.range(0, prediction.size())
            .filter(prediction.of(quantity)::erratic)
            .filter(i -> prediction.anyErratic(quantity.responses(), i))
            .toArray());
  }

  /** The same values, with NaN at these points. */
  public double[] blanked(double[] values) {
    double[] copy = points.length == 0 ? values : values.clone();
    Arrays.stream(points).forEach(i -> copy[i] = Double.NaN);
    return copy;
  }

  /** The same covariance, with NaN in the rows and columns of these points. */
  public double[][] blanked(double[][] covariance) {
    double[][] copy = Arrays.stream(covariance).map(this::blanked).toArray(double[][]::new);
    Arrays.stream(points).forEach(i -> Arrays.fill(copy[i], Double.NaN));
    return copy;
  }

  /** Names the rows of a table that are left empty. */
  public void warn(Table table, Quantity quantity, Progress progress) {
    if (points.length > 0) {
      progress.warn(place(table, points) + cause(quantity) + " They are left empty.");
    }
  }

  static String place(Table table, int[] rows) {
    return "In " + table.source() + ", " + table.describe(rows) + ", ";
  }

  /** The warning about a {@link Forecast#erratic} point, to follow its place. */
  public static String cause(Quantity quantity) {
    return "'"
        + quantity.name()
        + (quantity.isResponse()
            ? "' is uncertain by more than a factor of 100 either way"
            : "' may have no value or a wild one, as where it "
                + (!quantity.hasFeature()
                    ? "divides by something that could be 0"
                    : "jumps with a small change in the curve, or the curve may not get there"))
        + ". Its mean and sd say little there.";
  }
}
