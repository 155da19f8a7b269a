package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** The template whose simulator has a coarse setting, and a user who follows it. */
final class CoarseStudy extends Template {
  static final String NAME = "coarse-and-fine";
  private static final String DECK = "rectifier.cir.template";
  private static final String NOTE =
      """
      A simulator with a coarse setting that is far cheaper. The loop chooses each run's level, and every answer is about the fine one. In the example, ngspice solves a rectifier with two time steps. It needs ngspice on your PATH.
      1. In Define Study, replace the example's inputs, responses and question by yours. Keep one row with the role Fidelity: its levels go from coarse to fine, with a cost for each. Without costs, the runs' times are used.
      2. In External Simulator, give your command and your deck. The level goes into the deck as any input does, here as {step}.
      3. Set the budget of cost or time in the loop's start, and execute all. The view of the loop's end is the report, which says what the coarse runs saved.\
      """;

  private CoarseStudy(Path out) throws Exception {
    super(out, NAME, NOTE);
  }

  static void write(Path out) throws Exception {
    new CoarseStudy(out).build();
  }

  private void build() throws Exception {
    Path data = Files.createDirectories(flow.folder().resolve("data"));
    Files.copy(Flow.HOME.resolve("examples/rectifier").resolve(DECK), data.resolve(DECK));
    NodeID study =
        flow.add(
            "Define",
            List.of(),
            "bounds=choke,1,100,,log\ncapacitor,100,2000,,log\nload,10,200,,log\n"
                + "step,,,,,500u|10u,,,,fidelity,,,,,,1|10",
            "responses=ripple",
            "minimise=capacitor + 10 * choke",
            "require=ripple * load <= 500");
    Flow.Loop loop =
        loop(
            at(study, 0, 0, "1. your question"),
            1,
            200,
            points ->
                flow.add(
                    "ExternalSimulator",
                    List.of(points),
                    "command=ngspice -b rectifier.cir",
                    "template=data/" + DECK,
                    "read=ripple,after,ripple"));
    flow.set(loop.start(), "budget=150");
    flow.set(loop.acquire(), "batch=3");
    at(flow.add("BestDesign", List.of(loop.end())), 6, 0, "the best design");
    finish();
  }

  /** The user lowers the budget, and then predicts at points that name no level. */
  static void run(Path out) throws Exception {
    Flow flow = Archives.template(NAME, out);
    Archives.shortenChains(flow);
    flow.set(flow.named("Define Study"), "start=19");
    flow.set(flow.named(KeptLoops.START), "budget=68");
    NodeID end = flow.named(KeptLoops.END);
    NodeID points =
        flow.add("Design", List.of(), "bounds=choke,5,50\ncapacitor,200,900\nload,20,90", "runs=2");
    NodeID predict = flow.add("Predict", List.of(end, points));
    flow.execute();
    List<String> runs = flow.lines(end, 1);
    long fine = runs.stream().filter(run -> run.contains(",10u,")).count();
    long cost = 10 * fine + runs.stream().filter(run -> run.contains(",500u,")).count();
    check(fine == 5 && cost <= 68 && runs.get(runs.size() - 1).contains(",10u,"), runs);
    List<String> best = flow.lines(flow.named("Best Design"), 0);
    check(best.size() > 1 && best.stream().skip(1).allMatch(row -> row.contains(",10u,")), best);
    check(flow.table(predict, 0).size() == 2, flow.message(predict));
    flow.close();
  }
}
