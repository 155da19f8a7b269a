package org.dgpnodes.api;

/**
 * Whether a response's model can be trusted.
 *
 * @param typicalError in the response's units, or NaN if it has no model
 * @param relativeError that error as a share of the standard deviation of the runs that judge it
 * @param coverage the share of the test runs that lay within their 95% intervals. Without test
 *     runs, each held-out run counts by the share of the region that is nearest to it
 * @param text the whole verdict in words, with advice
 * @param intervals what the runs say of the 95% intervals
 */
public record Verdict(
    String response,
    Grade grade,
    double typicalError,
    double relativeError,
    double coverage,
    String text,
    Intervals intervals) {
  /** A verdict that does not confirm its intervals. */
  public Verdict(
      String response,
      Grade grade,
      double typicalError,
      double relativeError,
      double coverage,
      String text) {
    this(response, grade, typicalError, relativeError, coverage, text, Intervals.UNCONFIRMED);
  }

  /** Few runs, or bunched ones, cannot confirm that the intervals hold. */
  public enum Intervals {
    HOLD,
    UNCONFIRMED,
    TOO_NARROW
  }

  /** The three verdicts. */
  public enum Grade {
    GOOD,
    ROUGH,
    UNFIT
  }

  static Verdict of(org.dgpnodes.analyse.Verdict verdict) {
    return new Verdict(
        verdict.response(),
        Grade.valueOf(verdict.grade().name()),
        verdict.error(),
        verdict.relativeError(),
        verdict.coverage(),
        verdict.text(),
        Intervals.valueOf(verdict.intervals().name()));
  }
}
