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

  /**
   * The chance that a run at each design lacks a response, for the response where that is highest.
   */
  public double[] chances(double[][] designs) {
    double[] chances = new double[designs[0].length];
    for (SuccessProbability success : successes) {
      double[] own = success.at(designs);
      Arrays.setAll(chances, i -> Math.max(chances[i], 1 - own[i]));
    }
    return chances;
  }

  /** The outlook, in which such designs fall shorter than any other. */
  public Optimiser.Outlook barring(double[][] designs, Optimiser.Outlook outlook) {
    double[] shortfalls = outlook.shortfalls().clone();
    double[] chances = chances(designs);
    Arrays.setAll(shortfalls, i -> chances[i] > 0.5 ? 1e101 * chances[i] : shortfalls[i]);
    return new Optimiser.Outlook(outlook.costs(), shortfalls);
  }
}
