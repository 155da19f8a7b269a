package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Coding;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.sampler.OrdinaryMode;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.dgp.select.SharedWarping;

/**
 * Fits a curve. Cross-validation with ordinary GPs chooses its scale and its alignment, and ranks
 * the numbers of that code by how far their errors move the curve. The first few shape a warping
 * that all may share. Each new run changes the code, so a curve is always fitted afresh.
 */
record CurveFitter(Fitter fitter) {
  /** Codings are compared with this many components. */
  private static final int TRIED = 6;

  /** So many parts shape the shared warping. With all of them, the CRPS is up to twice as high. */
  private static final int LEADING = 3;

  /** So many of those also get chains of their own. */
  private static final int OWN = 2;

  /**
   * Further components are left to the error of truncation once they add this share of the errors.
   */
  private static final double NEGLIGIBLE = 0.02;

  /** A coding, with each of its first numbers as an ordinary GP predicts it from the other runs. */
  private record Tried(Coding coding, List<Predictive> heldOut, double crps) {}

  Emulator fit(Emulator model) {
    int[] runs = coded(model);
    fitter.work().progress().advance(0, "Aligning the curves");
    Tried best = choose(model, model.runs().atAnyLevel().select(runs));
    Coding coding = best.coding();
    int components = components(best);
    CurveCode rough = coding.rough(components);
    double[][] numbers = coding.numbers(components);
    if (numbers.length == 0) {
      return model;
    }
    double[] errors = errors(best, numbers, rough);
    double[] effects =
        CurveTrial.effects(rough, numbers, Arrays.stream(errors).map(Math::sqrt).toArray());
    Arrays.setAll(errors, k -> errors[k] * effects[k]);
    List<Emulator> parts =
        atEveryLevel(
            IntStream.range(0, numbers.length)
                .mapToObj(k -> CurveModel.part(model, rough.labels().get(k), numbers[k], runs))
                .toList(),
            Columns.descending(errors));
    CurveTrial trial =
        CurveTrial.of(coding, components, parts.stream().map(this::heldOut).toList());
    return noted(
        model.with(
            new CurveModel(trial.code().widened(trial.widening()), parts, effects)
                .map(part -> widened(part, trial.widening()))));
  }

  /** One code serves all the levels of a fidelity, so any coarse runs follow the model's own. */
  private static int[] coded(Emulator model) {
    int[] coarse = model.runs().sorted(model.runs().with(Observations.Status.COARSE));
    return IntStream.concat(Arrays.stream(model.order()), Arrays.stream(coarse)).toArray();
  }

  /** The choice is recorded whenever it changes. */
  private static Emulator noted(Emulator model) {
    CurveCode code = model.fittedCurve().code();
    String choice = code.alignment().words() + (code.logarithmic() ? ", on a log scale" : "");
    String earlier =
        model.decisions().stream()
            .filter(each -> each.kind().equals("curve"))
            .map(each -> each.facts().getOrDefault("choice", ""))
            .reduce("", (before, after) -> after);
    int runs = model.order().length;
    return choice.equals(earlier)
        ? model
        : model.noting(
            List.of(
                Event.of(
                    "curve",
                    "At " + runs + " runs the curves were predicted best when " + choice + ".",
                    "choice",
                    choice,
                    "runs",
                    runs)));
  }

  /** The scale is chosen first, and then the alignment. */
  private Tried choose(Emulator model, Observations runs) {
    List<Curve> curves = runs.curves();
    Function<Coding, Tried> trial =
        coding -> tried(model, model.space().code(runs.inputs()), coding);
    boolean open = model.spec().leavesOpen(Specification.Part.SCALE);
    List<Boolean> scales =
        open && ScaleSelection.admitsLogarithm(runs)
            ? List.of(false, true)
            : List.of(model.transform().logarithmic());
    Tried plain =
        best(trial, scales.stream().map(log -> Coding.plain(curves, log)).toList(), Stream.empty());
    return best(trial, plain.coding().alignments(fitter.work()), Stream.of(plain));
  }

  private Tried best(Function<Coding, Tried> trial, List<Coding> codings, Stream<Tried> soFar) {
    List<Tried> others = fitter.work().map(codings.size(), k -> trial.apply(codings.get(k)));
    return Collections.min(
        Stream.concat(soFar, others.stream()).toList(), Comparator.comparingDouble(Tried::crps));
  }

  /** Among many runs, each number's mode is found from a sample, and its errors from all. */
  private Tried tried(Emulator model, double[][] inputs, Coding coding) {
    int count = Math.min(TRIED, coding.available());
    List<Predictive> heldOut = new ArrayList<>();
    for (double[] numbers : coding.numbers(count)) {
      fitter.work().checkCancelled();
      TrainingSet data = new TrainingSet(inputs, numbers);
      if (!data.canBeFitted()) {
        return new Tried(coding, heldOut, Double.POSITIVE_INFINITY);
      }
      TrainingSet standardised = data.standardised();
      OrdinaryMode mode = OrdinaryMode.of(model.spec(), standardised, false);
      heldOut.add(
          ResponseTransform.of(numbers, Scale.OWN)
              .undo(mode.posterior(standardised).outer(0).leaveOneOut(), 1));
    }
    return new Tried(coding, heldOut, CurveTrial.of(coding, count, heldOut).crps());
  }

