package org.dgpnodes.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.demo.Demo;
import org.dgpnodes.options.Options;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Report;
import org.dgpnodes.report.Summary;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.BestDesign;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Check;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Export;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Importance;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Plan;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.steps.Score;
import org.dgpnodes.steps.Trim;
import org.dgpnodes.steps.Update;
import org.dgpnodes.store.DrawsExport;
import org.dgpnodes.store.DrawsImport;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;

/** The subcommands. */
final class Commands {
  private static final String MODEL_FILE = "MODEL.dgp";
  private static final Command.Flag MODEL =
      new Command.Flag("model", "OUT.dgp", "Where to write the model.", true);
  private static final Command.Flag BOUNDS =
      Command.Flag.optional(
          "bounds",
          "BOUNDS.csv",
          "The inputs' ranges: name,lower,upper and optionally step,scale,levels,where; for scatter"
              + " role,distribution,mean,sd,tolerance,correlation and measurements; and for a"
              + " fidelity cost.");
  private static final Command.Flag MEASURED =
      Command.Flag.optional(
          "measured",
          "MEASURED.csv",
          "Measurements to calibrate to. Any new runs go where the inputs' posterior lies.");
  private static final Command.Flag PICTURES =
      Command.Flag.optional("pictures", "DIR", "Also save pictures, as PNG files in this folder.");

