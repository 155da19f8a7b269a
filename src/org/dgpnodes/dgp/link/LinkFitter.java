package org.dgpnodes.dgp.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.CoarseSample;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.select.CrossValidation;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.PointSet;

/**
 * Fits the fine runs of a response on top of the model of a coarser level. That model's own
 * parameters are left as its runs have made them (a cut posterior, as in Plummer, 2015). The chains
 * run under its pooled prediction, and branch off to each of its draws.
 */
public final class LinkFitter {
  private static final int CHAINS = 4;
  private static final int BURN_IN = 120;

  /** The sweeps after the burn-in, in each chain. */
  private static final int SWEEPS = 72;

  /** The linearisation follows a chain in one sweep of so many. */
  private static final int FOLLOWING = 4;

  /** The steps in which it follows a branch. */
  private static final int RELINEARISED = 2;

  /** The parameters are sampled from at most so many of the fine runs. */
  private static final int MOST_RUNS = 100;

  private final DeepGp unfitted;
  private final Link link;
  private final int draws;
  private final long seed;
  private final Work work;
  private final List<CoarseValues> byDraw;
  private final CoarseValues pooled;

  /** A chain on some of the runs, and the linearisation of them all. */
  private record State(LinkChain chain, int[] some, Linearised all, RandomGenerator random) {}

  /** A draw, with its predictions of the held-out runs if their coarse twins are known, and not. */
  private record Sample(Draw draw, Marginals withTwins, Marginals without) {}

  /**
   * A fitted model, and its held-out CRPS in standardised units.
   *
   * @param withTwins if a coarse run at the point of a held-out run is not held out with it
   */
  public record Fitted(DeepGp gp, double withTwins) {}

  public LinkFitter(DeepGp unfitted, Link link, long seed, Work work) {
    this.unfitted = unfitted;
    this.link = link;
    this.seed = seed;
    this.work = work;
    Draws coarser = Draws.of(link.coarser(), seed);
    byDraw =
        work.map(coarser.size(), draw -> CoarseValues.of(coarser, draw, unfitted.data().inputs()));
    pooled = CoarseValues.pooled(byDraw);
    draws = CHAINS * Math.max(6, Math.min(24, coarser.size() / CHAINS));
  }

  public Fitted fit() {
    Marginals doubted = twinsHeldOut();
    List<List<Sample>> chains =
        work.map(
            CHAINS,
            chain ->
                sample(
                    chain,
                    true,
                    (state, partner) -> {
                      Marginals known = state.all().leaveOneOut(state.chain().draw());
                      return new Sample(
                          draw(state, partner), known, withoutTwins(state, known, doubted));
                    }));
    List<Sample> all = chains.stream().flatMap(List::stream).toList();
    double[] response = unfitted.data().response();
    List<Marginals> known = all.stream().map(Sample::withTwins).toList();
    Marginals heldOut =
        ImportanceLoo.pool(all.stream().map(Sample::without).toList(), known, response);
    double spread = CrossValidation.spread(heldOut, response);
    Arrays.setAll(heldOut.variances(), i -> heldOut.variances()[i] / (spread * spread));
    return new Fitted(
        unfitted
            .with(link)
            .withChains(
                chains.stream()
                    .map(own -> Chain.of(own.stream().map(Sample::draw).toList()))
                    .toList(),
                draws)
            .with(new Calibration(spread, heldOut, false)),
        crps(known));
  }

  /** The held-out CRPS of the same model, if the coarser response has no effect in it. */
  public double control() {
    return crps(
        work
            .map(
                CHAINS,
                chain ->
                    sample(
                        chain,
                        false,
                        (state, partner) -> state.all().leaveOneOut(state.chain().draw())))
            .stream()
            .flatMap(List::stream)
            .toList());
  }

  private double crps(List<Marginals> byDraw) {
    double[] response = unfitted.data().response();
    Marginals heldOut = ImportanceLoo.pool(byDraw, byDraw, response);
    return IntStream.range(0, response.length)
        .mapToDouble(
            i -> Normal.crps(heldOut.means()[i], Math.sqrt(heldOut.variances()[i]), response[i]))
        .average()
        .orElseThrow();
  }

