package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.folder.StudyLoop;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Report;
import org.dgpnodes.report.ReportWriter;
import org.dgpnodes.report.StudyHistory;
import org.dgpnodes.report.Summary;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.store.AnswerFiles;
import org.dgpnodes.study.Schedule;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** The whole loop, kept in a folder. Given the same folder again, it resumes. */
public final class Learn {
  public static final Option<Integer> START =
      Options.automatic(
          "start",
          "Initial runs",
          "The size of the initial design; auto is five for each input, and at least ten.",
          1,
          Limits.RUNS.most());
  public static final Option<Integer> UPDATE_ITERATIONS =
      Options.automatic(
              "update-iterations", "Sweeps per round", Update.ITERATIONS.help(), 2, 10_000_000)
          .forExperts();
  public static final Option<String> FOCUS =
      Options.text(
          Editor.Kind.COLUMNS,
          "focus",
          "Responses that matter",
          "The modelled responses that the runs should improve, with commas between them. If empty:"
              + " all.",
          "");

  public static final Option<Boolean> KEEP_BUSY =
      Options.flag(
          "keep-busy",
          "Keep every worker busy",
          "Start a new run as soon as one ends, without waiting for the rest of its batch. The"
              + " points then depend on the order in which runs end.",
          false);

  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(START),
          Loop.OPTIONS,
          List.of(Simulate.BENCHMARK, Simulate.NOISE_SD),
          External.OPTIONS,
          List.of(KEEP_BUSY),
          Fit.OPTIONS,
          List.of(UPDATE_ITERATIONS, FOCUS),
          Acquire.OPTIONS.stream().filter(option -> !option.equals(Common.RESPONSES)).toList());

  public static final Option<String> FOLDER =
      Options.text(
          Editor.Kind.FOLDER,
          "folder",
          "Folder of the study",
          "It holds the runs, the model and the report, and a study that is already there is"
              + " resumed. Relative paths count from the workflow's folder.",
          "data/study");

  /** The options of the node, which has its bounds among them and always runs a program. */
  public static final List<Option<?>> NODE_OPTIONS =
      Options.join(
          List.of(Design.BOUNDS),
          External.OPTIONS,
          List.of(KEEP_BUSY, FOLDER),
          OPTIONS.stream()
              .filter(
                  option ->
                      !List.of(Simulate.BENCHMARK, Simulate.NOISE_SD, Fit.INPUTS, Fit.CATEGORIES)
                          .contains(option))
              .toList());

  private final Study study;
  private final Settings settings;

  /**
   * The settings in which "response" names the responses that matter, and not all that are
   * modelled.
   */
  private final Settings question;

  private final Work work;

  /** The final model, its runs, the rounds, why they ended, and why any runs failed. */
  public record Result(Surrogate model, Table runs, Loop loop, String reason, Table failures) {}

  /** A result, and its report. */
  public record Reported(Result result, Report report) {}

  public Learn(Study study, Settings settings, Work work) {
    this.study = study;
    this.settings = settings.with(Fit.RESPONSE, Csv.join(Stream.of(study.responses())));
    question = settings.with(Common.RESPONSES, settings.text(FOCUS));
    this.work = work;
  }

  /** Runs the loop. */
  public Result run(Path path) {
    checkBeforeAnyRun();
    LearnPlanner planner = new LearnPlanner(study, settings, question, work);
    StudyLoop.Result result = StudyLoop.run(path, study, schedule(), planner, work);
    List<String> ignored = Fit.differences(result.model(), settings);
    if (!ignored.isEmpty()) {
      work.progress()
          .warn(
              "The study's model keeps the settings with which it was first fitted, so these have"
                  + " no effect: "
                  + String.join(", ", ignored)
                  + ". To apply them, delete model.dgp in its folder, and resume.");
    }
    return new Result(
        result.model(), result.runs(), planner.loop(), result.reason(), result.failures());
  }

  /** Runs the loop, and writes its report. */
  public Reported runAndReport(Path path) {
    Result result = run(path);
    Surrogate model =
        result.model().with(Acquire.asked(result.model().outline().unasked(), question));
    Posterior posterior = Common.posterior(model, question);
    List<String> summary = Summary.lines(model, work);
    Gathering gathering = new Gathering(work);
    Answer answer = Answer.of(posterior, gathering.work());
    AnswerFiles.save(answer, path);
    StudyHistory history =
        new StudyHistory(
            result.loop().progress(), result.reason(), result.failures(), study.test() != null);
    Report report =
        new ReportWriter(posterior, study.test(), List.of(), work)
            .report(answer, gathering.warnings(), history, summary);
    report.save(path.resolve("report.html"));
    // The verdicts and the answer come last, where a terminal leaves them in view.
    int verdicts = model.emulators().size();
    Stream.of(
            summary.subList(verdicts, summary.size()),
            List.of(result.reason()),
            summary.subList(0, verdicts),
            answer.text())
        .flatMap(List::stream)
        .forEach(work.progress()::note);
    work.progress().note("Report: " + path.resolve("report.html"));
    return new Reported(result, report);
  }

  /** A mistake in the settings should not cost an initial design's worth of runs. */
  private void checkBeforeAnyRun() {
    RiskTarget.check(
        Acquire.asked(Outline.of(study.space(), study.responses()), question), question);
    study.simulator().remarks().forEach(work.progress()::warn);
    Fit.model(settings).specification(study.space().dimensions());
    study
        .simulator()
        .checkLevels(
            study.space().inputs().stream()
                .filter(Input::categorical)
                .collect(Collectors.toMap(Input::name, Input::levels)));
    if (settings.get(START) > settings.get(Loop.RUNS)) {
      throw new BadInputException(
          "The initial design of "
              + settings.get(START)
              + " runs is larger than the whole budget of "
              + settings.get(Loop.RUNS)
              + ".");
    }
    Schema schema = Fit.outline(study.columns(), study.space().names(), settings).schema();
    if (schema.inputs().size() < study.space().size()) {
      throw new BadInputException(
          "A study varies every input of its bounds. Leave the others out of the bounds.");
    }
    study
        .simulator()
        .inputs()
        .forEach(name -> Heading.require(study.space().names(), name, "the bounds"));
    if (study.test() != null) {
      schema.requireRuns(study.test().headings(), study.test().source());
    }
    if (study.candidates() != null) {
      PointsTable.read(study.candidates(), study.space());
    }
  }

  /** Unless the batch is given, a round chooses as many runs as can be made at once. */
  private Schedule schedule() {
    int batch =
        settings.texts().containsKey(Acquire.BATCH.key())
            ? settings.get(Acquire.BATCH)
            : settings.get(External.PARALLEL);
    Map<String, String> asked =
        Acquire.OPTIONS.stream()
            .filter(
                option ->
                    !option.advanced()
                        && !option.equals(Acquire.BATCH)
                        && !option.equals(Common.WHERE))
            .filter(option -> !question.text(option).equals(option.defaultText()))
            .collect(Collectors.toMap(Option::key, question::text));
    return new Schedule(
        settings.get(Loop.RUNS),
        batch,
        busyWorkers(settings),
        settings.get(External.RETRY_FAILED),
        asked);
  }

  static int busyWorkers(Settings settings) {
    return settings.get(KEEP_BUSY) ? settings.get(External.PARALLEL) : 0;
  }
}