  static final List<Command> ALL =
      List.of(
          new Command(
              "demo",
              "dgp demo --out demo",
              "Find where an airfoil stalls, beside an ordinary GP, and write the report.",
              List.of(),
              List.of(Command.Flag.optional("out", "DIR", "Where to write. Default: dgp-demo.")),
              Demo.OPTIONS,
              call ->
                  Demo.run(call.path("out").orElse(Path.of("dgp-demo")), call.settings, call.work)),
          new Command(
              "design",
              "dgp design bounds.csv --runs 20 > points.csv",
              "Make a space-filling design.",
              List.of("BOUNDS.csv"),
              List.of(),
              Design.OPTIONS,
              call -> call.print(Design.run(call.bounds(call.file(0)), call.settings, call.work))),
          new Command(
              "fit",
              "dgp fit runs.csv --response stress,mass --bounds bounds.csv --model model.dgp",
              "Fit a model to a table of runs.",
              List.of("RUNS.csv"),
              List.of(MODEL, BOUNDS, PICTURES),
              Fit.OPTIONS,
              Commands::fit),
          new Command(
              "update",
              "dgp update model.dgp new-runs.csv --model updated.dgp",
              "Add runs or responses to a model, and continue its chains.",
              List.of(MODEL_FILE, "NEW_RUNS.csv"),
              List.of(MODEL),
              Update.OPTIONS,
              Commands::update),
          new Command(
              "trim",
              "dgp trim model.dgp --thin 2 --model smaller.dgp",
              "Drop burn-in and thin the draws.",
              List.of(MODEL_FILE),
              List.of(MODEL),
              Trim.OPTIONS,
              call -> call.save(Trim.run(call.model(), call.settings))),
          new Command(
              "predict",
              "dgp predict model.dgp points.csv > predictions.csv",
              "Append mean, sd, lower and upper to a table of points.",
              List.of(MODEL_FILE, "POINTS.csv"),
              List.of(
                  Command.Flag.optional("covariance", "OUT.csv", "Also write the full covariance."),
                  PICTURES),
              Predict.OPTIONS,
              PredictCommand::run),
          new Command(
              "acquire",
              "dgp acquire model.dgp --batch 4 --minimise mass --require 'stress <= 250' >"
                  + " next.csv",
              "Choose the next runs.",
              List.of(MODEL_FILE, "[CANDIDATES.csv]"),
              List.of(
                  Command.Flag.optional(
                      "all", "", "List every candidate, in order, with its criterion."),
                  Command.Flag.optional(
                      "reference",
                      "POINTS.csv",
                      "Where accuracy matters, for alc and imse. Default: the candidates."),
                  Command.Flag.optional("pending", "POINTS.csv", "Runs that are still under way."),
                  MEASURED,
                  PICTURES),
              Options.join(Acquire.OPTIONS, Calibrate.EVIDENCE),
              Commands::acquire),
          new Command(
              "plan",
              "dgp plan sheet.csv --bounds bounds.csv --response strength --maximise strength",
              "Learn from a sheet of experiments, and add the next ones to it.",
              List.of("SHEET.csv"),
              List.of(
                  new Command.Flag(BOUNDS.name(), BOUNDS.label(), BOUNDS.help(), true),
                  Command.Flag.optional("report", "OUT.html", "Also write the report."),
                  Command.Flag.optional("model", "OUT.dgp", "Also write the model.")),
              Plan.OPTIONS,
              Commands::plan),
          new Command(
              "score",
              "dgp score model.dgp test.csv --residuals residuals.csv",
              "Score a model on test runs, or by leave-one-out.",
              List.of(MODEL_FILE, "[TEST.csv]"),
              List.of(
                  Command.Flag.optional(
                      "residuals", "OUT.csv", "Also write each run's prediction and residual."),
                  PICTURES),
              Score.OPTIONS,
              Commands::score),
          new Command(
              "check",
              "dgp check model.dgp",
              "Say whether each response's model is good, rough or unfit, and what to do next.",
              List.of(MODEL_FILE, "[TEST.csv]"),
              List.of(),
              Check.OPTIONS,
              Commands::check),
          new Command(
              "sensitivity",
              "dgp sensitivity model.dgp --response stress --pictures pictures",
              "Tell which inputs matter, by Sobol indices.",
              List.of(MODEL_FILE),
              List.of(
                  Command.Flag.optional("effects", "OUT.csv", "Also write the main effects."),
                  PICTURES),
              Importance.OPTIONS,
              Commands::sensitivity),
          new Command(
              "optimum",
              "dgp optimum model.dgp --minimise mass --require 'stress <= 250'",
              "Report the best feasible runs, and the predicted optimum or front.",
              List.of(MODEL_FILE),
              List.of(PICTURES),
              BestDesign.OPTIONS,
              Commands::optimum),
          QuestionCommands.RISK,
          QuestionCommands.CALIBRATE,
          new Command(
              "summary",
              "dgp summary model.dgp --pictures pictures",
              "Describe a model in words and pictures.",
              List.of(MODEL_FILE),
              List.of(
                  Command.Flag.optional("report", "OUT.html", "Also write the model's report."),
                  PICTURES),
              List.of(),
              Commands::summary),
          new Command(
              "report",
              "dgp report model.dgp --minimise mass --require 'stress <= 250' --out report.html",
              "Write a model's report, with its explorer, as one HTML file.",
              List.of(MODEL_FILE, "[TEST.csv]"),
              List.of(
                  new Command.Flag("out", "OUT.html", "Where to write the report.", true),
                  MEASURED),
              Options.join(Reporting.OPTIONS, Calibrate.EVIDENCE),
              Commands::report),
          new Command(
              "learn",
              """
              dgp learn --command './solver {gap} {load}' --bounds bounds.csv --runs 40 \\
                --read 'stress,after,stress =' --read 'mass,after,mass =' \\
                --minimise mass --require 'stress <= 250' --out study\
              """,
              "Run the whole loop on --command, --fmu, --table or --simulator. --out alone resumes"
                  + " it.",
              List.of(),
              List.of(
                  new Command.Flag("out", "DIR", "The study's folder.", true),
                  Command.Flag.optional(
                      "table",
                      "RUNS.csv",
                      "Answer from finished runs, whose rows are the candidates."),
                  BOUNDS,
                  Command.Flag.optional(
                      "candidates", "POINTS.csv", "Run only points from this table."),
                  Command.Flag.optional("test", "RUNS.csv", "Measure the error on these runs."),
                  MEASURED,
                  Command.Flag.optional(
                      "existing",
                      "RUNS.csv",
                      "Start from these finished runs. They count towards --runs."),
                  Command.Flag.optional(
                      "try",
                      "",
                      "Only run the command once, at the middle of the bounds, and show what is"
                          + " read.")),
              Learn.OPTIONS,
              LearnCommand::run),
          LearnCommand.STATUS,
          LearnCommand.VERIFY,
          FmuCommand.COMMAND,
          new Command(
              "export",
              "dgp export model.dgp --onnx model.onnx",
              "Write a model as ONNX for other programs, or else print its draws as JSON.",
              List.of(MODEL_FILE),
              List.of(
                  Command.Flag.optional(
                      "onnx", "OUT.onnx", "Write the model in this file, as ONNX.")),
              Export.OPTIONS,
              Commands::export),
          new Command(
              "import",
              "dgp import draws.json --model imported.dgp",
              "Make a model from draws in JSON.",
              List.of("DRAWS.json"),
              List.of(MODEL),
              List.of(),
              call ->
                  call.save(
                      new DrawsImport(Json.read(call.file(0)), call.file(0).toString())
                          .read(call.work))));

