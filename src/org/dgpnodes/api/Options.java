package org.dgpnodes.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.table.Csv;

/**
 * The options of one call, such as {@code Options.DEFAULTS.minimise("mass").batch(4)}. Each method
 * returns new options, and means what the flag of its name means in {@code dgp COMMAND --help}. A
 * call refuses an option that its command does not take, so that none is ignored in silence.
 */
public final class Options {
  public static final Options DEFAULTS = new Options(Map.of());

  private final Map<String, String> texts;

  private Options(Map<String, String> texts) {
    this.texts = Map.copyOf(texts);
  }

  // Columns, rules and the question.

  public Options responses(String... names) {
    return with("response", row(names));
  }

  public Options inputs(String... names) {
    return with("inputs", row(names));
  }

  public Options minimise(String... names) {
    return with("minimise", row(names));
  }

  public Options maximise(String... names) {
    return with("maximise", row(names));
  }

  /** The modelled responses that a study should improve. */
  public Options focus(String... names) {
    return with("focus", row(names));
  }

  /** Limits on the responses, such as {@code stress <= 250}. */
  public Options require(String... limits) {
    return with("require", lines(limits));
  }

  /** Responses that are computed and never fitted, such as {@code cost = 3 * mass + width}. */
  public Options define(String... definitions) {
    return with("define", lines(definitions));
  }

  /** Whether the parts of a question that are not given come from the one that the model holds. */
  public Options modelQuestion(boolean use) {
    return with("model-question", use);
  }

  /** Rules on the inputs, such as {@code a + b + c = 1}. */
  public Options where(String... rules) {
    return with("where", lines(rules));
  }

  /** The digits of each input's range to which amounts are rounded. */
  public Options digits(int count) {
    return with("digits", count);
  }

  /** Inputs that a calibration holds fixed, such as {@code speed = 20}. */
  public Options known(String... values) {
    return with("known", lines(values));
  }

  /** The columns of each measured curve, such as {@code v = CH1 against TIME}. */
  public Options measuredCurves(String... columns) {
    return with("curve", lines(columns));
  }

  /** The design whose risk is sought, such as {@code width = 2.4}. */
  public Options at(String... values) {
    return with("at", lines(values));
  }

  public Options discrepancy(Choice.Discrepancy when) {
    return with("discrepancy", word(when));
  }

  public Options level(double level) {
    return with("level", level);
  }

  public Options criterion(Choice.Criterion criterion) {
    return with("criterion", word(criterion));
  }

  // The model and its sampler.

  public Options transform(Choice.Transform scale) {
    return with("transform", word(scale));
  }

  public Options findCategories(boolean find) {
    return with("categories", find ? "auto" : "none");
  }

  public Options badRuns(Choice.BadRuns treatment) {
    return with("bad-runs", word(treatment));
  }

  public Options preset(Choice.Preset preset) {
    return with("preset", word(preset));
  }

  public Options layers(Choice.Layers layers) {
    return with(
        "layers",
        switch (layers) {
          case ONE -> "1";
          case TWO -> "2";
          case THREE -> "3";
          case AUTO -> "auto";
        });
  }

  public Options nugget(double share) {
    return with("nugget", share);
  }

  public Options noise(Choice.Noise noise) {
    return with("noise", word(noise));
  }

  public Options kernel(Choice.Kernel kernel) {
    return with("kernel", word(kernel));
  }

  public Options nodes(int count) {
    return with("nodes", count);
  }

  public Options iterations(int count) {
    return with("iterations", count);
  }

  public Options chains(int count) {
    return with("chains", count);
  }

  public Options neighbours(int count) {
    return with("neighbours", count);
  }

  public Options burn(int count) {
    return with("burn", count);
  }

  public Options thin(int count) {
    return with("thin", count);
  }

  // Predictions and analyses.

  /** Whether to predict a new run, or else the underlying surface. */
  public Options includeNoise(boolean include) {
    return with("noise", include);
  }

