package org.dgpnodes.simulate;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.RunArchive.Finished;

/**
 * Notices a response that is the same at the first few points, as the year in a solver's banner is.
 * A response may also be flat in truth, so each rule is questioned only once.
 */
final class ConstantWatch {
  private static final int POINTS = 5;

  private final CommandSimulator simulator;
  private final RunArchive archive;
  private final Progress progress;
  private final List<ResponseRule> unsettled;

  ConstantWatch(CommandSimulator simulator, RunArchive archive, Progress progress) {
    this.simulator = simulator;
    this.archive = archive;
    this.progress = progress;
    unsettled = new ArrayList<>(simulator.program().reading().rules());
  }

  synchronized void check() {
    for (ResponseRule rule : List.copyOf(unsettled)) {
      int index = simulator.responses().indexOf(rule.name());
      List<Finished> runs =
          archive.finished().stream()
              .filter(run -> !Double.isNaN(run.result().responses()[index]))
              .toList();
      Path questioned =
          simulator
              .folder()
              .resolve(
                  ".constant-"
                      + Identity.digest(rule.signature().getBytes(StandardCharsets.UTF_8)));
      if (Files.exists(questioned)
          || runs.stream().map(run -> run.result().responses()[index]).distinct().count() > 1) {
        unsettled.remove(rule);
      } else if (runs.stream().map(run -> run.request().point()).distinct().count() >= POINTS) {
        unsettled.remove(rule);
        AtomicFiles.write(questioned, "");
        question(rule, runs.get(runs.size() - 1).folder(), runs.size());
      }
    }
  }

  private void question(ResponseRule rule, RunFolder run, int count) {
    ResponseRule.Match match = run.output().find(rule);
    String finding =
        "The response '"
            + rule.name()
            + "' was "
            + Numbers.exact(match.value())
            + " in each of the first "
            + count
            + " runs. It was read from the line '"
            + match.line()
            + "'.";
    // Zero is what a quantity usually is where it is flat, and a lone number cannot be mistaken.
    String output = run.output().log(rule.file().isEmpty() ? RunFolder.STDOUT : rule.file());
    if (match.value() == 0 || !Double.isNaN(Numbers.parse(output))) {
      progress.warn(finding + " Check that the inputs reach the program.");
    } else {
      throw new BadInputException(
          finding
              + " The study has stopped, in case that is the wrong number.\n"
              + "Try one run (--try) to find the right rule, which is then applied to these runs"
              + " too. If the number is right, start the study again as it is.");
    }
  }
}
