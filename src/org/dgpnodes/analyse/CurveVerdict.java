package org.dgpnodes.analyse;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Verdict.Basis;
import org.dgpnodes.analyse.Verdict.Grade;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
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
            : Advice.restriction(basis));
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
