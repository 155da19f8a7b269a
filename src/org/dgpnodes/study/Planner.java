package org.dgpnodes.study;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.folder.StudyLoop;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** The decisions of a study, as its settings make them. {@link StudyLoop} carries them out. */
public interface Planner {

  /** The points that complete the initial design, given the runs that the study starts from. */
  Table design(Table existing);

  Surrogate fit(Table runs);

  Surrogate update(Surrogate model, Table newRuns);

  /** Up to {@code count} points, which allow for those under way. */
  Table choose(Surrogate model, Table underWay, int count);

  /** Starts the record of rounds from those of earlier sessions. */
  void resume(List<Round> rounds);

  /** Records a round if the model has new runs, and returns the progress table if so. */
  Optional<Table> review(Surrogate model);

  /** Why the study should stop, if it should. */
  Optional<String> stopReason();
}
