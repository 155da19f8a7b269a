package org.dgpnodes.dgp.select;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.OuterGp;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Normal;

/** Predicts each of a model's runs without its own response. */
public final class CrossValidation {
  private static final int FOLDS = 4;
  private static final int DRAWS_PER_FOLD = 16;

  /** With fewer runs, a fold would leave too little to fit. */
  public static final int FEWEST_TO_FOLD = 10;

  private CrossValidation() {}

  /**
   * The model with its chains weighted and its intervals calibrated, from each chain's predictions
   * of the held-out runs.
   *
   * <p>The predictions that it keeps are those by which it is judged. So each quarter's are pooled
   * and widened as the other three quarters would have it, and no run sets what it then tests.
   *
   * @param sweeps of each chain that continues without a quarter of the runs
   */
  public static DeepGp stack(DeepGp model, int sweeps, long seed, Work work) {
    return stack(model, byChain(model, new double[0][], sweeps, seed, work).get(0), seed);
  }

  /** The least factor, from 1 up, under which the intervals of held-out runs cover them. */
  public static double spread(Marginals heldOut, double[] response) {
    return Stack.of(List.of(heldOut), response, IntStream.range(0, response.length).toArray())
        .spread();
  }

  /** The sweeps that suit a model whose chains were asked for so many, or for 0 to choose them. */
  public static int sweeps(DeepGp model, int iterations) {
    // With thousands of runs, the neighbours of a held-out run hold its warping in place anyway.
    int most = model.neighbours() > 0 ? 2 : Tuning.VALIDATION_SWEEPS;
    return iterations == 0 ? most : Math.max(2, Math.min(most, iterations / 3));
  }

  /**
   * The held-out predictions, by response and chain.
   *
   * @param shared responses at the model's runs that take its chains, or none for its own
   */
  static List<List<Marginals>> byChain(
      DeepGp model, double[][] shared, int sweeps, long seed, Work work) {
    Draws whole = Draws.of(model, seed);
    return blind(model)
        ? heldOut(whole, shared, model.chains().size(), (chain, fold) -> chain, sweeps, work)
        : asTheyStand(whole, shared, work);
  }

  static DeepGp stack(DeepGp model, List<Marginals> byChain, long seed) {
    double[] response = model.data().response();
    int count = response.length;
    Stack stack = Stack.of(byChain, response, IntStream.range(0, count).toArray());
    Marginals judged = new Marginals(new double[count], new double[count]);
    for (int fold = 0; fold < FOLDS; fold++) {
      Stack others = Stack.of(byChain, response, fold(count, fold, false, seed));
      Marginals pooled = others.pool(byChain);
      for (int run : fold(count, fold, true, seed)) {
        judged.means()[run] = pooled.means()[run];
        judged.variances()[run] =
            pooled.variances()[run] * Math.pow(others.spread() / stack.spread(), 2);
      }
    }
    return model.weighted(stack.weights()).with(new Calibration(stack.spread(), judged, false));
  }

  /**
   * Predicts each run from all the others, noise included, for a model that keeps no such
   * predictions. Its chains take the quarters in turn.
   */
  public static Marginals leaveOneOut(Draws whole, Work work) {
    DeepGp model = whole.gp();
    return blind(model)
        ? heldOut(whole, new double[0][], 1, (only, fold) -> fold % model.chains().size(), 0, work)
            .get(0)
            .get(0)
        : pool(whole.size(), new double[0][], work, whole::outer).get(0);
  }

  /**
   * Whether chains must forget the runs that they predict. A warping or a trend that has seen a run
   * bends to fit it, and would halve the apparent error. Imported draws cannot be continued.
   */
  private static boolean blind(DeepGp model) {
    return model.traced()
        && model.data().size() >= FEWEST_TO_FOLD
        && (model.spec().layers() > 1 || model.hasTrend());
  }

  private static List<List<Marginals>> asTheyStand(Draws whole, double[][] shared, Work work) {
    DeepGp model = whole.gp();
    List<List<Marginals>> byChain =
        IntStream.range(0, model.chains().size())
            .mapToObj(chain -> whole.forModel(model.only(chain)).thinned(DRAWS_PER_FOLD))
            .map(own -> pool(own.size(), shared, work, own::outer))
            .toList();
    return IntStream.range(0, byChain.get(0).size())
        .mapToObj(response -> byChain.stream().map(each -> each.get(response)).toList())
        .toList();
  }

