package org.dgpnodes.steps;

import java.util.List;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Runs;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Gives the verdict on each response of a model. */
public final class Check {
  public static final List<Option<?>> OPTIONS = List.of(Common.RESPONSES);

  public static final List<Heading> HEADINGS =
      List.of(
          new Heading("response", false),
          new Heading("verdict", false),
          new Heading("typical_error", true),
          new Heading("relative_error", true),
          new Heading("coverage", true),
          new Heading("intervals_hold", false),
          new Heading("suspect_runs", false),
          new Heading("advice", false));

  private Check() {}

  /** Judges the named responses on test runs, or by cross-validation where those lack them. */
  public static List<Verdict> verdicts(
      Surrogate model, @Nullable Table test, Settings settings, Work work) {
    List<Emulator> responses = model.named(settings.get(Common.RESPONSES));
    Runs tests =
        test == null ? null : Score.testRuns(test, model.space(), responses, work.progress());
    return responses.stream()
        .map(
            response -> {
              Observations own =
                  tests == null
                      ? null
                      : unseen(
                          response, tests.of(response.response()).successful(), work.progress());
              return Verdict.of(response, own == null || own.size() == 0 ? null : own, work);
            })
        .toList();
  }

  /** The test runs that are not the model's own, with a warning if any are. */
  static Observations unseen(Emulator model, Observations test, Progress progress) {
    Observations unseen = model.unseen(test);
    if (unseen.size() < test.size()) {
      progress.warn(
          "The model of '"
              + model.response()
              + "' was fitted to "
              + (test.size() - unseen.size())
              + " of the "
              + test.size()
              + " test runs, so they flatter it. The verdict leaves them out.");
    }
    return unseen;
  }

  /**
   * Warns of what would make an answer from these responses wrong: an unfit model, or a run left
   * out.
   */
  static void warnOfDoubts(Surrogate model, List<String> responses, Work work) {
    for (String name : responses) {
      Verdict verdict = Verdict.of(model.emulator(name), null, work.quiet());
      verdict.warnings().forEach(work.progress()::warn);
      if (verdict.suspects().length > 0) {
        work.progress()
            .warn(
                "This answer leaves out a suspect value of '"
                    + name
                    + "', and may be wrong if that is real. "
                    + verdict.advice());
      }
    }
  }

  /** Passes on the verdicts' warnings, and returns them as paragraphs. */
  public static List<String> told(List<Verdict> verdicts, Progress progress) {
    verdicts.forEach(verdict -> verdict.warnings().forEach(progress::warn));
    return verdicts.stream().map(Verdict::text).toList();
  }

  public static Table table(List<Verdict> verdicts) {
    return Table.ofRows(
        HEADINGS,
        verdicts.stream()
            .map(
                verdict ->
                    List.of(
                        verdict.response(),
                        verdict.word(),
                        verdict.error(),
                        verdict.relativeError(),
                        verdict.coverage(),
                        verdict.intervalsHold() ? "yes" : "no",
                        verdict.suspectRuns(),
                        verdict.advice()))
            .toList());
  }
}
