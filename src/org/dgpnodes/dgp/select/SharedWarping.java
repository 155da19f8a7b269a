package org.dgpnodes.dgp.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.sampler.Starts;
import org.dgpnodes.dgp.sampler.Trainer;

/**
 * Chains whose warping and correlations were sampled from several responses together, as in partial
 * parallel emulation (Gu and Berger, 2016). They are offered to each of many responses at the same
 * runs, and stacking weighs them against that response's own. The models that result keep a few
 * draws and no traces, so their chains cannot be continued.
 */
public final class SharedWarping {
  /** The draws that a response keeps of each chain, if it has chains of its own, and if not. */
  private static final int MANY = 8;

  private static final int FEW = 2;

  private final Specification spec;
  private final double[][] inputs;
  private final double[][] responses;
  private final Trainer trainer;

  /** By chain and draw. */
  private final List<List<Draw>> draws;

  /** By chain, draw and response, the estimate of τ². */
  private final List<double[][]> scales;

  /** By response and chain. */
  private final List<List<Marginals>> heldOut;

  /**
   * Samples the shared chains.
   *
   * @param all the standardised responses, with the first {@code leading} of them shaping the
   *     chains
   */
  public SharedWarping(
      Specification spec, double[][] inputs, double[][] all, int leading, Trainer trainer) {
    this.spec = spec;
    this.inputs = inputs;
    this.trainer = trainer;
    responses = all;
    DeepGp joint =
        trainer.fit(spec, new TrainingSet(inputs, all[0], Arrays.copyOfRange(all, 1, leading)));
    draws = joint.chains().stream().map(chain -> chain.kept(MANY)).toList();
    scales =
        trainer
            .work()
            .map(
                draws.size(),
                chain -> {
                  Draws own = Draws.of(of(0, List.of(draws.get(chain)), MANY), trainer.seed());
                  return IntStream.range(0, own.size())
                      .mapToObj(draw -> own.outer(draw).scales(all))
                      .toArray(double[][]::new);
                });
    heldOut =
        CrossValidation.byChain(
            joint,
            all,
            CrossValidation.sweeps(joint, trainer.iterations()),
            trainer.seed(),
            trainer.work());
  }

  /** The model of one of the responses, for which two chains of its own compete too. */
  public DeepGp withOwnChains(int response, Work work) {
    DeepGp own =
        new Trainer(trainer.iterations(), 2, trainer.seed(), work).fit(spec, data(response));
    return stacked(
        response,
        MANY,
        own.chains().stream().map(chain -> chain.kept(MANY)).toList(),
        CrossValidation.byChain(
                own,
                new double[0][],
                CrossValidation.sweeps(own, trainer.iterations()),
                trainer.seed(),
                work)
            .get(0));
  }

  /** The same at little cost: its own competitor is an ordinary GP at its mode, with no warping. */
  public DeepGp withOwnMode(int response) {
    if (spec.family().asSampled()) {
      return stacked(response, FEW, List.of(), List.of());
    }
    Draw mode = new Starts(spec, data(response)).unwarped();
    Marginals left =
        Draws.of(of(response, List.of(List.of(mode)), 1), trainer.seed()).outer(0).leaveOneOut();
    return stacked(response, FEW, List.of(Collections.nCopies(2 * FEW, mode)), List.of(left));
  }

  private DeepGp stacked(int response, int kept, List<List<Draw>> own, List<Marginals> ownHeldOut) {
    List<List<Draw>> chains = new ArrayList<>(own);
    for (int chain = 0; chain < draws.size(); chain++) {
      List<Draw> shared = draws.get(chain);
      double[][] scale = scales.get(chain);
      chains.add(
          Arrays.stream(Columns.spread(shared.size(), kept))
              .mapToObj(draw -> shared.get(draw).withScale(scale[draw][response]))
              .toList());
    }
    List<Marginals> byChain = new ArrayList<>(ownHeldOut);
    byChain.addAll(heldOut.get(response));
    return CrossValidation.stack(of(response, chains, 4 * kept), byChain, trainer.seed());
  }

  private TrainingSet data(int response) {
    return new TrainingSet(inputs, responses[response]);
  }

  private DeepGp of(int response, List<List<Draw>> chains, int drawLimit) {
    return DeepGp.unfitted(spec, data(response))
        .withChains(chains.stream().map(Chain::of).toList(), drawLimit);
  }
}
