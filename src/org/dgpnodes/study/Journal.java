package org.dgpnodes.study;

import org.dgpnodes.surrogate.Surrogate;

/** Follows a study as {@link StudyLoop} runs it, to keep it or to measure it. */
@FunctionalInterface
public interface Journal {

  /** Runs have been asked for or told. This may take in the user's corrections to them. */
  default void runsChanged() {}

  /** The model has caught up with the runs. */
  void reviewed(Surrogate model);
}
