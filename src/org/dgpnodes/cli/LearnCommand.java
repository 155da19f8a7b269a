package org.dgpnodes.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Table;

/** The subcommands that work on a study's folder. */
final class LearnCommand {
  static final Command STATUS =
      new Command(
          "status",
          "dgp status study",
          "Show how far a study has come, also while it runs.",
          List.of("DIR"),
          List.of(),
          List.of(),
          call -> call.print(Learn.status(call.file(0))));

  static final Command VERIFY =
      new Command(
          "verify",
          "dgp verify study",
          "Run a study's predicted optimum, and set it beside the prediction.",
          List.of("DIR"),
          List.of(),
          List.of(),
          call -> call.print(Learn.verify(call.file(0), null, call.settings.base(), call.work)));

  private LearnCommand() {}

  static void run(Call call) {
    Path folder = call.path("out").orElseThrow();
    long named = Stream.of("simulator", "table", "command", "fmu").filter(call::has).count();
    if (named > 1 || (named == 0 && !Sitting.exists(folder))) {
      throw new BadInputException(
          (named == 0 ? "There is no study in " + folder + " to resume. " : "")
              + "Give exactly one of --simulator NAME, --table RUNS.csv, --fmu FILE and --command"
              + " 'PROGRAM {x}'.");
    }
    Learn learn = new Learn(given(call), folder, call.work);
    Study study = learn.spec().subject();
    if (!call.has("try")) {
      learn.runAndReport();
    } else if (study.simulator() instanceof CommandSimulator simulator) {
      TrialCommand.run(call, simulator, study.space());
    } else {
      throw new BadInputException("--try is for --command and --fmu.");
    }
  }

  private static StudyCall given(Call call) {
    Map<String, Optional<Table>> tables = new HashMap<>();
    Map<String, Path> files = new HashMap<>();
    call.path(StudyCall.BOUNDS).ifPresent(file -> files.put(StudyCall.BOUNDS, file));
    for (String flag :
        List.of(
            StudyCall.TABLE,
            StudyCall.CANDIDATES,
            StudyCall.TEST,
            StudyCall.EXISTING,
            StudyCall.MEASURED)) {
      call.path(flag)
          .ifPresent(
              file -> {
                boolean none = file.toString().equals("none") && !Files.exists(file);
                tables.put(flag, Optional.ofNullable(none ? null : call.optionalTable(flag)));
                files.put(flag, file);
              });
    }
    return new StudyCall(call.settings, call.bounds(), tables, files, null);
  }
}
