package org.dgpnodes.study;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.goal.Search;
import org.dgpnodes.ingest.LabSheet;
import org.dgpnodes.space.Amounts;
import org.dgpnodes.space.InitialDesign;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Fitting;
import org.dgpnodes.surrogate.ModelSettings;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.ScaleForQuestion;
import org.dgpnodes.surrogate.Surrogate;

/**
 * A study whose runs are made by hand. Its sheet is its whole record, so each round starts afresh
 * from that, and whatever was corrected there counts.
 */
public final class Experiments {
  private static final Search SEARCH = new Search(Optional.empty(), 0, true, false, Purse.ENDLESS);

  private final LabSheet sheet;
  private final Surrogate unfitted;
  private final Surrogate model;
  private final long seed;

  /** Fits the sheet's runs, and any others that the study's model has. */
  public Experiments(Surrogate study, LabSheet sheet, ModelSettings settings, Work work) {
    this.sheet = sheet;
    seed = settings.seed();
    Dataset own = sheet.runs(work.progress());
    int[] earlier = sheet.lacking(study.runs());
    if (earlier.length < study.runs().size()) {
      work.progress()
          .warn(
              "The sheet also has "
                  + Numbers.count(study.runs().size() - earlier.length, "existing run")
                  + " of the study, which count only as the sheet has them.");
    }
    Dataset all =
        new Dataset(
            own.responses(),
            own.responses().stream()
                .map(name -> own.of(name).plus(study.runs().of(name).select(earlier)))
                .toList());
    IntFunction<String> label =
        run ->
            run < own.size() ? sheet.label(run) : "existing run " + (earlier[run - own.size()] + 1);
    unfitted = Fitting.unfitted(all, study.space(), settings).with(study.outline());
    model =
        all.size() == 0
            ? unfitted
            : ScaleForQuestion.suit(Fitting.fit(unfitted, settings, label, work), seed, work);
  }

  public Surrogate model() {
    return model;
  }

  /**
   * The experiments to add, so that there are {@code start} in all and {@code batch} are waiting.
   * Until there are that many, they only fill the space.
   */
  public double[][] next(int start, int batch, int digits, Work work) {
    InputSpace space = model.space();
    double[][] pending = sheet.waiting();
    double[][] known = Columns.join(model.runs().inputs(), pending);
    int missing = start - known[0].length;
    int count = batch == 0 ? 0 : missing > 0 ? missing : batch - pending[0].length;
    if (count <= 0) {
      return new double[space.size()][0];
    }
    PointSet declined = PointSet.of(space.code(sheet.excluded()));
    while (true) {
      double[][] exact =
          model.runs().size() + pending[0].length == 0
              ? InitialDesign.of(space, SpaceFilling.MAXIMIN, count, seed, work.progress())
              : SEARCH
                  .choose(
                      Posterior.of(missing > 0 ? unfitted : model, Sampling.of(seed))
                          .given(pending),
                      null,
                      null,
                      count,
                      work)
                  .choice()
                  .points();
      double[][] picks =
          new Amounts(space, digits).apart(exact, Columns.join(model.runs().inputs(), pending));
      double[][] coded = space.code(picks);
      int[] again =
          IntStream.range(0, picks[0].length)
              .filter(i -> declined.find(Columns.point(coded, i)) >= 0)
              .toArray();
      if (again.length == 0) {
        return picks;
      }
      // An excluded row says nothing about its surroundings, so it counts only if it comes up.
      pending = Columns.join(pending, Columns.select(picks, again));
    }
  }
}
