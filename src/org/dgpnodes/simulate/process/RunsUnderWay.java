package org.dgpnodes.simulate.process;

import java.nio.file.Files;
import java.nio.file.Path;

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
                    Supervisor.program(run.output().log(Supervisor.PROCESS)).isPresent()
                        || (Files.exists(run.file(RunFolder.SLURM_LOG))
                            && !String.valueOf(run.path().getFileName()).contains(".")))
            .count()
        : 0;
  }
}
