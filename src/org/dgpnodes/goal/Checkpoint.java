package org.dgpnodes.goal;

import java.util.List;
import java.util.Optional;

/** A study's runs after one round, and what {@link Goal#remaining} then was. */
public record Checkpoint(int runs, double remaining) {
  /** One round's figure is noisy, so this many are compared with as many earlier ones. */
  private static final int JUDGED = 3;

  private static final double LEAST_GAIN = 0.05;

  /**
   * Says so if the latest runs have hardly lowered a measure, which the sentence calls by a name.
   */
  static Optional<String> levelledOff(List<Checkpoint> rounds, int patience, String name) {
    List<Checkpoint> known =
        rounds.stream().filter(round -> !Double.isNaN(round.remaining)).toList();
    int earlier =
        (int)
            known.stream()
                .filter(round -> round.runs <= known.get(known.size() - 1).runs - patience)
                .count();
    return earlier >= JUDGED && sum(known, known.size()) >= (1 - LEAST_GAIN) * sum(known, earlier)
        ? Optional.of(
            "More runs no longer help: the last "
                + patience
                + " lowered "
                + name
                + " by less than a twentieth.")
        : Optional.empty();
  }

  private static double sum(List<Checkpoint> rounds, int end) {
    return rounds.subList(end - JUDGED, end).stream().mapToDouble(Checkpoint::remaining).sum();
  }
}
