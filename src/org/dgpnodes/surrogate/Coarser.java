package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.space.Fidelity;

/**
 * The model of a response at the next coarser level that has enough runs. Its runs are moved up, so
 * that its own level is the last. It is then fitted like any other, and may have a coarser one too.
 *
 * @param gap by how many levels they are moved
 * @param alone how well the finer runs predict each other without it
 */
public record Coarser(Emulator model, int gap, HeldOut alone) {
  /** The scores of a model's held-out runs, in the response's units. NaN if they are not known. */
  public record HeldOut(double crps, double rmse) {
    static final HeldOut UNKNOWN = new HeldOut(Double.NaN, Double.NaN);

    /** Those of a fitted model of a number. */
    public static HeldOut of(Emulator model, Work work) {
      Predictive predicted = Predictor.of(model, 1).leaveOneOut(work.quiet());
      double[] actual = model.runs().successful().responses();
      return new HeldOut(
          IntStream.range(0, actual.length)
              .mapToDouble(i -> predicted.crps(i, actual[i]))
              .average()
              .orElseThrow(),
          Math.sqrt(
              IntStream.range(0, actual.length)
                  .mapToDouble(i -> Math.pow(predicted.typical()[i] - actual[i], 2))
                  .average()
                  .orElseThrow()));
    }
  }

  /** The one that is to be fitted below a model, if some level has the runs for it. */
  static Optional<Coarser> unfitted(Emulator finer) {
    return finer.space().fidelity().stream()
        .flatMap(
            fidelity ->
                IntStream.range(1, fidelity.levels()).mapToObj(gap -> below(finer, fidelity, gap)))
        .filter(each -> each.model.obstacle().isEmpty())
        .findFirst();
  }

  /** A margin's scale has an origin that fine runs could pass, so it is never open to it. */
  private static Coarser below(Emulator finer, Fidelity fidelity, int gap) {
    Observations runs = runsBelow(finer.runs(), fidelity, gap);
    boolean logarithmic =
        finer.transform().scale().equals(Scale.LOG)
            && !finer.spec().leavesOpen(Specification.Part.SCALE)
            && ScaleSelection.admitsLogarithm(runs);
    return new Coarser(
        Emulator.unfitted(
            MarginScales.opening(finer.spec().undecided(), 0),
            finer.space(),
            finer.response(),
            runs,
            Scale.of(logarithmic)),
        gap,
        HeldOut.UNKNOWN);
  }

  /** The places among a model's runs of those that lie at least so many levels below its own. */
  public static int[] places(Observations runs, Fidelity fidelity, int gap) {
    int[] levels = fidelity.of(runs.inputs());
    return IntStream.range(0, runs.size())
        .filter(run -> levels[run] <= fidelity.last() - gap)
        .toArray();
  }

  /** Those runs, moved up by as many. */
  public static Observations runsBelow(Observations runs, Fidelity fidelity, int gap) {
    Observations below = runs.atAnyLevel().select(places(runs, fidelity, gap));
    double[][] moved = below.inputs().clone();
    moved[fidelity.place()] = Arrays.stream(moved[fidelity.place()]).map(k -> k + gap).toArray();
    return new Observations(moved, below.responses(), below.statuses(), below.curves());
  }

  /** This and each one below it, with their gaps from the same finer model. */
  Stream<Coarser> downwards() {
    return Stream.concat(
        Stream.of(this),
        model.coarser().stream()
            .flatMap(Coarser::downwards)
            .map(own -> new Coarser(own.model, gap + own.gap, alone)));
  }

  /** The model that lies so many levels below that finer one. */
  public Optional<Emulator> at(int steps) {
    return downwards().filter(own -> own.gap == steps).map(Coarser::model).findFirst();
  }

  Coarser with(Emulator other) {
    return new Coarser(other, gap, alone);
  }

  Coarser against(HeldOut other) {
    return new Coarser(model, gap, other);
  }
}
