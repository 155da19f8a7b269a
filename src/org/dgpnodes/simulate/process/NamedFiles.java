package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;

/**
 * Watches the scripts, programs and other files that the command names. If one is edited, later
 * runs may answer differently from earlier ones, and a model would call the difference noise.
 */
final class NamedFiles {
  private static final String FILE = "files.json";
  private static final String EDITS = "edits.json";

  /** The state of a file that changed during the first run, so that it is the program's own. */
  private static final String WRITTEN = "written by the program";

  /** A larger file is known by its size alone. */
  private static final long MOST_BYTES = 64 << 20;

  private final Path record;
  private final Map<String, Path> files;

  /** The digest of each file as the last run found it, by the word that names it. */
  private final Map<String, String> digests = new TreeMap<>();

  private final Map<String, String> stamps = new HashMap<>();
  private final Set<String> untried = new HashSet<>();
  private final Set<String> reported = new HashSet<>();

  NamedFiles(Path root, Program program) {
    record = root.resolve(FILE);
    files = program.namedFiles();
    if (Files.exists(record)) {
      Json.read(record).forEachEntry((word, digest) -> digests.put(word, digest.asText()));
    }
  }

  /** The files that are not as the last run found them, unless this has said so already. */
  synchronized List<Path> edited() {
    List<Path> edited = new ArrayList<>();
    files.forEach(
        (word, file) -> {
          if (digests.containsKey(word)
              && !untried.contains(word)
              && touched(word, file)
              && !digest(file).equals(digests.get(word))
              && reported.add(word)) {
            edited.add(file);
          }
        });
    return edited;
  }

  /** Records how many runs had been made when a file was found to be edited. */
  synchronized void recordEdit(Path file, int runs) {
    Map<String, Integer> all = edits();
    all.put(String.valueOf(file.getFileName()), runs);
    Json.write(record.resolveSibling(EDITS), Json.tree(all));
  }

  /**
   * For each file that has been edited during the study, the number of runs before its last edit.
   */
  synchronized Map<String, Integer> edits() {
    Map<String, Integer> edits = new TreeMap<>();
    if (Files.exists(record.resolveSibling(EDITS))) {
      Json.read(record.resolveSibling(EDITS))
          .forEachEntry((name, runs) -> edits.put(name, runs.asInt()));
    }
    return edits;
  }

  /** Records the files as a run is about to find them. */
  synchronized void beforeRun() {
    Map<String, String> before = Map.copyOf(digests);
    files.forEach(
        (word, file) -> {
          if (!untried.contains(word) && touched(word, file)) {
            stamps.put(word, SharedFiles.stamp(file));
            if (digests.put(word, digest(file)) == null) {
              untried.add(word);
            }
          }
        });
    saveIfChanged(before);
  }

  synchronized void afterRun() {
    Map<String, String> before = Map.copyOf(digests);
    files.forEach(
        (word, file) -> {
          if (untried.remove(word) && touched(word, file)) {
            digests.put(word, WRITTEN);
          }
        });
    saveIfChanged(before);
  }

  private boolean touched(String word, Path file) {
    return !WRITTEN.equals(digests.get(word)) && !SharedFiles.stamp(file).equals(stamps.get(word));
  }

  private void saveIfChanged(Map<String, String> before) {
    if (!digests.equals(before)) {
      Json.write(record, Json.tree(digests));
    }
  }

  private static String digest(Path file) {
    try {
      return Files.size(file) > MOST_BYTES
          ? Files.size(file) + " bytes"
          : Identity.digest(Files.readAllBytes(file));
    } catch (IOException unreadable) {
      return "unreadable";
    }
  }
}
