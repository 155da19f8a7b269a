package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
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
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * How likely the requirements are to be broken, and how the responses scatter.
 *
 * @param noiseFree the probability without the runs' own noise, or NaN if they have none
 * @param nominal each input's chosen value, or else the middle of its distribution
 * @param points a sample of the inputs
 * @param failing a sample of those that break a requirement
 * @param scatter each quantity's values at {@code points}, by name
 */
public record RiskAssessment(
    InputSpace space,
    Question.Risk question,
    Risk risk,
    double noiseFree,
    String assumptions,
    double[] nominal,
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

  /** An interval whose ends differ by this factor says more than its estimate. */
  static final int VAGUE = 10;

  private static final int DEFAULT_DRAWS = 32;

  /** Each point of a limit on a feature samples whole curves, so it gets this many times fewer. */
  private static final int FEWER_FOR_CURVES = 16;

  /** The size of the sample for the responses' distributions, and for choosing runs. */
  static final int SMALL_SAMPLE = 4096;

  /** The risk that the model's question asks for, where the inputs have this distribution. */
  public static RiskAssessment of(Posterior all, JointDistribution inputs, int samples, Work work) {
    Posterior posterior = all.thinned(DEFAULT_DRAWS);
    Surrogate model = posterior.model();
    Question.Risk question = new Question.Risk(model.question().requirements());
    Requirements.check(question, model, work);
    warnOfUniform(inputs, work.progress());
    Extrapolation.warn(
        inputs,
        "The model can only extrapolate there. Widen the bounds, and add runs.",
        work.progress());
    FailureSample sample = sample(posterior, question, inputs, samples, true, work.part(0, 0.8));
    Risk risk = Risk.of(posterior, sample, inputs, work.quiet());
    RiskWarnings.give(risk, model, question.requirements(), work.progress());
    if (risk.probability() > 0 && risk.upper() > VAGUE * risk.lower()) {
      work.progress()
          .warn(
              "The runs leave this risk open by more than a factor of "
                  + VAGUE
                  + ", so go by its interval. To narrow that, add runs with the setting 'criterion'"
                  + " on risk.");
    }
    double noiseFree =
        model.noisy(question.responses()).isEmpty()
            ? Double.NaN
            : Risk.of(
                    posterior,
                    sample(
                        posterior,
                        question,
                        inputs,
                        Math.min(samples, 4 * SMALL_SAMPLE),
                        false,
                        work.quiet()),
                    inputs,
                    work.quiet())
                .probability();
    RandomGenerator random = Seeds.stream(posterior.seed(), "scatter");
    double[][] points = inputs.sample(SMALL_SAMPLE, random);
    return new RiskAssessment(
        model.space(),
        question,
        risk,
        noiseFree,
        RiskWarnings.assumptions(inputs, model, question.responses(), false),
        IntStream.range(0, model.space().size()).mapToDouble(inputs::nominal).toArray(),
        points,
        sample.failing(SMALL_SAMPLE, random),
        Parts.scatter(posterior, points, question.requirements(), work));
  }

  /** A forgotten distribution can change a risk tenfold. A range of noise was stated as such. */
  private static void warnOfUniform(JointDistribution inputs, Progress progress) {
    List<Input> open =
        IntStream.range(0, inputs.stated().size())
            .filter(j -> Double.isNaN(inputs.chosen(j)))
            .mapToObj(inputs.stated()::get)
            .toList();
    Function<Predicate<Scatter>, List<String>> named =
        which ->
            open.stream()
                .filter(input -> which.test(input.scatter()))
                .map(input -> "'" + input.name() + "'")
                .toList();
    List<String> unstated = named.apply(each -> each.role() == Scatter.Role.NONE && !each.stated());
    List<String> unchosen = named.apply(each -> each.role() == Scatter.Role.DESIGN);
    if (unstated.size() == inputs.space().varied().length) {
      progress.warn(
          "No input has a distribution, so all are taken as uniform within their bounds. To"
              + " change that, give the bounds the columns distribution, mean and sd.");
    } else if (!unstated.isEmpty()) {
      progress.warn(
          "There is no distribution for "
              + Words.and(unstated.stream())
              + ", so any value within the bounds is taken to be as likely. If that is meant, give"
              + " the role noise. Otherwise give a distribution, or a value in the setting 'at'.");
    }
    if (!unchosen.isEmpty()) {
      progress.warn(
          "No value is chosen for "
              + Words.and(unchosen.stream())
              + ", so this is the risk over all designs within the bounds. Give the design in the"
              + " setting 'at'.");
    }
  }

  /** The model's own distribution, with the design that its bounds state. */
  static JointDistribution inputs(Posterior posterior) {
    return JointDistribution.of(posterior.space()).choosing(Map.of());
  }

  /**
   * The risk of breaking the model's requirements alone, as a loop needs it, if the model can tell
   * yet.
   */
  public static Optional<Risk> estimate(Posterior posterior, Work work) {
    Question.Risk question = new Question.Risk(posterior.model().question().requirements());
    JointDistribution inputs = inputs(posterior);
    return new RiskGoal(question)
        .within(posterior.model())
        .map(
            open ->
                Risk.of(
                    posterior.thinned(DEFAULT_DRAWS),
                    sample(posterior, question, inputs, USUAL_SAMPLE, true, work),
                    inputs,
                    work));
  }

  static FailureSample sample(
      Posterior posterior,
      Question.Risk question,
      JointDistribution inputs,
      int asked,
      boolean noise,
      Work work) {
    boolean ofCurves = question.quantities().stream().anyMatch(Quantity::hasFeature);
    int size = ofCurves ? Math.max(Math.min(asked, SMALL_SAMPLE), asked / FEWER_FOR_CURVES) : asked;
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
    Posterior thinned = posterior.thinned(DEFAULT_DRAWS);
    RandomGenerator random =
        Seeds.stream(posterior.seed(), "risk", posterior.model().runs().size());
    return noise
        ? FailureSample.ofRuns(thinned, question.requirements(), inputs, size, random, work)
        : FailureSample.of(thinned, question.requirements(), inputs, size, random, work);
  }

  @Override
  public List<String> text() {
    // Two digits are enough, unless the interval is narrower than those.
    DoubleFunction<String> share =
        Numbers.roughShare(risk.lower()).equals(Numbers.roughShare(risk.upper()))
            ? Numbers::share
            : Numbers::roughShare;
    return List.of(
        "The probability of breaking "
            + (question.requirements().size() > 1 ? "one or more of " : "")
            + Words.and(question.requirements().stream().map(Requirement::text))
            + " is "
            + share.apply(risk.probability())
            + Numbers.odds(risk.probability())
            + ", with a 95% interval from "
            + share.apply(risk.lower())
            + " to "
            + share.apply(risk.upper())
            + "."
            + (Double.isNaN(noiseFree)
                ? ""
                : " That is for a run, noise and all. Without the noise it would be "
                    + share.apply(noiseFree)
                    + "."),
        assumptions);
  }

  public Table metrics() {
    double index =
        -new NormalDistribution(null, 0, 1).inverseCumulativeProbability(risk.probability());
    List<List<?>> rows =
        new ArrayList<>(
            List.of(
                List.of("failure_probability", risk.probability()),
                List.of("failure_lower", risk.lower()),
                List.of("failure_upper", risk.upper()),
                List.of("reliability_index", Double.isFinite(index) ? index : Double.NaN),
                List.of("sampling_error", risk.samplingError()),
                List.of("share_outside_bounds", risk.outsideBounds())));
    if (!Double.isNaN(noiseFree)) {
      rows.add(List.of("noise_free_probability", noiseFree));
    }
    return Table.ofRows(METRICS, rows);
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
