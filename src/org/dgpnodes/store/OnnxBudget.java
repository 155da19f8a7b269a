package org.dgpnodes.store;

import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Predictor;

/**
 * Keeps an ONNX file in proportion to the runs. A draw's mean takes some numbers for each run. But
 * an exact kriging variance takes a triangle of runs × runs, so a large model gets few of those.
 */
final class OnnxBudget {
  /** For each run, a response gets these bytes, of which its draws' means may take this share. */
  private static final double BYTES = 18_500;

  private static final double FOR_MEANS = 0.55;

  /** What a draw's operators take for each input. */
  private static final double OPERATORS = 1000;

  /** A smaller model gets the bytes of this many runs. */
  private static final int FEWEST_RUNS = 200;

  /** Fewer seldom agree with the full model, so these are kept whatever they take. */
  private static final int FEWEST_DRAWS = 40;

  private static final int FEWEST_VARIANCES = 2;

  /** About so many draws agree with a model. If their triangles fit, none is left out. */
  private static final int USUAL_DRAWS = 48;

  /** ONNX allows 2 GB, and a runtime needs twice the file's size in memory. */
  private static final double MOST_BYTES = 1e9;

  private final Predictor predictor;
  private final CompactDraw draw;
  private final double runs;

  /** A response's draws, and how many of their latent sds are computed. */
  record Allotted(CompactModel compact, int deviations) {}

  private OnnxBudget(Predictor predictor) {
    this.predictor = predictor;
    draw = CompactModel.firstDraw(predictor);
    runs =
        Math.max(
            FEWEST_RUNS,
            draw.levels().mapToInt(each -> each.outer().runs().size()).max().orElseThrow());
  }

  static List<Allotted> allot(List<Predictor> predictors, Work work) {
    List<OnnxBudget> budgets = predictors.stream().map(OnnxBudget::new).toList();
    double bytes = budgets.stream().mapToDouble(OnnxBudget::leastBytes).sum();
    double room = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 3.0);
    if (bytes > room) {
      throw new BadInputException(
          "This model is too large for ONNX: the file would take at least "
              + Math.round(bytes / 1e6)
              + " MB, where "
              + Math.round(room / 1e6)
              + " MB is the limit. Export fewer responses, fit fewer runs, or predict with the Java"
              + " API.");
    }
    return budgets.stream().map(each -> each.allot(work)).toList();
  }

  private Allotted allot(Work work) {
    int draws = Math.max(FEWEST_DRAWS, (int) (FOR_MEANS * BYTES * runs / meanBytes()));
    double all =
        draw.levels()
            .mapToDouble(
                each ->
                    triangle(each)
                        * (1 + each.groups().stream().filter(CompactDraw.Group::sampled).count()))
            .sum();
    if (USUAL_DRAWS * all <= (1 - FOR_MEANS) * BYTES * runs) {
      return new Allotted(CompactModel.of(predictor, draws, work), Integer.MAX_VALUE);
    }
    CompactModel lean = CompactModel.lean(predictor, draws, this::variances, work);
    return new Allotted(lean, variances(lean.chosen().draws().length));
  }

  /** The outer and the latent layers each get half of what so many draws' means leave. */
  private int variances(int draws) {
    double largest = draw.levels().mapToDouble(OnnxBudget::triangle).max().orElseThrow();
    return Math.max(FEWEST_VARIANCES, (int) ((BYTES * runs - draws * meanBytes()) / largest / 2));
  }

  /** The variance of a coarser level moves the mean, so every draw keeps that. */
  private double leastBytes() {
    return FEWEST_DRAWS
            * (meanBytes() + draw.levels().skip(1).mapToDouble(OnnxBudget::triangle).sum())
        + 2 * FEWEST_VARIANCES * triangle(draw);
  }

  /** A latent node has a weight and an output at each run. */
  private double meanBytes() {
    return draw.levels()
        .mapToDouble(
            each ->
                Double.BYTES
                        * (3.0
                            + 2
                                * each.groups().stream()
                                    .mapToInt(group -> group.nodes().size())
                                    .sum())
                        * each.outer().runs().size()
                    + OPERATORS * each.draws().gp().data().dimensions())
        .sum();
  }

  /** The Vecchia approximation needs none, as each point is kriged from its nearest runs. */
  private static double triangle(CompactDraw level) {
    return level.draws().gp().neighbours() > 0
        ? 0
        : Math.pow(level.outer().runs().size(), 2) / 2 * Double.BYTES;
  }
}
