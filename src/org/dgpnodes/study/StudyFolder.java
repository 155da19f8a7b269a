package org.dgpnodes.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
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
  private final List<Heading> columns;
  private final List<Heading> inputs;
  private final FolderLock lock;

  public StudyFolder(Path folder, Study study) {
    this.folder = folder;
    columns = study.columns();
    inputs = study.space().headings();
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
        table("runs.csv", columns).columns(),
        row -> "run " + (row + 1));
  }

  /**
   * The points that were being run when the study stopped, if it stopped before they were recorded.
   */
  public Optional<Table> pending(int runsSoFar) {
    List<Heading> headings =
        Stream.concat(
                Stream.of(new Heading(Heading.unique("run", Heading.names(inputs)), true)),
                inputs.stream())
            .toList();
    Table saved = table("pending.csv", headings);
    return saved.rows() > 0 && saved.numbers(headings.get(0).name())[0] == runsSoFar + 1
        ? Optional.of(Table.of(saved.columns().subList(1, headings.size())))
        : Optional.empty();
  }

  public void savePending(Table points, int runsSoFar) {
    Table numbers =
        Table.ofNumbers(
            List.of(Heading.unique("run", Heading.names(inputs))),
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
    Table all = Table.of(columns.stream().map(heading -> joined(heading, earlier, more)).toList());
    AtomicFiles.write(file("runs.csv"), Csv.format(all));
    dropPending();
    return new Table(earlier.source(), all.columns(), earlier.rowLabel());
  }

  public Table failureTable() {
    return failureTable(failures());
  }

  public Optional<Surrogate> model() {
    return Files.exists(file("model.dgp"))
        ? Optional.of(ModelFile.load(file("model.dgp")))
        : Optional.empty();
  }

  public void save(Surrogate model) {
    ModelFile.save(model, file("model.dgp"));
  }

  public List<Round> rounds() {
    return Round.read(table("progress.csv", Round.HEADINGS));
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

  private Table table(String name, List<Heading> headings) {
    Table text =
        Table.ofRows(
            headings.stream().map(heading -> new Heading(heading.name(), false)).toList(),
            rows(name, headings.size()));
    Table named = new Table(file(name).toString(), text.columns(), row -> "line " + (row + 2));
    return Table.of(
        headings.stream()
            .map(
                heading ->
                    heading.numeric()
                        ? new Column.Numeric(heading.name(), named.numbers(heading.name()))
                        : named.column(heading.name()))
            .toList());
  }

  private static Column joined(Heading heading, Table first, Table second) {
    String name = heading.name();
    return heading.numeric()
        ? new Column.Numeric(name, Columns.join(first.numbers(name), second.numbers(name)))
        : new Column.Text(
            name,
            Stream.of(first, second)
                .flatMap(
                    table -> IntStream.range(0, table.rows()).mapToObj(table.column(name)::text))
                .toList());
  }
}