  private Commands() {}

  static Command named(String name) {
    return ALL.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  private static void fit(Call call) {
    Surrogate model = Fit.run(call.table(0), call.bounds(), call.settings, call.work);
    call.save(model);
    Summary.lines(model, call.work).forEach(call.work.progress()::note);
    call.savePictures(() -> ModelPictures.all(model, call.work));
  }

  private static void update(Call call) {
    Surrogate model = Update.run(call.model(), call.table(1), call.settings, call.work);
    call.save(model);
    Verdicts.told(Verdicts.of(model.emulators(), null, call.work), call.work.progress())
        .forEach(call.work.progress()::note);
    call.work.progress().note(Summary.brief(model) + ".");
  }

  private static void acquire(Call call) {
    Acquire.Tables tables =
        new Acquire.Tables(
            call.optionalTable(1),
            call.optionalTable("reference"),
            call.optionalTable("pending"),
            call.optionalTable("measured"));
    Acquire.Result result =
        Acquire.run(call.model(), tables, Integer.MAX_VALUE, call.settings, call.work);
    call.print(call.has("all") ? result.candidates().overlay(result.scores()) : result.next());
    call.savePictures(result::pictures);
  }

  private static void plan(Call call) {
    Plan.Result result =
        Plan.run(Objects.requireNonNull(call.bounds()), call.file(0), call.settings, call.work);
    call.print(result.waiting());
    List<Emulator> fitted = result.model().emulators().stream().filter(Emulator::fitted).toList();
    Verdicts.told(Verdicts.of(fitted, null, call.work), call.work.progress())
        .forEach(call.work.progress()::note);
    result.text().forEach(call.work.progress()::note);
    call.path("report").ifPresent(file -> result.report().get().save(file));
    if (call.has("model")) {
      call.save(result.model());
    }
  }

  private static void score(Call call) {
    Score.Result result = Score.run(call.model(), call.optionalTable(1), call.settings, call.work);
    call.print(result.metrics());
    call.save("residuals", result::residuals);
    call.savePictures(result::pictures);
  }

  private static void check(Call call) {
    List<Verdict> verdicts =
        Check.verdicts(call.model(), call.optionalTable(1), call.settings, call.work);
    Verdicts.told(verdicts, call.work.progress()).forEach(call.work.progress()::note);
    call.print(Verdicts.table(verdicts));
  }

  private static void sensitivity(Call call) {
    Importance.Result result = Importance.run(call.model(), call.settings, call.work);
    call.print(result.indices());
    call.save("effects", result::effects);
    call.savePictures(result::pictures);
  }

  private static void optimum(Call call) {
    BestDesign.Result result = BestDesign.run(call.model(), call.settings, call.work);
    call.print(result.table());
    result.text().forEach(call.work.progress()::note);
    call.savePictures(result::pictures);
  }

  private static void summary(Call call) {
    Surrogate model = call.model();
    List<String> lines = Summary.lines(model, call.work);
    call.print(String.join("\n", lines) + "\n");
    call.savePictures(() -> ModelPictures.all(model, call.work));
    call.path("report")
        .ifPresent(file -> Reporting.of(model, null, call.settings, call.work.quiet()).save(file));
  }

  private static void report(Call call) {
    Path file = call.path("out").orElseThrow();
    AtomicFiles.checkWritable(file);
    Report report =
        Reporting.withMeasured(
            call.model(),
            call.optionalTable(1),
            call.optionalTable("measured"),
            Learn.simulatorOf(call.file(0)),
            call.settings,
            call.work);
    report.save(file);
    report.spoken().forEach(call.work.progress()::note);
    call.work.progress().note("Report: " + file);
  }

  private static void export(Call call) {
    if (call.has("onnx")) {
      Export.onnx(call.model(), call.path("onnx").orElseThrow(), call.settings, call.work);
      return;
    }
    if (!call.settings.get(QuestionOptions.DEFINE).isEmpty()) {
      throw new BadInputException("A defined response has no draws. --define needs --onnx.");
    }
    try {
      DrawsExport.write(Common.only(call.model(), call.settings, "The export of draws"), call.out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
