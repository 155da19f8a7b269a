package org.dgpnodes.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.linalg.Loops;

/**
 * A function p(r) exp(−r) of the squared, scaled distance s. The polynomial's coefficients are kept
 * as fractions of whole numbers, so that those of the derivative are rounded only once.
 */
public final class KernelForm {
  /** The most terms that {@link Loops#rootDecay} takes. */
  private static final int FAST_TERMS = 3;

  /** The Gaussian kernel, exp(−s). */
  static final KernelForm DECAY = new KernelForm(false, 1, new int[] {1}, 1);

  private final boolean rooted;
  private final int rate;
  private final int[] numerators;
  private final int denominator;
  private final double[] coefficients;

  private KernelForm(boolean rooted, int rate, int[] numerators, int denominator) {
    this.rooted = rooted;
    this.rate = rate;
    this.numerators = numerators;
    this.denominator = denominator;
    coefficients =
        IntStream.range(0, Math.max(FAST_TERMS, numerators.length))
            .mapToDouble(power -> (double) numerator(power) / denominator)
            .toArray();
  }

  /**
   * The Matérn kernel whose polynomial is in these proportions, from the constant term up. With a
   * degree d its smoothness is d + 1/2, and r = √((2d + 1) s).
   */
  static KernelForm matern(int... numerators) {
    if (numerators.length < 2 || numerators[0] != numerators[1]) {
      throw new IllegalArgumentException("The sampler needs a kernel with a finite slope at 0.");
    }
    return new KernelForm(true, 2 * numerators.length - 1, numerators.clone(), numerators[0]);
  }

  /** Whether r is √(rate · s), or else s itself. */
  public boolean rooted() {
    return rooted;
  }

  public int rate() {
    return rate;
  }

  /** Those of the polynomial, from the constant term up. */
  public int[] numerators() {
    return numerators.clone();
  }

  public int denominator() {
    return denominator;
  }

  /** −d/ds of a kernel, which for r = √(rate · s) is rate (p − p′) exp(−r) / 2r. */
  KernelForm steepness() {
    if (!rooted) {
      return this;
    }
    int[] slopes = new int[numerators.length - 1];
    Arrays.setAll(slopes, i -> rate * (numerator(i + 1) - (i + 2) * numerator(i + 2)));
    return new KernelForm(true, rate, slopes, 2 * denominator);
  }

  /** Replaces each s by the function's value. */
  void apply(Loops loops, double[] s, int from, int to) {
    if (!rooted) {
      loops.decay(s, from, to);
    } else if (coefficients.length == FAST_TERMS) {
      loops.rootDecay(s, from, to, rate, coefficients[0], coefficients[1], coefficients[2]);
    } else {
      for (int j = from; j < to; j++) {
        double r = Math.sqrt(rate * s[j]);
        double term = StrictMath.exp(-r);
        s[j] = 0;
        for (int power = 0; power < coefficients.length && term > 0; power++) {
          s[j] += coefficients[power] * term;
          term *= r;
        }
      }
    }
  }

  private int numerator(int power) {
    return power < numerators.length ? numerators[power] : 0;
  }
}
