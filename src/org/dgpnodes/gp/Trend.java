package org.dgpnodes.gp;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The covariance of a smooth trend in the inputs, before they are warped. It is an ANOVA kernel
 * (Stitson and others, 1999). With u an input that has been centred and scaled to unit variance,
 *
 * <pre>
 * t_j = linear_j · u u′ + curved_j · exp(−(u − u′)² / θ_j)
 * T   = size · (Π (1 + interaction · t_j) − 1) / interaction
 * </pre>
 *
 * <p>A small interaction leaves a sum of curves, and long lengthscales make those low-order
 * polynomials. A large one leaves a product kernel. A small size leaves no trend.
 *
 * @param parameters the size and the interaction, then every linear_j, every curved_j and every
 *     θ_j; empty for no trend
 */
public record Trend(double[] parameters) {
  public static final Trend NONE = new Trend(new double[0]);

  private static final List<Part> SHARED = List.of(Part.SIZE, Part.INTERACTION);
  private static final List<Part> BY_INPUT = List.of(Part.LINEAR, Part.CURVED, Part.LENGTHSCALE);

  /** What a parameter is. The last three kinds have one for each input. */
  public enum Part {
    SIZE,
    INTERACTION,
    LINEAR,
    CURVED,
    LENGTHSCALE
  }

  /** One whose parameters of a kind are all alike. */
  public static Trend of(int inputs, ToDoubleFunction<Part> value) {
    Trend trend = new Trend(new double[count(inputs)]);
    Arrays.setAll(trend.parameters, index -> value.applyAsDouble(trend.part(index)));
    return trend;
  }

  public static Trend of(
      double size, double interaction, double[] linear, double[] curved, double[] lengthscales) {
    return new Trend(
        Stream.of(new double[] {size, interaction}, linear, curved, lengthscales)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** The number of parameters for this many inputs. */
  public static int count(int inputs) {
    return 2 + 3 * inputs;
  }

  /** The u of a coded input, which has unit variance if that is uniform on [0, 1]. */
  public static double centre(double coded) {
    return Math.sqrt(12) * (coded - 0.5);
  }

  public boolean present() {
    return parameters.length > 0;
  }

  /** The rows that a {@link Covariance} with this trend takes. They are not copied. */
  public double[][] points(double[][] warped, double[][] coded) {
    double[][] points = Arrays.copyOf(warped, warped.length + inputs());
    System.arraycopy(coded, 0, points, warped.length, inputs());
    return points;
  }

  public int inputs() {
    return parameters.length / 3;
  }

  public Part part(int index) {
    return index < 2 ? SHARED.get(index) : BY_INPUT.get((index - 2) / inputs());
  }

  int index(Part part, int input) {
    return 2 + BY_INPUT.indexOf(part) * inputs() + input;
  }

  public double size() {
    return parameters[0];
  }

  public double interaction() {
    return parameters[1];
  }

  public double linear(int input) {
    return parameters[index(Part.LINEAR, input)];
  }

  public double curved(int input) {
    return parameters[index(Part.CURVED, input)];
  }

  public double lengthscale(int input) {
    return parameters[index(Part.LENGTHSCALE, input)];
  }

  /** T between two coded points. {@link TrendPairs} and {@link CovarianceRows} do many at once. */
  public double between(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < inputs(); j++) {
      double u = centre(first[j]);
      double v = centre(second[j]);
      sum +=
          (linear(j) * u * v + curved(j) * Math.exp(-(u - v) * (u - v) / lengthscale(j)))
              * (1 + interaction() * sum);
    }
    return present() ? size() * sum : 0;
  }

  /**
   * 1 / (1 + T), for T averaged over the cube. The sum of a kernel and this trend is multiplied by
   * it, so that a nugget stays a share of the whole variance.
   */
  public double share() {
    double sum = 0;
    for (int j = 0; j < inputs(); j++) {
      sum += (linear(j) + curved(j)) * (1 + interaction() * sum);
    }
    return present() ? 1 / (1 + size() * sum) : 1;
  }

  /** Adds a factor times the gradient of −log {@link #share} by the logs of the parameters. */
  public void addShareGradient(double factor, double[] gradient) {
    double sum = 0;
    double byInteraction = 0;
    for (int j = 0; j < inputs(); j++) {
      double term = linear(j) + curved(j);
      byInteraction += term * (sum + interaction() * byInteraction);
      sum += term * (1 + interaction() * sum);
    }
    double weight = factor * size() * share();
    gradient[0] += weight * sum;
    gradient[1] += weight * interaction() * byInteraction;
    for (int j = 0; j < inputs(); j++) {
      double others = (1 + interaction() * sum) / (1 + interaction() * (linear(j) + curved(j)));
      gradient[index(Part.LINEAR, j)] += weight * others * linear(j);
      gradient[index(Part.CURVED, j)] += weight * others * curved(j);
    }
  }
}
