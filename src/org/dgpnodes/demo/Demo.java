package org.dgpnodes.demo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Report;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.study.Study;

/** A whole study: where an airfoil's stall takes its lift below a level, and the report on it. */
public final class Demo {
  public static final List<Option<?>> OPTIONS = List.of(Common.SEED, Common.THREADS);

  private static final String SUBJECT =
      "A NACA 2412 airfoil in XFOIL, by its angle of attack in degrees (alpha), its Reynolds number"
          + " and its Mach number.";

  /** From the least angle on, the lift is below this level only where the flow has separated. */
  private static final double LEVEL = 1.2;

  private static final double LEAST_ANGLE = 12;

  private Demo() {}

  static InputSpace steepAngles() {
    List<Input> inputs = new ArrayList<>(Benchmark.AIRFOIL.space().inputs());
    Input angle = inputs.get(0);
    inputs.set(0, new Input(angle.name(), LEAST_ANGLE, angle.upper(), angle.step(), false));
    return new InputSpace(inputs);
  }

  public static void run(Path folder, Settings given, Work work) {
    Settings settings =
        given
            .with(Simulate.BENCHMARK, "airfoil")
            .with(Fit.RESPONSE, "lift")
            .with(Common.LEVEL, Numbers.exact(LEVEL))
            .with(Learn.START, 12)
            .with(Acquire.BATCH, 4)
            .with(Loop.RUNS, 32);
    Progress progress = work.progress();
    progress.note(SUBJECT);
    progress.note(
        "Seeking where it stalls, so that its lift falls below "
            + Numbers.exact(LEVEL)
            + ", in "
            + settings.get(Loop.RUNS)
            + " runs...");
    Learn learn = new Learn(StudyCall.of(settings, steepAngles()), folder, work.quiet());
    Study study = learn.spec().subject();
    Report report = learn.runAndReport().report();
    report.spoken().forEach(progress::note);

    progress.note(
        "Repeating it with " + DemoComparison.SEEDS + " seeds, beside two other methods...");
    DemoComparison comparison = DemoComparison.of(study, settings, work);
    comparison.lines().forEach(progress::note);
    Path file = folder.resolve("report.html");
    new Report("Where the airfoil stalls", SUBJECT + "\n" + report.subtitle(), report.sections())
        .with(comparison.section())
        .save(file);
    progress.note("Report: " + file);
  }
}
