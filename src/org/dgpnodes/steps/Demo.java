package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Table;

/** Learns the airfoil's lift from 20 runs to 60, beside the two usual alternatives. */
public final class Demo {
  public static final List<Option<?>> OPTIONS = List.of(Common.SEED, Common.THREADS);

  private static final int START = 20;
  private static final int RUNS = 60;
  private static final int DESIGN_STEP = 5;

  private Demo() {}

  public static void run(Path folder, Settings given, Work work) {
    Settings settings =
        given.with(Simulate.BENCHMARK, "airfoil").with(Learn.START, START).with(Loop.RUNS, RUNS);
    Study study = Studies.ofBenchmark(null, settings, work);
    work.progress()
        .note("Learning the lift of a NACA 2412 airfoil, stall included, with a deep GP.");
    Learn.Result deep = new Learn(study, settings, work).runAndReport(folder).result();
    work.progress()
        .note("For comparison: the same loop with an ordinary GP, and space-filling designs.");
    Settings ordinary = settings.with(Fit.LAYERS, 1);
    Learn.Result plain =
        new Learn(study, ordinary, work.quiet()).run(folder.resolve("ordinary-gp"));
    List<ResultPictures.Curve> curves =
        List.of(
            deep.loop().errors("deep GP, active learning"),
            plain.loop().errors("ordinary GP, active learning"),
            spaceFilling(study, ordinary, work.quiet()));
    List<String> lines = new ArrayList<>();
    lines.add(
        "Test RMSE at "
            + RUNS
            + " runs: "
            + curves.stream()
                .map(
                    curve ->
                        Numbers.brief(curve.values()[curve.values().length - 1])
                            + " ("
                            + curve.name()
                            + ")")
                .collect(Collectors.joining("; "))
            + ".");
    lines.addAll(Summary.lines(deep.model(), work));
    work.progress().note(lines.get(0));
    work.progress().note("Report: " + folder.resolve("report.html"));
  }

  private static ResultPictures.Curve spaceFilling(Study study, Settings settings, Work work) {
    double[] sizes =
        IntStream.iterate(START, runs -> runs <= RUNS, runs -> runs + DESIGN_STEP)
            .asDoubleStream()
            .toArray();
    return new ResultPictures.Curve(
        "ordinary GP, space-filling design",
        sizes,
        Arrays.stream(sizes)
            .map(
                size -> {
                  Table runs =
                      Simulate.run(
                              study.simulator(),
                              Design.run(study.space(), settings.with(Design.RUNS, size), work),
                              0,
                              work)
                          .columns();
                  return Loop.error(
                      Fit.run(runs, study.space(), settings, work), study.test(), work);
                })
            .toArray());
  }
}
