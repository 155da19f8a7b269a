package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Sobol indices and main effects, for inputs with their {@link JointDistribution}.
 *
 * <p>Each draw gives one plausible response surface, whose indices come from the estimators of
 * Saltelli and others (2010) and Jansen (1999) on its own random sample. The intervals are over the
 * draws, so they hold the sampling error as well as the model's.
 *
 * <p>Inputs that share a rule or are correlated cannot vary one at a time. Their total index is
 * that of their whole group (Jacques, Lavergne and Devictor, 2006). Their first-order index is the
 * correlation ratio, which needs no independence and is estimated from the same sample (Plischke,
 * 2010). No point outside the rules is used.
 */
public record Sensitivity(Band firstOrder, Band total, List<MainEffect> mainEffects) {
  private static final int GRID = 21;
  private static final int EXACT_REPEATS = 32;

  /** A surface's own uncertainty is sampled at this many points and interpolated between them. */
  private static final int ANCHORS = 200;

  /** The mean response at some values of one input. */
  public record MainEffect(double[] values, Band response) {}

  private record OneDraw(double[] firstOrder, double[] total, double[][] effects) {}

  public static Sensitivity of(Posterior posterior, Quantity quantity, int samples, Work work) {
    InputSpace space = posterior.space();
    long seed = posterior.seed();
    // Sampling a small region is costly, so under dependence the draws share one large sample.
    double[][] pool =
        !space.dependent()
            ? null
            : JointDistribution.of(space)
                .sample(Math.max(4000, 8 * samples), Seeds.stream(seed, "allowed points"));
    List<double[]> places =
        IntStream.range(0, space.size())
            .mapToObj(j -> places(space.inputs().get(j), pool == null ? null : pool[j]))
            .toList();
    // A formula of inputs alone has one surface, and then the intervals hold only the sampling
    // error.
    int count =
        quantity.responses().isEmpty() ? EXACT_REPEATS : posterior.draws(quantity.responses());
    List<OneDraw> draws = new ArrayList<>();
    work.inOrder(
        count,
        draw -> {
          RandomGenerator random = Seeds.stream(seed, "sensitivity", draw);
          double[][][] pair = independentPair(space, pool, samples, random);
          return analyse(
              space, surface(posterior, quantity, draw, pair[0]), pair[0], pair[1], places);
        },
        (one, draw) -> {
          draws.add(one);
          work.progress().advance((draw + 1.0) / count, "Computing Sobol indices");
        });
    return new Sensitivity(
        shares(draws.stream().map(OneDraw::firstOrder).toList()),
        shares(draws.stream().map(OneDraw::total).toList()),
        IntStream.range(0, space.size())
            .mapToObj(
                j ->
                    new MainEffect(
                        places.get(j),
                        Band.of(draws.stream().map(one -> one.effects()[j]).toList())))
            .toList());
  }

  /**
   * The values at which an input's main effect is given: all of them, unless the rules bar some.
   */
  private static double[] places(Input input, double @Nullable [] allowed) {
    double[] grid = input.grid(GRID);
    if (allowed == null) {
      return grid;
    }
    double reach =
        input.categorical() ? 0 : 0.5 / (GRID - 1) + input.step() / (input.upper() - input.lower());
    return Arrays.stream(grid)
        .filter(
            place ->
                Arrays.stream(allowed)
                    .anyMatch(value -> Math.abs(input.code(value) - input.code(place)) <= reach))
        .toArray();
  }

  private static double[][][] independentPair(
      InputSpace space, double @Nullable [][] pool, int samples, RandomGenerator random) {
    if (pool != null) {
      return Stream.generate(
              () -> Columns.select(pool, random.ints(samples, 0, pool[0].length).toArray()))
          .limit(2)
          .toArray(double[][][]::new);
    }
    if (space.hasDistributions()) {
      JointDistribution inputs = JointDistribution.of(space);
      double[][] normal = JointDistribution.normal(samples, 2 * space.size(), random);
      return new double[][][] {
        inputs.at(normal).values(),
        inputs.at(Arrays.copyOfRange(normal, space.size(), normal.length)).values()
      };
    }
    double[][] both = SpaceFilling.SOBOL.sample(samples, 2 * space.size(), random);
    return new double[][][] {
      space.fromUnitCube(both),
      space.fromUnitCube(Arrays.copyOfRange(both, space.size(), both.length))
    };
  }

  private static Function<double[][], double[]> surface(
      Posterior posterior, Quantity quantity, int draw, double[][] spread) {
    return posterior
        .surface(
            quantity.responses(),
            draw,
            Columns.slice(spread, 0, Math.min(ANCHORS, spread[0].length)))
        .andThen(values -> values.of(quantity))
        .andThen(
            values -> {
              if (!Double.isFinite(StatUtils.sum(values))) {
                throw new BadInputException(
                    "'"
                        + quantity.name()
                        + "' has no finite value in part of the region, so its variance cannot be"
                        + " split among the inputs. Look for a root or a logarithm of a negative"
                        + " number, or a division by 0.");
              }
              return values;
            });
  }

  /**
   * Sampling error can take an estimate past 0 or 1. Clipping after averaging leaves the mean
   * unbiased.
   */
  private static Band shares(List<double[]> draws) {
    Band band = Band.of(draws);
    UnaryOperator<double[]> clip =
        values -> Arrays.stream(values).map(share -> Math.max(0, Math.min(1, share))).toArray();
    return new Band(clip.apply(band.mean()), clip.apply(band.lower()), clip.apply(band.upper()));
  }

  private static OneDraw analyse(
      InputSpace space,
      Function<double[][], double[]> response,
      double[][] a,
      double[][] b,
      List<double[]> places) {
    int inputs = space.size();
    int samples = a[0].length;
    double[] atA = response.apply(a);
    double[] atB = response.apply(b);
    double[] atBoth = Columns.join(atA, atB);
    double mean = StatUtils.mean(atBoth);
    double sumOfSquares = Math.max(Double.MIN_NORMAL, samples * StatUtils.variance(atBoth));
    int[] groups = space.groups();
    Map<Integer, double[]> byGroup = new HashMap<>();
    OneDraw result = new OneDraw(new double[inputs], new double[inputs], new double[inputs][]);
    for (int j = 0; j < inputs; j++) {
      int group = groups[j];
      double[] atMixed =
          byGroup.computeIfAbsent(
              group,
              key ->
                  response.apply(
                      IntStream.range(0, inputs)
                          .mapToObj(k -> groups[k] == group ? b[k] : a[k])
                          .toArray(double[][]::new)));
      for (int i = 0; i < samples; i++) {
        double change = atMixed[i] - atA[i];
        result.firstOrder()[j] += (atB[i] - mean) * change / sumOfSquares;
        result.total()[j] += 0.5 * change * change / sumOfSquares;
      }
      if (Arrays.stream(groups).filter(other -> other == group).count() == 1) {
        result.effects()[j] =
            mainEffect(response, Columns.slice(a, 0, Math.max(1, samples / 16)), j, places.get(j));
      } else {
        ConditionalMeans given = new ConditionalMeans(Columns.join(a[j], b[j]), atBoth);
        result.firstOrder()[j] = given.correlationRatio();
        result.effects()[j] = Arrays.stream(places.get(j)).map(given::at).toArray();
      }
    }
    return result;
  }

  private static double[] mainEffect(
      Function<double[][], double[]> response, double[][] base, int input, double[] places) {
    int count = base[0].length;
    double[] responses = response.apply(Columns.along(base, input, places));
    return IntStream.range(0, places.length)
        .mapToDouble(place -> StatUtils.mean(responses, place * count, count))
        .toArray();
  }
}
