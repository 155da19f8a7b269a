package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;

/** Keeps a search for the best design from where the simulator is more likely to crash than not. */
public final class Crashes {
  private final List<SuccessProbability> successes;

  public Crashes(Posterior posterior, Question question, Work work) {
    double[][] middle = Designs.middle(posterior.space());
    successes =
        new Situation(
                posterior, question, new CandidateSet(middle, posterior.pending(), null, 0), work)
            .successes();
  }

  /** The outlook, in which such designs fall shorter than any other. */
  public Optimiser.Outlook barring(double[][] designs, Optimiser.Outlook outlook) {
    double[] shortfalls = outlook.shortfalls().clone();
    for (SuccessProbability success : successes) {
      double[] chances = success.at(designs);
      Arrays.setAll(shortfalls, i -> chances[i] < 0.5 ? 1e101 * (1 - chances[i]) : shortfalls[i]);
    }
    return new Optimiser.Outlook(outlook.costs(), shortfalls);
  }
}
