package org.dgpnodes.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** Calibration on the flyer-plate runs, whose first 11 columns are the inputs. */
final class Calibrations {
  private static final int INPUTS = 11;
  private static final int TRAINING = 100;

  private Calibrations() {}

  /**
   * Treats held-out runs as measurements, with noise, and then calibrates to the real ones. The
   * table's first rows fill only the middle of the bounds, so both sets are spread over all its
   * rows.
   */
  static void flyerPlate(Path folder, int cases) {
    Table all = TableReader.read(folder.resolve("al5083.csv"), Progress.SILENT);
    List<String> responses = all.names().subList(INPUTS, all.names().size());
    InputSpace space =
        new InputSpace(
            all.names().stream()
                .limit(INPUTS)
                .map(
                    name ->
                        Input.between(
                            name,
                            StatUtils.min(all.numbers(name)),
                            StatUtils.max(all.numbers(name))))
                .toList());
    Path file = Lab.OUT.resolve("al5083.dgp");
    if (!Files.exists(file)) {
      ModelFile.save(
          Fit.run(
              all.select(
                  IntStream.range(0, TRAINING).map(k -> k * all.rows() / TRAINING).toArray()),
              space,
              Settings.DEFAULTS.with(Fit.RESPONSE, String.join(",", responses)),
              Lab.ONE_THREAD),
          file);
    }
    Surrogate model = ModelFile.load(file);
    long held = 0;
    for (int k = 1; k <= cases; k++) {
      Table run = all.select(new int[] {k * all.rows() / (cases + 1) / 10 * 10 + 5});
      Table found =
          Calibrate.run(
                  model,
                  measured(run, responses, Seeds.stream(k, "noise")::nextGaussian),
                  null,
                  Lab.settings("samples=300 draws=6 seed=" + k),
                  Lab.ONE_THREAD)
              .summary();
      double[] truth = Columns.point(run.finiteNumbers(space.names()), 0);
      held +=
          IntStream.range(0, INPUTS)
              .filter(
                  j ->
                      found.numbers("lower")[j] <= truth[j]
                          && truth[j] <= found.numbers("upper")[j])
              .count();
      Lab.print(
          "after %d held-out runs, %d of %d intervals hold the true input", k, held, k * INPUTS);
    }
    Table real =
        measured(
            TableReader.read(folder.resolve("al5083-measured.csv"), Progress.SILENT),
            responses,
            () -> 0);
    Lab.print(
        "To calibrate to the real measurements: dgp calibrate %s %s",
        file, Lab.save("al5083-measured.csv", real));
  }

  /** The data's authors give each measurement an error variance of a hundredth of its value. */
  private static Table measured(Table run, List<String> responses, DoubleSupplier noise) {
    return Table.ofRows(
        List.of(
            new Heading("response", false), new Heading("value", true), new Heading("sd", true)),
        responses.stream()
            .map(
                name -> {
                  double value = run.numbers(name)[0];
                  double sd = Math.sqrt(0.01 * value);
                  return List.of(name, value + sd * noise.getAsDouble(), sd);
                })
            .toList());
  }
}
