package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.read.Reading;

/** The run folders of one program, in which a point that has been run before is found again. */
final class RunArchive {
  private static final String IDENTITY = "simulator.json";

  private final Path root;
  private final Reading reading;
  private final String originalRules;
  private final Map<Request, RunFolder> folders = new LinkedHashMap<>();
  private final Map<RunFolder, RunResult> results = new HashMap<>();
  private int count;

  /** A run whose program has ended, and whose output has been read. */
  record Finished(Request request, RunFolder folder, RunResult result) {
    Failure failure() {
      return new Failure(result.failure(), folder.output().said());
    }
  }

  /**
   * Until one run has given a value the program is still being set up, and may be changed freely.
   */
  RunArchive(Path root, Program program) {
    this.root = root;
    reading = program.reading();
    Path identityFile = root.resolve(IDENTITY);
    originalRules = Identity.read(identityFile).facts().getOrDefault("responses", "");
    for (Path entry : entries(root)) {
      count = Math.max(count, number(entry));
      if (!String.valueOf(entry.getFileName()).contains(".")) {
        new RunFolder(entry)
            .request()
            .ifPresent(request -> folders.put(request, new RunFolder(entry)));
      }
    }
    boolean proven =
        folders.values().stream()
            .flatMap(folder -> RunResult.saved(folder, originalRules).stream())
            .anyMatch(result -> !result.values().isEmpty());
    if (proven) {
      program.identity().checkAgainst(identityFile);
      checkStillReadable();
    } else if (!program.identity().matches(identityFile)) {
      folders.values().forEach(RunFolder::abandon);
      folders.clear();
      program.identity().save(identityFile);
    }
  }

  /** A slip in a new rule must not turn finished runs into failures that are then made again. */
  private void checkStillReadable() {
    List<Finished> finished = finished();
    if (finished.stream().noneMatch(run -> run.result().anyResponse())) {
      Finished example =
          finished.stream()
              .filter(run -> !run.result().values().isEmpty())
              .findFirst()
              .orElseThrow();
      throw new BadInputException(
          "With these rules for reading, none of the finished runs in "
              + root
              + " has a response. In "
              + example.folder().path()
              + ", "
              + example.result().failure()
              + ". Mend the rules, or choose another folder.");
    }
  }

  static List<Path> entries(Path root) {
    try (Stream<Path> entries = Files.list(root)) {
      return entries
          .filter(
              entry -> String.valueOf(entry.getFileName()).matches("\\d{4,9}(\\.attempt-\\d+)?"))
          .sorted(Comparator.comparingInt(RunArchive::number))
          .toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", root, e);
    }
  }

  private static int number(Path entry) {
    return Integer.parseInt(String.valueOf(entry.getFileName()).replaceFirst("\\..*", ""));
  }

  synchronized Optional<RunFolder> find(Request request) {
    return Optional.ofNullable(folders.get(request));
  }

  synchronized RunFolder folderFor(Request request) {
    return folders.computeIfAbsent(
        request,
        absent -> {
          RunFolder folder =
              new RunFolder(root.resolve(String.format(Locale.ROOT, "%04d", ++count)));
          folder.plan(request);
          return folder;
        });
  }

  /** The result of a run that has ended, under the present rules. */
  synchronized RunResult result(RunFolder folder) {
    return results.computeIfAbsent(folder, absent -> RunResult.of(folder, reading, originalRules));
  }

  /** Clears the way for another attempt, which counts as the newest run. */
  synchronized void restart(Request request) {
    RunFolder folder = folderFor(request);
    folder.setAside();
    folder.plan(request);
    results.remove(folder);
    folders.remove(request);
    folders.put(request, folder);
  }

  /** Whether any run has given a response. */
  synchronized boolean hasWorked() {
    return finished().stream().anyMatch(run -> run.result().anyResponse());
  }

  /** In the order in which they were started. */
  synchronized List<Finished> finished() {
    List<Finished> finished = new ArrayList<>();
    folders.forEach(
        (request, folder) -> {
          if (results.containsKey(folder) || folder.hasResult()) {
            finished.add(new Finished(request, folder, result(folder)));
          }
        });
    return finished;
  }
}
