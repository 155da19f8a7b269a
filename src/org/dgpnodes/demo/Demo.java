package org.dgpnodes.demo;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Report;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.study.Study;

/** A whole study: an airfoil's highest lift within a limit on its drag, and the report on it. */
public final class Demo {
  public static final List<Option<?>> OPTIONS = List.of(Common.SEED, Common.THREADS);

  private static final String SUBJECT =
      "A NACA 2412 airfoil in XFOIL, by its angle of attack in degrees (alpha), its Reynolds number"
          + " and its Mach number.";

  private Demo() {}

  public static void run(Path folder, Settings given, Work work) {
    Settings settings =
        given
            .with(Simulate.BENCHMARK, "airfoil")
            .with(Fit.RESPONSE, "lift,drag")
            .with(QuestionOptions.MAXIMISE, "lift")
            .with(QuestionOptions.REQUIRE, "drag <= " + DemoComparison.MOST_DRAG)
            .with(Learn.START, 16)
            .with(Acquire.BATCH, 4)
            .with(Loop.RUNS, 32);
    Progress progress = work.progress();
    progress.note(SUBJECT);
    progress.note(
        "Seeking the highest lift with "
            + settings.get(QuestionOptions.REQUIRE)
            + ", in "
            + settings.get(Loop.RUNS)
            + " runs...");
    Learn learn = new Learn(StudyCall.of(settings, null), folder, work.quiet());
    Study study = learn.spec().subject();
    Report report = learn.runAndReport().report();
    report.spoken().forEach(progress::note);

    progress.note(
        "Repeating it with " + DemoComparison.SEEDS + " seeds, beside two other methods...");
    DemoComparison comparison = DemoComparison.of(study, settings, work);
    comparison.lines().forEach(progress::note);
    Path file = folder.resolve("report.html");
    new Report(
            "The most lift within a limit on drag",
            SUBJECT + "\n" + report.subtitle(),
            report.sections())
        .with(comparison.section())
        .save(file);
    progress.note("Report: " + file);
  }
}
