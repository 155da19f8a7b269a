package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Codes abscissae from 0 to 1, by their logarithms if they are spaced as those of a sweep are. */
public record Axis(double start, double end, boolean logarithmic) {
  /** An abscissa that spans less than this ratio looks the same on either scale. */
  private static final double LEAST_RATIO = 10;

  /** The axis on which some rising abscissae are spaced most evenly. */
  public static Axis of(double[] at) {
    Axis plain = new Axis(at[0], at[at.length - 1], false);
    Axis log = new Axis(plain.start, plain.end, true);
    return plain.start > 0
            && plain.end > LEAST_RATIO * plain.start
            && log.unevenness(at) < plain.unevenness(at) / 4
        ? log
        : plain;
  }

  private double unevenness(double[] at) {
    return StatUtils.sumSq(
        IntStream.range(0, at.length)
            .mapToDouble(i -> code(at[i]) - i / (at.length - 1.0))
            .toArray());
  }

  public double code(double abscissa) {
    return logarithmic
        ? Math.log(abscissa / start) / Math.log(end / start)
        : (abscissa - start) / (end - start);
  }

  public double[] code(double[] abscissae) {
    return Arrays.stream(abscissae).map(this::code).toArray();
  }

  public double decode(double coded) {
    return logarithmic ? start * Math.pow(end / start, coded) : start + coded * (end - start);
  }
}
