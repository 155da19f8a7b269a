package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.mcmc.Diagnostics;
import org.dgpnodes.space.SpaceFilling;

/**
 * Whether the chains agree. Latent values are not identified, so this is judged on the likelihood,
 * the nugget, and the predictions at a few fixed points.
 */
public record Convergence(Map<String, Diagnostics> quantities) {
  public static final String LIKELIHOOD = "log-likelihood";
  public static final String PREDICTIONS = "predictions";
  public static final double LARGEST_R_HAT = 1.1;
  public static final double SMALLEST_EFFECTIVE_SIZE = 50;
  private static final int PROBES = 16;

  public static Convergence of(DeepGp model, Work work) {
    Map<String, Diagnostics> quantities = new LinkedHashMap<>();
    if (model.traced()) {
      quantities.put(LIKELIHOOD, ofTrace(model, Trace::logLikelihood));
      if (model.spec().estimatesNugget()) {
        quantities.put("log nugget", ofTrace(model, Trace::logNugget));
      }
      quantities.put(PREDICTIONS, ofPredictions(model, work));
    }
    return new Convergence(Collections.unmodifiableMap(quantities));
  }

  public boolean reached() {
    return quantities.values().stream().allMatch(Convergence::enough);
  }

  public static boolean enough(Diagnostics diagnostics) {
    return diagnostics.rHat() <= LARGEST_R_HAT
        && diagnostics.effectiveSize() >= SMALLEST_EFFECTIVE_SIZE;
  }

  private static Diagnostics ofTrace(DeepGp model, Function<Trace, double[]> scalar) {
    return Diagnostics.of(
        model.chains().stream()
            .map(
                chain ->
                    Arrays.copyOfRange(
                        scalar.apply(chain.trace()), chain.burnIn(), chain.trace().sweeps()))
            .toList());
  }

  /** The mean over the probes, since the worst of many noisy estimates is mostly noise. */
  private static Diagnostics ofPredictions(DeepGp model, Work work) {
    double[][] probes =
        SpaceFilling.SOBOL.sample(PROBES, model.data().dimensions(), Seeds.stream(0, "probes"));
    Draws posterior =
        new Draws(model.weighted(Columns.filled(model.chains().size(), 1)), LatentMapping.MEAN, 0);
    List<double[]> means =
        work.map(
            posterior.size(),
            draw -> posterior.conditional(draw).mean(posterior.warp(draw, probes)));
    int length = means.size() / model.chains().size();
    List<Diagnostics> each =
        IntStream.range(0, PROBES)
            .mapToObj(
                probe ->
                    Diagnostics.of(
                        IntStream.range(0, model.chains().size())
                            .mapToObj(
                                chain ->
                                    means.subList(chain * length, (chain + 1) * length).stream()
                                        .mapToDouble(mean -> mean[probe])
                                        .toArray())
                            .toList()))
            .toList();
    return new Diagnostics(
        each.stream().mapToDouble(Diagnostics::rHat).sum() / PROBES,
        each.stream().mapToDouble(Diagnostics::effectiveSize).sum() / PROBES);
  }
}
