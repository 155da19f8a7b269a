package org.dgpnodes.curve;

import java.util.Arrays;

/**
 * A family of maps from an aligned abscissa, on which all runs have their peaks and fronts in the
 * same place, to a run's own coded abscissa. Each map is straight between the breaks. Its
 * parameters are the shift at the anchor, if there is one, and then the logarithm of each slope.
 *
 * @param breaks they rise, and there are none unless it stretches
 */
public record Alignment(boolean shifts, boolean stretches, double anchor, double[] breaks) {
  public static final Alignment NONE = new Alignment(false, false, 0, new double[0]);

  /** No run is stretched by more than the exponential of this, however unsure the model is. */
  public static final double STEEPEST = 6;

  public int size() {
    return (shifts ? 1 : 0) + (stretches ? breaks.length + 1 : 0);
  }

  /** How the runs are aligned, as in "The curves are …". */
  public String words() {
    if (!stretches) {
      return shifts ? "shifted into line" : "taken as they are";
    }
    return breaks.length > 0
        ? "stretched into line in " + (breaks.length + 1) + " pieces"
        : shifts ? "shifted and stretched into line" : "stretched into line from their start";
  }

  /** Where a run with these parameters has some rising aligned abscissae. */
  public double[] apply(double[] parameters, double[] aligned) {
    return size() == 0 ? aligned : map(knots(), places(parameters), aligned);
  }

  /** The inverse of {@link #apply}. */
  public double[] undo(double[] parameters, double[] own) {
    return size() == 0 ? own : map(places(parameters), knots(), own);
  }

  /** The breaks or else the anchor, with a further knot on each side to give the outer slopes. */
  private double[] knots() {
    double[] inner = breaks.length > 0 ? breaks : new double[] {anchor};
    double[] knots = new double[inner.length + 2];
    System.arraycopy(inner, 0, knots, 1, inner.length);
    knots[0] = inner[0] - 1;
    knots[knots.length - 1] = inner[inner.length - 1] + 1;
    return knots;
  }

  private double[] places(double[] parameters) {
    double[] knots = knots();
    double[] places = new double[knots.length];
    for (int k = 1; k < knots.length; k++) {
      double log = stretches ? parameters[(shifts ? 1 : 0) + Math.min(k - 1, breaks.length)] : 0;
      places[k] =
          places[k - 1]
              + (knots[k] - knots[k - 1]) * Math.exp(Math.max(-STEEPEST, Math.min(STEEPEST, log)));
    }
    double shift =
        anchor + (shifts ? parameters[0] : 0) - map(knots, places, new double[] {anchor})[0];
    Arrays.setAll(places, k -> places[k] + shift);
    return places;
  }

  private static double[] map(double[] from, double[] to, double[] rising) {
    double[] mapped = new double[rising.length];
    int next = 1;
    double slope = (to[1] - to[0]) / (from[1] - from[0]);
    for (int g = 0; g < rising.length; g++) {
      while (next < from.length - 1 && from[next] < rising[g]) {
        next++;
        slope = (to[next] - to[next - 1]) / (from[next] - from[next - 1]);
      }
      mapped[g] = to[next] + slope * (rising[g] - from[next]);
    }
    return mapped;
  }
}
