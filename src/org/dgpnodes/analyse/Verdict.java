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
 * @param relativeError that error as a share of the standard deviation of those runs
 * @param coverage the share of those runs that lay within their 95% intervals. Each of the model's
 *     own counts by its {@link Territories territory}
 * @param leastCoverage the least true coverage that is plausible, given how few runs count; NaN if
 *     no run speaks for part of the region
 * @param narrowForALevel whether the intervals are clearly too narrow for some level of a category
 * @param suspects the runs, counted from 0, that are left out as wild results
 * @param seedEffect by how many predictive standard deviations a fit with another seed would differ
 * @param remarks further warnings about the runs
 */
public record Verdict(
    String response,
    Grade grade,
    double error,
    double relativeError,
    double coverage,
    double leastCoverage,
    boolean narrowForALevel,
    int[] suspects,
    double seedEffect,
    Basis basis,
    String advice,
    List<String> remarks) {
  /**
   * A good model's error is at most this share of the response's spread, so it explains 97.75% of
   * the variance.
   */
  static final double GOOD = 0.15;

  /** An unfit model's error is above this share, so it explains less than half of the variance. */
  private static final double UNFIT = 0.7;

  /**
   * Cross-validation on fewer runs than this, or than this for each input, is too uncertain for
   * "good".
   */
  private static final int FEWEST_RUNS = 12;

  private static final int FEWEST_RUNS_PER_INPUT = 3;

  /** Intervals hold unless they cover less than this share. */
  static final double LEAST_COVERAGE = 0.85;

  /**
   * A change of seed matters if it moves predictions by half a standard deviation, and by a
   * hundredth of the spread.
   */
  private static final double SEED_MATTERS = 0.5;

  static final double NEGLIGIBLE = 0.01;

  private static final int PROBES = 128;
  private static final int DRAWS = 48;

  /** The three verdicts. */
  public enum Grade {
    GOOD,
    ROUGH,
    UNFIT;

    static Grade of(double relativeError, double coverage) {
      return !(relativeError <= Verdict.UNFIT)
          ? UNFIT
          : relativeError <= Verdict.GOOD && coverage >= LEAST_COVERAGE ? GOOD : ROUGH;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The runs on which a verdict rests. */
  public enum Basis {
    OWN_RUNS,
    TEST_RUNS,
    ALIKE_TEST_RUNS;

    static Basis of(boolean tested, boolean alike) {
      return !tested ? OWN_RUNS : alike ? ALIKE_TEST_RUNS : TEST_RUNS;
    }
  }

  /** What the runs say of the 95% intervals. */
  public enum Intervals {
    HOLD("hold", "yes"),
    UNCONFIRMED("are not confirmed", "unconfirmed"),
    TOO_NARROW("are too narrow", "no");

    final String words;
    final String cell;

    Intervals(String words, String cell) {
      this.words = words;
      this.cell = cell;
    }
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
          Double.NaN,
          false,
          suspects,
          0,
          Basis.OWN_RUNS,
          model.obstacle().orElse("") + " Add runs.",
          List.of());
    }
    return model.isCurve()
        ? CurveVerdict.of(model, test, work.quiet())
        : ofNumber(model, test, suspects, work);
  }

  private static Verdict ofNumber(
      Emulator model, @Nullable Observations test, int[] suspects, Work work) {
    Predictor predictor = Predictor.of(model, 1);
    Assessment assessment =
        test == null
            ? Assessment.leaveOneOut(predictor, work.quiet())
            : Assessment.pointwise(predictor, test, work.quiet());
    double[][] points = assessment.runs().inputs();
    Trial trial =
        Trial.of(
            assessment,
            test == null ? Territories.of(model.space(), points) : Columns.filled(test.size(), 1));
    List<Marginals> chains =
        predictor
            .draws()
            .thinned(DRAWS)
            .predictByStretch(
                model.space().code(Designs.probes(model.space(), PROBES)), true, work.quiet());
    double expected =
        rootMeanSquare(
            typicalErrors(model.transform().undo(MixtureMoments.of(chains), model.gp().spread())));
    double error = test == null ? Math.max(trial.rmse(), expected) : trial.rmse();
    // Runs that confirm one design lie so close together that their spread is no yardstick.
    boolean alike = !(trial.spreadOr(0) > GOOD * model.runs().spread());
    double spread = alike ? model.runs().spread() : trial.spreadOr(0);
    Basis basis = Basis.of(test != null, alike);
    boolean few = trial.size() < fewestRuns(model, basis);
    Grade overall = Grade.of(error / spread, trial.coverage());
    boolean empty = error > Math.max(2 * trial.rmse(), NEGLIGIBLE * spread);
    // Where the runs leave part of the bounds empty, their errors would flatter each level.
    LevelVerdicts all = LevelVerdicts.of(model.space(), points, trial, spread);
    LevelVerdicts levels = empty ? all.unjudged() : all;
    Grade grade =
        overall == Grade.GOOD && (few || alike || suspects.length > 0 || !levels.allGood())
            ? Grade.ROUGH
            : overall;
    return new Verdict(
        model.response(),
        grade,
        error,
        error / spread,
        trial.coverage(),
        empty || alike || !levels.allJudged() ? Double.NaN : trial.leastCoverage(),
        levels.anyTooNarrow(),
        suspects,
        seedEffect(model, chains, expected),
        basis,
        levels.text()
            + (grade == overall || few || suspects.length > 0
                ? Advice.of(model, grade, trial, error, few, empty)
                : Advice.restriction(basis)),
        CoarseRuns.warnings(model));
  }

  static int fewestRuns(Emulator model, Basis basis) {
    return basis == Basis.OWN_RUNS && !model.linked()
        ? Math.max(FEWEST_RUNS, FEWEST_RUNS_PER_INPUT * model.space().varied().length)
        : FEWEST_RUNS;
  }

  /**
   * Half the width of the central 68% intervals. That is the sd of a normal, whereas a lognormal's
   * sd rests on its far tail and says little about a typical error.
   */
  static double[] typicalErrors(Predictive prediction) {
    return MathArrays.scale(
        0.5, MathArrays.ebeSubtract(prediction.quantileAt(1), prediction.quantileAt(-1)));
  }

  /** Two fits differ by twice the variance of the mean of their chains. */
  private static double seedEffect(Emulator model, List<Marginals> chains, double expectedError) {
    if (!(expectedError > NEGLIGIBLE * model.runs().spread())) {
      return 0;
    }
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
                .orElse(0))
        / model.gp().spread();
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(StatUtils.sumSq(values) / values.length);
  }

  /** Whether the intervals hold. Few runs, or bunched ones, cannot confirm that they do. */
  public Intervals intervals() {
    if (narrowForALevel) {
      return Intervals.TOO_NARROW;
    }
    return leastCoverage >= LEAST_COVERAGE
        ? Intervals.HOLD
        : coverage >= LEAST_COVERAGE ? Intervals.UNCONFIRMED : Intervals.TOO_NARROW;
  }

  /** What follows the coverage in a sentence, up to its end. */
  public String caveat() {
    if (narrowForALevel && coverage >= LEAST_COVERAGE) {
      return ", but far fewer for one level.";
    }
    return intervals() != Intervals.UNCONFIRMED
        ? "."
        : Double.isNaN(leastCoverage)
            ? ", but no run speaks for part of the bounds."
            : ", but the runs are so few or so bunched that the true share could be as low as "
                + (int) (100 * leastCoverage)
                + "%.";
  }

  public String word() {
    return grade.word();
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
                + " of "
                + spreadName()
                + ". The 95% intervals "
                + intervals().words
                + ": they covered "
                + percent(coverage)
                + (basis != Basis.OWN_RUNS
                    ? " of the test runs"
                    : " of the region, going by the runs that were held out")
                + caveat()
                + " ";
    String suspect =
        suspects.length == 0
            ? ""
            : Numbers.count(suspects.length, "run")
                + (suspects.length == 1 ? " is" : " are")
                + " suspect, and left out. ";
    return "Verdict on " + response + ": " + word() + ". " + figures + suspect + advice;
  }

  private String spreadName() {
    return (basis == Basis.TEST_RUNS ? "the test runs'" : "the response's") + " standard deviation";
  }

  static String percent(double share) {
    if (share > 0 && share < 1e-4) {
      return "under 0.01%";
    }
    return (share > 1e6 ? "over " : "")
        + Numbers.exact(
            new BigDecimal(100 * Math.min(share, 1e6))
                .round(new MathContext(share < 0.995 ? 2 : 3))
                .doubleValue())
        + "%";
  }

  /**
   * What the user should be warned of: an unfit model, and a fit that another seed would change.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(remarks);
    if (grade == Grade.UNFIT && !Double.isNaN(error)) {
      warnings.add(
          "The model of '"
              + response
              + "' is unfit: its typical error is "
              + percent(relativeError)
              + " of "
              + spreadName()
              + ".");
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
