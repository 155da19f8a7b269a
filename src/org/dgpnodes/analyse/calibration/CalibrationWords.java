package org.dgpnodes.analyse.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Quantity;

/** Puts a calibration into words, and warns of what could mislead. */
record CalibrationWords(InputSpace space, int[] free, Measurements measured) {
  /** An input is pinned down if less than this share of its prior is left. */
  private static final double PINNED = 1 / 3.0;

  /** With more than this share left, the measurements say little about it. */
  private static final double OPEN = 0.8;

  private static final String UNEXPLAINED = "No setting of the inputs explains the measurements: ";

  /** Which inputs the measurements pin down, narrow, or leave open. */
  List<String> knowledge(CalibratedInputs fit) {
    List<String> text = new ArrayList<>();
    listing("The measurements pin down ", j -> fit.shareLeft(j) < PINNED).ifPresent(text::add);
    listing("The measurements narrow ", j -> fit.shareLeft(j) >= PINNED && fit.shareLeft(j) <= OPEN)
        .ifPresent(text::add);
    listing("The measurements say little about ", j -> fit.shareLeft(j) > OPEN)
        .ifPresent(text::add);
    return text;
  }

  /** The estimates of the inputs that are numbers, of the errors and of the discrepancies. */
  List<String> estimates(CalibratedInputs fit) {
    List<String> text = new ArrayList<>();
    String inputs =
        Arrays.stream(free)
            .filter(j -> !space.inputs().get(j).categorical())
            .mapToObj(j -> space.names().get(j) + " = " + estimate(fit.posterior()[j]))
            .collect(Collectors.joining("; "));
    if (!inputs.isEmpty()) {
      text.add("The estimates, with their 95% intervals: " + inputs + ".");
    }
    List<Quantity> quantities = measured.quantities();
    for (int q = 0; q < quantities.size(); q++) {
      if (fit.errors().estimates(quantities.get(q))) {
        text.add(
            "The error of one measurement of "
                + quantities.get(q).name()
                + " is estimated to have an sd of "
                + estimate(fit.errorSds(q))
                + ".");
      }
    }
    if (fit.errors().hasDiscrepancy()) {
      text.add(
          "The simulator is allowed a discrepancy, whose sd is about "
              + IntStream.range(0, quantities.size())
                  .mapToObj(
                      q ->
                          Numbers.exact(
                                  Numbers.rounded(
                                      StatUtils.percentile(fit.discrepancySds(q), 50), 2))
                              + " for "
                              + quantities.get(q).name())
                  .collect(Collectors.joining(", "))
              + ". It widens the intervals, and the inputs may still make up for part of what the"
              + " simulator lacks.");
    }
    return text;
  }

  private static String estimate(double[] sample) {
    double lower = StatUtils.percentile(sample, 2.5);
    double upper = StatUtils.percentile(sample, 97.5);
    // Two digits of the interval's width are all that its ends can tell.
    double spread = 10 * (upper - lower);
    return Numbers.brief(StatUtils.mean(sample), spread)
        + " ("
        + Numbers.brief(lower, spread)
        + " to "
        + Numbers.brief(upper, spread)
        + ")";
  }

  /** The warning about repeats that differ by more than their errors allow, if some do. */
  Optional<String> contradiction() {
    List<Measurements.Repeats> stated =
        measured.groups().stream()
            .filter(each -> each.errorKnown() && !each.alongACurve() && each.values().length > 1)
            .toList();
    int freedom = stated.stream().mapToInt(each -> each.values().length - 1).sum();
    if (freedom == 0
        || stated.stream().mapToDouble(Measurements.Repeats::squares).sum()
            <= CalibratedInputs.chiSquareLimit(freedom, CalibratedInputs.FALSE_ALARMS)) {
      return Optional.empty();
    }
    Measurements.Repeats worst =
        stated.stream()
            .max(Comparator.comparingDouble(each -> each.squares() / (each.values().length - 1)))
            .orElseThrow();
    return Optional.of(
        UNEXPLAINED
            + "those of "
            + place(worst, "'")
            + " range from "
            + Numbers.brief(StatUtils.min(worst.values()))
            + " to "
            + Numbers.brief(StatUtils.max(worst.values()))
            + ", which their errors cannot account for. Do not trust these intervals. If they were"
            + " made under different conditions, give those in a column that is named after the"
            + " input. If the errors are not known, leave them out.");
  }

  /** Why the simulator as it is does not do, which is followed by what is done about it. */
  String misfit(CalibratedInputs plain, double[] misfits) {
    int worst = Columns.descending(Arrays.stream(misfits).map(Math::abs).toArray())[0];
    return UNEXPLAINED
        + (plain.fails()
            ? "the closest has a chi-square of "
                + Numbers.brief(plain.chiSquare())
                + ", where at most "
                + Numbers.brief(plain.largestPlausibleChiSquare())
                + " is plausible. "
            : "what is left over is not like random error. ")
        + place(measured.groups().get(worst), "'")
        + " fits worst. ";
  }

  /** A group in words, with its name between some quotation marks. */
  String place(Measurements.Repeats group, String mark) {
    String conditions = conditions(group.experiment());
    return mark
        + group.quantity().name()
        + mark
        + (group.alongACurve() ? " near " + Numbers.brief(StatUtils.mean(group.at())) : "")
        + (conditions.isEmpty() ? "" : " at " + conditions);
  }

  /** The conditions in which an experiment differs from the others. */
  String conditions(int experiment) {
    return Arrays.stream(measured.varied())
        .mapToObj(
            k ->
                space.names().get(measured.inputs()[k])
                    + " = "
                    + space
                        .inputs()
                        .get(measured.inputs()[k])
                        .describe(measured.conditions()[k][experiment]))
        .collect(Collectors.joining(", "));
  }

  void warnOfModes(CalibratedInputs fit, Progress progress) {
    listing(
            "Well-separated values fit the measurements, so go by the picture or the sample, and"
                + " not by the mean, of ",
            j -> space.inputs().get(j).step() == 0 && fit.split(j))
        .ifPresent(progress::warn);
  }

  private Optional<String> listing(String start, IntPredicate chosen) {
    List<String> names = Arrays.stream(free).filter(chosen).mapToObj(space.names()::get).toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(start + String.join(", ", names) + ".");
  }
}