  /** As many as leave little beside the errors of the first ones, and at most half the runs. */
  private static int components(Tried tried) {
    Coding coding = tried.coding();
    double[][] numbers = coding.numbers(coding.available());
    int first = coding.alignment().size();
    int least = Math.min(TRIED, coding.available());
    double errors =
        IntStream.range(first, first + least)
            .mapToDouble(k -> error(tried.heldOut().get(k), numbers[k]))
            .sum();
    int count = coding.available();
    double rest = 0;
    while (count > 1) {
      rest += StatUtils.variance(numbers[first + count - 1]);
      if (rest > NEGLIGIBLE * errors) {
        break;
      }
      count--;
    }
    return Math.min(count, Math.max(2, numbers[0].length / 2));
  }

  /** The mean square error of each number. A component that was not tried counts as the last. */
  private static double[] errors(Tried tried, double[][] numbers, CurveCode code) {
    int extents = code.size() - code.shapeSize();
    int known = tried.heldOut().size() - extents;
    double[] errors = new double[numbers.length];
    for (int k = 0; k < errors.length; k++) {
      int place = k < code.shapeSize() ? k : known + k - code.shapeSize();
      errors[k] =
          k >= known && k < code.shapeSize()
              ? Math.min(errors[k - 1] / 2, StatUtils.variance(numbers[k]))
              : error(tried.heldOut().get(place), numbers[k]);
    }
    return errors;
  }

  private static double error(Predictive heldOut, double[] actual) {
    double square =
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Math.pow(heldOut.mean()[i] - actual[i], 2) / actual.length)
            .sum();
    return Math.max(square, 1e-16 * StatUtils.variance(actual));
  }

  /** Each part rests on its own coarse values, if those help it. */
  private List<Emulator> atEveryLevel(List<Emulator> unfitted, int[] ranked) {
    List<Emulator> parts = new ArrayList<>(sampled(unfitted, ranked));
    List<Optional<Coarser>> below = unfitted.stream().map(Coarser::unfitted).toList();
    int gap = below.get(ranked[0]).map(Coarser::gap).orElse(0);
    int[] linked =
        Arrays.stream(ranked)
            .filter(k -> below.get(k).filter(own -> own.gap() == gap).isPresent())
            .toArray();
    if (linked.length == 0) {
      return parts;
    }
    List<Coarser> coarser =
        Arrays.stream(linked).mapToObj(k -> below.get(k).orElseThrow()).toList();
    List<Emulator> fitted =
        atEveryLevel(
            coarser.stream().map(Coarser::model).toList(),
            IntStream.range(0, linked.length).toArray());
    for (int turn = 0; turn < linked.length; turn++) {
      int k = linked[turn];
      parts.set(
          k,
          new Linking(fitter)
              .better(unfitted.get(k), parts.get(k), coarser.get(turn).with(fitted.get(turn))));
    }
    return parts;
  }

  private List<Emulator> sampled(List<Emulator> unfitted, int[] ranked) {
    Work work = fitter.work();
    SharedWarping shared =
        new SharedWarping(
            unfitted.get(0).spec(),
            unfitted.get(0).gp().data().inputs(),
            Arrays.stream(ranked)
                .mapToObj(k -> unfitted.get(k).gp().data().response())
                .toArray(double[][]::new),
            Math.min(LEADING, ranked.length),
            new Trainer(fitter.iterations(), fitter.chains(), fitter.seed(), work.part(0.2, 0.6)));
    int own = Math.min(OWN, ranked.length);
    List<DeepGp> models = new ArrayList<>();
    for (int turn = 0; turn < own; turn++) {
      models.add(
          shared.withOwnChains(
              turn, work.part(0.6 + 0.4 * turn / own, 0.6 + 0.4 * (turn + 1) / own)));
    }
    models.addAll(work.map(ranked.length - own, turn -> shared.withOwnMode(own + turn)));
    List<Emulator> parts = new ArrayList<>(unfitted);
    for (int turn = 0; turn < ranked.length; turn++) {
      parts.set(ranked[turn], unfitted.get(ranked[turn]).withGp(models.get(turn)));
    }
    return parts;
  }

  /** Each run as predicted from the others, in the model's order. */
  private Predictive heldOut(Emulator part) {
    return part.transform().undo(part.gp().calibration().heldOut(), part.gp().spread());
  }

  /** The held-out predictions stay as they were, so that the runs do not set what they test. */
  private static Emulator widened(Emulator part, double factor) {
    Calibration own = part.gp().calibration();
    Marginals judged =
        new Marginals(
            own.heldOut().means(),
            MathArrays.scale(1 / (factor * factor), own.heldOut().variances()));
    return part.withGp(part.gp().with(new Calibration(factor * own.spread(), judged, false)));
  }
}
