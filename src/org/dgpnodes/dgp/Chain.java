package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;

/**
 * One Markov chain.
 *
 * @param sweeps the sweep, counted from 1, at which each stored draw was taken
 * @param burnIn the draws up to this sweep are left out of predictions
 * @param last the state from which the chain continues, with the {@code stepSizes}
 * @param weight its part in predictions, in proportion to the other chains' weights
 */
public record Chain(
    List<Draw> draws,
    int[] sweeps,
    int burnIn,
    Trace trace,
    Draw last,
    double[] stepSizes,
    double weight) {

  public Chain {
    draws = List.copyOf(draws);
  }

  /** Draws made elsewhere, as a chain with no burn-in and no trace. */
  public static Chain of(List<Draw> draws) {
    return new Chain(
        draws,
        IntStream.rangeClosed(1, draws.size()).toArray(),
        0,
        Trace.EMPTY,
        draws.get(draws.size() - 1),
        new double[0],
        1);
  }

  /** The number of draws after the burn-in. */
  int usable() {
    return after(burnIn).length;
  }

  /** Up to {@code most} evenly spaced draws from after the burn-in. */
  public List<Draw> kept(int most) {
    int[] after = after(burnIn);
    return Arrays.stream(Columns.spread(after.length, most))
        .mapToObj(i -> draws.get(after[i]))
        .toList();
  }

  /** Drops the draws up to a sweep, and of the rest keeps every {@code thin}-th. */
  public Chain trimmed(int burn, int thin) {
    int[] after = after(burn);
    if (after.length == 0) {
      throw new BadInputException(
          "A burn-in of "
              + burn
              + " leaves no draw: the chains have "
              + sweeps[sweeps.length - 1]
              + " sweeps.");
    }
    int[] chosen =
        IntStream.rangeClosed(0, (after.length - 1) / thin).map(i -> after[i * thin]).toArray();
    return new Chain(
        Arrays.stream(chosen).mapToObj(draws::get).toList(),
        Arrays.stream(chosen).map(i -> sweeps[i]).toArray(),
        burn,
        trace,
        last,
        stepSizes,
        weight);
  }

  public Chain withWeight(double other) {
    return new Chain(draws, sweeps, burnIn, trace, last, stepSizes, other);
  }

  private int[] after(int burn) {
    return IntStream.range(0, sweeps.length).filter(i -> sweeps[i] > burn).toArray();
  }
}
