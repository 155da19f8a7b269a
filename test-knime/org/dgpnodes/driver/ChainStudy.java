package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** The template whose simulator is a chain of commands, and a user who follows it. */
final class ChainStudy extends Template {
  static final String NAME = "chain-of-commands";
  private static final String NOTE =
      """
      A simulator that is several programs, such as a mesher, a solver and a post-processor. In the example, ngspice solves a filter, and a second command measures its result. It needs ngspice on your PATH.
      1. In Define Study, replace the example's inputs, responses and question by yours.
      2. In External Simulator, give your first command, and each further one under "Then run". They run in turn in one folder, so each finds the files of those before it. Press "Try one run", and pick each response from the output.
      3. Set the budget in the loop's start, and execute all. The view of the loop's end is the report.\
      """;

  private ChainStudy(Path out) throws Exception {
    super(out, NAME, NOTE);
  }

  static void write(Path out) throws Exception {
    new ChainStudy(out).build();
  }

  private void build() throws Exception {
    Path data = Files.createDirectories(flow.folder().resolve("data"));
    for (String file : List.of("solve.cir.template", "measure.cir")) {
      Files.copy(Flow.HOME.resolve("examples/chain").resolve(file), data.resolve(file));
    }
    NodeID study =
        flow.add(
            "Define",
            List.of(),
            "bounds=R,20,80\nC,0.5,2",
            "responses=rise\npeak",
            "minimise=rise",
            "require=peak <= 1.05");
    Flow.Loop loop =
        loop(
            at(study, 0, 0, "1. your question"),
            1,
            20,
            points ->
                flow.add(
                    "ExternalSimulator",
                    List.of(points),
                    "command=ngspice -b solve.cir",
                    "then=ngspice -b data/measure.cir",
                    "template=data/solve.cir.template",
                    "read=rise,after,rise\npeak,after,peak"));
    at(flow.add("BestDesign", List.of(loop.end())), 6, 0, "the best design");
    finish();
  }

  static void run(Path out) throws Exception {
    Flow flow = Archives.template(NAME, out);
    Archives.shortenChains(flow);
    flow.set(flow.named("Define Study"), "start=5");
    flow.set(flow.named(KeptLoops.START), "runs=6");
    flow.execute();
    List<String> runs = flow.lines(flow.named(KeptLoops.END), 1);
    check(runs.size() == 7 && runs.get(0).equals("R,C,rise,peak"), runs);
    for (String run : runs.subList(1, runs.size())) {
      String[] cells = run.split(",");
      double damping =
          Double.parseDouble(cells[0]) / 2 * Math.sqrt(Double.parseDouble(cells[1]) * 1e-3);
      double overshoot =
          damping < 1 ? Math.exp(-Math.PI * damping / Math.sqrt(1 - damping * damping)) : 0;
      check(Math.abs(Double.parseDouble(cells[3]) - 1 - overshoot) < 0.005, run);
    }
    flow.close();
  }
}
