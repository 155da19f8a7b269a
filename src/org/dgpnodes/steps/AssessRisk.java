package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.Question;
import org.dgpnodes.analyse.FailureSample;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.DistributionPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Tells how the responses scatter, and how likely the requirements are to be broken. */
public final class AssessRisk {
  public static final Option<Integer> SAMPLES =
      Options.integer(
              "samples",
              "Samples",
              "More samples narrow the part of the interval that is sampling error.",
              65_536,
              256,
              1 << 20)
          .forExperts();
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(QuestionOptions.REQUIRE, SAMPLES), Common.POSTERIOR);

  public static final List<Heading> METRICS =
      List.of(new Heading("metric", false), new Heading("value", true));
  public static final List<Heading> RESPONSES =
      Stream.concat(
              Stream.of(new Heading("response", false)),
              Heading.numbers(
                  List.of("mean", "sd", "p01", "p05", "p50", "p95", "p99", "failure_probability"))
                  .stream())
          .toList();

  private static final double[] PERCENTILES = {1, 5, 50, 95, 99};
  private static final int DEFAULT_DRAWS = 32;

  /** The size of the sample for the responses' distributions, and for choosing runs. */
  private static final int SMALL_SAMPLE = 4096;

  /** The points in doubt that serve the criterion as its reference, and as candidates. */
  private static final int IN_DOUBT = 256;

  private AssessRisk() {}

  /** The risk, each response's distribution, and the risk in words. */
  public record Result(Table metrics, Table responses, String text, List<Picture> pictures) {}

  /** Fails unless the settings hold requirements on a model with these columns. */
  public static void check(Schema schema, Settings settings) {
    QuestionOptions.risk(schema, settings);
  }

  /** Any {@code bounds} replace the model's own distributions, for the inputs that they list. */
  public static Result run(
      Surrogate model, @Nullable InputSpace bounds, Settings settings, Work work) {
    Question question =
        QuestionOptions.answerable(QuestionOptions.risk(model.schema(), settings), model, work);
    JointDistribution inputs =
        bounds == null
            ? JointDistribution.of(model.space())
            : JointDistribution.of(model.space(), bounds);
    if (!model.space().hasDistributions() && (bounds == null || !bounds.hasDistributions())) {
      work.progress()
          .warn(
              "No input has a distribution, so all are taken as uniform within their bounds. To"
                  + " change that, give the bounds the columns distribution, mean and sd.");
    }
    inputs.warnOutside(
        "The model can only extrapolate there. Widen the bounds, and add runs.", work.progress());
    long seed = settings.get(Common.SEED);
    FailureSample sample =
        sample(model, question, inputs, settings.get(SAMPLES), settings, work.part(0, 0.8));
    Risk risk = Risk.of(sample, inputs, seed, work.quiet());
    warn(risk, model, question, work.progress());
    RandomGenerator random = Seeds.stream(seed, "scatter");
    double[][] points = inputs.sample(SMALL_SAMPLE, random);
    Map<String, double[]> scatter = new LinkedHashMap<>();
    for (Emulator response : model.emulators().stream().filter(Emulator::fitted).toList()) {
      Predictive prediction =
          Common.predictor(response, DEFAULT_DRAWS, settings).at(points, false, work.quiet());
      scatter.put(response.response(), prediction.sample(random));
    }
    return new Result(
        metrics(risk),
        Table.ofRows(
            RESPONSES,
            scatter.entrySet().stream()
                .map(each -> row(each.getKey(), each.getValue(), question, risk))
                .toList()),
        describe(risk, question),
        List.of(
            DistributionPictures.responses(
                scatter, question.requirements(), describe(risk, question)),
            DistributionPictures.failures(
                model.space(), points, sample.failing(SMALL_SAMPLE, random))));
  }

  /** The risk alone, as a loop needs it. */
  static Risk estimate(Surrogate model, Question question, Settings settings, Work work) {
    JointDistribution inputs = JointDistribution.of(model.space());
    return Risk.of(
        sample(model, question, inputs, settings.get(SAMPLES), settings, work),
        inputs,
        settings.get(Common.SEED),
        work);
  }

  /** Points that are sampled in proportion to the model's doubt about the risk. */
  static double[][] inDoubt(
      Surrogate model,
      Question question,
      int batch,
      Settings settings,
      RandomGenerator random,
      Work work) {
    return sample(
            model, question, JointDistribution.of(model.space()), SMALL_SAMPLE, settings, work)
        .inDoubt(Math.max(IN_DOUBT, Math.min(4 * IN_DOUBT, 8 * batch)), random);
  }

  private static FailureSample sample(
      Surrogate model,
      Question question,
      JointDistribution inputs,
      int size,
      Settings settings,
      Work work) {
    Limits.checkMemory(
        8.0 * size * (4 * model.space().size() + 4 * question.requirements().size()),
        "A sample of " + size + " points");
    return FailureSample.of(
        question.requirements().stream()
            .map(
                each ->
                    new FailureSample.Limit(
                        each,
                        Common.predictor(model.emulator(each.response()), DEFAULT_DRAWS, settings)))
            .toList(),
        inputs,
        size,
        Seeds.stream(settings.get(Common.SEED), "risk", model.runs().size()),
        work);
  }

  private static void warn(Risk risk, Surrogate model, Question question, Progress progress) {
    if (risk.probability() > 0 && risk.outsideBounds() > 0.1) {
      progress.warn(
          Math.round(100 * risk.outsideBounds())
              + "% of the risk lies outside the model's bounds, where it can only extrapolate."
              + " Widen the bounds, and add runs.");
    }
    for (Requirement each : question.requirements()) {
      Observations runs = model.emulator(each.response()).runs();
      if (runs.failed().length > 0) {
        progress.warn(
            "'"
                + each.response()
                + "' is missing from "
                + Numbers.count(runs.failed().length, "failed run")
                + ". The risk does not count a crash as a failure, and the model can only"
                + " extrapolate where runs crash.");
      }
    }
    if (question.requirements().stream()
        .allMatch(
            each ->
                Arrays.stream(model.emulator(each.response()).runs().successful().responses())
                    .allMatch(each::holds))) {
      progress.warn(
          "None of the runs that the model uses breaks a requirement, so this risk rests on"
              + " extrapolation. Runs chosen by the criterion risk would test it.");
    }
  }

  private static String describe(Risk risk, Question question) {
    return "The probability of breaking "
        + question.requirements().stream()
            .map(Requirement::toString)
            .collect(Collectors.joining(" or "))
        + " is "
        + Numbers.brief(risk.probability())
        + ", with a 95% interval from "
        + Numbers.brief(risk.lower())
        + " to "
        + Numbers.brief(risk.upper())
        + ".";
  }

  private static Table metrics(Risk risk) {
    double index =
        -new NormalDistribution(null, 0, 1).inverseCumulativeProbability(risk.probability());
    return Table.ofRows(
        METRICS,
        List.of(
            List.of("failure_probability", risk.probability()),
            List.of("failure_lower", risk.lower()),
            List.of("failure_upper", risk.upper()),
            List.of("reliability_index", Double.isFinite(index) ? index : Double.NaN),
            List.of("sampling_error", risk.samplingError()),
            List.of("share_outside_bounds", risk.outsideBounds())));
  }

  private static List<?> row(String response, double[] values, Question question, Risk risk) {
    int required =
        question.requirements().stream().map(Requirement::response).toList().indexOf(response);
    List<Object> row =
        new ArrayList<>(
            List.of(response, StatUtils.mean(values), Math.sqrt(StatUtils.variance(values))));
    Arrays.stream(PERCENTILES).forEach(percent -> row.add(StatUtils.percentile(values, percent)));
    row.add(required < 0 ? Double.NaN : risk.byRequirement()[required]);
    return row;
  }
}
