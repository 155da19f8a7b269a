package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.study.Planner;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Makes a study's decisions with the same steps that the nodes of a loop in KNIME use. */
final class LearnPlanner implements Planner {
  private final Study study;
  private final Settings settings;
  private final Settings question;
  private final Work work;
  private Loop loop;

  LearnPlanner(Study study, Settings settings, Settings question, Work work) {
    this.study = study;
    this.settings = settings;
    this.question = question;
    this.work = work;
    loop = new Loop(settings);
  }

  Loop loop() {
    return loop;
  }

  /**
   * Existing runs count towards the initial design, and the rest of it fills the gaps between them.
   * With a list of candidates, a design moves to the nearest of them.
   */
  @Override
  public Table design(Table existing) {
    int usual = Math.max(Math.max(10, 5 * study.space().size()), Learn.busyWorkers(settings));
    int count =
        settings.get(Learn.START) > 0
            ? settings.get(Learn.START)
            : Math.min(settings.get(Loop.RUNS), usual);
    if (existing.rows() >= count) {
      return existing.select(new int[0]);
    }
    if (existing.rows() > 0) {
      Surrogate unfitted = Fit.unfitted(existing, study.space(), withoutRules(), Progress.SILENT);
      return choose(unfitted, existing.select(new int[0]), count - existing.rows());
    }
    Table candidates = study.candidates();
    Table design =
        Design.run(
            study.space(),
            settings.with(
                Design.RUNS,
                candidates == null ? count : Math.max(1, Math.min(count, candidates.rows()))),
            work);
    return candidates == null
        ? design
        : Simulate.run(
                new TableSimulator(candidates, study.space().names(), List.of()), design, 0, work)
            .columns();
  }

  @Override
  public Surrogate fit(Table runs) {
    return Fit.run(runs, study.space(), withoutRules(), work.quiet());
  }

  @Override
  public Surrogate update(Surrogate model, Table newRuns) {
    return Update.withNewRuns(
        model,
        newRuns,
        settings.with(Update.ITERATIONS, settings.text(Learn.UPDATE_ITERATIONS)),
        work.quiet());
  }

  @Override
  public Table choose(Surrogate model, Table underWay, int count) {
    Acquire.Tables tables =
        new Acquire.Tables(study.candidates(), null, underWay.rows() == 0 ? null : underWay);
    return study
        .space()
        .table(
            Acquire.run(model, tables, count, question.with(Acquire.BATCH, count), work.quiet())
                .choice()
                .points());
  }

  @Override
  public void resume(List<Round> rounds) {
    loop = new Loop(settings, rounds);
  }

  @Override
  public Optional<Table> review(Surrogate model) {
    if (!loop.isNew(model)) {
      loop.resume(model, work);
      return Optional.empty();
    }
    loop.record(model, study.test(), work);
    return Optional.of(loop.progress());
  }

  @Override
  public Optional<String> stopReason() {
    return loop.stopReason();
  }

  /** The study's space has its rules already, and no others are to be guessed from the runs. */
  private Settings withoutRules() {
    return settings.with(Common.WHERE, "none");
  }
}
