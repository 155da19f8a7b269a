package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;

/**
 * How the parts that are made to a design vary. A design is a point whose noise inputs are at their
 * nominal values. Its parts are given design by design, in one array of points.
 */
public final class Scattering {
  /** All the corners of the worst case's box are tried if there are at most 2 to this power. */
  private static final int MOST_SIDES = 8;

  private final InputSpace space;
  private final JointDistribution stated;
  private final int[] varying;
  private final double[] nominal;

  /** The distribution of the parts of some design, whose noise is that of every other. */
  private final JointDistribution sample;

  public Scattering(InputSpace space) {
    this.space = space;
    stated = JointDistribution.of(space);
    varying = IntStream.range(0, space.size()).filter(j -> scatter(j).varies()).toArray();
    sample = around(Columns.point(Designs.middle(space), 0));
    nominal = IntStream.range(0, space.size()).mapToDouble(sample::nominal).toArray();
  }

  private Scatter scatter(int input) {
    return space.inputs().get(input).scatter();
  }

  /** The number of all the inputs. */
  public int size() {
    return space.size();
  }

  private boolean chosen(int input) {
    return scatter(input).role() != Scatter.Role.NOISE;
  }

  /** The inputs that differ from part to part. */
  public int[] varying() {
    return varying.clone();
  }

  /** The designs that some points stand for. */
  public double[][] designs(double[][] points) {
    return IntStream.range(0, points.length)
        .mapToObj(j -> chosen(j) ? points[j] : Columns.filled(points[j].length, nominal[j]))
        .toArray(double[][]::new);
  }

  /** Whether a design obeys the rules that name a chosen input. */
  public boolean allows(double[] design) {
    return space.rules().stream()
        .allMatch(rule -> rule.inputs().stream().noneMatch(this::chosen) || rule.holds(design));
  }

  /** The distribution of one design's parts. */
  public JointDistribution around(double[] design) {
    Map<Integer, Double> values =
        IntStream.range(0, design.length)
            .filter(this::chosen)
            .boxed()
            .collect(Collectors.toMap(j -> j, j -> design[j]));
    return stated.choosing(values);
  }

  /**
   * From designs to their parts at the same independent normal scores, which are given for every
   * input. Parts that a rule on the noise would reject are kept.
   */
  public UnaryOperator<double[][]> parts(double[][] normal) {
    double[][] scores = sample.correlate(normal);
    return expansion(
        sample.at(normal).values(),
        (input, centre) ->
            Arrays.stream(scores[input])
                .map(Marginal.around(space.inputs().get(input), centre).fromNormal())
                .toArray());
  }

  /**
   * Places in the box of the worst case, from 0 to 1 in every input: its corners, or as many as
   * there is room for, and then so many points within it.
   */
  public double[][] box(int inner, RandomGenerator random) {
    int corners = 1 << Math.min(MOST_SIDES, varying.length);
    double[][] places = new double[space.size()][corners];
    for (int k = 0; k < varying.length; k++) {
      int side = k;
      Arrays.setAll(
          places[varying[k]],
          corner -> side < MOST_SIDES ? (corner >> side) & 1 : random.nextInt(2));
    }
    return Columns.join(places, SpaceFilling.SOBOL.sample(inner, space.size(), random));
  }

  /**
   * From designs to their parts at some places in that box. It spans the tolerances, and the bounds
   * of noise that has none, as far as the distributions reach.
   */
  public UnaryOperator<double[][]> extremes(double[][] places) {
    double[][] noise = new double[space.size()][];
    for (int j = 0; j < noise.length; j++) {
      Input input = space.inputs().get(j);
      Scatter.Range range = sample.extent(j);
      DoubleUnaryOperator code =
          value -> input.code(Math.max(input.lower(), Math.min(input.upper(), value)));
      double from = code.applyAsDouble(range.least());
      double to = code.applyAsDouble(range.most());
      noise[j] =
          Arrays.stream(places[j]).map(u -> input.allowedValue(from + u * (to - from))).toArray();
    }
    double[][] allowed = sample.space().rules().isEmpty() ? noise : obeying(noise);
    return expansion(
        allowed,
        (input, centre) -> {
          Input own = space.inputs().get(input);
          Scatter.Range range =
              Marginal.around(own, centre).within(centre, own.scatter().reach(centre));
          return Arrays.stream(places[input])
              .map(u -> range.least() + u * (range.most() - range.least()))
              .toArray();
        });
  }

  /** Each point that breaks a rule on the noise gives way to an allowed one. */
  private double[][] obeying(double[][] noise) {
    int count = noise[0].length;
    double[][] others =
        new AllowedRegion(sample.space()).sample(count, Seeds.stream(0, "worst case"));
    return Columns.select(
        Columns.join(noise, others),
        IntStream.range(0, count)
            .map(i -> sample.space().allows(Columns.point(noise, i)) ? i : count + i)
            .toArray());
  }

  /** The values of one design input's parts, given the value that is chosen for it. */
  private interface Spread {
    double[] around(int input, double centre);
  }

  private UnaryOperator<double[][]> expansion(double[][] noise, Spread spread) {
    List<DoubleFunction<double[]>> byInput =
        IntStream.range(0, space.size()).mapToObj(j -> expansion(j, noise[j], spread)).toList();
    return designs ->
        IntStream.range(0, designs.length)
            .mapToObj(
                j ->
                    Arrays.stream(designs[j])
                        .mapToObj(byInput.get(j))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toArray(double[][]::new);
  }

  private DoubleFunction<double[]> expansion(int input, double[] noise, Spread spread) {
    if (!chosen(input)) {
      return centre -> noise;
    }
    if (!scatter(input).varies()) {
      return centre -> Columns.filled(noise.length, centre);
    }
    double least = JointDistribution.least(space.inputs().get(input));
    if (!scatter(input).additive()) {
      return centre ->
          Arrays.stream(spread.around(input, centre)).map(x -> Math.max(least, x)).toArray();
    }
    double[] deviations = spread.around(input, 0);
    return centre -> Arrays.stream(deviations).map(x -> Math.max(least, centre + x)).toArray();
  }
}
