package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.core.BadInputException;

/** Looks at the run folders of a study that is not running. It changes nothing. */
public final class RunsUnderWay {
  private RunsUnderWay() {}

  /** How many runs have outlived their study: on this machine, or as jobs on a cluster. */
  public static long count(Path root) {
    return Files.isDirectory(root)
        ? RunArchive.entries(root).stream()
            .map(RunFolder::new)
            .filter(run -> !run.ended() && !Files.exists(run.file(Supervisor.CANCEL)))
            .filter(
                run ->
                    hasProgram(run)
                        || (Files.exists(run.file(RunFolder.SLURM_LOG))
                            && !String.valueOf(run.path().getFileName()).contains(".")))
            .count()
        : 0;
  }

  private static boolean hasProgram(RunFolder run) {
    try {
      return Supervisor.program(run.path()).isPresent();
    } catch (IOException e) {
      throw BadInputException.cannot("read", run.path(), e);
    }
  }
}
