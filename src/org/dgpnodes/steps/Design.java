package org.dgpnodes.steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InitialDesign;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.ScatterCells;
import org.dgpnodes.space.SpaceFilling;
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
              + " continuous. A category has no bounds, but levels such as steel|aluminium. A"
              + " distribution, with its mean and sd, says how an input scatters, for risk and"
              + " sensitivity. The role design says that it is chosen and scatters round that"
              + " value, and noise that it is never chosen. A tolerance is such as 0.1 or 2%, and a"
              + " correlation names another input, as in side: 0.5. A data file has measurements of"
              + " the input. The role fidelity says that its levels are settings of the simulator,"
              + " such as coarse|fine, with the one that counts last. A connected table takes the"
              + " place of these.",
          new Editor(
              Editor.Kind.GRID,
              BoundsTable.GRID,
              Map.of(
                  "scale",
                  BoundsTable.SCALES,
                  ScatterCells.DISTRIBUTION,
                  ScatterCells.DISTRIBUTIONS,
                  ScatterCells.ROLE,
                  ScatterCells.ROLES)),
          "x,0,1,,linear",
          false,
          BoundsTable::parse);

  public static final List<Option<?>> OPTIONS = List.of(RUNS, METHOD, Common.WHERE, Common.SEED);
  public static final List<Option<?>> OPTIONS_WITH_BOUNDS =
      Options.join(OPTIONS, List.of(BENCHMARK, BOUNDS));

  private Design() {}

  /** The space of the node's own settings, with its rules. */
  public static InputSpace bounds(Settings settings, Progress progress) {
    return settings
        .get(BENCHMARK)
        .map(Benchmark::space)
        .orElseGet(() -> BoundsTable.parse(settings.text(BOUNDS), settings.base(), progress))
        .where(Common.rules(settings));
  }

  public static Table run(InputSpace given, Settings settings, Work work) {
    InputSpace space = given.where(Common.rules(settings));
    return space.table(
        InitialDesign.of(
            space,
            settings.get(METHOD),
            settings.get(RUNS),
            settings.get(Common.SEED),
            work.progress()));
  }
}
