package org.dgpnodes.goal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.BestRuns;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.Pareto;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** The best designs among those that meet the requirements. */
record BestDesignsGoal(Question.BestDesigns question) implements Goal {
  /** The criteria for designs and risks need only a mean and an sd, at many more points. */
  static final int POOLED_DRAWS = 24;

  /** A search has levelled off once its latest runs add less than this share to the hypervolume. */
  private static final double LEAST_GAIN = 0.01;

  @Override
  public Optional<Question> within(Surrogate model) {
    return Optional.<Question>of(question).filter(each -> Requirements.answerable(each, model));
  }

  @Override
  public CriterionName criterion(Surrogate model) {
    return CriterionName.EI;
  }

  /** The paper averages its expected improvement over all the draws. */
  @Override
  public int draws(Surrogate model) {
    return question.objectives().size() == 1 && model.first().spec().family().asSampled()
        ? Integer.MAX_VALUE
        : POOLED_DRAWS;
  }

  @Override
  public Answer answer(Posterior posterior, Work work) {
    return BestDesigns.of(posterior, question, 0, work);
  }

  /** The runs themselves show how far a search has come. */
  @Override
  public double remaining(Posterior posterior, double error, Work work) {
    return Double.NaN;
  }

  /**
   * Compares the hypervolume of the feasible runs with that before the latest ones. Its reference
   * is their median, which follows the search inwards, so the test sharpens as the search closes
   * in. With one objective, it is how far the best run lies ahead of the median one.
   */
  @Override
  public Optional<String> levelledOff(Surrogate model, List<Checkpoint> rounds, int patience) {
    int earlier = model.runs().size() - patience;
    BestRuns runs = new BestRuns(model, question);
    int[] before = Arrays.stream(runs.feasible()).filter(run -> run < earlier).toArray();
    if (rounds.isEmpty() || earlier < rounds.get(0).runs() || before.length == 0) {
      return Optional.empty();
    }
    double[][] all = runs.costs(runs.feasible());
    double[][] front = runs.costs(runs.best());
    double[] reference =
        IntStream.range(0, all.length)
            .mapToDouble(
                j ->
                    Math.max(
                        StatUtils.percentile(all[j], 50),
                        1.1 * StatUtils.max(front[j]) - 0.1 * StatUtils.min(front[j])))
            .toArray();
    double[][] then = runs.costs(before);
    double now = Pareto.hypervolume(all, reference);
    boolean improved =
        now > 0
            ? Pareto.hypervolume(then, reference) < (1 - LEAST_GAIN) * now
            : Arrays.stream(runs.best()).allMatch(run -> run >= earlier)
                && IntStream.range(0, all.length)
                    .anyMatch(j -> StatUtils.min(front[j]) < StatUtils.min(then[j]));
    return improved
        ? Optional.empty()
        : Optional.of(
            "More runs no longer help: the last "
                + patience
                + " improved the "
                + (all.length == 1 ? "best run" : "front")
                + " by less than a hundredth of its lead over the median run.");
  }
}
