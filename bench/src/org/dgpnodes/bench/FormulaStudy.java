package org.dgpnodes.bench;

import java.util.List;
import java.util.function.UnaryOperator;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Update;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** The loop in memory and on one thread, for formulas with any number of responses. */
record FormulaStudy(InputSpace space, List<String> responses, UnaryOperator<double[][]> function) {
  Surrogate loop(double[][] design, int budget, Settings given) {
    Settings settings = given.with(Fit.RESPONSE, String.join(",", responses));
    Surrogate model = Fit.run(runs(design), space, settings, Lab.ONE_THREAD);
    while (model.runs().size() < budget) {
      double[][] next =
          Acquire.run(
                  model,
                  Acquire.Tables.NONE,
                  budget - model.runs().size(),
                  settings,
                  Lab.ONE_THREAD)
              .choice()
              .points();
      model = Update.withNewRuns(model, runs(next), settings, Lab.ONE_THREAD);
    }
    return model;
  }

  private Table runs(double[][] points) {
    return space.table(points).overlay(Table.ofNumbers(responses, function.apply(points)));
  }
}
