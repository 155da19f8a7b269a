package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;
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
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(Common.RESPONSES, SAMPLES), Common.POSTERIOR);

  private static final int DEFAULT_DRAWS = 60;

  private Importance() {}

  /** Sobol indices by input, and main effects by input and value. */
  public record Result(Table indices, Table effects, List<Picture> pictures) {}

  public static List<Heading> indices(Schema schema) {
    return Common.byResponse(
        schema,
        withInput(
            "first_order",
            "total",
            "first_order_lower",
            "first_order_upper",
            "total_lower",
            "total_upper"));
  }

  /** A model with categories has a last column that names the level, in place of a value. */
  public static List<Heading> effects(Schema schema) {
    Stream<Heading> level =
        schema.inputs().stream()
            .filter(input -> !input.numeric())
            .limit(1)
            .map(input -> new Heading("level", false));
    return Common.byResponse(
        schema,
        Stream.concat(withInput("value", "mean", "lower", "upper").stream(), level).toList());
  }

  public static Result run(Surrogate model, Settings settings, Work work) {
    InputSpace space = model.space();
    if (!space.rules().isEmpty()) {
      work.progress()
          .note(
              "Inputs that share a rule cannot vary one at a time. Each of them has the total index"
                  + " of them all, and its first-order index includes what changes along with it.");
    }
    JointDistribution.of(space)
        .warnOutside("The indices rest on extrapolation there.", work.progress());
    List<List<?>> indices = new ArrayList<>();
    List<List<?>> effects = new ArrayList<>();
    List<Picture> pictures = new ArrayList<>();
    for (Emulator response : Common.fitted(model, settings, work.progress())) {
      Sensitivity result =
          Sensitivity.of(
              Common.predictor(response, DEFAULT_DRAWS, settings),
              settings.get(SAMPLES),
              settings.get(Common.SEED),
              work);
      Band first = result.firstOrder();
      Band total = result.total();
      for (int j = 0; j < space.size(); j++) {
        Input input = space.inputs().get(j);
        indices.add(
            Common.row(
                model,
                response,
                Stream.of(
                    input.name(),
                    first.mean()[j],
                    total.mean()[j],
                    first.lower()[j],
                    first.upper()[j],
                    total.lower()[j],
                    total.upper()[j])));
        double[] values = result.mainEffects().get(j).values();
        Band effect = result.mainEffects().get(j).response();
        for (int i = 0; i < values.length; i++) {
          effects.add(
              Common.row(
                  model,
                  response,
                  Stream.of(
                      input.name(),
                      input.categorical() ? Double.NaN : values[i],
                      effect.mean()[i],
                      effect.lower()[i],
                      effect.upper()[i],
                      input.categorical() ? input.describe(values[i]) : "")));
        }
      }
      pictures.addAll(
          ModelPictures.each(
              model, List.of(response), one -> ResultPictures.sensitivity(one, result)));
    }
    return new Result(
        Table.ofRows(indices(model.schema()), indices),
        Table.ofRows(effects(model.schema()), effects),
        pictures);
  }

  private static List<Heading> withInput(String... numbers) {
    return Stream.concat(
            Stream.of(new Heading("input", false)), Heading.numbers(List.of(numbers)).stream())
        .toList();
  }
}
