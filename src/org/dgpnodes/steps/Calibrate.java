package org.dgpnodes.steps;

import java.util.List;
import java.util.Map;
import org.dgpnodes.analyse.calibration.CalibrationResult;
import org.dgpnodes.analyse.calibration.Discrepancy;
import org.dgpnodes.analyse.calibration.Evidence;
import org.dgpnodes.analyse.calibration.MeasuredCurves;
import org.dgpnodes.analyse.calibration.Measurements;
import org.dgpnodes.analyse.calibration.NewConditions;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Schema;
import org.dgpnodes.goal.Calibrating;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.CalibrationPictures;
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
          "One row for each measurement, with the standard deviation of its error if that is known."
              + " A connected table takes the place of these, and may give each row's conditions in"
              + " columns that are named after inputs.",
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
  public static final Option<Discrepancy> DISCREPANCY =
      Options.choice(
              "discrepancy",
              "Allow for what the simulator lacks",
              "A discrepancy is a smooth, unknown gap between the simulator and reality. It widens"
                  + " the intervals, and corrects predictions. With auto, it is used if no setting"
                  + " of the inputs explains the measurements.",
              Discrepancy.AUTO)
          .formerly("none");
  public static final Option<String> CURVE =
      Options.text(
          Editor.Kind.LINES,
          "curve",
          "Columns of a measured curve",
          "Which columns of the measurements hold a curve, such as v = CH1 against TIME. Either"
              + " side may be a formula, as in 10 * CH1 against TIME / 1000. If empty: the curve's"
              + " own name against the column at, or else the only two columns of numbers.",
          "");

  /** The options that say what has been measured. */
  public static final List<Option<?>> EVIDENCE = List.of(KNOWN, CURVE, DISCREPANCY);

  public static final List<Option<?>> OPTIONS =
      Options.join(
          EVIDENCE, List.of(QuestionOptions.DEFINE, Common.WHERE, SAMPLES), Common.POSTERIOR);

  private Calibrate() {}

  /**
   * Each input's posterior, a sample of all together, and what they show in words.
   *
   * @param curves those that were measured, by their names
   * @param predictions the columns to append to the new conditions, if there are any
   */
  public record Result(
      Table summary,
      Table sample,
      Table predictions,
      List<String> text,
      List<Picture> pictures,
      Map<String, List<Curve>> curves) {}

  /** Fails if the settings describe measurements, and there are none. */
  static void checkUsed(@Nullable Table measured, Settings settings) {
    if (measured == null && !(settings.get(KNOWN) + settings.get(CURVE)).isBlank()) {
      throw new BadInputException(
          "Known inputs and a measured curve need measurements: --measured.");
    }
  }

  /** A table of measurements as the settings would have it read. */
  public static Calibrating evidence(
      Table measured, Schema model, Settings settings, Progress progress) {
    return new Calibrating(
        MeasuredCurves.named(
            measured,
            model,
            settings.get(CURVE).lines().filter(line -> !line.isBlank()).toList(),
            progress),
        Rule.split(settings.get(KNOWN)),
        settings.get(DISCREPANCY));
  }

  /** Any {@code bounds} replace the model's own as the prior, for the inputs that they list. */
  public static Result run(
      Surrogate model, Table measured, @Nullable InputSpace bounds, Settings settings, Work work) {
    return run(model, measured, null, bounds, settings, work);
  }

  /** The same, and new measurements are predicted at any {@code conditions}. */
  public static Result run(
      Surrogate model,
      Table table,
      @Nullable Table conditions,
      @Nullable InputSpace bounds,
      Settings settings,
      Work work) {
    Surrogate defined = QuestionOptions.defined(model, settings);
    Calibrating evidence =
        evidence(table, defined.outline().vocabulary().reported(), settings, work.progress());
    return run(defined.where(Common.rules(settings)), evidence, conditions, bounds, settings, work);
  }

  /** The same for a model that has its definitions and its rules. */
  static Result run(
      Surrogate defined,
      Calibrating evidence,
      @Nullable Table conditions,
      @Nullable InputSpace bounds,
      Settings settings,
      Work work) {
    InputSpace space = defined.space();
    Measurements measured = evidence.read(defined, space, work.progress());
    NewConditions wanted =
        conditions == null ? null : NewConditions.read(conditions, space, measured, work);
    CalibrationResult result =
        CalibrationResult.of(
            Common.posterior(defined, settings),
            measured,
            bounds == null ? JointDistribution.of(space) : JointDistribution.of(space, bounds),
            evidence.discrepancy(),
            settings.get(SAMPLES),
            work);
    return new Result(
        result.summary(),
        space.table(result.inputs().posterior()),
        wanted == null ? Table.of(List.of()) : wanted.predict(defined, result, work),
        result.text(),
        new CalibrationPictures(result, Common.work(settings, Progress.SILENT)).all(),
        MeasuredCurves.of(measured));
  }
}
