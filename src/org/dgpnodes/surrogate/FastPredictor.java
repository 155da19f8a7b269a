package org.dgpnodes.surrogate;

import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.CompactPosterior;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;

/** Predicts very many points from a {@link CompactPosterior}, which is chosen once. */
public record FastPredictor(Emulator model, CompactPosterior compact, boolean noise) {
  /** The RMS error of the mean and of the sd, in standard deviations of the full prediction. */
  public static final double TOLERANCE = 0.095;

  private static final int PROBES = 1600;

  /** Each thread takes this many points at a time. */
  private static final int BLOCK = 4096;

  public static FastPredictor of(Predictor full, boolean noise, Work work) {
    return of(full, noise, TOLERANCE, Integer.MAX_VALUE, work);
  }

  public static FastPredictor of(
      Predictor full, boolean noise, double tolerance, int mostDraws, Work work) {
    InputSpace space = full.model().space();
    return new FastPredictor(
        full.model(),
        CompactPosterior.of(
            full.draws(),
            space.code(Designs.probes(space, PROBES)),
            noise,
            tolerance,
            mostDraws,
            work),
        noise);
  }

  public Predictive at(double[][] points, Work work) {
    int count = points[0].length;
    Marginals all = new Marginals(new double[count], new double[count]);
    work.share(
        (count + BLOCK - 1) / BLOCK,
        block -> {
          int from = block * BLOCK;
          Marginals part =
              compact.predict(
                  model.space().code(Columns.slice(points, from, Math.min(count, from + BLOCK))),
                  noise);
          System.arraycopy(part.means(), 0, all.means(), from, part.size());
          System.arraycopy(part.variances(), 0, all.variances(), from, part.size());
        });
    return model.transform().undo(all, model.gp().spread());
  }
}
