package org.dgpnodes.goal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.analyse.calibration.CalibrationResult;
import org.dgpnodes.analyse.calibration.Discrepancy;
import org.dgpnodes.analyse.calibration.Evidence;
import org.dgpnodes.analyse.calibration.Measurements;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.InputValues;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * Measurements for which runs are chosen. The runs lower the model's variance where the posterior
 * of the inputs lies, under each experiment's conditions (Sinsbeck and Nowak, 2017).
 *
 * @param table its curves have their own names, and their abscissa is in the column "at"
 * @param known inputs with their values, as in "speed = 20"
 */
public record Calibrating(Table table, List<String> known, Discrepancy discrepancy) {
  /** A rough posterior is enough to say where it lies. */
  private static final int SAMPLES = 200;

  private static final int MOST_POINTS = 400;

  /** Fails, before a run is paid for, if the measurements do not suit a study. */
  public void check(Outline study, InputSpace space) {
    if (!(study.question() instanceof Question.Surface)) {
      throw new BadInputException(
          "Runs are chosen either for measurements or for a question, and here there are both. "
              + study.question().text());
    }
    Evidence.check(table, study.vocabulary());
    InputValues.read(known, space, "known input");
  }

  public Measurements read(Surrogate model, InputSpace space, Progress progress) {
    Map<Integer, Double> values = new HashMap<>(InputValues.read(known, space, "known input"));
    for (Fidelity fidelity : space.fidelity().stream().toList()) {
      if (table.has(fidelity.input().name())) {
        InputSpace only = new InputSpace(List.of(fidelity.input()));
        PointsTable.warnOfLevels(table, only, PointsTable.withGaps(table, only), progress);
      } else {
        values.put(fidelity.place(), (double) fidelity.last());
      }
    }
    return Evidence.read(table, model, space, values, progress);
  }

  public boolean predictedBy(Surrogate model) {
    return Evidence.quantities(table, model.outline().vocabulary()).stream()
        .allMatch(model::predicts);
  }

  /** Where the runs matter, or nothing while the model cannot tell. */
  public Optional<double[][]> focus(Posterior posterior, Work work) {
    Surrogate model = posterior.model();
    if (!predictedBy(model)) {
      return Optional.empty();
    }
    Measurements measured = read(model, model.space(), Progress.SILENT);
    double[][] sample =
        CalibrationResult.of(
                Posterior.of(model, posterior.sampling()),
                measured,
                JointDistribution.of(model.space()),
                discrepancy,
                SAMPLES,
                work.quiet())
            .inputs()
            .posterior();
    int settings = Math.max(2, MOST_POINTS / measured.experiments());
    return Optional.of(measured.points(Columns.select(sample, Columns.spread(SAMPLES, settings))));
  }
}
