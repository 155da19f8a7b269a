package org.dgpnodes.dgp;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.gp.Kernel;

/**
 * Which model is fitted.
 *
 * @param nodes the nodes in each latent layer
 * @param fixedNugget the nugget, or NaN if it is estimated
 * @param varyingNoise whether a further latent node lets the nugget change with the inputs
 * @param neighbours the Vecchia approximation's; 0 for none, or {@link #AUTOMATIC}
 * @param open the parts that were left to the runs to decide, and may change as more arrive
 */
public record Specification(
    Family family,
    int layers,
    int nodes,
    Kernel kernel,
    double fixedNugget,
    boolean varyingNoise,
    int neighbours,
    Set<Part> open) {

  /** A part of the model that the runs can decide. */
  public enum Part {
    KERNEL,
    NOISE,

    /** Whether the response or its logarithm is modelled. */
    SCALE,

    /** Whether a question may open one of the next two. */
    ORIGIN,

    /** Whether the logarithm of the response's distance below some ceiling is modelled. */
    CEILING,

    /** The same for its distance above some floor. */
    FLOOR,

    /** Whether values such as -999 count as failed runs. */
    ERROR_CODES,

    /** Whether a wild result that nothing confirms is left out. */
    OUTLIERS
  }

  public static final int AUTOMATIC = -1;

  /**
   * On the diagonal of every latent node's covariance: the square root of the machine's epsilon.
   */
  public static final double LATENT_JITTER = 0x1p-26;

  /** Any smaller nugget would drown in the rounding of the kernel. */
  public static final double SMALLEST_NUGGET = 1e-10;

  /** From this many runs on, a Vecchia sweep is faster than a dense one. */
  private static final int VECCHIA_RUNS = 700;

  private static final int DEFAULT_NEIGHBOURS = 25;

  public Specification {
    open = Set.copyOf(open);
  }

  /** One with nothing left open. */
  public Specification(
      Family family,
      int layers,
      int nodes,
      Kernel kernel,
      double fixedNugget,
      boolean varyingNoise,
      int neighbours) {
    this(family, layers, nodes, kernel, fixedNugget, varyingNoise, neighbours, Set.of());
  }

  /** Whether this is the default model with at least one latent layer. */
  public boolean deepAndCentred() {
    return family == Family.CENTRED && layers > 1;
  }

  public boolean leavesOpen(Part part) {
    return open.contains(part);
  }

  public boolean estimatesNugget() {
    return Double.isNaN(fixedNugget);
  }

  /** The neighbours used with this many runs, or 0 for the exact model. */
  public int neighboursFor(int runs) {
    if (neighbours == AUTOMATIC) {
      return runs >= VECCHIA_RUNS ? DEFAULT_NEIGHBOURS : 0;
    }
    return neighbours;
  }

  /** This specification as it was before the runs settled its open parts. */
  public Specification undecided() {
    return new Specification(
        family,
        layers,
        nodes,
        open.contains(Part.KERNEL) ? Kernel.MATERN52 : kernel,
        fixedNugget,
        varyingNoise && !open.contains(Part.NOISE),
        neighbours,
        open);
  }

  public Specification withVaryingNoise(boolean varying) {
    return new Specification(family, layers, nodes, kernel, fixedNugget, varying, neighbours, open);
  }

  /** This specification for a simulator that is known to have no noise. */
  public Specification exact() {
    return new Specification(
            family, layers, nodes, kernel, 10 * SMALLEST_NUGGET, false, neighbours, open)
        .settling(Part.NOISE);
  }

  public Specification withKernel(Kernel other) {
    return new Specification(
        family, layers, nodes, other, fixedNugget, varyingNoise, neighbours, open);
  }

  public Specification withLayers(int count) {
    return new Specification(
        family, count, nodes, kernel, fixedNugget, varyingNoise, neighbours, open);
  }

  /** This specification with a further part left to the runs. */
  public Specification opening(Part part) {
    return withOpen(Stream.concat(open.stream(), Stream.of(part)));
  }

  /** This specification with a part no longer left to the runs. */
  public Specification settling(Part part) {
    return withOpen(open.stream().filter(each -> each != part));
  }

  /** This specification with no parts left to the runs but some of these. */
  public Specification keepingOpen(Set<Part> parts) {
    return withOpen(open.stream().filter(parts::contains));
  }

  private Specification withOpen(Stream<Part> parts) {
    return new Specification(
        family,
        layers,
        nodes,
        kernel,
        fixedNugget,
        varyingNoise,
        neighbours,
        parts.collect(Collectors.toSet()));
  }
}
