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

/**
 * The verdicts of a report.
 *
 * @param tests by response, the test runs that are not among the model's own
 */
record ReportVerdicts(Surrogate model, Map<String, Observations> tests, Work work) {
  /** With test runs, a response gets the worse of their verdict and that of cross-validation. */
  List<Block> blocks() {
    List<Block.Card> cards = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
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
      worse.warnings().forEach(text -> blocks.add(new Block.Text(Block.Tone.WARNING, text)));
    }
    blocks.add(0, new Block.Verdicts(cards));
    if (!model.question().objectives().isEmpty()
        && cards.stream().anyMatch(card -> !card.grade().equals("good"))) {
      blocks.add(
          new Block.Text(
              Block.Tone.NOTE,
              "These verdicts are on the whole region, of which a search for the best designs"
                  + " visits little. "
                  + (model.seeksRobustDesign()
                      ? "The answer's own intervals say how well it is known."
                      : "The values of a run come from the simulator, and hold whatever the"
                          + " verdict.")));
    }
    return blocks;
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
