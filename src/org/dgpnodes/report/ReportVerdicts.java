package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;

/** The verdicts of a report. With test runs, a response gets the worse of two. */
record ReportVerdicts(List<Verdict> verdicts, List<Block.Card> cards) {
  /** {@code tests} has, by response, the test runs that are not among the model's own. */
  static ReportVerdicts of(Surrogate model, Map<String, Observations> tests, Work work) {
    List<Block.Card> cards = new ArrayList<>();
    List<Verdict> verdicts = new ArrayList<>();
    for (Emulator response : model.emulators()) {
      Verdict own = Verdict.of(response, null, work);
      Observations unseen = tests.get(response.response());
      Verdict tested = unseen == null ? own : Verdict.of(response, unseen, work);
      Verdict worse = tested.grade().compareTo(own.grade()) > 0 ? tested : own;
      List<String> sentences = new ArrayList<>();
      if (response.fitted()) {
        sentences.add(figures("Judged by its own runs", own));
      }
      if (unseen != null) {
        sentences.add(figures("On " + Numbers.count(unseen.size(), "test run"), tested));
      }
      sentences.add(
          (own.suspects().length == 0
                  ? ""
                  : "Left out as suspect: " + Numbers.count(own.suspects().length, "run") + ". ")
              + worse.advice().strip());
      cards.add(new Block.Card(response.response(), worse.word(), sentences));
      verdicts.add(worse);
    }
    return new ReportVerdicts(verdicts, cards);
  }

  List<String> warnings() {
    return verdicts.stream().flatMap(each -> each.warnings().stream()).toList();
  }

  private static String figures(String basis, Verdict verdict) {
    return basis
        + ", the typical error is "
        + Numbers.brief(verdict.error())
        + " ("
        + (verdict.relativeError() < 0.01
            ? "under 1"
            : Long.toString(Math.round(100 * verdict.relativeError())))
        + "% of the standard deviation), and the 95% intervals cover "
        + Math.round(100 * verdict.coverage())
        + "%"
        + (verdict.intervals() == Verdict.Intervals.TOO_NARROW
            ? ", so they are too narrow."
            : verdict.caveat());
  }
}
