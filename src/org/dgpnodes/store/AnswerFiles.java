package org.dgpnodes.store;

import java.nio.file.Path;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The tables that a study saves beside its report. */
public final class AnswerFiles {
  private AnswerFiles() {}

  /** Writes the answer's table, and removes any that answered an earlier question. */
  public static void save(Answer answer, Path folder) {
    save(folder.resolve("optimum.csv"), answer instanceof Optima designs ? designs.table() : null);
    save(folder.resolve("risk.csv"), answer instanceof RiskAssessment risk ? risk.metrics() : null);
  }

  private static void save(Path file, @Nullable Table table) {
    if (table == null) {
      AtomicFiles.delete(file);
    } else {
      AtomicFiles.write(file, Csv.format(table));
    }
  }
}
