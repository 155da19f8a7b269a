package org.dgpnodes.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TextFiles;

/**
 * A study on disk. Each file is replaced whole, in the order pending.csv, runs.csv, model.dgp and
 * progress.csv, so after a kill each can lag the one before by a round at most, and is caught up
 * from it.
 */
public final class StudyFolder implements AutoCloseable {
  private static final List<String> FAILURE_COLUMNS = List.of("run", "reason");

  private final Path folder;
  private final List<String> columns;
  private final List<String> inputs;
  private final FolderLock lock;

  public StudyFolder(Path folder, Study study) {
    this.folder = folder;
    columns = study.columns();
    inputs = study.space().names();
    lock = FolderLock.acquire(folder);
    try {
      if (Stream.of("pending.csv", "runs.csv", "model.dgp", "progress.csv")
          .anyMatch(name -> Files.exists(file(name)))) {
        study.identity().checkAgainst(file("study.json"));
      } else {
        study.identity().save(file("study.json"));
      }
    } catch (BadInputException e) {
      lock.close();
      throw e;
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  public Table runs() {
    return new Table(
        file("runs.csv").toString(),
        Table.ofNumbers(columns, numbers("runs.csv", columns.size())).columns(),
        row -> "run " + (row + 1));
  }

  /**
   * The points that were being run when the study stopped, if it stopped before they were recorded.
   */
  public Optional<Table> pending(int runsSoFar) {
    double[][] saved = numbers("pending.csv", 1 + inputs.size());
    return saved[0].length > 0 && saved[0][0] == runsSoFar + 1
        ? Optional.of(Table.ofNumbers(inputs, Arrays.copyOfRange(saved, 1, saved.length)))
        : Optional.empty();
  }

  public void savePending(Table points, int runsSoFar) {
    Table numbers =
        Table.ofNumbers(
            List.of(Heading.unique("run", inputs)),
            new double[][] {
              IntStream.rangeClosed(runsSoFar + 1, runsSoFar + points.rows())
                  .asDoubleStream()
                  .toArray()
            });
    AtomicFiles.write(file("pending.csv"), Csv.format(numbers.overlay(points)));
  }

  public void dropPending() {
    AtomicFiles.delete(file("pending.csv"));
  }

  /** Returns all the runs. */
  public Table append(Table earlier, Table more, List<String> failures) {
    List<List<String>> reasons =
        new ArrayList<>(
            failures().stream()
                .filter(row -> Numbers.parse(row.get(0)) <= earlier.rows())
                .toList());
    IntStream.range(0, failures.size())
        .filter(i -> !failures.get(i).isEmpty())
        .forEach(
            i -> reasons.add(List.of(Integer.toString(earlier.rows() + i + 1), failures.get(i))));
    if (!reasons.isEmpty()) {
      AtomicFiles.write(file("failures.csv"), Csv.format(failureTable(reasons)));
    }
    Table all =
        Table.ofNumbers(
            columns,
            columns.stream()
                .map(name -> Columns.join(earlier.numbers(name), more.numbers(name)))
                .toArray(double[][]::new));
    AtomicFiles.write(file("runs.csv"), Csv.format(all));
    dropPending();
    return new Table(earlier.source(), all.columns(), earlier.rowLabel());
  }

  public Table failureTable() {
    return failureTable(failures());
  }

  public Optional<Emulator> model() {
    return Files.exists(file("model.dgp"))
        ? Optional.of(ModelFile.load(file("model.dgp")))
        : Optional.empty();
  }

  public void save(Emulator model) {
    ModelFile.save(model, file("model.dgp"));
  }

  public List<Round> rounds() {
    return Round.read(numbers("progress.csv", Round.HEADINGS.size()));
  }

  public void saveProgress(Table progress) {
    AtomicFiles.write(file("progress.csv"), Csv.format(progress));
  }

  @Override
  public void close() {
    lock.close();
  }

  private static Table failureTable(List<List<String>> rows) {
    return Table.ofRows(
        FAILURE_COLUMNS.stream().map(name -> new Heading(name, false)).toList(), rows);
  }

  private List<List<String>> failures() {
    return rows("failures.csv", FAILURE_COLUMNS.size());
  }

  /** These files are ours, so they are read strictly and by position. */
  private List<List<String>> rows(String name, int width) {
    List<List<String>> rows =
        Files.exists(file(name)) ? Csv.split(TextFiles.read(file(name))) : List.of();
    if (rows.stream().anyMatch(row -> row.size() != width)) {
      throw new BadInputException(
          "The file "
              + file(name)
              + " has been changed: each of its lines should have "
              + width
              + " values with commas between them.");
    }
    return rows.stream().skip(1).toList();
  }

  private double[][] numbers(String name, int width) {
    List<String> places = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    Table text =
        Table.ofRows(
            places.stream().map(place -> new Heading(place, false)).toList(), rows(name, width));
    Table named = new Table(file(name).toString(), text.columns(), row -> "line " + (row + 2));
    return places.stream().map(named::numbers).toArray(double[][]::new);
  }
}
