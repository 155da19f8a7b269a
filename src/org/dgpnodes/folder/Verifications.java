package org.dgpnodes.folder;

import java.util.Optional;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Work;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.study.Verification;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/** The checks of a study's optimum, as its folder keeps them. */
final class Verifications {
  private Verifications() {}

  /** An earlier check that stands for the study as it is. */
  static Optional<Verification> earlier(StudyFolder folder) {
    return SideFiles.verifications(folder.path()).stream()
        .filter(earlier -> earlier.standsFor(folder.state()))
        .findFirst();
  }

  /** Predicts the optimum, and asks the study for a run there. */
  static Verification ask(StudyFolder folder, Work work) {
    StudyState state = folder.state();
    state.review();
    folder.reviewed(state.model());
    Verification verification = Verification.ask(state, work);
    SideFiles.add(folder.path(), verification);
    folder.runsChanged();
    return verification;
  }

  /** Writes the table of a check whose run has finished. */
  static Table table(Verification verification, StudyFolder folder) {
    Table table = verification.table(folder.state());
    AtomicFiles.write(folder.path().resolve("verification.csv"), Csv.format(table));
    return table;
  }
}
