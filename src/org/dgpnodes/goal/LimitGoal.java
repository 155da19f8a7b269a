package org.dgpnodes.goal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** Knowing on which side of a level each point lies. */
record LimitGoal(Question.Limit question) implements Goal {
  private static final int PROBES = 2000;
  private static final int PROBE_DRAWS = 24;

  /** A side of the level counts as known where it is at least this likely. */
  private static final double SURE = 0.95;

  @Override
  public Optional<Question> within(Surrogate model) {
    List<Quantity> predicted = question.quantities().stream().filter(model::predicts).toList();
    return predicted.isEmpty()
        ? Optional.empty()
        : Optional.of(new Question.Limit(predicted, question.level()));
  }

  @Override
  public CriterionName criterion(Surrogate model) {
    return CriterionName.ENTROPY;
  }

  @Override
  public int draws(Surrogate model) {
    return new SurfaceGoal(new Question.Surface(question.quantities())).draws(model);
  }

  @Override
  public Answer answer(Posterior posterior, Work work) {
    List<Quantity> quantities =
        posterior.model().predictable(question.quantities(), work.progress());
    Verdicts.warnOfDoubts(posterior.model(), Quantity.responses(quantities), work);
    Prediction prediction = probe(posterior, work);
    List<double[]> above =
        quantities.stream()
            .map(each -> prediction.of(each).probabilityAbove(question.level()))
            .toList();
    return new Answer.Sides(
        new Question.Limit(quantities, question.level()),
        IntStream.range(0, above.size())
            .mapToObj(k -> sides(quantities.get(k), above.get(k)))
            .toList(),
        above.stream().mapToLong(LimitGoal::doubtful).max().orElse(100) / 100.0,
        above.stream()
            .allMatch(
                own ->
                    doubtful(own)
                        <= Math.min(
                            percent(own, p -> p >= SURE), percent(own, p -> p <= 1 - SURE))));
  }

  private static long doubtful(double[] above) {
    return 100 - percent(above, p -> p >= SURE) - percent(above, p -> p <= 1 - SURE);
  }

  private static long percent(double[] chances, DoublePredicate counted) {
    return Math.round(100.0 * Arrays.stream(chances).filter(counted).count() / chances.length);
  }

  private String sides(Quantity quantity, double[] above) {
    long high = percent(above, p -> p >= SURE);
    long low = percent(above, p -> p <= 1 - SURE);
    return "The model is 95% sure that "
        + quantity.name()
        + " is above "
        + Numbers.exact(question.level())
        + " in "
        + high
        + "% of the region, and below it in "
        + low
        + (high + low >= 100 ? "%. Under 1" : "%. The other " + (100 - high - low))
        + "% is in doubt.";
  }

  /** The share of the region that is expected to be put on the wrong side. */
  @Override
  public double remaining(Posterior posterior, double error, Work work) {
    Prediction prediction = probe(posterior, work);
    return question.quantities().stream()
        .filter(posterior.model()::predicts)
        .flatMapToDouble(
            each -> Arrays.stream(prediction.of(each).probabilityAbove(question.level())))
        .filter(Double::isFinite)
        .map(p -> Math.min(p, 1 - p))
        .average()
        .orElse(Double.NaN);
  }

  private static Prediction probe(Posterior posterior, Work work) {
    return posterior
        .thinned(PROBE_DRAWS)
        .at(Designs.probes(posterior.space(), PROBES), work.quiet());
  }

  @Override
  public Optional<String> levelledOff(Surrogate model, List<Checkpoint> rounds, int patience) {
    return Checkpoint.levelledOff(rounds, patience, "the doubt about where the level is crossed");
  }
}
