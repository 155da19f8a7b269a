package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;

/**
 * Finds inputs that add up to the same total in nearly every run, as the shares of a mixture do.
 * Such runs say nothing about other totals. A robust regression suggests the groups of inputs, and
 * {@link Totals} judges each.
 */
public final class Mixtures {
  /** Fewer runs than this agree on a total by chance. */
  private static final int FEWEST_RUNS = 6;

  /** The groups are sought in this many runs at most, and then judged on all. */
  private static final int MOST_SEARCHED = 150;

  /** An input follows from others if they explain all but this share of its spread. */
  private static final double UNEXPLAINED = 0.25;

  /** A part must narrow the total's scatter by more than an unrelated input does by chance. */
  private static final double LEAST_GAIN = 1.25;

  private final double[][] sample;
  private final int kept;

  /**
   * A total that the runs keep to.
   *
   * @param off the runs that miss it by more than the others' scatter explains
   * @param exact whether all the others keep to it as closely as a rule demands
   * @param sure whether it can be taken as a rule without asking
   */
  public record Sum(String rule, int[] off, boolean exact, boolean sure) {}

  private Mixtures(double[][] points) {
    // Sorted, so that the order of the rows cannot change what is found.
    double[][] runs = Columns.transpose(points, points[0].length);
    Arrays.sort(runs, Arrays::compare);
    sample =
        Columns.select(
            Columns.transpose(runs, points.length), Columns.spread(runs.length, MOST_SEARCHED));
    kept = Totals.kept(sample[0].length);
  }

  /** The sums among the inputs that the space's own rules do not already tie together. */
  public static List<Sum> in(InputSpace space, double[][] points) {
    if (points[0].length < FEWEST_RUNS) {
      return List.of();
    }
    Mixtures search = new Mixtures(points);
    List<Integer> open = new ArrayList<>(search.byRisingSpread(space));
    int inputs = open.size();
    List<Sum> sums = new ArrayList<>();
    while (open.size() > 1) {
      Optional<Totals> best =
          search
              .groups(open)
              .map(members -> new Totals(points, members, inputs))
              .filter(Totals::notable)
              // Two sums together are a sum too, which says less than either.
              .min(
                  Comparator.comparing((Totals each) -> !each.sure())
                      .thenComparing(each -> each.members().size())
                      .thenComparingDouble(Totals::logFalseFinds));
      if (best.isEmpty()) {
        break;
      }
      sums.add(best.get().sum(space));
      // The widest part follows from the rest, which may still have a share in another sum.
      List<Integer> members = best.get().members();
      open.remove(members.get(members.size() - 1));
    }
    return sums;
  }

  /**
   * The numbers that vary. A mixture is then found at its widest share, against which the rounding
   * is least, whatever the order of the columns.
   */
  private List<Integer> byRisingSpread(InputSpace space) {
    double[] spreads = Arrays.stream(sample).mapToDouble(TrimmedSquares::spread).toArray();
    return IntStream.range(0, space.size())
        .filter(j -> !space.inputs().get(j).categorical())
        .filter(j -> Arrays.stream(sample[j]).anyMatch(value -> value != sample[j][0]))
        .filter(j -> space.linearEqualities().stream().allMatch(sum -> sum.coefficients()[j] == 0))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(j -> Numbers.rounded(spreads[j], 9))
                .thenComparing(space.names()::get))
        .toList();
  }

  /** With too few runs for a regression, the search can still start from all the inputs. */
  private Stream<List<Integer>> groups(List<Integer> open) {
    List<List<Integer>> starts = new ArrayList<>(List.of(open));
    List<Integer> independent = new ArrayList<>(open.subList(0, 1));
    for (int j : open.subList(1, open.size())) {
      if (sample[j].length < independent.size() + 3) {
        break;
      }
      TrimmedSquares fit =
          TrimmedSquares.of(
              independent.stream().map(k -> sample[k]).toArray(double[][]::new),
              sample[j],
              Math.max(kept, independent.size() + 2));
      List<Integer> parts =
          IntStream.range(0, independent.size())
              .filter(k -> Math.abs(fit.slopes()[k] + 1) < 0.5)
              .mapToObj(independent::get)
              .toList();
      if (fit.scatter() < UNEXPLAINED * TrimmedSquares.spread(sample[j]) && !parts.isEmpty()) {
        starts.add(Stream.concat(parts.stream(), Stream.of(j)).toList());
      }
      // Few runs can make any input seem to follow from others, but hardly to the last digit.
      if (fit.scatter() > 1e-6 * TrimmedSquares.spread(sample[j])) {
        independent.add(j);
      }
    }
    return starts.stream().map(start -> improved(start, open)).distinct();
  }

  /** Adds or drops one input at a time, for as long as that makes the total steadier. */
  private List<Integer> improved(List<Integer> start, List<Integer> open) {
    List<Integer> best = start;
    double least = cost(best);
    for (List<Integer> last = List.of(); !best.equals(last); ) {
      last = best;
      for (int turned : open) {
        List<Integer> from = last;
        List<Integer> other = open.stream().filter(j -> from.contains(j) != (j == turned)).toList();
        double cost = other.size() > 1 ? cost(other) : Double.POSITIVE_INFINITY;
        if (cost < least) {
          least = cost;
          best = other;
        }
      }
    }
    return best;
  }

  /** Rounded totals often tie in most runs, so the cost also has a little of the others in it. */
  private double cost(List<Integer> members) {
    double[] totals = Totals.of(sample, members);
    double steady =
        TrimmedSquares.spread(Columns.select(totals, TrimmedSquares.tightest(totals, kept)));
    return Math.log(steady + 1e-3 * TrimmedSquares.spread(totals) + 1e-12 * Math.abs(totals[0]))
        + members.size() * Math.log(LEAST_GAIN);
  }
}