  public Options interval(double percent) {
    return with("interval", percent);
  }

  public Options latent(Choice.Latent mapping) {
    return with("latent", word(mapping));
  }

  public Options draws(int count) {
    return with("draws", count);
  }

  public Options samples(int count) {
    return with("samples", count);
  }

  // Designs, the next runs and whole studies.

  public Options method(Choice.Design method) {
    return with("method", word(method));
  }

  public Options runs(int count) {
    return with("runs", count);
  }

  public Options start(int count) {
    return with("start", count);
  }

  public Options batch(int count) {
    return with("batch", count);
  }

  public Options fresh(int count) {
    return with("fresh", count);
  }

  public Options updateIterations(int count) {
    return with("update-iterations", count);
  }

  public Options patience(int count) {
    return with("patience", count);
  }

  public Options refine(boolean refine) {
    return with("refine", refine);
  }

  public Options repeats(boolean allow) {
    return with("repeats", allow);
  }

  /** A cost such as {@code 200}, or the simulator's time, such as {@code 8 h}. */
  public Options budget(String cost) {
    return with("budget", cost);
  }

  public Options minutes(double limit) {
    return with("minutes", limit);
  }

  public Options targetRmse(double error) {
    return with("target-rmse", error);
  }

  public Options targetRisk(double share) {
    return with("target-risk", share);
  }

  /** The noise of a built-in simulator. */
  public Options noiseSd(double sd) {
    return with("noise-sd", sd);
  }

  // Running a program.

  /** Further commands, which run in turn in the same folder. */
  public Options then(String... commands) {
    return with("then", lines(commands));
  }

  public Options templates(Path... files) {
    return with("template", lines(Stream.of(files).map(Path::toString).toArray(String[]::new)));
  }

  /** An FMU's responses: {@code h} for a last value, or {@code h against time} for a curve. */
  public Options outputs(String... variables) {
    return with("output", lines(variables));
  }

  /** Parameters of an FMU that have one value in all runs, such as {@code mass = 2}. */
  public Options set(String... assignments) {
    return with("set", lines(assignments));
  }

  public Options stopTime(double time) {
    return with("stop-time", time);
  }

  public Options timeStep(double step) {
    return with("time-step", step);
  }

  public Options stdin(String template) {
    return with("stdin", template);
  }

  /** Adds a response to read. With an empty file name, standard output is read. */
  public Options read(String response, Choice.Reading method, String argument, String file) {
    String earlier = texts.containsKey("read") ? texts.get("read") + "\n" : "";
    return with("read", earlier + row(response, word(method), argument, file));
  }

  public Options failIf(String... signs) {
    return with("fail-if", lines(signs));
  }

  public Options timeout(Duration limit) {
    return with("timeout", limit.toMillis() / 1000.0);
  }

  public Options parallel(int count) {
    return with("parallel", count);
  }

  public Options retries(int count) {
    return with("retries", count);
  }

  public Options retryFailed(boolean retry) {
    return with("retry-failed", retry);
  }

  public Options keepBusy(boolean keep) {
    return with("keep-busy", keep);
  }

  /** Runs the program on a Slurm cluster, with these further arguments to sbatch. */
  public Options slurm(String sbatchArguments) {
    return with("scheduler", "slurm").with("sbatch", sbatchArguments);
  }

  // Every call.

  public Options seed(long seed) {
    return with("seed", seed);
  }

  public Options threads(int count) {
    return with("threads", count);
  }

  Map<String, String> texts() {
    return texts;
  }

  private Options with(String key, Object value) {
    Map<String, String> changed = new HashMap<>(texts);
    changed.put(key, value.toString());
    return new Options(changed);
  }

  private static String row(String... cells) {
    return Csv.join(Stream.of(List.of(cells))).strip();
  }

  private static String lines(String... lines) {
    return String.join("\n", lines);
  }

  static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
