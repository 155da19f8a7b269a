package org.dgpnodes.simulate.slurm;

import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.process.Launcher;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.simulate.process.RunFolder;

/** Runs each point as a Slurm job, in a folder that the cluster shares. */
public final class SlurmLauncher implements Launcher {
  private final SlurmClient client;

  /** {@code options} are further arguments to sbatch. */
  public SlurmLauncher(List<String> options) {
    client = new SlurmClient(options, System.getenv());
  }

  @Override
  public void complete(RunFolder folder, Program program, Point point, Work work) {
    new SlurmJob(client, folder, SlurmScript.of(program, point), work).complete();
  }
}
