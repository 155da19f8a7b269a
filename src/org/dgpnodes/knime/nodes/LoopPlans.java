package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.LoopPlan;

/** Gathers what a loop's nodes say about its study. */
final class LoopPlans {
  private LoopPlans() {}

  static LoopPlan of(LoopWiring wiring, Path folder, Settings start) {
    List<Settings> programs = wiring.programs().stream().map(LoopPlans::program).toList();
    Optional<Settings> whole =
        wiring.programs().stream()
            .filter(wiring::consistsOf)
            .map(LoopPlans::program)
            .filter(LoopPlans::followsTheStudy)
            .findFirst();
    return new LoopPlan(
        folder,
        start,
        wiring.acquire().map(node -> ((StepModel) node.model()).settings()).orElse(null),
        whole.orElse(null),
        new Fingerprints(wiring).parts(),
        programs.stream().mapToInt(each -> each.get(External.PARALLEL)).max().orElse(0));
  }

  /** Whether a program keeps its runs in the study's folder, since no other was named for it. */
  static boolean followsTheStudy(Settings program) {
    return program.text(External.FOLDER).equals(External.FOLDER.defaultText());
  }

  private static Settings program(WiredNode node) {
    return ((ExternalSimulatorNodeFactory.Node) node.model()).program();
  }
}
