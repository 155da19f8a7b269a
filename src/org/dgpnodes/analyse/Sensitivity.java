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
import org.dgpnodes.linalg.Rows;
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

  private record OneDraw(
      double[] firstOrder, double[] total, double[][] effects, double variance) {}

  /** One plausible surface, by output and point. Its own doubt is sampled at some anchors. */
  @FunctionalInterface
  interface Surfaces {
    Function<double[][], double[][]> of(int draw, double[][] anchors);
  }

  /** That of a number, or of a curve as a whole. */
  public static Sensitivity of(Posterior posterior, Quantity quantity, int samples, Work work) {
    if (posterior.model().outline().vocabulary().isCurve(quantity)) {
      return CurveSensitivity.of(posterior, quantity.name(), samples, work).whole();
    }
    // A formula of inputs alone has one surface, and then the intervals hold only the sampling
    // error.
    return of(
            posterior,
            quantity.responses().isEmpty() ? EXACT_REPEATS : posterior.draws(quantity.responses()),
            (draw, anchors) -> surface(posterior, quantity, draw, anchors),
            new double[] {1},
            samples,
            work)
        .get(0);
  }

  /** One for each output, and last the indices of all together under some weights. */
  static List<Sensitivity> of(
      Posterior posterior, int count, Surfaces surfaces, double[] weights, int samples, Work work) {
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
    List<List<OneDraw>> draws = new ArrayList<>();
    work.inOrder(
        count,
        draw -> {
          RandomGenerator random = Seeds.stream(seed, "sensitivity", draw);
          double[][][] pair = independentPair(space, pool, samples, random);
          double[][] anchors = Columns.slice(pair[0], 0, Math.min(ANCHORS, samples));
          return analyse(space, surfaces.of(draw, anchors), pair[0], pair[1], places);
        },
        (one, draw) -> {
          draws.add(one);
          work.progress().advance((draw + 1.0) / count, "Computing Sobol indices");
        });
    return Stream.concat(
            IntStream.range(0, weights.length)
                .mapToObj(
                    output -> over(draws.stream().map(one -> one.get(output)).toList(), places)),
            Stream.of(over(draws.stream().map(one -> together(one, weights)).toList(), List.of())))
        .toList();
  }

  private static Sensitivity over(List<OneDraw> draws, List<double[]> places) {
    return new Sensitivity(
        shares(draws.stream().map(OneDraw::firstOrder).toList()),
        shares(draws.stream().map(OneDraw::total).toList()),
        IntStream.range(0, places.size())
            .mapToObj(
                j ->
                    new MainEffect(
                        places.get(j),
                        Band.of(draws.stream().map(one -> one.effects()[j]).toList())))
            .toList());
  }

  private static OneDraw together(List<OneDraw> outputs, double[] weights) {
    int inputs = outputs.get(0).total().length;
    double variance =
        IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] * outputs.get(k).variance())
            .sum();
    OneDraw all = new OneDraw(new double[inputs], new double[inputs], new double[0][], variance);
    for (int k = 0; k < weights.length && variance > 0; k++) {
      double share = weights[k] * outputs.get(k).variance() / variance;
      Rows.addScaled(share, outputs.get(k).firstOrder(), all.firstOrder(), 0, inputs);
      Rows.addScaled(share, outputs.get(k).total(), all.total(), 0, inputs);
    }
    return all;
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

  private static Function<double[][], double[][]> surface(
      Posterior posterior, Quantity quantity, int draw, double[][] anchors) {
    return posterior
        .surface(quantity.responses(), draw, anchors)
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
              return new double[][] {values};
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

  private static List<OneDraw> analyse(
      InputSpace space,
      Function<double[][], double[][]> response,
      double[][] a,
      double[][] b,
      List<double[]> places) {
    int inputs = space.size();
    int samples = a[0].length;
    double[][] atA = response.apply(a);
    double[][] atB = response.apply(b);
    double[][] atBoth = Columns.join(atA, atB);
    List<OneDraw> results =
        Arrays.stream(atBoth)
            .map(
                own ->
                    new OneDraw(
                        new double[inputs],
                        new double[inputs],
                        new double[inputs][],
                        StatUtils.variance(own)))
            .toList();
    int[] groups = space.groups();
    Map<Integer, double[][]> byGroup = new HashMap<>();
    for (int j = 0; j < inputs; j++) {
      int group = groups[j];
      double[][] atMixed =
          byGroup.computeIfAbsent(
              group,
              key ->
                  response.apply(
                      IntStream.range(0, inputs)
                          .mapToObj(k -> groups[k] == group ? b[k] : a[k])
                          .toArray(double[][]::new)));
      boolean alone = Arrays.stream(groups).filter(other -> other == group).count() == 1;
      int base = Math.max(1, samples / 16);
      double[][] moved =
          alone ? response.apply(Columns.along(Columns.slice(a, 0, base), j, places.get(j))) : atA;
      for (int output = 0; output < atA.length; output++) {
        OneDraw result = results.get(output);
        double mean = StatUtils.mean(atBoth[output]);
        // What is left of a constant is rounding, of which no input has a share.
        double sumOfSquares =
            result.variance() > 1e-24 * mean * mean
                ? samples * result.variance()
                : Double.POSITIVE_INFINITY;
        for (int i = 0; i < samples; i++) {
          double change = atMixed[output][i] - atA[output][i];
          result.firstOrder()[j] += (atB[output][i] - mean) * change / sumOfSquares;
          result.total()[j] += 0.5 * change * change / sumOfSquares;
        }
        if (alone) {
          double[] own = moved[output];
          result.effects()[j] =
              IntStream.range(0, places.get(j).length)
                  .mapToDouble(place -> StatUtils.mean(own, place * base, base))
                  .toArray();
        } else {
          ConditionalMeans given = new ConditionalMeans(Columns.join(a[j], b[j]), atBoth[output]);
          result.firstOrder()[j] = given.correlationRatio();
          result.effects()[j] = Arrays.stream(places.get(j)).map(given::at).toArray();
        }
      }
    }
    return results;
  }
}
