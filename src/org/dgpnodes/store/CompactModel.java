package org.dgpnodes.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.CompactPosterior;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;

/**
 * One response's model in the form that the explorer and the ONNX export share: the few weighted
 * draws of a {@link CompactPosterior}, which predict a new run nearly as all the draws do.
 *
 * @param sketches the first one, two and four of the same draws, weighted for use on their own
 * @param probes points in the user's units that had no part in choosing the draws
 * @param expected the full model's prediction at the probes
 * @param found that of the chosen draws
 */
public record CompactModel(
    Emulator model,
    CompactPosterior chosen,
    List<CompactPosterior> sketches,
    double[][] probes,
    Predictive expected,
    Predictive found) {
  private static final int CHOOSING_POINTS = 800;
  private static final int PROBES = 200;
  private static final List<Integer> SKETCH_DRAWS = List.of(1, 2, 4);

  /** Choosing k draws takes a time like k⁴, which is some seconds at this many. */
  private static final int MOST_DRAWS = 128;

  /**
   * The worst gap at which no more draws are added. It leaves room for the larger gaps that other
   * points will have; ExplorerMeasurement, beside the tests, measures those. A lean model leaves
   * half of it for the variances that it drops.
   */
  private static final double AIM = 0.5 * Agreement.TOLERANCE;

  /** With the fewest draws that agree with the predictor, but no more than {@code mostDraws}. */
  public static CompactModel of(Predictor predictor, int mostDraws, Work work) {
    return of(predictor, mostDraws, AIM, draws -> draws, work);
  }

  /**
   * The same, but only some draws have a variance of their own.
   *
   * @param variances how many do, given the number of draws
   */
  static CompactModel lean(
      Predictor predictor, int mostDraws, IntUnaryOperator variances, Work work) {
    return of(predictor, mostDraws, AIM / 2, variances, work);
  }

  private static CompactModel of(
      Predictor predictor, int mostDraws, double aim, IntUnaryOperator variances, Work work) {
    Emulator model = predictor.model();
    Draws full = predictor.draws();
    double[][] points = points(model, CHOOSING_POINTS + PROBES);
    double[][] coded = model.space().code(points);
    List<Marginals> all = work.map(full.size(), draw -> full.predict(draw, coded, true));
    List<Marginals> choosing = slice(all, 0, CHOOSING_POINTS);
    List<Marginals> checking = slice(all, CHOOSING_POINTS, CHOOSING_POINTS + PROBES);
    Predictive target = inUsersUnits(model, MixtureMoments.of(choosing));
    List<CompactPosterior> steps = new ArrayList<>();
    CompactPosterior whole =
        CompactPosterior.until(
            full,
            choosing,
            compact -> {
              work.checkCancelled();
              steps.add(compact);
              return compact.draws().length >= Math.min(mostDraws, MOST_DRAWS)
                  || Agreement.of(inUsersUnits(model, compact.pooled(choosing)), target).worst()
                      <= aim;
            });
    CompactPosterior chosen =
        whole.withVariancesOf(variances.applyAsInt(whole.draws().length), choosing);
    Predictive expected = inUsersUnits(model, MixtureMoments.of(checking));
    return new CompactModel(
        model,
        chosen,
        SKETCH_DRAWS.stream().map(draws -> steps.get(Math.min(draws, steps.size()) - 1)).toList(),
        Columns.slice(points, CHOOSING_POINTS, CHOOSING_POINTS + PROBES),
        expected,
        inUsersUnits(model, chosen.pooled(checking)));
  }

  /** That of the chosen draws with the full model, at the probes. */
  public Agreement agreement() {
    return Agreement.of(found, expected);
  }

  /**
   * Any formula of some responses at the probes, which the responses of a model share.
   *
   * @param part {@link #expected} or {@link #found}
   */
  public static Prediction atProbes(
      Surrogate model,
      List<CompactModel> responses,
      Function<CompactModel, Predictive> part,
      Work work) {
    List<String> names = responses.stream().map(each -> each.model.response()).toList();
    return new Prediction(
        model,
        responses.isEmpty()
            ? new AllowedRegion(model.space()).sample(PROBES, Seeds.stream(0, "compact model"))
            : responses.get(0).probes,
        name -> part.apply(responses.get(names.indexOf(name))),
        work);
  }

  /** Any one draw, which tells how large each of them is. */
  public static CompactDraw firstDraw(Predictor predictor) {
    return CompactDraw.of(predictor.draws(), 0);
  }

  public List<CompactDraw> draws() {
    return Arrays.stream(chosen.draws())
        .mapToObj(draw -> CompactDraw.of(chosen.full(), draw))
        .toList();
  }

  /**
   * Points where people look. Half are spread over the allowed region, a quarter have some inputs
   * on their bounds, and a quarter lie near a run, where the standard deviation is smallest.
   */
  private static double[][] points(Emulator model, int count) {
    InputSpace space = model.space();
    AllowedRegion region = new AllowedRegion(space);
    RandomGenerator random = Seeds.stream(0, "compact model");
    double[][] points = Columns.transpose(region.sample(count, random), count);
    double[][] runs = model.runs().inputs();
    for (int i = 1; i < count; i += 2) {
      double[] point = points[i];
      double[] run = Columns.point(runs, random.nextInt(model.runs().size()));
      double share = Math.pow(random.nextDouble(), 3);
      boolean onBounds = i % 4 == 1;
      double[] moved =
          IntStream.range(0, space.size())
              .mapToDouble(
                  j -> {
                    if (onBounds) {
                      return random.nextInt(3) == 0
                          ? space.inputs().get(j).allowedValue(random.nextInt(2))
                          : point[j];
                    }
                    return space.inputs().get(j).step() > 0
                        ? run[j]
                        : run[j] + share * (point[j] - run[j]);
                  })
              .toArray();
      points[i] = region.complete(moved) ? moved : point;
    }
    return Columns.transpose(points, space.size());
  }

  private static List<Marginals> slice(List<Marginals> byDraw, int from, int to) {
    return byDraw.stream()
        .map(
            draw ->
                new Marginals(
                    Arrays.copyOfRange(draw.means(), from, to),
                    Arrays.copyOfRange(draw.variances(), from, to)))
        .toList();
  }

  private static Predictive inUsersUnits(Emulator model, Marginals pooled) {
    return model.transform().undo(pooled, model.gp().spread());
  }
}
