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

  static String stamp(Path file) {
    try {
      return Files.getLastModifiedTime(file) + " " + Files.size(file);
    } catch (IOException gone) {
      return "";
    }
  }
}
