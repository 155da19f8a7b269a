package org.dgpnodes.analyse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * Whether a response's model can be trusted, in figures and in plain words.
 *
 * @param error the typical error in the response's units: the RMSE of runs that the model predicted
 *     without their own responses, or the error that it expects over the whole region if that is
 *     larger
 * @param relativeError that error as a share of the response's standard deviation
 * @param coverage the share of those runs that lay within their 95% intervals
 * @param suspects the runs, counted from 0, that are left out as wild results
 * @param seedEffect by how many predictive standard deviations a fit with another seed would differ
 */
public record Verdict(
    String response,
    Grade grade,
    double error,
    double relativeError,
    double coverage,
    int[] suspects,
    double seedEffect,
    String advice) {
  /**
   * A good model's error is at most this share of the response's spread, so it explains 97.75% of
   * the variance.
   */
  private static final double GOOD = 0.15;

  /** An unfit model's error is above this share, so it explains less than half of the variance. */
  private static final double UNFIT = 0.7;

  /**
   * Cross-validation on fewer runs than this, or than this for each input, is too uncertain for
   * "good".
   */
  private static final int FEWEST_RUNS = 12;

  private static final int FEWEST_RUNS_PER_INPUT = 3;

  /** Intervals hold unless they cover less than this share. */
  private static final double LEAST_COVERAGE = 0.85;

  /**
   * A change of seed matters if it moves predictions by half a standard deviation, and by a
   * hundredth of the spread.
   */
  private static final double SEED_MATTERS = 0.5;

  private static final double NEGLIGIBLE = 0.01;

  private static final int PROBES = 128;
  private static final int DRAWS = 48;

  /** The three verdicts. */
  public enum Grade {
    GOOD,
    ROUGH,
    UNFIT
  }

  /** Judges a model on test runs, or by cross-validation if there are none. */
  public static Verdict of(Emulator model, @Nullable Observations test, Work work) {
    int[] suspects = model.runs().with(Observations.Status.OUTLIER);
    if (!model.fitted()) {
      return new Verdict(
          model.response(),
          Grade.UNFIT,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          suspects,
          0,
          model.obstacle().orElse("") + " Add runs.");
    }
    Predictor predictor = Predictor.of(model, 1);
    Scores scores =
        (test == null
                ? Assessment.leaveOneOut(predictor, work.quiet())
                : Assessment.pointwise(predictor, test, work.quiet()))
            .scores();
    List<Marginals> chains =
        predictor
            .draws()
            .thinned(DRAWS)
            .predictByChain(
                model.space().code(Designs.probes(model.space(), PROBES)), true, work.quiet());
    double expected =
        rootMeanSquare(
            typicalErrors(model.transform().undo(MixtureMoments.of(chains), model.gp().spread())));
    double error = test == null ? Math.max(scores.rmse(), expected) : scores.rmse();
    double spread = model.runs().spread();
    double seedEffect =
        expected > NEGLIGIBLE * spread ? seedEffect(chains) / model.gp().spread() : 0;
    int judged = test == null ? model.gp().data().size() : test.size();
    boolean few =
        judged
            < (test == null
                ? Math.max(FEWEST_RUNS, FEWEST_RUNS_PER_INPUT * model.space().size())
                : FEWEST_RUNS);
    Grade grade =
        !(error <= UNFIT * spread)
            ? Grade.UNFIT
            : error <= GOOD * spread
                    && !few
                    && scores.coverage() >= LEAST_COVERAGE
                    && suspects.length == 0
                ? Grade.GOOD
                : Grade.ROUGH;
    return new Verdict(
        model.response(),
        grade,
        error,
        error / spread,
        scores.coverage(),
        suspects,
        seedEffect,
        advice(model, grade, scores, error, few));
  }

  /**
   * Half the width of the central 68% intervals. That is the sd of a normal, whereas a lognormal's
   * sd rests on its far tail and says little about a typical error.
   */
  private static double[] typicalErrors(Predictive prediction) {
    return MathArrays.scale(
        0.5, MathArrays.ebeSubtract(prediction.quantileAt(1), prediction.quantileAt(-1)));
  }

  /** Two fits differ by twice the variance of the mean of their chains. */
  private static double seedEffect(List<Marginals> chains) {
    Marginals pooled = MixtureMoments.of(chains);
    return Math.sqrt(
        IntStream.range(0, pooled.size())
            .mapToDouble(
                i ->
                    2
                        * StatUtils.variance(
                            chains.stream().mapToDouble(chain -> chain.means()[i]).toArray())
                        / chains.size()
                        / pooled.variances()[i])
            .average()
            .orElse(0));
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(StatUtils.sumSq(values) / values.length);
  }

  private static String advice(
      Emulator model, Grade grade, Scores scores, double error, boolean few) {
    double noise =
        Math.sqrt(StatUtils.percentile(model.gp().noiseVariances(), 50))
            * model.transform().slope(0);
    if (model.runs().with(Observations.Status.OUTLIER).length > 0) {
      return "Check "
          + Arrays.stream(model.runs().with(Observations.Status.OUTLIER))
              .mapToObj(
                  run ->
                      "the result "
                          + Numbers.exact(model.runs().responses()[run])
                          + " at "
                          + model.space().describe(Columns.point(model.runs().inputs(), run)))
              .collect(Collectors.joining(", and "))
          + ", or run there again.";
    }
    if (grade == Grade.GOOD) {
      return "It can be used within its bounds.";
    }
    if (few) {
      return "There are too few runs to be sure, so add more.";
    }
    if (error > 2 * scores.rmse()) {
      return "The runs leave part of the bounds empty. Let Acquire fill it, or narrow the bounds.";
    }
    if (noise > 0.5 * error) {
      return "Much of the error looks like noise, or like detail finer than the runs. Check that no"
          + " input is missing, and that the solver has converged. Then add runs.";
    }
    return grade == Grade.UNFIT
        ? "Do not rely on it yet. Add runs, or narrow the bounds."
        : scores.coverage() < LEAST_COVERAGE
            ? "Add runs before you rely on its intervals."
            : "It shows the trends. For closer values, add runs that Acquire chooses.";
  }

  public boolean intervalsHold() {
    return coverage >= LEAST_COVERAGE;
  }

  public String word() {
    return grade.name().toLowerCase(Locale.ROOT);
  }

  /** The suspect runs, counted from 1. */
  public String suspectRuns() {
    return Arrays.stream(suspects)
        .mapToObj(run -> Integer.toString(run + 1))
        .collect(Collectors.joining(", "));
  }

  /** The whole verdict as a paragraph. */
  public String text() {
    String figures =
        Double.isNaN(error)
            ? ""
            : "The typical error is "
                + Numbers.brief(error)
                + ", which is "
                + percent(relativeError)
                + " of the response's standard deviation. The 95% intervals "
                + (intervalsHold() ? "hold" : "are too narrow")
                + ": they covered "
                + percent(coverage)
                + " of the runs that were held out. ";
    String suspect =
        suspects.length == 0
            ? ""
            : Numbers.count(suspects.length, "run")
                + (suspects.length == 1 ? " is" : " are")
                + " suspect, and left out. ";
    return "Verdict on " + response + ": " + word() + ". " + figures + suspect + advice;
  }

  private static String percent(double share) {
    return Numbers.exact(
            new BigDecimal(100 * Math.min(share, 1e6))
                .round(new MathContext(share < 0.995 ? 2 : 3))
                .doubleValue())
        + "%";
  }

  /**
   * What the user should be warned of: an unfit model, and a fit that another seed would change.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (grade == Grade.UNFIT && !Double.isNaN(error)) {
      warnings.add(
          "The model of '"
              + response
              + "' is unfit: its typical error is "
              + percent(relativeError)
              + " of the response's standard deviation.");
    }
    if (seedEffect > SEED_MATTERS) {
      warnings.add(
          "The chains for '"
              + response
              + "' disagree, so another seed would move the predictions by about "
              + Numbers.brief(Math.rint(10 * seedEffect) / 10)
              + " standard deviations. The intervals include this. To settle it, add runs, or fit"
              + " again with more sweeps by the setting 'iterations'.");
    }
    return warnings;
  }
}
