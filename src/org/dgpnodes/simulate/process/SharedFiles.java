package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;

/**
 * Watches the files outside a run's folder whose full paths we put into its command. We take them
 * for inputs. If the program writes to one, runs that are under way together can swap answers.
 */
final class SharedFiles {
  private final Map<Path, String> stamps;

  SharedFiles(List<Path> files) {
    stamps = files.stream().distinct().collect(Collectors.toMap(file -> file, SharedFiles::stamp));
  }

  void checkUnchanged(RunFolder run) {
    stamps.forEach(
        (file, before) -> {
          if (!stamp(file).equals(before)) {
            run.abandon();
            throw new BadInputException(
                "The file "
                    + file
                    + " changed during a run. All runs share it, so they could swap their answers,"
                    + " and this run is not used. If the program writes that file, move it away,"
                    + " and each run will write its own. If it is meant to be shared, give its full"
                    + " path in the command.");
          }
        });
  }

  /**
   * A chain that was first tried by hand leaves its mesh in the base folder. A later stage would
   * then get that one in every run, and not the mesh that an earlier stage has just made.
   */
  static void checkNoneHidesTheRunsOwn(Program program, RunFolder run) {
    program
        .locatedLater()
        .forEach(
            (word, file) -> {
              if (differ(run.file(word), file)) {
                run.abandon();
                throw new BadInputException(
                    "The run made its own "
                        + word
                        + ", but a later command was given "
                        + file
                        + ", so this run is not used. Move that file away, and each run will use"
                        + " its own. If it is the one that you mean, give its full path.");
              }
            });
  }

  private static boolean differ(Path own, Path shared) {
    try {
      return Files.isRegularFile(own) && Files.mismatch(own, shared) >= 0;
    } catch (IOException e) {
      throw BadInputException.cannot("read", own, e);
    }
  }

  static String stamp(Path file) {
    try {
      return Files.getLastModifiedTime(file) + " " + Files.size(file);
    } catch (IOException gone) {
      return "";
    }
  }
}
