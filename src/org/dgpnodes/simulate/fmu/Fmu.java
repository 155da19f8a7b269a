package org.dgpnodes.simulate.fmu;

import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Words;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** An FMU that this machine can run. None of its code is loaded here. */
public final class Fmu {
  /** A dialog asks after each keystroke, and a long description takes a second to read. */
  private static volatile SoftReference<Map.@Nullable Entry<String, ModelDescription>> latest =
      new SoftReference<>(null);

  final ModelDescription description;
  final String digest;

  /** The path of its library within the archive. */
  final String library;

  private final Path file;

  private Fmu(Path file, FmuArchive archive) {
    this.file = file;
    digest = archive.digest();
    description = describe(archive, digest);
    library =
        Platform.here().libraries(description.identifier()).stream()
            .filter(archive.names()::contains)
            .findFirst()
            .orElseThrow(() -> foreign(file, archive.names()));
  }

  /** Refuses an FMU that is damaged, unsafe to unpack, for another platform or has no solver. */
  public static Fmu open(Path file) {
    try (FmuArchive archive = FmuArchive.open(file)) {
      return new Fmu(file, archive);
    }
  }

  private static ModelDescription describe(FmuArchive archive, String digest) {
    Map.Entry<String, ModelDescription> known = latest.get();
    if (known == null || !known.getKey().equals(digest)) {
      known = Map.entry(digest, archive.description());
      latest = new SoftReference<>(known);
    }
    return known.getValue();
  }

  private static BadInputException foreign(Path file, Set<String> names) {
    String platforms =
        Words.and(
            names.stream()
                .filter(name -> name.matches("binaries/[^/]++/.+"))
                .map(name -> name.split("/", -1)[1])
                .distinct());
    return new BadInputException(
        "The FMU "
            + file
            + " has no library of its model for this machine, which is "
            + Platform.here().text()
            + ". "
            + (platforms.isEmpty()
                ? "It has no binaries at all"
                : "Its binaries are for " + platforms)
            + ". Export it again for this platform.");
  }

  /** The variables that can be set before a run, the parameters first. */
  public List<Variable> parameters() {
    return description.all(Variable::settable);
  }

  /** The variables that a run may change, the declared outputs first. */
  public List<Variable> results() {
    return description.all(Variable::readable).stream()
        .sorted(Comparator.comparing(variable -> variable.kind != Variable.Kind.OUTPUT))
        .toList();
  }

  /** The declared outputs that are numbers. */
  List<Variable> outputs() {
    return description.all(
        variable -> variable.kind == Variable.Kind.OUTPUT && variable.readable());
  }

  /** A row for each variable, with its kind, type, unit, start value and limits. */
  public Table variables() {
    return description.table();
  }

  /** A table of bounds to begin with, for these parameters. */
  public Table bounds(List<String> names) {
    return Csv.grid(
        Csv.join(names.stream().map(name -> description.requireSettable(name).bounds())),
        BoundsTable.GRID.subList(0, Variable.BOUNDS_CELLS),
        "the FMU's bounds");
  }

  /** Its version and its default experiment, in words. */
  public String summary() {
    return description.summary();
  }

  /** Unpacks it into this folder, unless that has been done. */
  void unpack(Path folder) {
    if (Files.isDirectory(folder)) {
      return;
    }
    try (FmuArchive archive = FmuArchive.open(file)) {
      if (!archive.digest().equals(digest)) {
        throw new BadInputException("The FMU " + file + " has just been replaced. Start again.");
      }
      archive.unpack(folder);
    }
  }
}
