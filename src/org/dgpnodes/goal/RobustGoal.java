package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.CandidateSet;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.Doubt;
import org.dgpnodes.acquire.Optimiser;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.robust.Probes;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.surrogate.PartLimits;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.RoleCheck;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/**
 * The best designs whose parts scatter. Runs are chosen in two steps, as in Janusevskis and Le
 * Riche (2013). The design is the best on one sampled surface (Thompson, 1933). The run is then the
 * one that removes most doubt at the parts which decide that design's statistics.
 */
record RobustGoal(Question.BestDesigns question) implements Goal {
  /** A batch is spread over at most this many sampled designs. */
  private static final int MOST_DESIGNS = 4;

  private static final int DECIDING_PARTS = 48;

  /** The surfaces from which the doubt about each quantity is judged. */
  private static final int SURFACES = 12;

  private static final int FRONT = 8;

  @Override
  public Optional<Question> within(Surrogate model) {
    RoleCheck.of(model.space(), question, Progress.SILENT);
    return Optional.<Question>of(question).filter(each -> Requirements.answerable(each, model));
  }

  @Override
  public CriterionName criterion(Surrogate model) {
    return CriterionName.ROBUST;
  }

  @Override
  public int draws(Surrogate model) {
    return BestDesignsGoal.POOLED_DRAWS;
  }

  @Override
  public CandidateSet focus(
      Posterior posterior,
      CandidateSet points,
      boolean open,
      int batch,
      RandomGenerator random,
      Work work) {
    RoughJudge judge = new RoughJudge(posterior, question, random, work);
    List<Doubt> doubts = new ArrayList<>();
    for (int k = 0; k < Math.min(MOST_DESIGNS, batch); k++) {
      doubts.addAll(doubts(posterior, judge, random));
    }
    return points.doubting(doubts, open, posterior.space());
  }

  /** The doubts about one design that may be best. */
  private List<Doubt> doubts(Posterior posterior, RoughJudge judge, RandomGenerator random) {
    Probes probes = Probes.of(question, judge.scattering, random);
    Function<double[][], Values> surface =
        judge
            .surfaces(
                IntStream.of(random.nextInt(1 << 20)), new double[posterior.space().size()][0])
            .get(0);
    Optimiser optimiser =
        judge.optimiser(designs -> judge.bands(designs, probes, List.of(surface)), random);
    Optimiser.Found best = optimiser.best(judge.starts);
    double[][] front =
        question.objectives().size() == 1 || !best.acceptable()
            ? best.point()
            : optimiser.front(
                Columns.join(best.point(), judge.starts),
                new double[question.objectives().size()],
                FRONT);
    double[][] design =
        judge.scattering.designs(
            Columns.select(front, new int[] {random.nextInt(front[0].length)}));
    Probes close = probes.focused(design, surface);
    double[][] near = design;
    for (Statistic each : question.statistics()) {
      near = Columns.join(near, close.deciding(each, design, surface, 2));
    }
    List<Band> bands =
        judge.bands(design, close, judge.surfaces(IntStream.range(0, SURFACES), near));
    List<Band> rough = judge.bands(design, probes, List.of(surface));
    PartLimits limits = PartLimits.of(posterior.model().outline());
    List<Doubt> doubts = new ArrayList<>();
    for (Quantity quantity : question.quantities()) {
      double weight = weight(quantity, judge, bands, judge.of(quantity, rough).mean()[0]);
      for (Statistic each : quantity.formula().statistics()) {
        double[][] parts = close.deciding(each, design, surface, DECIDING_PARTS);
        doubts.add(
            each.measure() == Measure.CHANCE
                ? new Doubt(limits.of(each), List.of(), parts, weight)
                : new Doubt(List.of(), List.of(operand(each, posterior)), parts, weight));
      }
      doubts.add(new Doubt(List.of(), atNominal(quantity, posterior), design, weight));
    }
    return doubts.stream().filter(each -> !each.responses().isEmpty()).toList();
  }

  private static Quantity operand(Statistic statistic, Posterior posterior) {
    return new Quantity(
        "",
        statistic.operand(),
        statistic.names().stream().filter(posterior.model().responses()::contains).toList());
  }

  /** The responses that a quantity names outside its statistics. */
  private static List<Quantity> atNominal(Quantity quantity, Posterior posterior) {
    return quantity.formula().namesOutsideStatistics().stream()
        .filter(posterior.model().responses()::contains)
        .map(Quantity::of)
        .toList();
  }

  /**
   * The variance of a quantity, against how much it differs between designs. That of a requirement
   * fades as the design lies further within its limits.
   */
  private double weight(Quantity quantity, RoughJudge judge, List<Band> bands, double sampled) {
    Band band = judge.of(quantity, bands);
    double sd = (band.upper()[0] - band.lower()[0]) / 4;
    double unit = judge.spread(quantity, bands);
    double binding =
        question.objectives().stream().anyMatch(each -> each.quantity().equals(quantity))
            ? 1
            : question.requirements().stream()
                .filter(each -> each.quantity().equals(quantity))
                .mapToDouble(each -> Math.max(0, RoughJudge.room(each, sampled, sampled)))
                .map(room -> Math.exp(-0.5 * Math.pow(room / (sd + 0.01 * unit), 2)))
                .max()
                .orElse(0);
    double weight = binding * Math.pow(sd / unit, 2);
    return weight > 1e-100 ? Math.min(1, weight) : 1e-100;
  }

  @Override
  public Answer answer(Posterior posterior, Work work) {
    return RobustDesigns.of(posterior, question, 0, work);
  }

  /** The doubt about a design that may be best, against how much designs differ. */
  @Override
  public double remaining(Posterior posterior, double error, Work work) {
    RandomGenerator random = Seeds.stream(posterior.seed(), "remaining doubt");
    return Math.sqrt(
        doubts(posterior, new RoughJudge(posterior, question, random, work), random).stream()
            .mapToDouble(Doubt::weight)
            .sum());
  }

  @Override
  public Optional<String> levelledOff(Surrogate model, List<Checkpoint> rounds, int patience) {
    return Checkpoint.levelledOff(rounds, patience, "the doubt about the best design");
  }
}
