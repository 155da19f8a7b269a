package org.dgpnodes.testing;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Means and standard deviations, by point and response. Points are rows here. */
public record Moments(double[][] mean, double[][] sd) {
  /** What the command {@code predict} gives. */
  public static Moments predicted(Surrogate model, double[][] points) {
    Table table =
        Predict.run(
            model,
            model.space().table(Columns.transpose(points, model.space().size())),
            Settings.DEFAULTS,
            Work.silent());
    return new Moments(everyFourth(table, 0), everyFourth(table, 1));
  }

  /** What ONNX Runtime gives. */
  public static Moments ofOnnx(Path file, double[][] points) throws OrtException {
    try (OrtSession session = onnx(file);
        OnnxTensor inputs = OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), points);
        OrtSession.Result result = session.run(Map.of("inputs", inputs))) {
      return new Moments(
          (double[][]) result.get("mean").orElseThrow().getValue(),
          (double[][]) result.get("sd").orElseThrow().getValue());
    }
  }

  public static OrtSession onnx(Path file) throws OrtException {
    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    runtime.setTelemetry(false);
    return runtime.createSession(file.toString());
  }

  /** For each point and response, the gap in mean or sd, in the other's standard deviations. */
  public double[] gapsFrom(Moments other) {
    int width = other.mean[0].length;
    return IntStream.range(0, other.mean.length * width)
        .mapToDouble(
            k -> {
              int i = k / width;
              int r = k % width;
              return Math.max(
                      Math.abs(mean[i][r] - other.mean[i][r]), Math.abs(sd[i][r] - other.sd[i][r]))
                  / other.sd[i][r];
            })
        .toArray();
  }

  /** The largest gap, or NaN if any is. */
  public double worstGapFrom(Moments other) {
    return Arrays.stream(gapsFrom(other)).max().orElseThrow();
  }

  private static double[][] everyFourth(Table table, int first) {
    return Columns.transpose(
        IntStream.range(0, table.names().size() / 4)
            .mapToObj(r -> table.numbers(table.names().get(4 * r + first)))
            .toArray(double[][]::new),
        table.rows());
  }
}
