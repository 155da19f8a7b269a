package org.dgpnodes.cli;

import java.util.stream.IntStream;
import org.dgpnodes.analyse.TablePredictor;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableBlocks;
import org.jspecify.annotations.Nullable;

/** Runs {@code predict} a block of rows at a time. */
final class PredictCommand {
  private final Call call;
  private final Surrogate model;
  private @Nullable TablePredictor predict;

  private PredictCommand(Call call) {
    this.call = call;
    model = call.model();
  }

  static void run(Call call) {
    PredictCommand command = new PredictCommand(call);
    TableBlocks.read(call.file(1), TablePredictor.MANY_ROWS, call.work.progress(), command::print);
    call.savePictures(() -> Predict.pictures(command.model, call.settings));
  }

  /** The first block tells whether the table is a large one, since it is then full. */
  private void print(Table points) {
    boolean first = predict == null;
    if (predict == null) {
      call.save("covariance", () -> Predict.covariance(model, points, call.settings, call.work));
      predict = Predict.predictor(model, points.rows(), call.settings, call.work);
    }
    Table result = points.overlay(predict.block(points));
    int parts = Math.min(call.work.threads(), 1 + result.rows() / 1000);
    if (first) {
      call.print(result.select(new int[0]));
    }
    // Writing numbers as text costs about as much as predicting them.
    call.work.inOrder(
        parts,
        part ->
            Csv.formatRows(
                result.select(
                    IntStream.range(
                            part * result.rows() / parts, (part + 1) * result.rows() / parts)
                        .toArray())),
        (text, part) -> call.print(text));
  }
}
