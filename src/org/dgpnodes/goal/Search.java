package org.dgpnodes.goal;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dgpnodes.acquire.Acquisition;
import org.dgpnodes.acquire.CandidateSet;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.FarthestPoints;
import org.dgpnodes.acquire.LevelChoice;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.acquire.Request;
import org.dgpnodes.acquire.Situation;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;

/**
 * How the next runs are sought.
 *
 * @param criterion empty for that of the model's goal
 * @param fresh how many space-filling candidates are scored where none are given, or 0 to choose
 *     that
 * @param refine whether picks may move off those, by local search
 * @param repeats whether a point that has been run with success may be run again
 * @param purse what is left once the runs under way have been paid for
 */
public record Search(
    Optional<CriterionName> criterion, int fresh, boolean refine, boolean repeats, Purse purse) {
  /** ALC's cost grows with the reference set, and its mean is already precise at this size. */
  private static final int MOST_REFERENCE = 1000;

  /**
   * The next runs, and the criterion that chose them. There is none while the runs only fill the
   * space.
   */
  public record Next(Choice choice, Optional<CriterionName> criterion) {}

  public Search within(Purse left) {
    return new Search(criterion, fresh, refine, repeats, left);
  }

  /**
   * The same for any measurements. Their posterior is then the reference, and without a list it is
   * where the candidates lie too.
   */
  public Next choose(
      @Nullable Calibrating measured,
      Posterior given,
      double @Nullable [][] candidates,
      double @Nullable [][] reference,
      int batch,
      Work work) {
    double[][] focus = measured == null ? null : measured.focus(given, work).orElse(null);
    if (focus == null) {
      return choose(given, candidates, reference, batch, work);
    }
    // A posterior with few different points, as on a grid of steps, would soon have none left to
    // run.
    boolean few =
        Designs.distinct(focus, Integer.MAX_VALUE)[0].length < batch + given.model().runs().size();
    return new Search(
            criterion.or(() -> Optional.of(CriterionName.ALC)), fresh, refine, repeats, purse)
        .choose(
            given,
            candidates != null || few ? candidates : focus,
            candidates != null,
            focus,
            batch,
            work);
  }

  /**
   * Chooses runs for the question of the posterior's model, given its runs under way.
   *
   * @param candidates the only points that may be chosen, if there is such a list
   * @param reference where accuracy matters, if not at the candidates
   */
  public Next choose(
      Posterior given,
      double @Nullable [][] candidates,
      double @Nullable [][] reference,
      int batch,
      Work work) {
    return choose(given, candidates, candidates != null, reference, batch, work);
  }

  private Next choose(
      Posterior given,
      double @Nullable [][] candidates,
      boolean listed,
      double @Nullable [][] reference,
      int wanted,
      Work work) {
    Surrogate model = given.model();
    Posterior posterior = Posterior.of(model, given.sampling());
    Goal goal = Goal.of(model);
    // Whether the best designs are sought under scatter follows from the bounds and the question.
    CriterionName name =
        criterion.filter(each -> !each.seeksDesigns()).orElseGet(() -> goal.criterion(model));
    // No run can tell more about a formula of the inputs, unless it is the design that is sought.
    Optional<Question> open =
        goal.within(model)
            .filter(
                question -> !question.responses().isEmpty() || !question.objectives().isEmpty());
    Optional<Fidelity> fidelity = model.space().fidelity();
    int last = fidelity.map(Fidelity::last).orElse(0);
    int batch = Math.min(wanted, open.isPresent() && last > 0 ? purse.runs() : purse.runsAt(last));
    Request request =
        new Request(name, batch, repeats, candidates == null && refine, listed, purse);
    // The study's size is part of the seed, so each round gets new candidates from one fixed
    // setting.
    RandomGenerator random =
        Seeds.stream(given.seed(), "candidates", model.runs().size(), given.pending()[0].length);
    int count =
        fresh > 0
            ? fresh
            : Math.max(4 * batch, Math.min(1000, Math.max(200, 100 * model.space().size())));
    CandidateSet points =
        new CandidateSet(
            candidates == null ? Designs.candidates(model.space(), count, random) : candidates,
            given.pending(),
            reference,
            name == CriterionName.IMSE ? Integer.MAX_VALUE : MOST_REFERENCE);
    Choice choice =
        open.isEmpty()
            ? FarthestPoints.choose(
                new Situation(posterior, model.question(), points, work.quiet()), request)
            : new Acquisition(
                    new Situation(
                        posterior.thinned(goal.draws(model)),
                        open.get(),
                        goal.focus(
                            posterior, points, candidates == null, batch, random, work.quiet()),
                        work.quiet()),
                    request)
                .choose(random, work.progress());
    int[] levels =
        fidelity.map(own -> own.of(choice.points())).orElse(new int[choice.picks().length]);
    if (levels.length < batch && LevelChoice.affordsAny(model, purse.after(levels))) {
      work.progress()
          .warn(
              "Only "
                  + choice.picks().length
                  + " of the "
                  + batch
                  + " runs asked for could be chosen: every other candidate has been run, has"
                  + " failed, is under way, or breaks a rule.");
    }
    return new Next(choice, open.map(question -> name));
  }
}
