package org.dgpnodes.cli;

import java.util.List;
import org.dgpnodes.simulate.fmu.Fmu;
import org.dgpnodes.steps.Fmus;

/** {@code dgp fmu}. */
final class FmuCommand {
  static final Command COMMAND =
      new Command(
          "fmu",
          "dgp fmu model.fmu --vary mass,damping > bounds.csv",
          "List an FMU's parameters and outputs, or propose bounds for some.",
          List.of("MODEL.fmu"),
          List.of(),
          List.of(Fmus.VARY),
          FmuCommand::run);

  private FmuCommand() {}

  private static void run(Call call) {
    Fmu fmu = Fmu.open(call.file(0));
    List<String> varied = call.settings.get(Fmus.VARY);
    call.print(varied.isEmpty() ? fmu.variables() : fmu.bounds(varied));
    call.work.progress().note(varied.isEmpty() ? fmu.summary() : Fmus.PROPOSAL);
  }
}
