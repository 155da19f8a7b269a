package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;

/**
 * The probability that a run gives a response and does not crash. It is the mean of several {@link
 * ProbitClassifier}s, whose parameters are sampled by Metropolis steps in proportion to how well
 * they predict each outcome from the others.
 */
public final class SuccessProbability {
  /**
   * Not crashing is a requirement: a run should have this share of the best candidate's chance. The
   * chance alone would not keep runs away, because a crash teaches the response's model nothing,
   * and so the criterion stays highest just where runs crash.
   */
  private static final double REQUIRED = 0.9;

  /** A run that misses that requirement is made only if no other is worth this share of it. */
  private static final double LAST_RESORT = 1e-9;

  private static final int MOST_OF_EACH_OUTCOME = 100;
  private static final int STEPS = 240;
  private static final int KEPT_EVERY = 12;

  /** The prior of each log parameter is normal with this sd, which spans a factor of 3000. */
  private static final double PRIOR_SD = 2;

  private final InputSpace space;
  private final List<ProbitClassifier> classifiers = new ArrayList<>();
  private final double required;

  public SuccessProbability(Emulator model, double[][] candidates, Work work) {
    space = model.space();
    Observations all = model.runs().atAnyLevel();
    if (all.failed().length > 0) {
      sample(
          all.select(
              Stream.of(all.sorted(all.failed()), all.sorted(all.succeeded()))
                  .flatMapToInt(
                      runs ->
                          Arrays.stream(Columns.spread(runs.length, MOST_OF_EACH_OUTCOME))
                              .map(i -> runs[i]))
                  .toArray()),
          work);
    }
    required = REQUIRED * StatUtils.max(at(candidates));
  }

  private void sample(Observations runs, Work work) {
    double[][] points = space.code(runs.inputs());
    double[] signs =
        runs.statuses().stream()
            .mapToDouble(status -> status == Observations.Status.OBSERVED ? 1 : -1)
            .toArray();
    // The prior expects a boundary that bends about once across the space, and is fairly sharp.
    double[] centre =
        Columns.join(
            Columns.filled(points.length, Math.log(0.25 * points.length)),
            new double[] {Math.log(0.01)});
    RandomGenerator random = Seeds.stream(0, "classifier");
    double[] parameters = centre;
    ProbitClassifier current =
        new ProbitClassifier(
            points, signs, centre, new ProbitClassifier(points, signs, centre, null));
    for (int step = 1; step <= STEPS; step++) {
      work.checkCancelled();
      // These proposals leave the prior as it is (Neal, 1998), so only the scores are compared.
      double[] proposal = parameters.clone();
      for (int j : random.ints(1 + points.length / 4, 0, centre.length).toArray()) {
        proposal[j] =
            centre[j] + 0.8 * (proposal[j] - centre[j]) + 0.6 * PRIOR_SD * random.nextGaussian();
      }
      ProbitClassifier other = new ProbitClassifier(points, signs, proposal, current);
      if (Math.log(random.nextDouble()) < other.logScore() - current.logScore()) {
        parameters = proposal;
        current = other;
      }
      if (step > STEPS / 4 && step % KEPT_EVERY == 0) {
        classifiers.add(current);
      }
    }
  }

  /** The probability that a run at each point gives the response. */
  public double[] at(double[][] points) {
    double[] chances = Columns.filled(points[0].length, classifiers.isEmpty() ? 1 : 0);
    double[][] coded = space.code(points);
    classifiers.forEach(
        each ->
            Rows.addScaled(1.0 / classifiers.size(), each.at(coded), chances, 0, chances.length));
    return chances;
  }

  /** The classifiers whose mean it is. There are none if no run has failed. */
  public List<ProbitClassifier.Form> forms() {
    return classifiers.stream().map(ProbitClassifier::form).toList();
  }

  /** The factor on each candidate's gain. */
  double[] discount(double[][] points) {
    return Arrays.stream(at(points))
        .map(chance -> chance < required ? LAST_RESORT * chance : chance)
        .toArray();
  }
}
