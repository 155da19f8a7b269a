package org.dgpnodes.driver;

import static org.dgpnodes.driver.CountingSimulator.CALLS;
import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.knime.core.node.workflow.NodeID;

/** Loops that are wired wrongly. Each mistake is named, and costs no run. */
final class Mistakes {
  private final Flow flow;
  private final NodeID define;
  private final Flow.Loop loop;

  private Mistakes(Path folder) throws Exception {
    flow = Flow.create(folder);
    define = KeptLoops.define(flow);
    loop = KeptLoops.loop(flow, define, 8);
  }

  static void run(Path out) throws Exception {
    Mistakes study = new Mistakes(out.resolve("mistakes"));
    Flow.Loop loop = study.loop;
    study.miswire(
        loop.acquire(), 1, loop.simulator(), 0, loop.acquire(), "second output of Acquire");
    study.miswire(study.define, 0, loop.acquire(), 0, loop.start(), "would run the same points");
    study.miswire(study.define, 0, loop.update(), 0, loop.start(), "would forget the runs");
    study.miswire(loop.start(), 0, loop.end(), 0, loop.update(), "straight from the loop's start");
    study.misname();
    study.hideInAComponent();
    new Mistakes(out.resolve("nested")).nest();
    new Mistakes(out.resolve("piecemeal")).buildPieceByPiece();
    pickWithNodesOfOnesOwn(Flow.create(out.resolve("picks")));
  }

  /** Puts a wrong wire in the place of the right one, and then mends that. */
  private void miswire(NodeID wrong, int out, NodeID to, int in, NodeID right, String words) {
    flow.wire(wrong, out, to, in);
    checkSays(flow.message(loop.end()), words);
    checkSays(flow.refusal(loop.start()), words);
    check(CALLS.isEmpty(), CALLS);
    flow.wire(right, 0, to, in);
  }

  private void misname() throws Exception {
    flow.set(define, "responses=cost\nweight");
    checkSays(flow.message(loop.update()), "no column 'weight'", "strength");
    checkSays(flow.refusal(loop.start()), "no column 'weight'");
    check(CALLS.isEmpty(), CALLS);
    flow.set(define, "responses=cost");
  }

  private void hideInAComponent() {
    flow.wire(loop.acquire(), 1, loop.simulator(), 0);
    NodeID inner = flow.toComponent(flow.collapse("inner", loop.simulator())).getID();
    flow.collapse("outer", loop.acquire(), inner);
    checkSays(flow.refusal(loop.start()), "second output of Acquire");
    check(CALLS.isEmpty(), CALLS);
  }

  private void nest() throws Exception {
    NodeID outer = flow.addFactory("org.knime.base.node.meta.looper.LoopStartCountNodeFactory");
    flow.wire(flow.add("Design", List.of()), 0, outer, 0);
    flow.wire(outer, -1, define, -1);
    checkSays(flow.refusal(loop.start()), "inside another");
    check(CALLS.isEmpty(), CALLS);
  }

  /** A user executes each node on adding it, and some of them twice. */
  private void buildPieceByPiece() throws Exception {
    Stream.of(loop.end(), loop.update(), loop.simulator()).forEach(flow.manager()::removeNode);
    flow.manager().executeAllAndWaitUntilDone();
    check(flow.table(loop.acquire(), 0).size() == 1, flow.message(loop.acquire()));
    NodeID simulator = CountingSimulator.after(loop.acquire(), flow);
    flow.manager().executeAllAndWaitUntilDone();
    NodeID update = flow.add("Update", List.of(loop.start(), simulator));
    flow.manager().executeAllAndWaitUntilDone();
    flow.set(update, "iterations=4");
    flow.manager().executeAllAndWaitUntilDone();
    NodeID end = flow.add("LoopEnd", List.of(update));
    flow.execute();
    check(CALLS.size() == 8 && Set.copyOf(CALLS).size() == 8, CALLS);
    check(Set.copyOf(flow.lines(end, 1)).size() == 9, flow.lines(end, 1));
    check(flow.lines(end, 2).get(1).startsWith("0,6,"), flow.lines(end, 2));
  }

  private static void pickWithNodesOfOnesOwn(Flow flow) throws Exception {
    Flow.Loop loop =
        flow.loop(
            KeptLoops.define(flow),
            7,
            acquire -> CountingSimulator.after(new StandardNodes(flow).firstRow(acquire, 1), flow));
    checkSays(flow.refusal(loop.start()), "second output of Acquire");
    flow.set(loop.acquire(), "own-picks=true");
    flow.execute();
    check(CALLS.size() == 7 && flow.table(loop.end(), 1).size() == 7, CALLS);
  }
}
