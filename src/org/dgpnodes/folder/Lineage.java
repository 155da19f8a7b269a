package org.dgpnodes.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Tells whether a model that is in hand is that of the study in a folder. */
public final class Lineage {
  private Lineage() {}

  /** Fails unless the two have a run in common. Either may have gained or lost runs since. */
  public static void check(Surrogate model, Path folder) {
    Path file = folder.resolve(StudyFolder.MODEL);
    if (!Files.exists(file)) {
      return;
    }
    Surrogate saved = ModelFile.load(file);
    List<String> shared =
        model.outline().schema().all().stream()
            .filter(saved.outline().schema().all()::contains)
            .toList();
    if (Collections.disjoint(rows(model, shared), rows(saved, shared))
        || !shared.containsAll(model.space().names())) {
      throw new BadInputException(
          "The model at the input is not that of the study in "
              + folder
              + ". If its study is inside a component, let the flow variable dgp.study out of that."
              + " Or choose the study's folder here.");
    }
  }

  private static Set<List<String>> rows(Surrogate model, List<String> columns) {
    Table runs = model.runs().table(model.space());
    return IntStream.range(0, runs.rows())
        .mapToObj(row -> columns.stream().map(name -> runs.column(name).text(row)).toList())
        .collect(Collectors.toSet());
  }
}
