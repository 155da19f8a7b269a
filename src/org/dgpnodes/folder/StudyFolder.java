package org.dgpnodes.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.study.Journal;
import org.dgpnodes.study.Origin;
import org.dgpnodes.study.Pursuit;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.table.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A study's files. Each is replaced whole, in the order ledger.json, runs.csv, model.dgp and
 * progress.csv, so after a kill each can lag the one before, and is caught up from it. The user may
 * edit runs.csv at any time.
 */
final class StudyFolder implements Journal {
  static final String RUNS = "runs.csv";
  static final String PENDING = "pending.csv";
  static final String FAILURES = "failures.csv";
  static final String PROGRESS = "progress.csv";
  private static final String HISTORY = "history.csv";
  static final String MODEL = "model.dgp";

  private final Path path;
  private final StudyState state;

  /** What this sitting last wrote to each file. */
  private final Map<String, String> texts = new HashMap<>();

  private Set<Request> written;
  private @Nullable Surrogate saved;

  /** {@code sheet} is the text of runs.csv that the runs agree with, or empty. */
  StudyFolder(Path path, StudySpec spec, List<Run> runs, String sheet, Work work) {
    this.path = path;
    saved = Files.exists(path.resolve(MODEL)) ? ModelFile.load(path.resolve(MODEL)) : null;
    List<Round> rounds = table(path.resolve(PROGRESS)).map(Round::read).orElse(List.of());
    Pursuit pursuit =
        SideFiles.pursuit(path)
            .orElseGet(() -> Pursuit.ofSurface(spec.space(), spec.subject().responses(), rounds));
    state =
        new StudyState(
            spec, runs, saved, new Rounds(spec.stopping(), spec.sampling(), rounds, pursuit), work);
    written = requests(state.finished());
    texts.put(RUNS, sheet);
  }

  Path path() {
    return path;
  }

  StudyState state() {
    return state;
  }

  /** The text of runs.csv; empty if there is none. */
  static String sheet(Path folder) {
    return Files.exists(folder.resolve(RUNS)) ? TextFiles.read(folder.resolve(RUNS)) : "";
  }

  /** The rows of runs.csv, which a spreadsheet may have saved in its own way. */
  static List<Row> rows(Path folder, String text, RunColumns columns, Progress progress) {
    Path file = folder.resolve(RUNS);
    return text.isBlank()
        ? List.of()
        : columns.rows(
            Csv.isRegular(text, columns.space().names())
                ? Csv.parse(text, file.toString())
                : TableReader.read(file, progress));
  }

  /** One of the tables that only the study writes, if it is there. */
  static Optional<Table> table(Path file) {
    return Files.exists(file)
        ? Optional.of(Csv.parse(TextFiles.read(file), file.toString()))
        : Optional.empty();
  }

  /** Fails if another sitting has changed the runs since this one last wrote them. */
  void checkUntouched() {
    if (!Ledger.exists(path)
        || !TextFiles.read(path.resolve(Ledger.FILE)).equals(texts.get(Ledger.FILE))) {
      throw new BadInputException(
          "Something else has changed the study in "
              + path
              + " while this loop was under way. Reset the loop's start, and execute it again.");
    }
  }

  /** Reads runs.csv if it is not as the study left it. */
  void takeInEdits() {
    String text = sheet(path);
    if (!text.equals(texts.get(RUNS)) || (text.isEmpty() && !written.isEmpty())) {
      RunColumns columns = state.spec().columns();
      List<Run> runs =
          new Edits(rows(path, text, columns, state.progress()), state.finished())
              .applyTo(state.runs(), written, state.progress());
      if (!runs.stream().map(Run::point).allMatch(columns::complete)) {
        throw new BadInputException(
            "The bounds have an input that the study's runs lack. Give its value in every row of "
                + path.resolve(RUNS)
                + ", or choose another folder.");
      }
      state.revise(
          runs.stream().map(run -> run.at(run.point().only(columns.space().names()))).toList());
      texts.put(RUNS, text);
      written = Set.of();
    }
  }

  /** Drops the failed runs of a simulator that has been replaced before it ever worked. */
  void forgetOwnRuns(RunColumns earlier) {
    String text = sheet(path);
    List<Run> kept =
        new Edits(rows(path, text, earlier, state.progress()), state.finished())
            .applyTo(state.runs(), Set.of(), Progress.SILENT).stream()
                .filter(
                    run ->
                        run.origin().equals(Origin.IMPORTED) || (run.finished() && !run.failed()))
                .toList();
    if (kept.size() < state.runs().size()) {
      state.revise(kept);
      state.rounds().keepUpTo(0);
      saved = null;
      written = Set.of();
      texts.put(RUNS, text);
      write(Ledger.FILE, Ledger.format(kept));
      write(RUNS, RunTables.runs(kept, earlier));
      texts.remove(RUNS);
    }
  }

  @Override
  public void runsChanged() {
    // The ledger comes first, so that a runs.csv which cannot be read costs no result.
    write(Ledger.FILE, Ledger.format(state.runs()));
    takeInEdits();
    write(Ledger.FILE, Ledger.format(state.runs()));
    List<Run> finished = state.finished();
    RunColumns columns = state.spec().columns();
    write(RUNS, RunTables.runs(finished, columns));
    written = requests(finished);
    write(PENDING, RunTables.pending(state.pending(), columns));
    write(FAILURES, RunTables.failures(finished, columns));
    write(HISTORY, RunTables.history(finished, columns));
  }

  @Override
  public void reviewed(Surrogate model) {
    if (!model.equals(saved)) {
      ModelFile.save(model, path.resolve(MODEL));
      saved = model;
    }
    write(PROGRESS, state.rounds().table());
    SideFiles.save(path, state.rounds().pursuit());
  }

  /** A table without rows has no file. */
  private void write(String name, Table table) {
    write(name, table.rows() == 0 ? "" : Csv.format(table));
  }

  private void write(String name, String text) {
    if (!text.equals(texts.get(name))) {
      if (text.isEmpty()) {
        AtomicFiles.delete(path.resolve(name));
      } else {
        AtomicFiles.write(path.resolve(name), text);
      }
      texts.put(name, text);
    }
  }

  private static Set<Request> requests(List<Run> runs) {
    return runs.stream().map(Run::request).collect(Collectors.toSet());
  }
}
