package org.dgpnodes.study;

import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Fitting;
import org.dgpnodes.surrogate.ScaleForQuestion;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Updating;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a study's model up with its runs. New runs update it. If earlier runs, the bounds, the
 * responses or its own settings have changed, it is fitted afresh.
 */
final class CurrentModel {
  private final StudySpec spec;
  private @Nullable Surrogate model;

  /** Whether the model has been given the question of this sitting. */
  private boolean asked;

  /** The runs that the model was given. */
  private Table known;

  CurrentModel(StudySpec spec, @Nullable Surrogate saved) {
    this.spec = spec;
    model = saved;
    known = saved == null ? Table.of(List.of()) : saved.runs().table(saved.space());
  }

  /** Whether there is a model that further runs cannot bring up to these. */
  boolean outdated(Table runs) {
    return model != null && !(describes(model, runs) && changedSettings(model).isEmpty());
  }

  void goOnFrom(Surrogate other) {
    if (other.emulators().stream().noneMatch(Emulator::fitted)
        || (model != null && other.emulators().equals(model.emulators()))) {
      return;
    }
    Table runs = other.runs().table(other.space());
    if (model == null || Csv.format(runs).equals(Csv.format(known))) {
      model = other.where(spec.space().ruleTexts());
      known = runs;
      asked = false;
    }
  }

  /** {@code runs} is the table of {@code modelled}. */
  Surrogate catchUp(List<Run> modelled, Table runs, Updating updating) {
    Work work = updating.work();
    Surrogate current = model;
    // Until there is something to update, the settings for a first fit still apply.
    if (current != null
        && current.emulators().stream().noneMatch(Emulator::fitted)
        && (runs.rows() > known.rows() || outdated(runs))) {
      current = null;
    }
    if (current != null && outdated(runs)) {
      work.progress()
          .note(
              (describes(current, runs)
                      ? "The model was fitted with another value of the setting "
                          + String.join(" or ", changedSettings(current))
                      : "The runs, the bounds or the responses have changed")
                  + ", so the model is fitted afresh.");
      current = null;
    }
    long seed = spec.model().seed();
    if (current == null) {
      current =
          Fitting.fit(
              ScaleForQuestion.suit(spec.unfitted(modelled), seed, work),
              spec.model(),
              runs.rowLabel(),
              work.quiet());
    } else {
      int before = known.rows();
      if (!asked) {
        current =
            ScaleForQuestion.suit(current.with(spec.outline()), seed, work)
                .withProvenance(spec.dataset(modelled.subList(0, before)).provenance());
      }
      if (runs.rows() > before) {
        current =
            new Updating(updating.iterations(), updating.seed(), work.quiet())
                .withNew(
                    current,
                    spec.dataset(modelled.subList(before, modelled.size())),
                    row -> runs.rowLabel().apply(before + row));
      }
    }
    asked = true;
    if (!current.equals(model)) {
      current
          .obstacles()
          .forEach(
              obstacle -> work.progress().note(obstacle + " Going on with space-filling points."));
    }
    model = current;
    known = runs;
    return current;
  }

  private boolean describes(Surrogate saved, Table runs) {
    return saved.responses().equals(spec.subject().responses())
        && Csv.format(BoundsTable.write(saved.space()))
            .equals(Csv.format(BoundsTable.write(spec.space())))
        && known.rows() <= runs.rows()
        && known.columns().stream()
            .allMatch(
                column -> {
                  Column other = runs.column(column.name());
                  return IntStream.range(0, known.rows())
                      .allMatch(row -> column.text(row).equals(other.text(row)));
                });
  }

  private List<String> changedSettings(Surrogate saved) {
    return saved.history().stream()
        .filter(step -> step.kind().equals("fit"))
        .limit(1)
        .flatMap(step -> step.facts().entrySet().stream())
        .filter(fact -> matters(fact.getKey()))
        .filter(fact -> !fact.getValue().equals(spec.model().provenance().get(fact.getKey())))
        .map(fact -> "'" + fact.getKey() + "'")
        .sorted()
        .toList();
  }

  /** Any seed gives the same model, and so does any sampling if that is left open now. */
  private boolean matters(String setting) {
    return switch (setting) {
      case "seed" -> false;
      case "iterations" -> spec.model().iterations() > 0;
      case "chains" -> spec.model().chains() > 0;
      default -> spec.model().provenance().containsKey(setting);
    };
  }
}
