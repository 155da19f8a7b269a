package org.dgpnodes.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.knime.core.node.workflow.NodeID;

/** A whole study in one node: from existing runs, with busy workers, and then a change of mind. */
final class StudyNode {
  private StudyNode() {}

  static void run(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("study"));
    Path calls = out.resolve("calls.txt");
    Files.writeString(
        flow.folder().resolve("sim.sh"), "echo $1 >>\"$2\"; echo \"a = $1\"; echo \"b = -$1\"\n");
    NodeID existing =
        flow.add("BenchmarkSimulator", List.of(flow.add("Design", List.of(), "runs=3")));
    NodeID study =
        flow.add(
            "Study",
            List.of(),
            "command=sh sim.sh {x} '" + calls + "'",
            "read=y,after,a =",
            "parallel=2",
            "keep-busy=true",
            "start=5",
            "runs=8",
            "layers=1",
            "iterations=20",
            "update-iterations=4");
    flow.manager().addConnection(existing, 1, study, 2);
    flow.execute();
    Driver.check(flow.lines(study, 1).size() == 9, flow.lines(study, 1));

    flow.set(study, "bounds=x,0,2", "read=y,after,a =\nz,after,b =", "response=y,z", "runs=10");
    flow.add("Predict", List.of(study, existing));
    flow.execute();
    List<String> runs = flow.lines(study, 1);
    Driver.check(runs.size() == 11 && runs.get(0).equals("x,y,z"), runs);
    Driver.check(runs.stream().skip(4).allMatch(run -> run.matches("([^,]+),\\1,-?\\1")), runs);
    List<String> called = Files.readAllLines(calls);
    Driver.check(called.size() == 7 && new HashSet<>(called).size() == 7, called);
  }
}
