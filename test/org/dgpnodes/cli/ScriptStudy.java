package org.dgpnodes.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A study of a shell script that logs its calls, with a model that is quick to fit. */
abstract class ScriptStudy {
  static final String PRINT = "echo \"a = $1\"; echo \"b = -$1\"";

  @TempDir Path folder;

  @BeforeEach
  void writeTheProgramAndItsBounds() throws IOException {
    program(PRINT);
    bounds("x,1,9");
  }

  final Dgp learn(int runs, Object... more) {
    Stream<Object> read =
        List.of(more).contains("--read") ? Stream.of() : Stream.of("--read", "y,after,a =");
    Stream<Object> usual =
        Stream.of(
            "learn",
            "--command",
            "sh '" + folder.resolve("sim.sh") + "' {x}",
            "--bounds",
            folder.resolve("bounds.csv"),
            "--out",
            folder.resolve("study"),
            "--start",
            4,
            "--runs",
            runs,
            "--layers",
            1,
            "--iterations",
            20,
            "--update-iterations",
            4,
            "--chains",
            1);
    return Dgp.run(Stream.of(usual, read, Stream.of(more)).flatMap(words -> words).toArray());
  }

  final void program(String script) throws IOException {
    Files.writeString(folder.resolve("sim.sh"), "echo $1 >>../../../calls; " + script + "\n");
  }

  final void bounds(String row) throws IOException {
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\n" + row + "\n");
  }

  final void edit(UnaryOperator<String> change) throws IOException {
    Path file = folder.resolve("study/runs.csv");
    Files.writeString(file, change.apply(Files.readString(file)));
  }

  final List<String> calls() throws IOException {
    return Files.readAllLines(folder.resolve("calls"));
  }

  final Table runs() {
    return table("runs.csv");
  }

  final Table table(String name) {
    return TableReader.read(folder.resolve("study").resolve(name), Progress.SILENT);
  }

  final Surrogate model() {
    return ModelFile.load(folder.resolve("study/model.dgp"));
  }

  /** A call that gives only the folder and these flags. */
  final Dgp resume(Object... flags) {
    return Dgp.run(
        Stream.concat(Stream.of("learn", "--out", folder.resolve("study")), Stream.of(flags))
            .toArray());
  }

  final List<String> cells(String file, String column) {
    Table table = table(file);
    return IntStream.range(0, table.rows()).mapToObj(table.column(column)::text).toList();
  }
}
