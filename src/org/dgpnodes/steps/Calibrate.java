package org.dgpnodes.steps;

import java.util.List;
import java.util.Map;
import org.dgpnodes.analyse.CalibrationResult;
import org.dgpnodes.analyse.Evidence;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.DistributionPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds the inputs behind some measurements. */
public final class Calibrate {

  /** The node's stand-in for a table of measurements. */
  public static final Option<Table> MEASUREMENTS =
      new Option<>(
          "measurements",
          "Measurements",
          "One row for each measurement, with the standard deviation of its error. A connected"
              + " table takes the place of these.",
          new Editor(Editor.Kind.GRID, Evidence.COLUMNS, Map.of()),
          "",
          false,
          grid -> Csv.grid(grid, Evidence.COLUMNS, "the measurements"));

  public static final Option<String> KNOWN =
      Options.text(
          Editor.Kind.LINES,
          "known",
          "Known inputs",
          "Inputs to hold at known values, such as speed = 20. Give one on each line, or repeat the"
              + " flag.",
          "");
  public static final Option<Integer> SAMPLES =
      Options.integer(
              "samples",
              "Samples",
              "The size of the posterior sample. The time grows with it.",
              1000,
              100,
              100_000)
          .forExperts();
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(KNOWN, QuestionOptions.DEFINE, Common.WHERE, SAMPLES), Common.POSTERIOR);

  private Calibrate() {}

  /** Each input's posterior, a sample of all together, and what they show in words. */
  public record Result(Table summary, Table sample, List<String> text, List<Picture> pictures) {}

  /** Any {@code bounds} replace the model's own as the prior, for the inputs that they list. */
  public static Result run(
      Surrogate model, Table measured, @Nullable InputSpace bounds, Settings settings, Work work) {
    InputSpace space = model.space().where(Common.rules(settings));
    JointDistribution prior =
        Evidence.holding(
            bounds == null ? JointDistribution.of(space) : JointDistribution.of(space, bounds),
            Rule.split(settings.get(KNOWN)));
    Surrogate defined = QuestionOptions.defined(model, settings);
    CalibrationResult result =
        CalibrationResult.of(
            Common.posterior(defined, settings),
            Evidence.read(measured, defined.outline().vocabulary(), space.names(), work.progress()),
            prior,
            settings.get(SAMPLES),
            work);
    return new Result(
        result.summary(),
        space.table(result.inputs().posterior()),
        result.text(),
        DistributionPictures.calibration(
            space, result.free(), result.inputs(), result.measurements()));
  }
}
