package org.dgpnodes.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.knime.core.node.workflow.NodeID;

/** Loops around outside programs. */
final class Programs {
  private Programs() {}

  static void ngspice(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("a folder with spaces"));
    NodeID design = flow.add("Design", List.of(), "bounds=vin,0,5\nwidth,0.5,20,,log");
    NodeID simulator =
        flow.add(
            "ExternalSimulator",
            List.of(design),
            "command=ngspice -b inverter.cir",
            "template=" + Flow.HOME.resolve("examples/inverter/inverter.cir.template"),
            "read=vout,after,v(out)",
            "parallel=2");
    Flow.Loop loop =
        flow.loop(
            flow.fit(simulator, design, "iterations=20", "chains=1"),
            20,
            "ExternalSimulator",
            "inherit=true");
    flow.set(loop.acquire(), "batch=5");
    flow.set(loop.update(), "iterations=4");
    Driver.check(
        !Files.exists(flow.folder().resolve("data")),
        "A program ran before anything was executed.");
    flow.execute();
    Files.write(out.resolve("runs.csv"), flow.lines(loop.end(), 1));
  }

  /** Two responses, a category and a rule. The test gives the command line the same study. */
  static void amplifier(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("amplifier"));
    // The dialog's bounds are the rows of the file, without its header.
    String bounds =
        Files.readString(Flow.HOME.resolve("examples/amplifier/bounds.csv")).split("\\R", 2)[1];
    NodeID design =
        flow.add(
            "Design",
            List.of(),
            "bounds=" + bounds.strip(),
            "where=collector >= 3 * emitter",
            "runs=12");
    NodeID simulator =
        flow.add(
            "ExternalSimulator",
            List.of(design),
            "command=ngspice -b amplifier.cir",
            "template=" + Flow.HOME.resolve("examples/amplifier/amplifier.cir.template"),
            "read=gain,after,gain =\nmilliwatts,after,milliwatts =",
            "parallel=2");
    Flow.Loop loop =
        flow.loop(
            flow.fit(simulator, design, "iterations=20"), 18, "ExternalSimulator", "inherit=true");
    flow.set(loop.acquire(), "batch=3");
    flow.set(loop.update(), "iterations=8");
    flow.add("Predict", List.of(loop.end(), design));
    flow.add("Score", List.of(loop.end()));
    flow.execute();
    Files.write(out.resolve("runs.csv"), flow.lines(loop.end(), 1));
  }

  /**
   * The third run hangs the first time. Cancelling must stop its child too, and resuming must
   * repeat only it.
   */
  static void cancelAndResume(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("cancel"));
    Path calls = out.resolve("calls.txt");
    Path child = out.resolve("child.txt");
    Files.writeString(
        flow.folder().resolve("hang.sh"),
        "echo $1 >>\"$2\"\n"
            + "if [ $(wc -l <\"$2\") = 3 ]; then sleep 600 & echo $! >\"$3.new\"; mv \"$3.new\""
            + " \"$3\"; wait; fi\n"
            + "echo $1\n");
    NodeID design = flow.add("Design", List.of(), "runs=5");
    NodeID simulator =
        flow.add(
            "ExternalSimulator",
            List.of(design),
            "command=sh hang.sh {x} '" + calls + "' '" + child + "'");
    flow.manager().executeAll();
    await(() -> Files.exists(child));
    long pid = Long.parseLong(Files.readString(child).strip());
    flow.manager().cancelExecution(flow.node(simulator));
    await(() -> !flow.node(simulator).getNodeContainerState().isExecutionInProgress());
    await(() -> ProcessHandle.of(pid).flatMap(process -> process.info().command()).isEmpty());
    flow.execute();
    List<String> called = Files.readAllLines(calls);
    Driver.check(called.size() == 6 && new HashSet<>(called).size() == 5, called);

    NodeID endless = flow.add("Fit", List.of(simulator), "iterations=10000000", "chains=2");
    flow.manager().executeAll();
    await(() -> flow.node(endless).getProgressMonitor().getProgress() != null);
    flow.manager().cancelExecution(flow.node(endless));
    await(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("dgp-worker")));
    await(() -> flow.node(endless).getNodeContainerState().isConfigured());
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      Driver.check(tries < 2400, "Waited two minutes in vain.");
      Thread.sleep(50);
    }
  }
}
