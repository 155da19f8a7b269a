package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Verdict.Basis;
import org.dgpnodes.analyse.Verdict.Grade;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a fitted curve. Its errors are set against how far the runs' curves differ from
 * each other, and not against how far one curve rises and falls.
 */
final class CurveVerdict {
  private static final int PROBES = 64;

  /** A peak is lost if the abscissae miss it by this share of the response's range. */
  private static final double UNRESOLVED = 0.03;

  private CurveVerdict() {}

  static Verdict of(Emulator model, @Nullable Observations test, Work work) {
    CurveAssessment assessment = CurveAssessment.of(model, test, Sampling.of(1), work);
    Trial trial =
        assessment.trial(
            test == null
                ? Territories.of(model.space(), assessment.runs().inputs())
                : Columns.filled(test.size(), 1));
    double error = test == null ? Math.max(trial.rmse(), expected(model, work)) : trial.rmse();
    double ofRuns = model.runs().spread();
    boolean alike = test != null && !(test.spread() > Verdict.GOOD * ofRuns);
    double spread = test == null || alike ? ofRuns : test.spread();
    Basis basis = Basis.of(test != null, alike);
    boolean few = trial.size() < Verdict.fewestRuns(model, basis);
    boolean empty = error > Math.max(2 * trial.rmse(), Verdict.NEGLIGIBLE * spread);
    Grade overall = Grade.of(error / spread, trial.coverage());
    Grade grade = overall == Grade.GOOD && (few || alike) ? Grade.ROUGH : overall;
    return new Verdict(
        model.response(),
        grade,
        error,
        error / spread,
        trial.coverage(),
        empty || alike ? Double.NaN : trial.leastCoverage(),
        false,
        new int[0],
        0,
        basis,
        grade == overall || few
            ? Advice.of(model, grade, trial, error, few, empty)
            : Advice.restriction(basis),
        Stream.of(
                partial(model).stream(),
                unresolved(model).stream(),
                CoarseRuns.warnings(model).stream())
            .flatMap(each -> each)
            .toList());
  }

  /** A run that breaks off may have failed, and nothing but its curve would show that. */
  private static Optional<String> partial(Emulator model) {
    CurveCode code = model.fittedCurve().code();
    List<Curve> curves = model.runs().curves();
    int[] partial =
        Arrays.stream(model.runs().succeeded())
            .filter(run -> !code.spans(curves.get(run)))
            .toArray();
    return Arrays.stream(partial)
        .boxed()
        .min(Comparator.comparingDouble(run -> curves.get(run).end() - curves.get(run).start()))
        .map(
            run ->
                "'"
                    + model.response()
                    + "' goes from "
                    + Numbers.brief(code.axis().start())
                    + " to "
                    + Numbers.brief(code.axis().end())
                    + ", but covers only part of that in "
                    + Numbers.count(partial.length, "run")
                    + ". The shortest goes from "
                    + Numbers.brief(curves.get(run).start())
                    + " to "
                    + Numbers.brief(curves.get(run).end())
                    + ", at "
                    + model.space().describe(Columns.point(model.runs().inputs(), run))
                    + ". Features count only the part that a run covers. If such runs have failed,"
                    + " leave them out, or have the setting 'fail-if' catch them.");
  }

  /** The verdict is taken at the model's abscissae, so it cannot see what lies between them. */
  private static Optional<String> unresolved(Emulator model) {
    double[] grid = model.abscissae();
    DoubleSummaryStatistics range = model.runs().extent();
    double lost =
        model.runs().successful().curves().stream()
            .mapToDouble(
                run -> {
                  double[] seen = run.heldOn(grid);
                  return Math.max(
                      StatUtils.max(run.values()) - StatUtils.max(seen),
                      StatUtils.min(seen) - StatUtils.min(run.values()));
                })
            .max()
            .orElse(0);
    return lost > UNRESOLVED * (range.getMax() - range.getMin())
        ? Optional.of(
            "The "
                + grid.length
                + " points at which '"
                + model.response()
                + "' is predicted miss a peak of a run by "
                + Numbers.brief(lost)
                + ", so features such as its highest value can be wrong by that much. Write a"
                + " shorter stretch of the curve.")
        : Optional.empty();
  }

  /** The error that the model expects over the whole region. */
  private static double expected(Emulator model, Work work) {
    IntFunction<Predictive> along =
        Posterior.of(Surrogate.of(model), Sampling.of(1))
            .at(Designs.probes(model.space(), PROBES), work)
            .along(model.response(), model.abscissae());
    return Math.sqrt(
        IntStream.range(0, PROBES)
            .mapToObj(point -> Verdict.typicalErrors(along.apply(point)))
            .mapToDouble(errors -> StatUtils.sumSq(errors) / errors.length)
            .average()
            .orElseThrow());
  }
}
