package org.dgpnodes.steps;

import java.util.List;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Gives the verdict on each response of a model. */
public final class Check {
  public static final List<Option<?>> OPTIONS = List.of(Common.RESPONSES);

  private Check() {}

  /** Judges the named responses on test runs, or by cross-validation where those lack them. */
  public static List<Verdict> verdicts(
      Surrogate model, @Nullable Table test, Settings settings, Work work) {
    return Verdicts.of(model.named(settings.get(Common.RESPONSES)), test, work);
  }
}
