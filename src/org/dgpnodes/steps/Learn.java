package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.folder.Rewiring;
import org.dgpnodes.folder.Setup;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.folder.Status;
import org.dgpnodes.folder.Turns;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Report;
import org.dgpnodes.report.ReportWriter;
import org.dgpnodes.report.StudyHistory;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.WiredSimulator;
import org.dgpnodes.simulate.process.Template;
import org.dgpnodes.store.AnswerFiles;
import org.dgpnodes.study.Schedule;
import org.dgpnodes.study.Stopping;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.Verification;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.RoleCheck;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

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
          Calibrate.EVIDENCE,
          Acquire.OPTIONS.stream().filter(option -> !option.equals(Common.RESPONSES)).toList());

  public static final Option<String> FOLDER =
      Options.text(
          Editor.Kind.FOLDER,
          "folder",
          "Folder of the study",
          "It holds the runs, the model and the report, and a study that is already there is"
              + " resumed. Relative paths count from the workflow's folder.",
          "data/study");

  public static final Option<Boolean> SHARED =
      Options.flag(
              "share-folder",
              "Take over another node's folder",
              "Go on with the study in the folder even if it is that of another node or workflow."
                  + " Its report and its model are then replaced.",
              false)
          .formerly("true")
          .forExperts();

  /** The options of the node, which has its bounds among them and always runs a program. */
  public static final List<Option<?>> NODE_OPTIONS =
      Options.join(
          List.of(Design.BOUNDS),
          External.OPTIONS,
          List.of(KEEP_BUSY, FOLDER, SHARED),
          OPTIONS.stream()
              .filter(
                  option ->
                      !List.of(Simulate.BENCHMARK, Simulate.NOISE_SD, Fit.INPUTS, Fit.CATEGORIES)
                              .contains(option)
                          && !Calibrate.EVIDENCE.contains(option))
              .toList());

  private final Path folder;
  private final StudySpec spec;
  private final Setup setup;
  private final Settings settings;
  private final Work work;

  /** A result, and its report. */
  public record Reported(Sitting.Result result, Report report) {}

  /** Sets up the study that the call states, or that it makes of the one in the folder. */
  public Learn(StudyCall call, Path folder, Work work) {
    this(call, call.whole() ? null : held(call, folder), folder, work);
  }

  private Learn(StudyCall given, @Nullable Setup held, Path folder, Work work) {
    this.folder = folder;
    this.work = work;
    StudyCall merged = held == null ? given : Resumption.merge(given, held, work.progress());
    settings =
        merged.gives(External.COMMAND) ? Studies.withRead(merged.settings()) : merged.settings();
    List<Template> templates =
        held == null || given.gives(External.TEMPLATES)
            ? External.templates(settings)
            : held.templates();
    Study study = Studies.of(merged.with(settings), templates, folder, work);
    spec = spec(study, settings);
    QuestionOptions.assumption(Question.none(), spec.outline().question(), settings)
        .ifPresent(work.progress()::warn);
    RoleCheck.of(spec.space(), spec.outline().question(), work.progress());
    setup = Resumption.setup(given, merged.with(settings), held, study.simulator());
    if (held != null) {
      Resumption.describe(setup).forEach(work.progress()::note);
    }
    study.simulator().remarks().forEach(work.progress()::warn);
  }

  /**
   * Runs the optimum that the study in a folder predicts. {@code code} is its simulator, if that is
   * in Java.
   */
  public static Table verify(
      Path folder, @Nullable Function<Settings, Simulator> code, Path here, Work work) {
    StudyCall call = new StudyCall(Settings.DEFAULTS.in(here), null, Map.of(), Map.of(), code);
    Learn learn = new Learn(call, held(call, folder), folder, work);
    Verification.question(learn.spec);
    Sitting.Verified verified =
        Sitting.hold(folder, learn.spec, learn.setup, work, Sitting::verify);
    // The run has been commented on, so the study's answer is brought up to date without a word.
    learn.report(verified.result(), learn.spec.subject().test(), work.quiet());
    return verified.table();
  }

  private static Setup held(StudyCall call, Path folder) {
    if (call.namesProgram() && !Sitting.exists(folder)) {
      throw new BadInputException(
          call.gives(Fmus.FILE)
              ? "--fmu needs --bounds BOUNDS.csv. To begin one, run: dgp fmu FILE --vary NAMES >"
                  + " bounds.csv"
              : "--command needs --bounds BOUNDS.csv, with the columns name,lower,upper.");
    }
    Setup held = Setup.read(folder, call.settings().base());
    if (!call.namesSimulator()) {
      held.checkNeeds();
    }
    return held;
  }

  /** Unless the batch is given, a round chooses as many runs as can be made at once. */
  public static StudySpec spec(Study study, Settings settings) {
    Outline outline = outline(study, settings);
    Settings modelled = settings.with(Fit.RESPONSE, Csv.join(Stream.of(study.responses())));
    if (Fit.outline(study.columns(), study.space().names(), modelled).schema().inputs().size()
        < study.space().size()) {
      throw new BadInputException(
          "A study varies every input of its bounds. Leave the others out of the bounds.");
    }
    int busy = settings.get(KEEP_BUSY) ? settings.get(External.PARALLEL) : 0;
    return new StudySpec(
        study,
        outline,
        Acquire.search(settings),
        Common.sampling(settings),
        Fit.model(settings),
        Math.max(0, settings.get(UPDATE_ITERATIONS)),
        new Schedule(
            settings.get(START) > 0
                ? settings.get(START)
                : Schedule.usualStart(study.space(), busy, Loop.stopping(settings)),
            settings.get(
                settings.texts().containsKey(Acquire.BATCH.key())
                    ? Acquire.BATCH
                    : External.PARALLEL),
            busy),
        Loop.stopping(settings));
  }

  /** The definitions and the question. */
  public static Outline outline(Study study, Settings settings) {
    return Acquire.pursued(
        Outline.of(study.space(), study.responses())
            .knowing(
                study.schema().curves(),
                study.simulator() instanceof WiredSimulator
                    ? List.of()
                    : study.responses().stream()
                        .filter(name -> !study.simulator().curves().contains(name))
                        .toList()),
        settings.with(Common.RESPONSES, settings.text(FOCUS)));
  }

  /** The simulator alone, for which no question or budget has to make sense. */
  public static Simulator simulator(StudyCall call, Path folder, Work work) {
    if (!call.whole()) {
      return new Learn(call, folder, work).spec.subject().simulator();
    }
    Settings settings = Studies.withRead(call.settings());
    return Studies.of(call.with(settings), External.templates(settings), folder, work).simulator();
  }

  public StudySpec spec() {
    return spec;
  }

  /** Runs the loop. */
  public Sitting.Result run() {
    spec.subject().simulator().checkCallable();
    return Sitting.hold(
        folder,
        spec,
        setup,
        work,
        sitting -> sitting.toTheEnd(settings.get(External.RETRY_FAILED)));
  }

  /** How far the study in a folder has come. */
  public static Table status(Path folder) {
    return Status.of(
        folder,
        texts -> Loop.runs(new Settings(texts, folder)),
        texts -> new Settings(texts, folder).get(External.PARALLEL),
        texts -> new Settings(texts, folder).get(Loop.BUDGET));
  }

  /** What made the runs of a model file, if that lies in the folder of its study; or else empty. */
  public static String simulatorOf(Path model) {
    Path folder = model.toAbsolutePath().resolveSibling(".");
    try {
      return model.endsWith("model.dgp") && Sitting.exists(folder)
          ? simulatorOf(Setup.read(folder, folder))
          : "";
    } catch (BadInputException e) {
      // A folder of the first release kept no settings, and the report then says so.
      return "";
    }
  }

  private static String simulatorOf(Setup setup) {
    List<String> stages = Resumption.stages(setup);
    String benchmark = setup.settings().get(Simulate.BENCHMARK.key());
    return !stages.isEmpty()
        ? String.join(", then ", stages)
        : benchmark == null ? "" : "the built-in " + benchmark;
  }

  /** Runs the loop, and writes its report. */
  public Reported runAndReport() {
    return report(run(), spec.subject().test(), work);
  }

  /** Opens the study for a loop that others drive, and that stops by these rules. */
  Turns inTurns(Stopping rules, Rewiring.Policy policy) {
    return Turns.open(
        folder, spec.until(rules), setup, policy, settings.get(External.RETRY_FAILED), work);
  }

  Reported report(Sitting.Result result, @Nullable Table test, Work work) {
    Surrogate model = result.model();
    Posterior posterior = Posterior.of(model, spec.sampling());
    Gathering gathering = new Gathering(work);
    Answer answer = Answer.of(posterior, gathering.work());
    AnswerFiles.save(answer, folder);
    StudyHistory history =
        new StudyHistory(
            result.progress(),
            result.reason(),
            result.failures(),
            test != null,
            spec.subject().simulator() instanceof WiredSimulator
                ? StudyHistory.WIRED
                : simulatorOf(setup),
            result.numbers());
    Optional<Reporting.Calibrated> calibrated =
        Reporting.calibrated(model, spec.subject().measured(), settings, work);
    Path estimates = folder.resolve("calibration.csv");
    calibrated.ifPresentOrElse(
        own -> AtomicFiles.write(estimates, Csv.format(own.result().summary())),
        () -> AtomicFiles.delete(estimates));
    Report report =
        Reporting.write(
            new ReportWriter(posterior, test, List.of(), work),
            calibrated,
            writer -> writer.report(answer, gathering.warnings(), history));
    report.save(folder.resolve("report.html"));
    work.progress().note(result.reason());
    report.spoken().forEach(work.progress()::note);
    work.progress().note("Report: " + folder.resolve("report.html"));
    return new Reported(result, report);
  }
}
