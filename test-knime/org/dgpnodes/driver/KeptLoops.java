package org.dgpnodes.driver;

import static org.dgpnodes.driver.CountingSimulator.CALLS;
import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeID;

/** A loop around a node that keeps nothing. Whatever the user does, each run is made once. */
final class KeptLoops {
  static final String START = "Active Learning Loop Start";
  static final String END = "Active Learning Loop End";

  private KeptLoops() {}

  static void run(Path out) throws Exception {
    changesOfMind(Flow.create(out.resolve("changes")));
    interruptions(Flow.create(out.resolve("interruptions")));
    changedSimulator(Flow.create(out.resolve("changed")));
    changedField(Flow.create(out.resolve("field")));
    twoStudies(Flow.create(out.resolve("two")));
  }

  /** A quick study of {@link CountingSimulator}, whose count starts afresh. */
  static NodeID define(Flow flow, String... more) throws Exception {
    CALLS.clear();
    NodeID define =
        flow.add(
            "Define",
            List.of(),
            "bounds=a,1,2\nb,1,2",
            "responses=cost",
            "minimise=cost",
            "start=6",
            "layers=1",
            "iterations=20",
            "chains=1");
    flow.set(define, more);
    return define;
  }

  static Flow.Loop loop(Flow flow, NodeID model, int budget) throws Exception {
    return flow.loop(model, budget, points -> CountingSimulator.after(points, flow));
  }

  /** Executes, and expects the loop's runs to be exactly the simulator's calls. */
  private static void executeTo(int runs, Flow flow) {
    flow.execute();
    List<String> points =
        flow.lines(flow.named(END), 1).stream()
            .skip(1)
            .map(line -> line.replaceFirst("^([^,]+,[^,]+),.*", "$1"))
            .toList();
    check(points.size() == runs && points.equals(CALLS), points + " against " + CALLS);
  }

  private static void changesOfMind(Flow flow) throws Exception {
    NodeID define = define(flow);
    Flow.Loop loop = loop(flow, define, 8);
    flow.set(loop.end(), "report=data/mine.html");
    executeTo(8, flow);
    check(
        flow.message(loop.end()).isEmpty() || flow.message(loop.end()).contains("bound"),
        flow.message(loop.end()));
    checkSays(Files.readString(flow.folder().resolve("data/mine.html")), "the lowest cost");

    flow.set(loop.start(), "runs=9");
    executeTo(9, flow);
    flow.manager().resetAndConfigureNode(loop.simulator());
    executeTo(9, flow);

    flow.set(define, "bounds=a,0.5,3\nb,1,2");
    executeTo(9, flow);
    checkSays(flow.message(loop.end()), "the budget is spent");

    // The second response was never asked for, but the simulator gave it, so it was kept.
    flow.set(define, "responses=cost\nstrength", "require=strength >= 2");
    flow.set(loop.start(), "runs=11");
    executeTo(11, flow);
    check(
        flow.lines(loop.end(), 1).stream().allMatch(run -> run.matches("[^,]+(,[^,]+){3}")),
        flow.lines(loop.end(), 1));

    flow.manager().resetAndConfigureAll();
    executeTo(11, flow);

    NodeID verify = flow.add("Verify", List.of(loop.end()));
    checkSays(flow.refusal(verify), "made of KNIME nodes");
    check(
        !Files.exists(flow.folder().resolve("data/loop/pending.csv")),
        "A refusal asked for a run.");
    flow.set(loop.start(), "verify=true");
    executeTo(12, flow);
    check(
        flow.lines(verify, 0).stream().anyMatch(row -> row.matches("cost(,[^,]+){4}")),
        flow.lines(verify, 0));
    flow.manager().resetAndConfigureAll();
    executeTo(12, flow);

    flow.manager().removeNode(verify);
    flow.manager().resetAndConfigureAll();
    flow.set(loop.start(), "verify=false", "runs=13");
    Flow inside = flow.inside(flow.toComponent(flow.collapse("loop", loop.nodes())));
    flow.execute();
    check(inside.table(inside.named(END), 1).size() == 13 && CALLS.size() == 13, CALLS);
  }

  private static void interruptions(Flow flow) throws Exception {
    Flow.Loop loop = loop(flow, define(flow), 12);
    cancelAfter(3, flow, loop);
    flow.manager().resetAndConfigureAll();
    cancelAfter(7, flow, loop);
    cancelAfter(9, flow, loop);
    flow.saveAndClose();

    // KNIME executes the rest of the round that was saved, and then wants the loop reset.
    Flow reopened = Flow.open(flow.folder());
    reopened.manager().executeAllAndWaitUntilDone();
    reopened.manager().resetAndConfigureNode(reopened.named(START));
    executeTo(12, reopened);
    reopened.saveAndClose();

    Path moved = Files.move(flow.folder(), flow.folder().resolveSibling("moved"));
    Flow again = Flow.open(moved);
    again.set(again.named(START), "runs=13");
    executeTo(13, again);
  }

