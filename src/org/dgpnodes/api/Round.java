package org.dgpnodes.api;

import java.nio.file.Path;
import org.dgpnodes.steps.Plan;

/**
 * One round of experiments that are made by hand.
 *
 * @param model fitted to all the results so far
 * @param waiting the experiments that are still to be made
 * @param best the best runs and the predicted ones, if the question has an objective
 */
public record Round(Surrogate model, DataTable waiting, DataTable best) {
  /** Learns from a sheet, and adds the next experiments to it, as {@code dgp plan} does. */
  public static Result<Round> plan(Path sheet, Bounds bounds, Options options) {
    return Calls.run(
        options,
        Plan.OPTIONS,
        (settings, work) -> {
          Plan.Result result = Plan.run(bounds.warned(work).space(), sheet, settings, work);
          result.text().forEach(work.progress()::note);
          return new Round(
              new Surrogate(result.model()),
              new DataTable(result.waiting()),
              new DataTable(result.best()));
        });
  }
}
