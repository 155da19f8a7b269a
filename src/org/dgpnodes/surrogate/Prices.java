package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgpnodes.space.Fidelity;

/**
 * What a run costs at each level of a model's fidelity. Without one, there is a single level.
 *
 * @param levels of the model's runs
 */
public record Prices(double[] byLevel, Source source, int[] levels) {
  /** Where the prices come from. */
  public enum Source {
    /** The bounds. */
    GIVEN,
    /** The runs' times, in seconds. */
    MEASURED,
    /** Neither, so they are {@link Fidelity#prices} as usual. */
    ASSUMED
  }

  /** The costs of the bounds, or else the times of the runs, or else the usual ratio. */
  public static Prices of(Surrogate model) {
    boolean given = model.space().fidelity().filter(Fidelity::hasCosts).isPresent();
    return given ? stated(model) : inSeconds(model).orElseGet(() -> stated(model));
  }

  private static Prices stated(Surrogate model) {
    Optional<Fidelity> fidelity = model.space().fidelity();
    return new Prices(
        fidelity.map(Fidelity::prices).orElse(new double[] {1}),
        fidelity.filter(Fidelity::hasCosts).isPresent() ? Source.GIVEN : Source.ASSUMED,
        fidelity.map(own -> own.of(model.runs().inputs())).orElse(new int[model.runs().size()]));
  }

  /**
   * The mean time of the successful runs at each level, if any run has a time. A level without such
   * a run is priced from the nearest that has one.
   */
  public static Optional<Prices> inSeconds(Surrogate model) {
    Prices stated = stated(model);
    double[] means = new double[stated.byLevel.length];
    Arrays.setAll(
        means,
        level ->
            meanSeconds(
                model,
                IntStream.range(0, stated.levels.length)
                    .filter(run -> stated.levels[run] == level)
                    .toArray()));
    int[] timed = IntStream.range(0, means.length).filter(k -> !Double.isNaN(means[k])).toArray();
    if (timed.length == 0) {
      return Optional.empty();
    }
    double[] seconds = new double[means.length];
    for (int level = 0; level < seconds.length; level++) {
      int nearest = timed[0];
      for (int other : timed) {
        nearest = Math.abs(other - level) < Math.abs(nearest - level) ? other : nearest;
      }
      seconds[level] = means[nearest] * stated.byLevel[level] / stated.byLevel[nearest];
    }
    return Optional.of(new Prices(seconds, Source.MEASURED, stated.levels));
  }

  /** The mean time of those among some runs that succeeded and have one, or NaN. */
  public static double meanSeconds(Surrogate model, int[] runs) {
    int[] failed = model.runs().failed();
    return Arrays.stream(runs)
        .filter(run -> Arrays.binarySearch(failed, run) < 0)
        .mapToDouble(run -> model.provenance().get(run).cost())
        .filter(seconds -> seconds > 0)
        .average()
        .orElse(Double.NaN);
  }

  public int last() {
    return byLevel.length - 1;
  }

  /** The price of some runs, given their levels. */
  public double of(int... ofRuns) {
    return Arrays.stream(ofRuns).mapToDouble(level -> byLevel[level]).sum();
  }

  /** How many of the latest runs it takes to cost as much as so many at the last level. */
  public int latestWorth(double fineRuns) {
    double owed = fineRuns;
    int count = 0;
    while (owed > 1e-9) {
      count++;
      owed -= count > levels.length ? 1 : of(levels[levels.length - count]) / of(last());
    }
    return count;
  }
}
