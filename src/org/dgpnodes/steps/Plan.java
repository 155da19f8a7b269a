package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.DesignTable;
import org.dgpnodes.goal.Goal;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.ingest.LabSheet;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.PlanReport;
import org.dgpnodes.report.Report;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.study.Experiments;
import org.dgpnodes.study.Schedule;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.SheetFile;
import org.dgpnodes.table.Table;

/** Learns from a laboratory's sheet of experiments, and adds the next ones to it. */
public final class Plan {
  public static final Option<String> SHEET =
      Options.text(
          Editor.Kind.FILE,
          "sheet",
          "Sheet of experiments",
          "A CSV file, which is made if there is none. Rows are added at its end, and nothing in it"
              + " is changed. An Excel workbook is only read. A relative path counts from the"
              + " workflow's folder.",
          "data/experiments.csv");
  public static final Option<Integer> BATCH =
      Options.integer(
          "batch",
          "Experiments in each round",
          "Rows are added until this many wait for their results. With 0, the sheet is only read.",
          4,
          0,
          1000);
  public static final Option<Integer> DIGITS =
      Options.integer(
          "digits",
          "Digits of the amounts",
          "The digits of an input's range: with 3, amounts from 10 to 60 come in steps of 0.1. An"
              + " input's own step comes first, and a rule may need more digits to hold exactly.",
          3,
          2,
          8);
  private static final Option<String> RESPONSES =
      Options.text(
          Editor.Kind.COLUMNS,
          "response",
          "Responses",
          "The names of the results that are measured, with commas between them.",
          "");

  /** For a study that a model states. */
  public static final List<Option<?>> NODE_OPTIONS = List.of(SHEET, BATCH, DIGITS, Common.THREADS);

  /** For a study that is stated in the same call. */
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(RESPONSES, BATCH, DIGITS),
          Define.OPTIONS.stream()
              .filter(option -> !option.equals(Design.BOUNDS) && !option.equals(Define.RESPONSES))
              .toList());

  private Plan() {}

  /**
   * One round.
   *
   * @param waiting every experiment that is still to be made
   * @param best the best runs and the predicted ones, if the question is for those and has an
   *     answer
   * @param text the answer and the sheet's state, in words
   */
  public record Result(
      Surrogate model, Table waiting, Table best, List<String> text, Supplier<Report> report) {}

  public static List<Heading> bestHeadings(Outline study) {
    return DesignTable.headings(study.vocabulary(), study.question());
  }

  public static Path sheet(Settings settings) {
    if (settings.get(SHEET).isEmpty()) {
      throw new BadInputException("Name a file for the sheet of experiments.");
    }
    return settings.resolve(settings.get(SHEET));
  }

  /** A round of the study that the settings state. */
  public static Result run(InputSpace bounds, Path file, Settings settings, Work work) {
    List<String> responses = Schema.split(settings.get(RESPONSES), List.of());
    if (responses.isEmpty()) {
      throw new BadInputException("Name the results that are measured, in the setting 'response'.");
    }
    Settings stated = settings.with(Define.RESPONSES, Csv.join(Stream.of(responses)));
    return run(Define.run(bounds, null, stated, work), file, settings, work);
  }

  /** A round of the study that a model states. The sheet is written last, when all else is done. */
  public static Result run(Surrogate study, Path file, Settings settings, Work outer) {
    Gathering gathering = new Gathering(outer);
    Work work = gathering.work();
    Settings stated = Define.settingsOf(study);
    InputSpace space = study.space();
    SheetFile read = SheetFile.read(file, LabSheet.columns(study.schema()), work.progress());
    LabSheet sheet = new LabSheet(read, space, study.responses());
    sheet.remarks().forEach(work.progress()::note);
    Experiments experiments = new Experiments(study, sheet, Fit.model(stated), work);
    Surrogate model = experiments.model();
    Posterior posterior = Common.posterior(model, stated);
    Answer answer =
        model.question() instanceof Question.BestDesigns question
                && Goal.of(model).within(model).isPresent()
            ? Optima.of(posterior, question, settings.get(DIGITS), work)
            : Answer.of(posterior, work);
    int start =
        stated.get(Learn.START) > 0
            ? stated.get(Learn.START)
            : Schedule.usualStart(space.size(), 0, Limits.RUNS.most());
    double[][] next = experiments.next(start, settings.get(BATCH), settings.get(DIGITS), work);
    Table waiting = space.table(Columns.join(sheet.waiting(), next));
    work.checkCancelled();
    int added = next[0].length > 0 && read.append(sheet.rowsFor(next)) ? next[0].length : 0;
    List<String> state =
        PlanReport.state(file, model, waiting, next[0].length, added, work.progress());
    return new Result(
        model,
        waiting,
        answer instanceof Optima designs
            ? designs.table()
            : Table.ofRows(bestHeadings(study.outline()), List.of()),
        Stream.concat(answer.text().stream(), state.stream()).toList(),
        () -> PlanReport.of(posterior, answer, waiting, state, sheet.remarks(), gathering));
  }
}
