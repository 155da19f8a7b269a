package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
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
    InputSpace space, int[] free, Measurements measurements, CalibratedInputs inputs) {
  public static final List<Heading> SUMMARY =
      Stream.concat(
              Stream.of(new Heading("input", false)),
              Heading.numbers(List.of("mean", "sd", "lower", "upper")).stream())
          .toList();

  /** The sampler predicts tens of thousands of points, and needs only a mean and an sd at each. */
  private static final int DEFAULT_DRAWS = 12;

  /** An input is pinned down if less than this share of its prior is left. */
  private static final double PINNED = 1 / 3.0;

  /** With more than this share left, the measurements say little about it. */
  private static final double OPEN = 0.8;

  /** Calibrates, and warns of whatever would make the result mislead. */
  public static CalibrationResult of(
      Posterior posterior,
      List<Measurements.Measurement> measured,
      JointDistribution prior,
      int samples,
      Work work) {
    InputSpace space = prior.space();
    int[] free = IntStream.range(0, space.size()).filter(j -> !prior.holds(j)).toArray();
    if (free.length == 0) {
      throw new BadInputException("Every input is known, so there is nothing to calibrate.");
    }
    List<Quantity> quantities = measured.stream().map(Measurements.Measurement::quantity).toList();
    posterior.model().requirePredicts(quantities);
    Verdicts.warnOfDoubts(posterior.model(), Quantity.responses(quantities), work);
    Extrapolation.warn(prior, "That part of the prior is left out.", work.progress());
    Measurements measurements =
        new Measurements(posterior.thinned(DEFAULT_DRAWS), measured, work.quiet());
    CalibrationResult result =
        new CalibrationResult(
            space,
            free,
            measurements,
            CalibratedInputs.of(measurements, prior, samples, posterior.seed(), work));
    result.warn(work.progress());
    return result;
  }

  /** Which inputs the measurements pin down, narrow, or leave open. */
  public List<String> text() {
    return Stream.of(
            listing("The measurements pin down ", j -> inputs.shareLeft(j) < PINNED),
            listing(
                "The measurements narrow ",
                j -> inputs.shareLeft(j) >= PINNED && inputs.shareLeft(j) <= OPEN),
            listing("The measurements say little about ", j -> inputs.shareLeft(j) > OPEN))
        .flatMap(Optional::stream)
        .toList();
  }

  private void warn(Progress progress) {
    if (inputs.chiSquare() > inputs.largestPlausibleChiSquare()) {
      Measurements.Measurement worst =
          measurements
              .all()
              .get(
                  Columns.descending(
                      Arrays.stream(inputs.misfits(measurements).mean()).map(Math::abs).toArray())[
                      0]);
      progress.warn(
          "No setting of the inputs explains the measurements: the closest has a chi-square of "
              + Numbers.brief(inputs.chiSquare())
              + ", where at most "
              + Numbers.brief(inputs.largestPlausibleChiSquare())
              + " is plausible. '"
              + worst.quantity().name()
              + "' fits worst. Do not trust these intervals. Check the units, the errors and the"
              + " bounds, and whether the simulator lacks an effect.");
    }
    listing(
            "Well-separated values fit the measurements, so go by the picture or the sample, and"
                + " not by the mean, of ",
            j -> space.inputs().get(j).step() == 0 && inputs.split(j))
        .ifPresent(progress::warn);
  }

  private Optional<String> listing(String start, IntPredicate chosen) {
    List<String> names = Arrays.stream(free).filter(chosen).mapToObj(space.names()::get).toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(start + String.join(", ", names) + ".");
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
