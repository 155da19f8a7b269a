package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.node.workflow.NodeID;

/**
 * A first study of CalculiX from the template, in three dialogs, and then changes of mind. The
 * solver is called once for each run. The test makes the same study on the command line.
 */
final class TubeStudy {
  private static final String MASS = "mass,regex,total mass for.*\\s+(\\S+),tube.dat";
  private static final String DEFLECTION = "deflection,regex,set TIP.*\\s+9 +\\S+ +(\\S+),tube.dat";

  private final Path calls;
  private Flow flow;

  private TubeStudy(Path out) throws Exception {
    calls = out.resolve("calls.txt");
    flow = Archives.template("own-simulator", out);
  }

  static void run(Path out) throws Exception {
    TubeStudy study = new TubeStudy(out);
    study.begin();
    Files.write(out.resolve("runs.csv"), study.flow.lines(study.flow.named(KeptLoops.END), 1));
    study.changeOnesMind();
    mendARuleInAChain(Flow.create(out.resolve("chain")), out.resolve("chain-calls.txt"));
  }

  /** With a further node after the program, the loop has to send the old points round again. */
  private static void mendARuleInAChain(Flow flow, Path calls) throws Exception {
    Path template = Files.writeString(flow.folder().resolve("deck"), "wrong = 1{a}\nright = {a}\n");
    Flow.Loop loop =
        flow.loop(
            KeptLoops.define(flow, "start=3"),
            5,
            points ->
                flow.add(
                    "ExternalSimulator",
                    List.of(points),
                    "command=sh -c 'echo {a} {b} >>" + calls + "; cat deck'",
                    "template=" + template,
                    "read=cost,after,wrong ="));
    flow.execute();
    flow.wire(
        new StandardNodes(flow).product(loop.simulator(), "area", "a", "b"), 0, loop.update(), 1);
    flow.set(loop.simulator(), "read=cost,after,right =");
    checkSays(flow.refusal(loop.start()), "The simulator has changed");
    flow.set(loop.start(), "changed-simulator=again");
    flow.execute();
    List<String> runs = flow.lines(loop.end(), 1);
    check(
        runs.size() == 6 && runs.stream().skip(1).allMatch(run -> run.matches("([^,]+),[^,]+,\\1")),
        runs);
    check(Files.readAllLines(calls).size() == 5, Files.readAllLines(calls));
  }

  private void set(String node, String... settings) throws Exception {
    flow.set(flow.named(node), settings);
  }

  private void executeTo(int runs) throws Exception {
    flow.execute();
    List<String> made = Files.readAllLines(flow.folder().resolve("data/loop/runs.csv"));
    List<String> called = Files.readAllLines(calls);
    check(made.size() == runs + 1, made);
    check(called.size() == runs && Set.copyOf(called).size() == runs, called);
  }

  private void begin() throws Exception {
    Files.copy(
        Flow.HOME.resolve("examples/tube/tube.inp.template"),
        flow.folder().resolve("tube.inp.template"));
    Files.writeString(
        flow.folder().resolve("solve.sh"), "cksum tube.inp >>'" + calls + "'\nexec ccx tube\n");
    set(
        "Define Study",
        "bounds=width,20,60\nheight,30,70\nwall,1.5,6\nmaterial,,,,,steel|aluminium",
        "responses=mass",
        "define=",
        "maximise=",
        "minimise=mass",
        "require=",
        "start=8",
        "iterations=20");
    set("External Simulator", "command=sh solve.sh", "template=tube.inp.template", "parallel=2");
    checkSays(flow.message(flow.named("External Simulator")), "needs mass");
    checkSays(flow.refusal(flow.named(KeptLoops.START)), "no column 'mass'");
    check(!Files.exists(calls), "The solver ran before anything could be read.");
    set("External Simulator", "read=" + MASS);
    set(KeptLoops.START, "runs=12");
    executeTo(12);
    NodeID end = flow.named(KeptLoops.END);
    check(flow.table(end, 2).size() == 3, "Two runs at once did not make rounds of two.");
    for (DataRow run : flow.table(flow.named("External Simulator"), 0)) {
      check(run.stream().noneMatch(DataCell::isMissing), run);
    }
  }

  private void changeOnesMind() throws Exception {
    // A new response is read from the outputs that are there.
    set("External Simulator", "read=" + MASS + "\n" + DEFLECTION);
    set("Define Study", "responses=mass\ndeflection", "require=deflection <= 3");
    executeTo(12);
    List<String> runs = flow.lines(flow.named(KeptLoops.END), 1);
    check(runs.stream().allMatch(run -> run.matches("[^,]+(,[^,]+){5}")), runs);

    set(
        "Define Study",
        "bounds=width,20,60\nheight,30,90\nwall,1.5,6\nmaterial,,,,,steel|aluminium");
    set(KeptLoops.START, "runs=16");
    executeTo(16);

    flow.saveAndClose();
    flow = Flow.open(flow.folder());
    set(KeptLoops.START, "runs=18");
    flow.manager().executeUpToHere(flow.named("Acquire"));
    Programs.await(() -> flow.node(flow.named("Acquire")).getNodeContainerState().isExecuted());
    Path deck = flow.folder().resolve("tube.inp.template");
    String original = Files.readString(deck);
    Files.writeString(deck, original.replace("TIP, 2, 500", "TIP, 2, 900"));
    checkSays(flow.refusal(flow.named("External Simulator")), "different simulator settings");
    Files.writeString(deck, original);
    executeTo(18);

    NodeID verify = flow.add("Verify", List.of(flow.named(KeptLoops.END)));
    flow.execute();
    int all = Files.readAllLines(calls).size();
    check(
        all <= 19 && flow.lines(verify, 0).get(1).matches("mass(,[^,]+){4}"),
        flow.lines(verify, 0));
    flow.manager().resetAndConfigureNode(flow.named("Define Study"));
    flow.manager().removeNode(verify);
    executeTo(all);
  }
}
