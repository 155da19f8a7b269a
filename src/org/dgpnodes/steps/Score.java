package org.dgpnodes.steps;

import java.util.List;
import org.dgpnodes.analyse.ScoreResult;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Scores a model on test runs, or by leaving out each of its own runs. */
public final class Score {
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(Common.RESPONSES), Common.POSTERIOR);

  private Score() {}

  /** The five metrics, and each run's prediction. */
  public record Result(Table metrics, Table residuals, List<Picture> pictures) {}

  public static Result run(Surrogate model, @Nullable Table test, Settings settings, Work work) {
    ScoreResult result =
        ScoreResult.of(
            Common.posterior(model, settings),
            Common.fitted(model, settings, work.progress()),
            test,
            work);
    Verdicts.told(Check.verdicts(model, test, settings, work.quiet()), work.progress())
        .forEach(work.progress()::note);
    return new Result(result.metrics(), result.residuals(), ResultPictures.scores(result));
  }
}