  /** What is read off one chain at each of its draws, given the coarser draw that goes with it. */
  private <T> List<T> sample(int index, boolean coarseCounts, BiFunction<State, Integer, T> read) {
    TrainingSet data = unfitted.data();
    RandomGenerator random = Seeds.stream(seed, "link", index);
    double slope = coarseCounts ? slope() : 0;
    int[] some =
        Arrays.stream(Seeds.permutation(data.size(), random)).limit(MOST_RUNS).sorted().toArray();
    Linearised sampled = new Linearised(data.select(some), pooled.select(some), slope);
    Linearised all = some.length == data.size() ? sampled : new Linearised(data, pooled, slope);
    LinkChain chain =
        LinkChain.start(
            new LinkPrior(unfitted.spec(), data.dimensions(), coarseCounts), sampled, random);
    for (int sweep = 1; sweep <= BURN_IN; sweep++) {
      work.checkCancelled();
      chain.sweep(sweep % FOLLOWING == 0);
      if (some.length < data.size() && sweep % (BURN_IN / FOLLOWING) == 0) {
        all.follow(chain.draw());
      }
    }
    int kept = draws / CHAINS;
    List<T> samples = new ArrayList<>();
    for (int k = 0; k < kept; k++) {
      for (int sweep = 0; sweep < SWEEPS / kept; sweep++) {
        work.checkCancelled();
        chain.sweep(false);
      }
      samples.add(
          read.apply(
              new State(chain, some, all, random), (k * CHAINS + index) * byDraw.size() / draws));
    }
    return samples;
  }

  /**
   * A draw that suits one of the coarser model's. The coarser values at the fine runs are sampled
   * under the linearisation, and the link then settles on those values, so it passes through the
   * runs.
   */
  private Draw draw(State state, int partner) {
    CoarseValues own = byDraw.get(partner);
    LinkChain branch =
        state.chain().settledOn(state.chain().runs().under(own.select(state.some())));
    Linearised all = state.all().under(own);
    for (int step = 0; step < RELINEARISED; step++) {
      all.follow(branch.draw());
    }
    double[] values = all.sample(branch.draw(), state.random());
    return branch
        .settledOn(branch.runs().knowing(Columns.select(values, state.some())))
        .draw()
        .with(new CoarseSample(partner, values));
  }

  private static Marginals withoutTwins(State state, Marginals known, Marginals doubted) {
    Marginals effect = state.all().effectOf(doubted, state.chain().draw());
    Rows.addScaled(1, known.means(), effect.means(), 0, known.size());
    Rows.addScaled(1, known.variances(), effect.variances(), 0, known.size());
    return effect;
  }

  /** That of the line through the fine runs against the coarser values. */
  private double slope() {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < pooled.means().length; i++) {
      line.addData(pooled.means()[i], unfitted.data().response()[i]);
    }
    return Double.isFinite(line.getSlope()) ? line.getSlope() : 0;
  }

  /**
   * The coarser values if the coarse run at each fine run's point were held out too. A new point
   * has no such twin, so a verdict that counted on it would be too kind.
   */
  private Marginals twinsHeldOut() {
    DeepGp coarser = link.coarser();
    Marginals stored = coarser.calibration().heldOut();
    Marginals heldOut =
        stored.size() > 0 ? stored : CrossValidation.leaveOneOut(Draws.of(coarser, seed), work);
    PointSet runs = PointSet.of(coarser.data().inputs(), PointSet.ROUNDED);
    Marginals doubted = new Marginals(pooled.means().clone(), new double[pooled.means().length]);
    for (int i = 0; i < doubted.size(); i++) {
      int twin = runs.find(Columns.point(unfitted.data().inputs(), i));
      if (twin >= 0) {
        doubted.means()[i] = heldOut.means()[twin];
        doubted.variances()[i] = heldOut.variances()[twin] * Math.pow(coarser.spread(), 2);
      }
    }
    return doubted;
  }
}
