package org.dgpnodes.steps;

import java.util.List;
import org.dgpnodes.analyse.SensitivityResult;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.surrogate.Surrogate;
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
      Options.join(List.of(Common.RESPONSES, QuestionOptions.DEFINE, SAMPLES), Common.POSTERIOR);

  private Importance() {}

  /** Sobol indices by input, and main effects by input and value. */
  public record Result(Table indices, Table effects, List<Picture> pictures) {}

  public static Result run(Surrogate given, Settings settings, Work work) {
    Surrogate model = QuestionOptions.defined(given, settings);
    SensitivityResult result =
        SensitivityResult.of(
            Common.posterior(model, settings),
            model.outline().vocabulary().named(settings.get(Common.RESPONSES)),
            settings.get(SAMPLES),
            work);
    return new Result(result.indices(), result.effects(), ResultPictures.sensitivity(result));
  }
}
