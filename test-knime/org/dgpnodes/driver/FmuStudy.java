package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeMessage;

/** The template that studies an FMU, and a user who follows it. */
final class FmuStudy extends Template {
  static final String NAME = "fmu-study";

  /** The FMU that the test has built; empty where there is no compiler. */
  static final String BUILT = System.getProperty("dgp.fmu", "");

  private static final String NOTE =
      """
      A study of an FMU, which needs no command and no rule for reading. It must be for co-simulation, of FMI 2 or 3, and built for your machine, so none comes with this workflow.
      1. To run the example, a car's suspension, export data/Suspension.mo from a Modelica tool such as OpenModelica, and save it as data/Suspension.fmu.
      2. Or, in Simulator Study, choose your own FMU. Remove the example's inputs, outputs and question. Pick your parameters and outputs from the lists, and press "Try one run".
      3. Execute all. Simulator Study's view is the report. If you have executed it with another FMU, name a new folder.\
      """;

  private FmuStudy(Path out) throws Exception {
    super(out, NAME, NOTE);
  }

  static void write(Path out) throws Exception {
    new FmuStudy(out).build();
  }

  private void build() throws Exception {
    Files.copy(
        Flow.HOME.resolve("examples/suspension/Suspension.mo"),
        Files.createDirectories(flow.folder().resolve("data")).resolve("Suspension.mo"));
    NodeID study =
        flow.add(
            "Study",
            List.of(),
            "fmu=data/Suspension.fmu",
            "bounds=stiffness,10000,30000\ndamping,1000,5000",
            "output=discomfort\nheight against time",
            "minimise=discomfort",
            "require=max(height) <= 0.13",
            "runs=16");
    at(study, 0, 0, "your study");
    at(flow.add("BestDesign", List.of(study)), 2, 0, "the best design");
    // The message about the missing FMU has a path of this machine, and KNIME gives it anew.
    flow.node(study).setNodeMessage(NodeMessage.NONE);
    finish();
  }

  static void run(Path out) throws Exception {
    if (BUILT.isEmpty()) {
      return;
    }
    Flow flow = Archives.template(NAME, out.resolve("followed"));
    NodeID study = flow.named("Simulator Study");
    checkSays(flow.message(study), "There is no FMU at", "Suspension.fmu");
    Files.copy(Path.of(BUILT), flow.folder().resolve("data/Suspension.fmu"));
    Archives.shortenChains(flow);
    flow.set(study, "start=5", "runs=5");
    NodeID points =
        flow.add("Design", List.of(), "bounds=kerb,0.1,0.2\nloaded,,,,,false|true", "runs=2");
    NodeID alone = flow.add("ExternalSimulator", List.of(points), "fmu=data/Suspension.fmu");
    flow.executeAsPromised();
    List<String> runs = flow.lines(study, 1);
    check(runs.size() == 6 && runs.get(0).equals("stiffness,damping,discomfort,height"), runs);
    check(runs.get(1).contains(",(0 0) (0.02 "), runs);
    List<String> settled = flow.lines(alone, 0);
    check(settled.get(0).equals("kerb,loaded,height,discomfort,failure"), settled);
    String[] cells = settled.get(1).split(",");
    check(Math.abs(Double.parseDouble(cells[0]) - Double.parseDouble(cells[2])) < 0.001, settled);
    flow.close();
  }
}
