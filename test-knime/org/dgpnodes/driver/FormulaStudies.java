package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.NodeID;

/** Studies of an amplifier in ngspice whose objective is a formula, and is given only once. */
final class FormulaStudies {
  private static final String[] PROGRAM = {
    "command=ngspice -b amplifier.cir",
    "template=" + Flow.HOME.resolve("examples/amplifier/amplifier.cir.template"),
    "read=gain,after,gain =\nmilliwatts,after,milliwatts ="
  };
  private static final String[] QUESTION = {
    "define=merit = gain / milliwatts", "maximise=merit", "require=gain >= 10"
  };
  private static final String BOUNDS =
      "bounds=collector,1000,4000,,log\n"
          + "emitter,100,1500,,log\n"
          + "transistor,,,,,signal|highgain|power";
  private static final String ASKED = "Which design has the highest merit, with gain &gt;= 10";

  private FormulaStudies() {}

  static void run(Path out) throws Exception {
    inAFolder(out);
    wired(Flow.create(out.resolve("wired")));
    branches(Flow.create(out.resolve("branches")));
  }

  /** The test gives the command line the same study. */
  private static void inAFolder(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("first"));
    NodeID study = flow.add("Study", List.of(), PROGRAM);
    flow.set(study, QUESTION);
    flow.set(
        study,
        BOUNDS,
        "folder=amplifier",
        "start=10",
        "runs=14",
        "batch=2",
        "iterations=40",
        "update-iterations=8");
    NodeID best = flow.add("BestDesign", List.of(study));
    NodeID status = flow.add("Status", List.of(study));
    check(flow.node(best).getNodeContainerState().isConfigured(), flow.message(best));
    flow.execute();
    check(
        flow.lines(status, 0).containsAll(List.of("runs,14.0", "left,0.0", "running,0.0")),
        flow.lines(status, 0));
    Files.write(out.resolve("optimum.csv"), flow.lines(best, 0));
    flow.saveAndClose();

    // Another workflow knows nothing but the folder.
    Flow later = Flow.create(out.resolve("later"));
    NodeID wider = later.add("Design", List.of(), BOUNDS.replace("4000", "10000"));
    NodeID resume = later.add("Resume", List.of(), "folder=../first/amplifier", "runs=18");
    later.wire(wider, 1, resume, 1);
    NodeID verify = later.add("Verify", List.of(resume));
    later.execute();
    check(WebHost.view(later.node(resume)).contains(ASKED), "The resumed study lost its question.");
    Files.write(out.resolve("runs.csv"), later.lines(resume, 1));
    List<String> verified = later.lines(verify, 0);
    Files.write(out.resolve("verification.csv"), verified);

    Path runs = flow.folder().resolve("amplifier/runs.csv");
    List<String> paidFor = Files.readAllLines(runs);
    later.manager().resetAndConfigureNode(verify);
    later.execute();
    check(later.lines(verify, 0).equals(verified), later.lines(verify, 0));
    check(Files.readAllLines(runs).equals(paidFor), "Verifying again made another run.");
  }

  /** The question is given to Fit DGP, and then to Acquire alone. No later node has any setting. */
  private static void wired(Flow flow) throws Exception {
    NodeID design = flow.add("Design", List.of(), BOUNDS);
    NodeID fit =
        flow.fit(flow.add("ExternalSimulator", List.of(design), PROGRAM), design, QUESTION);
    flow.set(fit, "require=gain >= 10\ntransistor != power", "iterations=20", "chains=2");
    Flow.Loop loop = flow.loop(fit, 12, "ExternalSimulator", "inherit=true");
    flow.set(loop.update(), "iterations=4");
    NodeID best = flow.add("BestDesign", List.of(loop.end()));
    List<String> designs = promisedAndMade(flow, best);
    check(designs.stream().noneMatch(row -> row.contains(",power,")), designs);
    check(WebHost.view(flow.node(loop.end())).contains(ASKED), "The report lacks the question.");

    flow.set(loop.acquire(), "minimise=milliwatts + 0.001 * collector");
    designs = promisedAndMade(flow, best);
    check(designs.get(0).contains(",milliwatts + 0.001 * collector,"), designs);

    NodeID verify = flow.add("Verify", List.of(fit));
    Driver.checkSays(flow.message(verify), "does not come from a study that is kept in a folder");
  }

  /** A node's table, whose columns must have been known before the workflow ran. */
  private static List<String> promisedAndMade(Flow flow, NodeID node) {
    PortObjectSpec promised = flow.node(node).getOutPort(1).getPortObjectSpec();
    check(promised instanceof DataTableSpec, flow.message(node));
    flow.execute();
    check(flow.table(node, 0).getSpec().equalStructure((DataTableSpec) promised), promised);
    return flow.lines(node, 0);
  }

  /** Several nodes come back to one folder, and none answers for another's study or question. */
  private static void branches(Flow flow) throws Exception {
    String[] quick = {"minimise=y", "start=4", "runs=4", "layers=1", "iterations=20", "chains=1"};
    NodeID study = flow.add("Study", List.of(), quick);
    flow.set(study, "command=echo {x}");
    NodeID same = flow.add("Resume", List.of(study));
    flow.add("Verify", List.of(study));
    flow.execute();

    flow.set(same, "maximise=y");
    flow.execute();
    flow.set(same, "maximise=");
    flow.execute();
    check(flow.message(same).contains("now asks another question"), flow.message(same));
    refused(flow, flow.add("Verify", List.of(study)), "now asks another question");

    NodeID other = flow.add("Study", List.of(), quick);
    flow.set(other, "command=echo 1{x}", "folder=data/other");
    flow.execute();
    Files.copy(
        flow.folder().resolve("data/study/model.dgp"),
        flow.folder().resolve("data/other/model.dgp"),
        StandardCopyOption.REPLACE_EXISTING);
    refused(flow, flow.add("Status", List.of(other)), "is not that of the study");
  }

  private static void refused(Flow flow, NodeID node, String cause) {
    flow.manager().executeAllAndWaitUntilDone();
    check(
        !flow.node(node).getNodeContainerState().isExecuted() && flow.message(node).contains(cause),
        flow.message(node));
    flow.manager().removeNode(node);
  }
}