  /**
   * For each response, several sets of predictions of all the runs. Each quarter is predicted under
   * the draws of a chain that has continued without it.
   *
   * @param source the chain for a set and a quarter
   * @param sweeps of each of those chains, or 0 to choose them
   */
  private static List<List<Marginals>> heldOut(
      Draws whole, double[][] shared, int sets, IntBinaryOperator source, int sweeps, Work work) {
    DeepGp model = whole.gp();
    long seed = whole.seed();
    int count = model.data().size();
    List<List<Marginals>> all =
        Stream.generate(
                () ->
                    Stream.generate(() -> new Marginals(new double[count], new double[count]))
                        .limit(sets)
                        .toList())
            .limit(Math.max(1, shared.length))
            .toList();
    Trainer trainer = new Trainer(sweeps, 1, seed, work.quiet().withThreads(1));
    work.inOrder(
        sets * FOLDS,
        task -> {
          int fold = task % FOLDS;
          int[] kept = fold(count, fold, false, seed);
          int[] left = fold(count, fold, true, seed);
          TrainingSet heldOut = model.data().select(left);
          Draws blind =
              whole
                  .forModel(trainer.restrict(model, source.applyAsInt(task / FOLDS, fold), kept))
                  .thinned(DRAWS_PER_FOLD);
          return pool(
              blind.size(),
              Columns.join(Columns.select(shared, kept), Columns.select(shared, left)),
              trainer.work(),
              draw ->
                  blind.outer(draw).given(blind.warp(draw, heldOut.inputs()), heldOut.response()));
        },
        (pooled, task) -> {
          // The runs of the fold were added last.
          int[] runs = fold(count, task % FOLDS, true, seed);
          for (int response = 0; response < all.size(); response++) {
            Marginals set = all.get(response).get(task / FOLDS);
            Marginals own = pooled.get(response);
            for (int i = 0; i < runs.length; i++) {
              set.means()[runs[i]] = own.means()[count - runs.length + i];
              set.variances()[runs[i]] = own.variances()[count - runs.length + i];
            }
          }
          work.progress().advance((task + 1.0) / (sets * FOLDS), "Cross-validating");
        });
    return all;
  }

  private static List<Marginals> pool(
      int draws, double[][] shared, Work work, IntFunction<OuterGp> outer) {
    List<MixtureMoments> pooled = new ArrayList<>();
    work.inOrder(
        draws,
        draw ->
            shared.length == 0
                ? List.of(outer.apply(draw).leaveOneOut())
                : outer.apply(draw).leaveOneOut(shared),
        (moments, draw) -> {
          for (int response = 0; response < moments.size(); response++) {
            Marginals own = moments.get(response);
            if (draw == 0) {
              pooled.add(new MixtureMoments(own.size()));
            }
            pooled.get(response).add(own.means(), own.variances());
          }
        });
    return pooled.stream().map(MixtureMoments::marginals).toList();
  }

  /**
   * The mean CRPS of four fits from scratch, each tested on the quarter of the runs that it did not
   * see.
   */
  static double foldedCrps(Specification spec, TrainingSet data, Trainer trainer) {
    double total = 0;
    int tested = 0;
    for (int fold = 0; fold < Math.min(FOLDS, data.size()); fold++) {
      TrainingSet rest = data.select(fold(data.size(), fold, false, trainer.seed()));
      if (rest.canBeFitted()) {
        TrainingSet test = data.select(fold(data.size(), fold, true, trainer.seed()));
        Draws posterior = Draws.of(trainer.fit(spec, rest), trainer.seed());
        if (!spec.family().asSampled()) {
          int[] all = IntStream.range(0, rest.size()).toArray();
          Stack stack =
              Stack.of(
                  asTheyStand(posterior, new double[0][], trainer.work()).get(0),
                  rest.response(),
                  all);
          posterior = posterior.forModel(posterior.gp().weighted(stack.weights()));
        }
        Marginals predicted = posterior.predict(test.inputs(), true, trainer.work());
        for (int i = 0; i < test.size(); i++) {
          total +=
              Normal.crps(
                  predicted.means()[i], Math.sqrt(predicted.variances()[i]), test.response()[i]);
        }
        tested += test.size();
      }
    }
    return total / tested;
  }

  private static int[] fold(int count, int fold, boolean inside, long seed) {
    int[] shuffled = Seeds.permutation(count, Seeds.stream(seed, "folds"));
    return IntStream.range(0, count).filter(i -> (shuffled[i] % FOLDS == fold) == inside).toArray();
  }
}
