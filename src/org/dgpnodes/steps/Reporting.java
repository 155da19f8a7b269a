package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.Calibrating;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.CalibrationReport;
import org.dgpnodes.report.Report;
import org.dgpnodes.report.ReportWriter;
import org.dgpnodes.report.StudyHistory;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Makes the report on a model. */
public final class Reporting {
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(Common.RESPONSES),
          QuestionOptions.TO_HOLD,
          List.of(Common.WHERE, QuestionOptions.HELD, Common.SEED, Common.THREADS));

  private Reporting() {}

  /** A calibration, with the warnings that came up in it. */
  record Calibrated(Calibrate.Result result, List<String> warnings) {}

  /** There is none without measurements, or while the model cannot predict them. */
  static Optional<Calibrated> calibrated(
      Surrogate model, @Nullable Calibrating measured, Settings settings, Work work) {
    if (measured == null || !measured.predictedBy(model)) {
      return Optional.empty();
    }
    Gathering gathering = new Gathering(work);
    Calibrate.Result result =
        Calibrate.run(model, measured, null, null, settings, gathering.work());
    return Optional.of(new Calibrated(result, gathering.warnings()));
  }

  /** A report that starts with any calibration, and whose explorer shows its measured curves. */
  static Report write(
      ReportWriter writer, Optional<Calibrated> calibrated, Function<ReportWriter, Report> report) {
    return calibrated
        .map(
            own ->
                CalibrationReport.on(
                    report.apply(writer.withMeasured(own.result().curves())),
                    own.result().text(),
                    own.warnings(),
                    own.result().pictures()))
        .orElseGet(() -> report.apply(writer));
  }

  /** The page of the report on the question that a model holds. */
  public static String html(Surrogate model, Work work) {
    return of(model, null, Settings.DEFAULTS, work).html();
  }

  /**
   * The report on a question. Requirements without an objective ask for the risk of breaking them.
   */
  public static Report of(Surrogate given, @Nullable Table test, Settings settings, Work work) {
    return withMeasured(given, test, null, "", settings, work);
  }

  /**
   * The same, with a calibration to any measurements, and the name of the simulator if that is
   * known.
   */
  public static Report withMeasured(
      Surrogate given,
      @Nullable Table test,
      @Nullable Table measured,
      String simulator,
      Settings settings,
      Work work) {
    Calibrate.checkUsed(measured, settings);
    // Beside a level, the named responses are its subject. Otherwise they are only shown first.
    Outline asked =
        QuestionOptions.asked(
            given.outline(),
            Optional.empty(),
            Double.isNaN(settings.get(Common.LEVEL))
                ? settings.with(Common.RESPONSES, "")
                : settings);
    Gathering gathering = new Gathering(work);
    Surrogate model =
        QuestionOptions.put(given.where(Common.rules(settings)), asked, settings, gathering.work());
    String named = settings.get(Common.RESPONSES);
    return of(
        Common.posterior(model, settings),
        test,
        named.isEmpty() ? List.of() : Quantity.responses(asked.vocabulary().named(named)),
        StudyHistory.madeBy(simulator),
        calibrated(
            model,
            measured == null
                ? null
                : Calibrate.evidence(
                    measured, asked.vocabulary().reported(), settings, work.progress()),
            settings,
            work),
        gathering);
  }

  /** The report on the model at the end of a loop, which holds the loop's question. */
  public static Report of(
      Surrogate model, @Nullable Table test, StudyHistory history, Settings settings, Work work) {
    return of(
        Common.posterior(model, settings),
        test,
        List.of(),
        history,
        Optional.empty(),
        new Gathering(work));
  }

  private static Report of(
      Posterior posterior,
      @Nullable Table test,
      List<String> first,
      StudyHistory history,
      Optional<Calibrated> calibrated,
      Gathering gathering) {
    Work work = gathering.work();
    Answer answer = Answer.of(posterior, work);
    List<String> warnings = gathering.warnings();
    return write(
        new ReportWriter(posterior, test, first, work),
        calibrated,
        writer -> writer.report(answer, warnings, history));
  }
}
