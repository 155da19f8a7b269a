package org.dgpnodes.simulate;

import java.util.List;
import org.dgpnodes.core.Work;

/** Runs each point as a Slurm job, in a folder that the cluster shares. */
final class SlurmLauncher extends Launcher {
  private final SlurmClient client;

  SlurmLauncher(List<String> options) {
    client = new SlurmClient(options, System.getenv());
  }

  @Override
  void complete(RunFolder folder, Program program, Point point, Work work) {
    new SlurmJob(client, folder, SlurmScript.of(program, point), work).complete();
  }
}
