package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.Report;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyFolder;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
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

  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(START),
          Loop.OPTIONS,
          List.of(Simulate.BENCHMARK, Simulate.NOISE_SD),
          External.OPTIONS,
          Fit.OPTIONS,
          List.of(UPDATE_ITERATIONS, FOCUS),
          Acquire.OPTIONS.stream().filter(option -> !option.equals(Common.RESPONSES)).toList());

  private final Study study;
  private final Settings settings;

  /**
   * The settings in which "response" names the responses that matter, and not all that are
   * modelled.
   */
  private final Settings question;

  private final Work work;

  /** The final model, the rounds, why they ended, and why any runs failed. */
  public record Result(Surrogate model, Loop loop, String reason, Table failures) {}

  public Learn(Study study, Settings settings, Work work) {
    this.study = study;
    this.settings = settings.with(Fit.RESPONSE, Csv.join(Stream.of(study.responses())));
    question = settings.with(Common.RESPONSES, settings.text(FOCUS));
    this.work = work;
  }

  /** Runs the loop. {@code afterRound} sees each model, while the folder is still locked. */
  public Result run(Path path, Consumer<Surrogate> afterRound) {
    checkBeforeAnyRun();
    try (StudyFolder folder = new StudyFolder(path, study)) {
      Table runs = folder.runs();
      Loop loop = new Loop(settings, folder.rounds());
      if (runs.rows() > 0) {
        work.progress()
            .note(
                "Resuming the study in "
                    + path
                    + ", which has "
                    + Numbers.count(runs.rows(), "run")
                    + ".");
      }
      runs =
          runs.rows() > 0
              ? runs
              : simulate(folder, runs, folder.pending(0).orElseGet(this::initialDesign));
      Surrogate model = catchUp(folder, folder.model().orElse(null), runs);
      while (true) {
        if (loop.isNew(model)) {
          loop.record(model, study.test(), work);
          folder.saveProgress(loop.progress());
          afterRound.accept(model);
        }
        Optional<Table> pending = folder.pending(runs.rows());
        Optional<String> reason = loop.stopReason();
        if (reason.isPresent() && pending.isEmpty()) {
          return new Result(model, loop, reason.get(), folder.failureTable());
        }
        Table next = pending.isPresent() ? pending.get() : choose(model, loop.runsLeft(model));
        if (next.rows() == 0) {
          loop.record(model, study.test(), work);
        } else {
          runs = simulate(folder, runs, next);
          model = catchUp(folder, model, runs);
        }
      }
    }
  }

  /** Runs the loop, and writes its report. */
  public Result runAndReport(Path path) {
    Result result = run(path, model -> {});
    Surrogate model = result.model();
    List<String> lines = new ArrayList<>(List.of(result.reason()));
    lines.addAll(Summary.lines(model, work));
    List<Picture> pictures = new ArrayList<>(result.loop().pictures(model, study.test() != null));
    if (model.fitted() && Acquire.criterion(question).equals(Optional.of(CriterionName.EI))) {
      BestDesign.Result best = BestDesign.run(model, question, work);
      AtomicFiles.write(path.resolve("optimum.csv"), Csv.format(best.table()));
      lines.addAll(1, best.text());
      pictures.addAll(0, best.pictures());
    }
    if (model.fitted() && !Double.isNaN(settings.get(Common.LEVEL))) {
      pictures.add(0, Predict.pictures(model, question).get(0));
    }
    Report report =
        new Report("Study of " + String.join(", ", study.responses()))
            .paragraphs(lines)
            .pictures(pictures)
            .table("Progress", result.loop().progress());
    if (result.failures().rows() > 0) {
      report.table("Failed runs", result.failures());
    }
    report.save(path.resolve("report.html"));
    lines.forEach(work.progress()::note);
    work.progress().note("Report: " + path.resolve("report.html"));
    return result;
  }

  /** A mistake in the settings should not cost an initial design's worth of runs. */
  private void checkBeforeAnyRun() {
    Acquire.check(study.schema(), question);
    Fit.specification(settings, study.space().dimensions());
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
    Schema schema = Fit.schema(study.columns(), study.space().names(), settings);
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

  /** With a list of candidates, the design moves to the nearest of them. */
  private Table initialDesign() {
    int count =
        settings.get(START) > 0
            ? settings.get(START)
            : Math.min(settings.get(Loop.RUNS), Math.max(10, 5 * study.space().size()));
    Table candidates = study.candidates();
    Table design =
        Design.run(
            study.space(),
            settings.with(
                Design.RUNS,
                candidates == null ? count : Math.max(1, Math.min(count, candidates.rows()))),
            work);
    return candidates == null
        ? design
        : Simulate.run(
                new TableSimulator(candidates, study.space().names(), List.of()), design, 0, work)
            .columns();
  }

  private Table choose(Surrogate model, int runsLeft) {
    return study
        .space()
        .table(
            Acquire.run(
                    model,
                    new Acquire.Tables(study.candidates(), null, null),
                    runsLeft,
                    question,
                    work.quiet())
                .choice()
                .points());
  }

  private Table simulate(StudyFolder folder, Table earlier, Table points) {
    folder.savePending(points, earlier.rows());
    try {
      Simulate.Result result = Simulate.run(study.simulator(), points, earlier.rows(), work);
      return folder.append(earlier, points.overlay(result.columns()), result.failures());
    } catch (BadInputException e) {
      // A study that never got going may be tried again in the same folder, with another command.
      if (earlier.rows() == 0) {
        folder.dropPending();
      }
      throw e;
    }
  }

  /** Brings the model up to the runs. */
  private Surrogate catchUp(StudyFolder folder, @Nullable Surrogate model, Table runs) {
    int known = model == null ? 0 : model.runs().size();
    if (model != null
        && (known > runs.rows()
            || !Arrays.equals(
                model.first().runs().responses(),
                Arrays.copyOf(runs.numbers(model.first().response()), known)))) {
      throw new BadInputException(
          "The runs in "
              + runs.source()
              + " are not those of model.dgp. If you edited them, delete model.dgp and"
              + " progress.csv, and the model is fitted afresh.");
    }
    if (model != null && !model.responses().containsAll(study.responses())) {
      Table recorded = runs.select(IntStream.range(0, known).toArray());
      Surrogate widened =
          Update.run(
              model,
              recorded,
              settings.with(Update.ITERATIONS, settings.text(UPDATE_ITERATIONS)),
              work.quiet());
      folder.save(widened);
      return catchUp(folder, widened, runs);
    }
    if (model != null && known == runs.rows()) {
      return model;
    }
    Surrogate current =
        model == null
            ? Fit.run(runs, study.space(), settings.with(Common.WHERE, "none"), work.quiet())
            : Update.withNewRuns(
                model,
                runs.select(IntStream.range(known, runs.rows()).toArray()),
                settings.with(Update.ITERATIONS, settings.text(UPDATE_ITERATIONS)),
                work.quiet());
    current
        .obstacles()
        .forEach(
            obstacle -> work.progress().note(obstacle + " Going on with space-filling points."));
    folder.save(current);
    return current;
  }
}
