package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.FailureSample;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * How likely the requirements are to be broken, and how the responses scatter.
 *
 * @param points a sample of the inputs
 * @param failing a sample of those that break a requirement
 * @param scatter each quantity's values at {@code points}, by name
 */
public record RiskAssessment(
    InputSpace space,
    Question.Risk question,
    Risk risk,
    double[][] points,
    double[][] failing,
    Map<String, double[]> scatter)
    implements Answer {
  public static final int USUAL_SAMPLE = 65_536;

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
  static final int SMALL_SAMPLE = 4096;

  /**
   * The risk that the model's question asks for. Any {@code bounds} replace its own distributions,
   * for the inputs that they list.
   */
  public static RiskAssessment of(
      Posterior posterior, @Nullable InputSpace bounds, int samples, Work work) {
    Surrogate model = posterior.model();
    Question.Risk question = new Question.Risk(model.question().requirements());
    Requirements.check(question, model, work);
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
    FailureSample sample = sample(posterior, question, inputs, samples, work.part(0, 0.8));
    Risk risk = Risk.of(posterior.thinned(DEFAULT_DRAWS), sample, inputs, work.quiet());
    warn(risk, model, question, work.progress());
    RandomGenerator random = Seeds.stream(posterior.seed(), "scatter");
    double[][] points = inputs.sample(SMALL_SAMPLE, random);
    Values values =
        posterior.thinned(DEFAULT_DRAWS).at(points, work.quiet()).sample(posterior.seed());
    Map<String, double[]> scatter = new LinkedHashMap<>();
    Stream.concat(
            model.outline().vocabulary().named("").stream().filter(model::predicts),
            question.requirements().stream().filter(Requirement::ranged).map(Requirement::quantity))
        .forEach(
            each ->
                scatter.computeIfAbsent(
                    each.name(),
                    name -> Arrays.stream(values.of(each)).filter(Double::isFinite).toArray()));
    return new RiskAssessment(
        model.space(), question, risk, points, sample.failing(SMALL_SAMPLE, random), scatter);
  }

  /**
   * The risk of breaking the model's requirements alone, as a loop needs it, if the model can tell
   * yet.
   */
  public static Optional<Risk> estimate(Posterior posterior, Work work) {
    Question.Risk question = new Question.Risk(posterior.model().question().requirements());
    JointDistribution inputs = JointDistribution.of(posterior.space());
    return new RiskGoal(question)
        .within(posterior.model())
        .map(
            open ->
                Risk.of(
                    posterior.thinned(DEFAULT_DRAWS),
                    sample(posterior, question, inputs, USUAL_SAMPLE, work),
                    inputs,
                    work));
  }

  static FailureSample sample(
      Posterior posterior, Question.Risk question, JointDistribution inputs, int size, Work work) {
    Limits.checkMemory(
        8.0
            * size
            * (4 * posterior.space().size()
                + 4 * question.responses().size()
                + 28
                    * question.requirements().stream()
                        .filter(each -> !each.quantity().isResponse())
                        .count()),
        "A sample of " + size + " points");
    return FailureSample.of(
        posterior.thinned(DEFAULT_DRAWS),
        question.requirements(),
        inputs,
        size,
        Seeds.stream(posterior.seed(), "risk", posterior.model().runs().size()),
        work);
  }

  private static void warn(Risk risk, Surrogate model, Question question, Progress progress) {
    if (risk.probability() > 0 && risk.outsideBounds() > 0.1) {
      progress.warn(
          Math.round(100 * risk.outsideBounds())
              + "% of the risk lies outside the model's bounds, where it can only extrapolate."
              + " Widen the bounds, and add runs.");
    }
    for (String name : question.responses()) {
      int failed = model.emulator(name).runs().failed().length;
      if (failed > 0) {
        progress.warn(
            "'"
                + name
                + "' is missing from "
                + Numbers.count(failed, "failed run")
                + ". The risk does not count a crash as a failure, and the model can only"
                + " extrapolate where runs crash.");
      }
    }
    Values runs = Values.ofRuns(model);
    if (!question.responses().isEmpty()
        && question.requirements().stream()
            .allMatch(
                each ->
                    runs.meeting(List.of(each)).cardinality()
                        == Arrays.stream(runs.of(each.quantity()))
                            .filter(value -> !Double.isNaN(value))
                            .count())) {
      progress.warn(
          "None of the runs that the model uses breaks a requirement, so this risk rests on"
              + " extrapolation. Runs chosen with the setting 'criterion' on risk would test it.");
    }
  }

  @Override
  public List<String> text() {
    return List.of(
        "The probability of breaking "
            + (question.requirements().size() > 1 ? "one or more of " : "")
            + Words.and(question.requirements().stream().map(Requirement::text))
            + " is "
            + Numbers.brief(risk.probability())
            + ", with a 95% interval from "
            + Numbers.brief(risk.lower())
            + " to "
            + Numbers.brief(risk.upper())
            + ".");
  }

  public Table metrics() {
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

  /** A row for each response, and for each formula or condition that is required. */
  public Table responses() {
    List<String> required =
        question.requirements().stream().map(each -> each.quantity().name()).toList();
    return Table.ofRows(
        RESPONSES,
        Stream.concat(scatter.keySet().stream(), required.stream())
            .distinct()
            .map(
                name -> {
                  double[] values = scatter.getOrDefault(name, new double[0]);
                  List<Object> row =
                      new ArrayList<>(
                          List.of(
                              name, StatUtils.mean(values), Math.sqrt(StatUtils.variance(values))));
                  Arrays.stream(PERCENTILES)
                      .forEach(percent -> row.add(StatUtils.percentile(values, percent)));
                  row.add(
                      required.contains(name)
                          ? risk.byRequirement()[required.indexOf(name)]
                          : Double.NaN);
                  return row;
                })
            .toList());
  }
}
