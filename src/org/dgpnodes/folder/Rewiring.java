package org.dgpnodes.folder;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.simulate.WiredSimulator;

/**
 * A change in the nodes of which a study's simulator is made. Only the user can tell whether it has
 * changed the results.
 */
record Rewiring(List<String> before, List<String> now) {
  private static final List<String> PROGRAM = List.of("External Simulator");

  /**
   * The change between two simulators' identities, unless neither is wired or they are the same.
   */
  static Optional<Rewiring> of(String before, String now) {
    Optional<List<String>> earlier = WiredSimulator.partsOf(before);
    Optional<List<String>> present = WiredSimulator.partsOf(now);
    return before.equals(now) || (earlier.isEmpty() && present.isEmpty())
        ? Optional.empty()
        : Optional.of(new Rewiring(earlier.orElse(PROGRAM), present.orElse(PROGRAM)));
  }

  void check(Path folder, boolean accepted, Progress progress) {
    String change =
        "The simulator has changed since the runs in "
            + folder
            + " were made. The difference is in "
            + Words.and(
                Stream.concat(before.stream(), now.stream())
                    .filter(
                        part ->
                            Collections.frequency(before, part) != Collections.frequency(now, part))
                    .map(part -> part.replaceFirst(" #\\p{XDigit}+$", ""))
                    .distinct())
            + ".";
    if (!accepted) {
      throw new BadInputException(
          change
              + " If it would now give other results, name a new folder in the loop's start. If the"
              + " earlier runs still hold, turn on the setting 'changed-simulator'.");
    }
    progress.warn(change + " Those runs are kept, as the loop's start allows.");
  }
}
