package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.space.Input;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Tells which inputs matter. */
public final class Importance {
  public static final Option<Integer> SAMPLES =
      Options.integer(
              "samples",
              "Samples per draw",
              "More samples narrow the part of the intervals that is sampling error.",
              2048,
              16,
              100_000)
          .forExperts();
  public static final List<Option<?>> OPTIONS = Options.join(List.of(SAMPLES), Common.POSTERIOR);
  public static final List<Heading> INDICES =
      withInput(
          "first_order",
          "total",
          "first_order_lower",
          "first_order_upper",
          "total_lower",
          "total_upper");
  public static final List<Heading> EFFECTS = withInput("value", "mean", "lower", "upper");

  private static final int DEFAULT_DRAWS = 60;

  private Importance() {}

  /** Sobol indices by input, and main effects by input and value. */
  public record Result(Table indices, Table effects, List<Picture> pictures) {}

  public static Result run(Emulator model, Settings settings, Work work) {
    Predictor predictor = Common.predictor(model, DEFAULT_DRAWS, settings);
    Sensitivity result =
        Sensitivity.of(predictor, settings.get(SAMPLES), settings.get(Common.SEED), work);
    Band first = result.firstOrder();
    Band total = result.total();
    double[] grid = Sensitivity.grid();
    List<List<?>> indices = new ArrayList<>();
    List<List<?>> effects = new ArrayList<>();
    for (int j = 0; j < model.space().size(); j++) {
      Input input = model.space().inputs().get(j);
      indices.add(
          List.of(
              input.name(),
              first.mean()[j],
              total.mean()[j],
              first.lower()[j],
              first.upper()[j],
              total.lower()[j],
              total.upper()[j]));
      Band effect = result.mainEffects().get(j);
      for (int i = 0; i < grid.length; i++) {
        effects.add(
            List.of(
                input.name(),
                input.decode(grid[i]),
                effect.mean()[i],
                effect.lower()[i],
                effect.upper()[i]));
      }
    }
    return new Result(
        Table.ofRows(INDICES, indices),
        Table.ofRows(EFFECTS, effects),
        ResultPictures.sensitivity(model, result));
  }

  private static List<Heading> withInput(String... numbers) {
    return Stream.concat(
            Stream.of(new Heading("input", false)), Heading.numbers(List.of(numbers)).stream())
        .toList();
  }
}
