package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.acquire.Question;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/**
 * The answer to a study's question, for its report. The whole surface has none but the model.
 *
 * @param files the tables to save beside the report, by file name
 */
public record Answer(Map<String, Table> files, List<String> text, List<Picture> pictures) {
  private static final String OPTIMUM = "optimum.csv";
  private static final String RISK = "risk.csv";
  private static final Answer NONE = new Answer(Map.of(), List.of(), List.of());

  /** The answer to the question that the settings of {@link Acquire} ask. */
  public static Answer of(Surrogate model, Settings settings, Work work) {
    Question question = QuestionOptions.of(model.schema(), settings).within(model);
    if (!question.answerableBy(model)) {
      return NONE;
    }
    if (!question.objectives().isEmpty()) {
      BestDesign.Result best = BestDesign.run(model, settings, work);
      return new Answer(Map.of(OPTIMUM, best.table()), best.text(), best.pictures());
    }
    if (!question.requirements().isEmpty()) {
      AssessRisk.Result risk = AssessRisk.run(model, null, settings, work);
      return new Answer(Map.of(RISK, risk.metrics()), List.of(risk.text()), risk.pictures());
    }
    return NONE;
  }

  /** The table of {@link BestDesign}, if the question is for the best designs. */
  Optional<Table> designs() {
    return Optional.ofNullable(files.get(OPTIMUM));
  }

  /** Writes the tables, and removes any that answered an earlier question. */
  public void save(Path folder) {
    Stream.of(OPTIMUM, RISK)
        .filter(name -> !files.containsKey(name))
        .map(folder::resolve)
        .forEach(AtomicFiles::delete);
    files.forEach((name, table) -> AtomicFiles.write(folder.resolve(name), Csv.format(table)));
  }
}
