package org.dgpnodes.analyse.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * What some measurements say of the inputs, in tables and words.
 *
 * @param free the inputs that are not known
 */
public record CalibrationResult(
    InputSpace space,
    int[] free,
    Measurements measured,
    CalibratedInputs inputs,
    List<String> text) {
  public static final List<Heading> SUMMARY =
      Stream.concat(
              Stream.of(new Heading("input", false)),
              Heading.numbers(List.of("mean", "sd", "lower", "upper")).stream())
          .toList();

  /** The sampler predicts tens of thousands of points, and needs only a mean and an sd at each. */
  private static final int DEFAULT_DRAWS = 12;

  /** Each experiment is one more point to predict, so more than a few get half the draws. */
  private static final int FEW_EXPERIMENTS = 4;

  /** A misfit that would come this rarely by chance is set against a discrepancy. */
  private static final double SUSPECT = 0.2;

  /**
   * The Bayes factor from which the evidence for one counts as positive (Kass and Raftery, 1995).
   */
  private static final double CONVINCING = 3;

  /** Calibrates, and warns of whatever would make the result mislead. */
  public static CalibrationResult of(
      Posterior all,
      Measurements measured,
      JointDistribution stated,
      Discrepancy discrepancy,
      int samples,
      Work work) {
    InputSpace space = stated.space();
    int[] free =
        IntStream.range(0, space.size())
            .filter(j -> Arrays.binarySearch(measured.inputs(), j) < 0)
            .toArray();
    if (free.length == 0) {
      throw new BadInputException("Every input is known, so there is nothing to calibrate.");
    }
    all.model().requirePredicts(measured.quantities());
    Verdicts.warnOfDoubts(all.model(), Quantity.responses(measured.quantities()), work);
    JointDistribution prior = given(stated, measured);
    Extrapolation.warnOfBounds(prior, "That part of the prior is left out.", work.progress());
    Posterior posterior =
        all.thinned(measured.experiments() > FEW_EXPERIMENTS ? DEFAULT_DRAWS / 2 : DEFAULT_DRAWS);
    Function<Boolean, CalibratedInputs> fitting =
        with -> new CalibratedInputs(posterior, measured, with, prior, samples, work);
    CalibratedInputs first = fitting.apply(discrepancy == Discrepancy.ALWAYS);
    CalibratedInputs fit = first;
    if (discrepancy == Discrepancy.AUTO && suspect(first, measured)) {
      CalibratedInputs second = fitting.apply(true);
      fit =
          first.fails() || second.logEvidence() - first.logEvidence() > Math.log(CONVINCING)
              ? second
              : first;
    }
    CalibrationWords words = new CalibrationWords(space, free, measured);
    Optional<String> contradiction = words.contradiction();
    contradiction.ifPresent(work.progress()::warn);
    boolean added = fit.errors().hasDiscrepancy() && discrepancy == Discrepancy.AUTO;
    if (first.fails() || added) {
      work.progress()
          .warn(
              words.misfit(first, first.misfits(work).mean())
                  + (added
                      ? "So the simulator is allowed a discrepancy."
                      : "Do not trust these intervals.")
                  + " Check the units, the errors and the bounds, and whether the simulator lacks"
                  + " an effect."
                  + (measured.quantities().stream().anyMatch(measured::isCurve)
                      ? " Check too that a measured curve starts at the same instant as the runs'."
                      : ""));
    }
    words.warnOfModes(fit, work.progress());
    List<String> text =
        new ArrayList<>(
            fit.fails() || contradiction.isPresent() ? List.of() : words.knowledge(fit));
    text.addAll(words.estimates(fit));
    return new CalibrationResult(space, free, measured, fit, List.copyOf(text));
  }

  /** An error that is estimated grows to fit any misfit, so only a comparison can show one. */
  private static boolean suspect(CalibratedInputs plain, Measurements measured) {
    int groups = measured.groups().size();
    return plain.chiSquare() > CalibratedInputs.chiSquareLimit(groups, SUSPECT)
        || ((measured.experiments() > 1
                || measured.quantities().stream().anyMatch(measured::isCurve))
            && measured.quantities().stream().anyMatch(plain.errors()::estimates));
  }

  /**
   * The prior of the other inputs. A condition that all experiments share is known, and tells of
   * any input that depends on it. The others were chosen, and tell nothing.
   */
  private static JointDistribution given(JointDistribution stated, Measurements measured) {
    InputSpace space = stated.space();
    JointDistribution prior = stated;
    Map<Integer, Double> chosen = new HashMap<>();
    for (int k = 0; k < measured.inputs().length; k++) {
      int j = measured.inputs()[k];
      double value = measured.conditions()[k][0];
      if (Arrays.binarySearch(measured.varied(), k) < 0 && space.inputs().get(j).contains(value)) {
        prior = prior.holding(j, value);
      } else {
        chosen.put(j, space.inputs().get(j).allowedValue(0.5));
      }
    }
    JointDistribution result = chosen.isEmpty() ? prior : prior.choosing(chosen);
    if (result.space().equalities() < space.equalities()
        && space.tiesAnInputBesides(measured.inputs())) {
      throw new BadInputException(
          "An equation in the rules ties a condition of the experiments to an input that is sought,"
              + " so that input cannot be the same in all of them.");
    }
    return result;
  }

  /** One quantity under some conditions, which give some inputs. */
  public Band predict(
      CalibratedPrediction.Target target,
      int[] given,
      double[][] conditions,
      CalibratedPrediction.Of part,
      Work work) {
    return CalibratedPrediction.of(
            inputs,
            List.of(target),
            given,
            conditions,
            conditions.length == 0 ? 1 : conditions[0].length,
            part,
            work.quiet())
        .get(0)
        .band();
  }

  /** The response of a group of repeats, and the conditions that set it apart. */
  public String label(int group) {
    return new CalibrationWords(space, free, measured).place(measured.groups().get(group), "");
  }

  /** The conditions in which an experiment differs from the others. */
  public String conditions(int experiment) {
    return new CalibrationWords(space, free, measured).conditions(experiment);
  }

  /** A category has a row for each level, whose mean is the probability of that level. */
  public Table summary() {
    List<List<?>> rows = new ArrayList<>();
    for (int j : free) {
      Input input = space.inputs().get(j);
      double[] values = inputs.posterior()[j];
      if (input.categorical()) {
        for (double level : input.grid(0)) {
          double share =
              Arrays.stream(values).filter(value -> value == level).count()
                  / (double) values.length;
          rows.add(
              List.of(
                  input.name() + "=" + input.describe(level),
                  share,
                  Double.NaN,
                  Double.NaN,
                  Double.NaN));
        }
      } else {
        rows.add(
            List.of(
                input.name(),
                StatUtils.mean(values),
                Math.sqrt(StatUtils.variance(values)),
                StatUtils.percentile(values, 2.5),
                StatUtils.percentile(values, 97.5)));
      }
    }
    return Table.ofRows(SUMMARY, rows);
  }
}
