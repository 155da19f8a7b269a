package org.dgpnodes.folder;

import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.study.Planner;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a study's model up with its runs. New runs update it. If earlier runs, the bounds or the
 * responses have changed, it is fitted afresh.
 */
final class CurrentModel {
  private final Study study;
  private final StudyFolder folder;
  private final Planner planner;
  private final Progress progress;
  private @Nullable Surrogate model;

  /** The runs that the model was given. */
  private Table known = Table.of(List.of());

  CurrentModel(Study study, StudyFolder folder, Planner planner, Progress progress) {
    this.study = study;
    this.folder = folder;
    this.planner = planner;
    this.progress = progress;
    Surrogate saved = folder.model().orElse(null);
    Table runs = folder.modelled();
    boolean outdated = saved != null && !describes(saved, runs);
    if (outdated) {
      progress.note(
          "The runs, the bounds or the responses have changed, so the model is fitted afresh.");
    } else if (saved != null) {
      model = saved;
      known = saved.runs().table(saved.space());
    }
    int lastValid = outdated ? runs.rows() - 1 : runs.rows();
    planner.resume(folder.rounds().stream().filter(round -> round.runs() <= lastValid).toList());
  }

  /** Brings the model up to the runs, saves it, and records the round. */
  Surrogate catchUp() {
    Table runs = folder.modelled();
    Surrogate current = model;
    if (current == null || !startsWith(runs, known)) {
      current = planner.fit(runs);
    } else if (runs.rows() > known.rows()) {
      current =
          planner.update(
              current, runs.select(IntStream.range(known.rows(), runs.rows()).toArray()));
    }
    if (!current.equals(model)) {
      current
          .obstacles()
          .forEach(obstacle -> progress.note(obstacle + " Going on with space-filling points."));
      folder.save(current);
    }
    model = current;
    known = runs;
    planner.review(current).ifPresent(folder::saveProgress);
    return current;
  }

  private boolean describes(Surrogate saved, Table runs) {
    return saved.responses().equals(study.responses())
        && Csv.format(BoundsTable.write(saved.space()))
            .equals(Csv.format(BoundsTable.write(study.space())))
        && startsWith(runs, saved.runs().table(saved.space()));
  }

  private static boolean startsWith(Table runs, Table first) {
    return first.rows() <= runs.rows()
        && first.columns().stream()
            .allMatch(
                column -> {
                  Column other = runs.column(column.name());
                  return IntStream.range(0, first.rows())
                      .allMatch(row -> column.text(row).equals(other.text(row)));
                });
  }
}
