package org.dgpnodes.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Trace;

/** The traces of a model's chains. */
final class TracePicture {
  private TracePicture() {}

  static Picture of(DeepGp model) {
    return Picture.of(
        "Chain traces",
        model.spec().family().asSampled()
            ? "Chains that have converged overlap, and do not drift."
            : "These chains start from different models, so they need not overlap. Each counts by"
                + " how well it predicts runs that are held out.",
        () -> traces(model));
  }

  private static List<Chart> traces(DeepGp model) {
    Map<String, Function<Trace, double[]>> scalars = new LinkedHashMap<>();
    scalars.put("log-likelihood", Trace::logLikelihood);
    if (model.spec().estimatesNugget()) {
      scalars.put("log nugget", Trace::logNugget);
    }
    scalars.put("log outer lengthscale", Trace::logLengthscale);
    return scalars.entrySet().stream()
        .map(
            scalar -> {
              Chart chart = new Chart("", "sweep (after burn-in)", scalar.getKey());
              for (int c = 0; c < model.chains().size(); c++) {
                Chain chain = model.chains().get(c);
                int[] sweeps =
                    Arrays.stream(Columns.spread(chain.trace().sweeps() - chain.burnIn(), 1000))
                        .map(i -> i + chain.burnIn())
                        .toArray();
                chart.line(
                    "chain " + (c + 1),
                    Arrays.stream(sweeps).mapToDouble(i -> i + 1).toArray(),
                    Columns.select(scalar.getValue().apply(chain.trace()), sweeps),
                    Palette.series(c));
              }
              return chart;
            })
        .toList();
  }
}
