package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.BestRuns;
import org.dgpnodes.acquire.Crashes;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Amounts;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.dgpnodes.table.Table;

/**
 * The best feasible run and the optimum that the model predicts or, with several objectives, the
 * Pareto runs and the predicted front.
 */
public final class BestDesigns implements Optima {
  /** Below this chance at its likeliest, a feasible design is said not to exist. */
  private static final double HOPELESS = 0.05;

  /** A design is warned of if its run has more than this chance to fail. */
  private static final double RISKY = 0.2;

  /**
   * Rounding may move an objective by this share of its value, or of its spread if that is less.
   */
  private static final double OBJECTIVE_MOVED = 0.002;

  /** Rounding may cost a design this share of its chance to meet the requirements. */
  private static final double CHANCE_LOST = 0.005;

  /**
   * A design is shown with up to so many further digits, if it needs them to meet the requirements.
   */
  private static final int MOST_FURTHER_DIGITS = 6;

  private final Surrogate model;
  private final Question.BestDesigns question;
  private final Prediction predicted;
  private final Values actual;
  private final int[] bestRuns;
  private final boolean single;
  private final Lead lead;
  private final List<Listed> listed = new ArrayList<>();

  /** The chance that the first predicted design meets all the requirements. */
  private final double jointChance;

  private final List<String> text = new ArrayList<>();
  private boolean mayFail;

  /** Which of the best run and the model's own optimum is ahead. */
  enum Lead {
    /** The model knows of nothing better than the run, which is then its optimum too. */
    RUN,

    /** The run has the better value, but noise may have given it that. */
    LUCKY_RUN,

    MODEL
  }

  private BestDesigns(
      Surrogate model,
      Question.BestDesigns question,
      Prediction predicted,
      int[] bestRuns,
      Lead lead) {
    this.model = model;
    this.question = question;
    this.predicted = predicted;
    this.bestRuns = bestRuns;
    this.lead = lead;
    actual = Values.ofRuns(model);
    single = question.objectives().size() == 1;
    jointChance = lead == Lead.RUN ? 1 : Math.exp(predicted.logChance(question.requirements())[0]);
  }

  static BestDesigns of(Posterior posterior, Question.BestDesigns question, int digits, Work work) {
    Surrogate model = posterior.model();
    Requirements.check(question, model, work);
    double[][] exact = new DesignSearch(posterior, question, work.quiet()).best();
    Prediction found =
        posterior.at(
            digits > 0 ? rounded(exact, digits, posterior, question, work.quiet()) : exact,
            work.quiet());
    int[] best = new BestRuns(model, question).best();
    Lead lead = lead(posterior, found, best, question, work.quiet());
    BestDesigns designs =
        new BestDesigns(
            model,
            question,
            lead == Lead.RUN
                ? posterior.at(Columns.select(model.runs().inputs(), best), work.quiet())
                : found,
            best,
            lead);
    designs.list(posterior, digits > 0, work.quiet());
    designs.text.addAll(new BestDesignWords(model, designs).tell(work.progress()));
    designs.mayFail = lead != Lead.RUN && warnOfCrashes(posterior, question, found.points(), work);
    return designs;
  }

  /**
   * An optimum often lies at the edge of where runs fail, and the search bars only what is beyond.
   */
  private static boolean warnOfCrashes(
      Posterior posterior, Question question, double[][] designs, Work work) {
    double[] chances = new Crashes(posterior, question, work.quiet()).chances(designs);
    long risky = Arrays.stream(chances).filter(chance -> chance > RISKY).count();
    if (risky > 0) {
      work.progress()
          .warn(
              (chances.length == 1
                      ? "A run of the model's design has a chance of "
                          + DesignTable.sureness(chances[0])
                          + " to fail"
                      : "For "
                          + risky
                          + " of the predicted designs, a run has a chance of over "
                          + Numbers.share(RISKY)
                          + " to fail")
                  + ", since runs nearby have failed. Keep to a design that has been run, or narrow"
                  + " the bounds.");
    }
    return risky > 0;
  }

  private static Lead lead(
      Posterior posterior, Prediction found, int[] best, Question question, Work work) {
    if (question.objectives().size() > 1 || best.length == 0) {
      return Lead.MODEL;
    }
    Objective objective = question.objectives().get(0);
    double ofRun = Values.ofRuns(posterior.model()).of(objective.quantity())[best[0]];
    boolean sure = acceptable(Math.exp(found.logChance(question.requirements())[0]));
    if (sure && objective.cost(found.of(objective.quantity()).mean()[0]) < objective.cost(ofRun)) {
      return Lead.MODEL;
    }
    return new Rivals(posterior, question, work).wouldRepeat(best[0]) ? Lead.RUN : Lead.LUCKY_RUN;
  }

