package org.dgpnodes.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;

/** The run folders of one program, in which a point that has been run before is found again. */
final class RunArchive {
  private static final String IDENTITY = "simulator.json";

  private final Path root;
  private final Map<RunFolder.Key, RunFolder> folders = new HashMap<>();
  private final boolean proven;
  private int count;

  /**
   * Until one run has succeeded the program is still being set up, and its failures bind nothing.
   */
  RunArchive(Path root, Identity identity) {
    this.root = root;
    try (Stream<Path> entries = Files.list(root)) {
      for (Path entry : entries.toList()) {
        String name = String.valueOf(entry.getFileName());
        if (name.matches("\\d{4,9}")) {
          count = Math.max(count, Integer.parseInt(name));
          new RunFolder(entry).key().ifPresent(key -> folders.put(key, new RunFolder(entry)));
        } else if (name.matches("\\d{4,9}\\.attempt-\\d+")) {
          count = Math.max(count, Integer.parseInt(name.substring(0, name.indexOf('.'))));
        }
      }
    } catch (IOException e) {
      throw BadInputException.cannot("read", root, e);
    }
    proven =
        folders.values().stream()
            .anyMatch(
                folder ->
                    folder.recorded(new Point(Map.of())).filter(Outcome::anyResponse).isPresent());
    if (proven) {
      identity.checkAgainst(root.resolve(IDENTITY));
    } else {
      if (!identity.matches(root.resolve(IDENTITY))) {
        List.copyOf(folders.keySet()).forEach(this::discard);
      }
      identity.save(root.resolve(IDENTITY));
    }
  }

  boolean proven() {
    return proven;
  }

  synchronized RunFolder folderFor(RunFolder.Key key) {
    return folders.computeIfAbsent(
        key,
        absent -> {
          RunFolder folder =
              new RunFolder(root.resolve(String.format(Locale.ROOT, "%04d", ++count)));
          folder.plan(key);
          return folder;
        });
  }

  /** Lets the run be made afresh next time. Its logs stay where they are. */
  synchronized void discard(RunFolder.Key key) {
    RunFolder folder = folders.remove(key);
    if (folder != null) {
      folder.abandon();
    }
  }
}