  private static void cancelAfter(int runs, Flow flow, Flow.Loop loop) throws Exception {
    CountingSimulator.hanging = false;
    CountingSimulator.hangAfter = runs;
    flow.manager().executeAll();
    Programs.await(() -> CountingSimulator.hanging);
    flow.manager().getParent().cancelExecution(flow.manager());
    Programs.await(() -> !flow.manager().getNodeContainerState().isExecutionInProgress());
    check(
        !flow.node(loop.end()).getNodeContainerState().isExecuted(), "The loop was not cancelled.");
    CountingSimulator.hangAfter = -1;
  }

  private static void changedSimulator(Flow flow) throws Exception {
    Flow.Loop loop = loop(flow, define(flow), 7);
    flow.set(loop.simulator(), "scale=NaN");
    checkSays(flow.refusal(loop.end()), "The first 5 runs all failed");
    CALLS.clear();
    flow.set(loop.simulator(), "scale=1");
    executeTo(7, flow);

    flow.set(loop.simulator(), "scale=1.0");
    checkSays(flow.refusal(loop.start()), "The simulator has changed", "CountingSimulator");
    flow.set(loop.start(), "changed-simulator=keep", "runs=8");
    executeTo(8, flow);
    checkSays(flow.message(loop.end()), "The simulator has changed");

    flow.manager().addWorkflowVariables(false, new FlowVariable("factor", "1"));
    flow.bind(loop.simulator(), "scale", "factor");
    executeTo(8, flow);
    flow.set(loop.start(), "changed-simulator=stop");
    executeTo(8, flow);
    checkSays(flow.message(loop.end()), "the first 7 runs came before a change");
    flow.manager().addWorkflowVariables(false, new FlowVariable("factor", "2"));
    checkSays(flow.refusal(loop.start()), "what CountingSimulator gets from outside");

    CALLS.clear();
    flow.set(loop.start(), "changed-simulator=again");
    executeTo(8, flow);
    for (String run : flow.lines(loop.end(), 1).subList(1, 9)) {
      double[] cells = Stream.of(run.split(",")).mapToDouble(Double::parseDouble).toArray();
      check(cells[2] == cells[0] + 2 * cells[1], run);
    }
  }

  /** A component's field feeds the simulator, and the same wire carries the budget. */
  private static void changedField(Flow flow) throws Exception {
    NodeID define = define(flow);
    Flow.Loop loop = loop(flow, define, 7);
    StandardNodes nodes = new StandardNodes(flow);
    NodeID budget = nodes.integerField("runs", "Budget", "", 6);
    NodeID offset = nodes.integerField("offset", "Offset", "", 1);
    flow.wire(budget, 0, loop.start(), -1);
    flow.bind(loop.start(), "runs", "runs");
    flow.wire(budget, 0, offset, -1);
    flow.wire(offset, 0, loop.simulator(), -1);
    executeTo(6, flow);
    nodes.setField(budget, 7);
    executeTo(7, flow);
    nodes.setField(offset, 2);
    flow.refusal(loop.end());
    checkSays(
        flow.message(loop.start()) + flow.message(loop.acquire()) + flow.message(loop.update()),
        "gets from outside");

    nodes.setField(offset, 1);
    flow.set(define, "bounds=a,1,2\nb,1,2\nc,0,1");
    checkSays(flow.refusal(loop.start()), "the study's inputs");
    check(CALLS.size() == 7, CALLS);
  }

  private static void twoStudies(Flow flow) throws Exception {
    Flow.Loop first = loop(flow, define(flow), 7);
    Flow.Loop second = loop(flow, define(flow, "minimise=", "maximise=cost", "seed=2"), 8);
    flow.execute();
    check(CALLS.size() == 15 && flow.table(first.end(), 1).size() == 7, CALLS);
    flow.manager().resetAndConfigureAll();
    flow.execute();
    check(CALLS.size() == 15 && flow.table(second.end(), 1).size() == 8, CALLS);

    flow.set(first.start(), "folder=data/both");
    flow.execute();
    String report = Files.readString(flow.folder().resolve("data/both/report.html"));
    flow.set(second.start(), "folder=data/both");
    checkSays(flow.refusal(second.start()), "holds the study of " + START);
    flow.set(second.start(), "folder=");

    NodeID study = flow.add("Study", List.of(), "command=echo {x}", "folder=data/both");
    checkSays(flow.refusal(study), "holds the study of " + START);

    flow.set(study, "folder=data/study", "start=4", "runs=4", "layers=1", "iterations=20");
    flow.execute();
    NodeID twin = flow.add("Study", List.of(), "command=echo {x}", "maximise=y");
    checkSays(flow.refusal(twin), "holds the study of Simulator Study");

    Flow other = Flow.create(flow.folder().resolveSibling("other"));
    Flow.Loop third = loop(other, define(other), 7);
    other.set(third.start(), "folder=" + flow.folder().resolve("data/both"));
    checkSays(other.refusal(third.start()), "holds the study of the workflow");
    check(
        report.equals(Files.readString(flow.folder().resolve("data/both/report.html"))),
        "The report was replaced.");
    other.set(third.start(), "share-folder=true");
    other.execute();
    check(CALLS.isEmpty(), CALLS);
  }
}