  /**
   * An optimum often lies on a requirement, so it is shown with the digits that keep it there, and
   * that keep its objectives.
   */
  private void list(Posterior posterior, boolean rounded, Work work) {
    double[][] points =
        Columns.join(Columns.select(model.runs().inputs(), bestRuns), predicted.points());
    Prediction unrounded = posterior.at(points, work);
    double[] exact = unrounded.logChance(question.requirements());
    double[][] shown = Columns.transpose(points, exact.length);
    int[] open = IntStream.range(0, rounded ? bestRuns.length : exact.length).toArray();
    for (int further = 0; further <= MOST_FURTHER_DIGITS && open.length > 0; further++) {
      for (int i : open) {
        shown[i] = model.space().rounded(Columns.point(points, i), further);
      }
      Prediction there = posterior.at(Columns.transpose(shown, points.length), work);
      double[] found = there.logChance(question.requirements());
      open =
          Arrays.stream(open)
              .filter(
                  i ->
                      found[i] < Math.min(exact[i], Math.log(0.99)) - CHANCE_LOST
                          || moved(unrounded, there, i))
              .toArray();
    }
    for (int i = 0; i < bestRuns.length; i++) {
      listed.add(new Listed(single ? "best run" : "Pareto run", bestRuns[i], shown[i]));
    }
    for (int i = bestRuns.length; i < shown.length; i++) {
      listed.add(
          lead == Lead.RUN
              ? listed.get(0)
              : new Listed(
                  lead == Lead.LUCKY_RUN && acceptable()
                      ? "best on average"
                      : DesignTable.name(question, acceptable()),
                  -1,
                  shown[i]));
    }
  }

  private boolean moved(Prediction before, Prediction after, int design) {
    return question.objectives().stream()
        .map(Objective::quantity)
        .anyMatch(
            each -> {
              double value = before.of(each).typical()[design];
              double allowed =
                  Math.max(
                      OBJECTIVE_MOVED * Math.min(Math.abs(value), actual.spread(each)),
                      before.of(each).sd()[design] / 2);
              return Math.abs(after.of(each).typical()[design] - value) > allowed;
            });
  }

  /** Whether a run of some predicted design may well fail. */
  boolean mayFail() {
    return mayFail;
  }

  Lead lead() {
    return lead;
  }

  /** Among the model's runs. */
  int[] bestRuns() {
    return bestRuns.clone();
  }

  /** Whether the model all but rules out a design that meets the requirements. */
  boolean hopeless() {
    return bestRuns.length == 0 && jointChance < HOPELESS;
  }

  @Override
  public List<Listed> listed() {
    return List.copyOf(listed);
  }

  /** An optimum often lies on a requirement, so it is rounded towards the side that meets it. */
  private static double[][] rounded(
      double[][] exact, int digits, Posterior posterior, Question question, Work work) {
    Amounts amounts = new Amounts(posterior.model().space(), digits);
    Predicate<double[]> sure =
        point ->
            question.requirements().isEmpty()
                || acceptable(
                    Math.exp(
                        posterior.at(Columns.transpose(new double[][] {point}, point.length), work)
                            .logChance(question.requirements())[0]));
    return Designs.distinct(amounts.towards(exact, sure), Integer.MAX_VALUE);
  }

  @Override
  public Question.BestDesigns question() {
    return question;
  }

  @Override
  public Prediction predicted() {
    return predicted;
  }

  /**
   * Whether those are sure enough to meet the requirements. The search ends on the threshold
   * itself, so this allows for rounding.
   */
  public boolean acceptable() {
    return acceptable(jointChance);
  }

  private static boolean acceptable(double chance) {
    return chance >= DesignSearch.CONFIDENCE - 1e-6;
  }

  @Override
  public List<String> text() {
    return List.copyOf(text);
  }

  /** A row for each of the best runs, and then for each predicted design. */
  @Override
  public Table table() {
    List<Quantity> quantities = DesignTable.listed(model.outline().vocabulary(), question);
    List<double[]> ofRuns = quantities.stream().map(actual::of).toList();
    List<double[]> figures =
        Stream.of(
                quantities.stream()
                    .map(
                        each ->
                            lead == Lead.RUN
                                ? Columns.select(actual.of(each), bestRuns)
                                : predicted.of(each).mean()),
                question.objectives().stream().map(each -> predicted.of(each.quantity()).sd()),
                question.requirements().stream()
                    .map(
                        each ->
                            lead == Lead.RUN
                                ? new double[] {1}
                                : Arrays.stream(predicted.logChance(each))
                                    .map(Math::exp)
                                    .toArray()))
            .flatMap(columns -> columns)
            .toList();
    List<List<?>> rows = new ArrayList<>();
    double[][] points = model.runs().inputs();
    for (int run : bestRuns) {
      rows.add(
          DesignTable.row(
              single ? "best run" : "Pareto run",
              model.space(),
              Columns.point(points, run),
              IntStream.range(0, figures.size())
                  .mapToDouble(k -> k < ofRuns.size() ? ofRuns.get(k)[run] : Double.NaN)));
    }
    String name = DesignTable.name(question, acceptable());
    IntStream.range(0, predicted.size())
        .forEach(
            i ->
                rows.add(
                    DesignTable.row(
                        name,
                        model.space(),
                        Columns.point(predicted.points(), i),
                        figures.stream().mapToDouble(column -> column[i]))));
    return Table.ofRows(DesignTable.headings(model.outline().vocabulary(), question), rows);
  }
}
