package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Makes a space-filling design. */
public final class Design {
  public static final Option<Integer> RUNS =
      Options.integer(
          "runs",
          "Runs",
          "How many points to make. Five to ten for each input is a good start.",
          10,
          1,
          Limits.RUNS.most());
  public static final Option<SpaceFilling> METHOD =
      Options.choice(
          "method",
          "Method",
          "A Latin hypercube with its points pushed apart (maximin), a plain one, or a Sobol"
              + " sequence.",
          SpaceFilling.MAXIMIN);
  public static final Option<Optional<Benchmark>> BENCHMARK =
      Options.optionalChoice(
          "benchmark",
          "Bounds of a benchmark",
          "Take the bounds of a built-in simulator instead of those below.",
          "none",
          Benchmark.class);
  public static final Option<InputSpace> BOUNDS =
      new Option<>(
          "bounds",
          "Bounds",
          "One row for each input. A step of 1 makes it a whole number; an empty step leaves it"
              + " continuous. A connected table takes the place of these.",
          new Editor(
              Editor.Kind.GRID,
              Heading.names(BoundsTable.HEADINGS),
              Map.of("scale", BoundsTable.SCALES)),
          "x,0,1,,linear",
          false,
          BoundsTable::parse);

  public static final List<Option<?>> OPTIONS = List.of(RUNS, METHOD, Common.SEED);
  public static final List<Option<?>> OPTIONS_WITH_BOUNDS =
      Options.join(OPTIONS, List.of(BENCHMARK, BOUNDS));

  private Design() {}

  public static InputSpace bounds(Settings settings) {
    return settings.get(BENCHMARK).map(Benchmark::space).orElseGet(() -> settings.get(BOUNDS));
  }

  /** Steps can round two points onto one, so further samples fill the gaps. */
  public static Table run(InputSpace bounds, Settings settings, Work work) {
    int count = settings.get(RUNS);
    RandomGenerator random = Seeds.stream(settings.get(Common.SEED), "design");
    double[][] unit = settings.get(METHOD).sample(count, bounds.size(), random);
    double[][] points = distinct(bounds, unit, count);
    if (points[0].length < count) {
      points =
          distinct(
              bounds,
              Columns.join(unit, SpaceFilling.SOBOL.sample(8 * count, bounds.size(), random)),
              count);
    }
    if (points[0].length < count) {
      work.progress()
          .warn("The steps leave room for only " + points[0].length + " different points.");
    }
    return Table.ofNumbers(bounds.names(), points);
  }

  /** The first {@code most} different points that the unit points round to. */
  static double[][] distinct(InputSpace bounds, double[][] unit, int most) {
    double[][] points = bounds.allowedPoints(unit);
    Set<List<Double>> seen = new HashSet<>();
    return Columns.select(
        points,
        IntStream.range(0, unit[0].length)
            .filter(i -> seen.add(Arrays.stream(Columns.point(points, i)).boxed().toList()))
            .limit(most)
            .toArray());
  }
}
