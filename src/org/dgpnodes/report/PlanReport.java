package org.dgpnodes.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** The report on a study that is made by hand: the usual one, and the experiments to make next. */
public final class PlanReport {
  private static final String TITLE = "Experiments to make";

  private PlanReport() {}

  /** The sheet's state in words. Of the experiments that were proposed, so many could be added. */
  public static List<String> state(
      Path sheet, Surrogate model, Table waiting, int proposed, int added, Progress progress) {
    if (added < proposed) {
      progress.warn(
          "Rows can be added only to a plain CSV file that ends with its last experiment, so "
              + sheet.getFileName()
              + " is unchanged. Copy the last "
              + Numbers.count(proposed, "row")
              + " of the experiments to make into it.");
    }
    return List.of(
        "Experiments made: " + model.runs().size() + ". Still to make: " + waiting.rows() + ".",
        (added == 0 ? "Nothing" : Numbers.count(added, "row"))
            + (added > 1 ? " were" : " was")
            + " added to "
            + sheet
            + ".");
  }

  /**
   * Puts the report together.
   *
   * @param state the sheet's state, in sentences
   * @param remarks what is worth knowing about its rows and columns
   * @param gathering holds the warnings of the round
   */
  public static Report of(
      Posterior posterior,
      Answer answer,
      Table waiting,
      List<String> state,
      List<String> remarks,
      Gathering gathering) {
    List<String> warnings = gathering.warnings();
    List<Block> plan = new ArrayList<>();
    state.forEach(text -> plan.add(new Block.Text(Block.Tone.PLAIN, text)));
    if (waiting.rows() > 0) {
      // People weigh from this table, so it has every digit.
      plan.add(
          new Block.Grid(
              waiting.names(),
              IntStream.range(0, waiting.rows())
                  .mapToObj(row -> waiting.columns().stream().map(each -> each.text(row)).toList())
                  .toList()));
    }
    remarks.forEach(text -> plan.add(new Block.Text(Block.Tone.NOTE, text)));
    if (posterior.model().emulators().stream().noneMatch(Emulator::fitted)) {
      warnings.forEach(text -> plan.add(new Block.Text(Block.Tone.WARNING, text)));
      return new Report(
          "Study of " + String.join(", ", posterior.model().responses()),
          "There are too few results for a model yet.",
          List.of(new Report.Section(TITLE, false, plan)));
    }
    Report usual =
        new ReportWriter(posterior, null, List.of(), gathering.work())
            .report(answer, warnings, StudyHistory.madeBy("experiments that are made by hand"));
    List<Report.Section> sections = new ArrayList<>(usual.sections());
    sections.add(1, new Report.Section(TITLE, false, plan));
    return new Report(usual.title(), usual.subtitle(), sections);
  }
}
