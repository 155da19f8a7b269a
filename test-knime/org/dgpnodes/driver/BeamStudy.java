package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A CalculiX beam with tolerances and two correlated loads, from the template to its design. */
final class BeamStudy {
  private static final String BOUNDS =
      """
      bounds=width,10,40,,,,normal,,,design,0.6
      height,20,60,,,,normal,,,design,0.6
      down,200,1800,,,,normal,1000,150,noise,,side: 0.6
      side,50,550,,,,normal,300,50,noise\
      """;

  private BeamStudy() {}

  static void run(Path out) throws Exception {
    Flow flow = Archives.template("robust-design", out);
    Files.copy(
        Flow.HOME.resolve("examples/beam/beam.inp.template"),
        flow.folder().resolve("beam.inp.template"));
    flow.set(
        flow.named("Define Study"),
        BOUNDS,
        "responses=sag\nsway",
        "maximise=",
        "minimise=area",
        "define=area = width * height",
        "require=sag <= 10\nsway <= 10\nyield >= 0.99",
        "start=16");
    flow.set(
        flow.named("External Simulator"),
        "command=ccx beam",
        "template=beam.inp.template",
        "parallel=2",
        "read=sag,regex,set TIP.*\\s+9 +\\S+ +(\\S+),beam.dat\n"
            + "sway,regex,set TIP.*\\s+9 +\\S+ +\\S+ +(\\S+),beam.dat");
    flow.set(flow.named(KeptLoops.START), "runs=22");
    flow.execute();
    List<String> best = flow.lines(flow.named("Best Design"), 0);
    check(best.size() == 2 && best.get(1).startsWith("predicted optimum,"), best);
    Files.write(out.resolve("optimum.csv"), best);
    Files.write(out.resolve("runs.csv"), flow.lines(flow.named(KeptLoops.END), 1));
  }
}
