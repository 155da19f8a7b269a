package org.dgpnodes.analyse;

import java.util.List;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The verdicts on several responses, and the warnings that follow from them. */
public final class Verdicts {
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

  private Verdicts() {}

  /** Judges some responses on test runs, or by cross-validation where those lack them. */
  public static List<Verdict> of(List<Emulator> responses, @Nullable Table test, Work work) {

    Dataset tests =
        test == null
            ? null
            : TestRuns.read(test, responses.get(0).space(), responses, work.progress());
    return responses.stream()
        .map(
            response -> {
              Observations own =
                  tests == null
                      ? null
                      : TestRuns.unseen(
                          response, tests.of(response.response()).successful(), work.progress());
              return Verdict.of(response, own == null || own.size() == 0 ? null : own, work);
            })
        .toList();
  }

  /**
   * Warns of what would make an answer from these responses wrong: an unfit model, or a run left
   * out.
   */
  public static void warnOfDoubts(Surrogate model, List<String> responses, Work work) {
    for (String name : responses.stream().filter(each -> model.emulator(each).fitted()).toList()) {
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
                        verdict.intervals().cell,
                        verdict.suspectRuns(),
                        verdict.advice()))
            .toList());
  }
}
