package org.dgpnodes.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.Trial;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Studies;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Table;

/** Turns the flags of {@code learn} into a study. */
final class LearnCommand {
  private LearnCommand() {}

  static void run(Call call) {
    if (Stream.of("simulator", "table", "command").filter(call::has).count() != 1) {
      throw new BadInputException(
          "Give exactly one of --simulator NAME, --table RUNS.csv and --command 'PROGRAM {x}'.");
    }
    Path folder = call.path("out").orElseThrow();
    Study study =
        study(call, folder)
            .with(call.optionalTable("candidates"), call.optionalTable("test"))
            .startingFrom(call.optionalTable("existing"));
    if (!call.has("try")) {
      new Learn(study, call.settings, call.work).runAndReport(folder);
    } else if (study.simulator() instanceof CommandSimulator simulator) {
      InputSpace bounds = study.space();
      Trial trial = simulator.tryOnce(bounds.table(Designs.middle(bounds)), call.work);
      call.print(trial.describe() + trial.choices());
      // A solver's output is long, so the outcome is told again where it stays in view.
      call.out.flush();
      call.work.progress().note("\n" + trial.describe().split("\n\n", 2)[0]);
    } else {
      throw new BadInputException("--try is for --command.");
    }
  }

  private static Study study(Call call, Path folder) {
    InputSpace bounds = call.bounds();
    Table finished = call.optionalTable("table");
    if (finished != null) {
      return Studies.ofTable(finished, bounds, call.settings, call.work);
    }
    if (call.has("simulator")) {
      return Studies.ofBenchmark(bounds, call.settings, call.work);
    }
    if (bounds == null) {
      throw new BadInputException(
          "--command needs --bounds BOUNDS.csv, with the columns name,lower,upper.");
    }
    return Studies.ofCommand(bounds, folder, call.settings, call.work);
  }
}
