package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.CalibratedInputs;
import org.dgpnodes.analyse.Measurements;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.DistributionPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds the inputs behind some measurements. */
public final class Calibrate {
  private static final List<String> MEASURED = List.of("response", "value", "sd");

  /** The node's stand-in for a table of measurements. */
  public static final Option<Table> MEASUREMENTS =
      new Option<>(
          "measurements",
          "Measurements",
          "One row for each measurement, with the standard deviation of its error. A connected"
              + " table takes the place of these.",
          new Editor(Editor.Kind.GRID, MEASURED, Map.of()),
          "",
          false,
          grid -> Csv.grid(grid, MEASURED, "the measurements"));

  public static final Option<String> KNOWN =
      Options.text(
          Editor.Kind.LINES,
          "known",
          "Known inputs",
          "Inputs to hold at known values, such as speed = 20. Give one on each line, or repeat the"
              + " flag.",
          "");
  public static final Option<Integer> SAMPLES =
      Options.integer(
              "samples",
              "Samples",
              "The size of the posterior sample. The time grows with it.",
              1000,
              100,
              100_000)
          .forExperts();
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(KNOWN, Common.WHERE, SAMPLES), Common.POSTERIOR);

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

  private Calibrate() {}

  /** Each input's posterior, a sample of all together, and what they show in words. */
  public record Result(Table summary, Table sample, List<String> text, List<Picture> pictures) {}

  /** Fails, naming the column, unless a table could hold measurements. */
  public static void check(List<Heading> measured, String source) {
    MEASURED.forEach(name -> Heading.require(Heading.names(measured), name, source));
  }

  /** Any {@code bounds} replace the model's own as the prior, for the inputs that they list. */
  public static Result run(
      Surrogate model, Table measured, @Nullable InputSpace bounds, Settings settings, Work work) {
    InputSpace space = model.space().where(Common.rules(settings));
    JointDistribution inputs =
        known(
            bounds == null ? JointDistribution.of(space) : JointDistribution.of(space, bounds),
            settings);
    int[] free = IntStream.range(0, space.size()).filter(j -> !inputs.holds(j)).toArray();
    if (free.length == 0) {
      throw new BadInputException("Every input is known, so there is nothing to calibrate.");
    }
    inputs.warnOutside("That part of the prior is left out.", work.progress());
    Measurements measurements = new Measurements(read(model, measured, settings), work.quiet());
    CalibratedInputs result =
        CalibratedInputs.of(
            measurements, inputs, settings.get(SAMPLES), settings.get(Common.SEED), work);
    warn(result, measurements, space, free, work.progress());
    return new Result(
        summary(space, result.posterior(), free),
        space.table(result.posterior()),
        Stream.of(
                listing(
                    "The measurements pin down ", space, free, j -> result.shareLeft(j) < PINNED),
                listing(
                    "The measurements narrow ",
                    space,
                    free,
                    j -> result.shareLeft(j) >= PINNED && result.shareLeft(j) <= OPEN),
                listing(
                    "The measurements say little about ",
                    space,
                    free,
                    j -> result.shareLeft(j) > OPEN))
            .flatMap(Optional::stream)
            .toList(),
        DistributionPictures.calibration(space, free, result, measurements));
  }

  private static JointDistribution known(JointDistribution prior, Settings settings) {
    JointDistribution inputs = prior;
    for (String text : Rule.split(settings.get(KNOWN))) {
      int equals = text.lastIndexOf('=');
      if (equals < 0) {
        throw new BadInputException(
            "The known input '" + text + "' must be written as name = value.");
      }
      int j =
          Heading.require(
              prior.space().names(), text.substring(0, equals).strip(), "the model's inputs");
      Input input = prior.space().inputs().get(j);
      String word = text.substring(equals + 1).strip();
      double value = input.categorical() ? input.level(word) : Numbers.parse(word);
      if (!input.contains(value) || inputs.holds(j)) {
        throw new BadInputException(
            "The known input '"
                + input.name()
                + "' needs one value, "
                + (input.categorical()
                    ? "among " + String.join(", ", input.levels())
                    : "from "
                        + Numbers.exact(input.lower())
                        + " to "
                        + Numbers.exact(input.upper()))
                + ", and is given as '"
                + text
                + "'.");
      }
      inputs = inputs.holding(j, value);
    }
    return inputs;
  }

  /** Repeated measurements of a response are independent, and count as their weighted mean. */
  private static List<Measurements.Measurement> read(
      Surrogate model, Table table, Settings settings) {
    check(table.headings(), table.source());
    if (table.rows() == 0) {
      throw new BadInputException("There are no measurements in " + table.source() + ".");
    }
    double[][] numbers = table.finiteNumbers(MEASURED.subList(1, 3));
    Map<Integer, Measurements.Measurement> byResponse = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String name = table.column("response").text(row);
      int index = Heading.find(model.responses(), name);
      if (index < 0) {
        throw table.problem(
            row,
            "response",
            "'" + name + "' is not one of " + String.join(", ", model.responses()));
      }
      if (numbers[1][row] <= 0) {
        throw table.problem(
            row, "sd", "the standard deviation of the measurement's error must be above 0");
      }
      byResponse.merge(
          index,
          new Measurements.Measurement(
              Common.predictor(model.emulators().get(index), DEFAULT_DRAWS, settings),
              numbers[0][row],
              numbers[1][row]),
          Measurements.Measurement::and);
    }
    return List.copyOf(byResponse.values());
  }

  private static void warn(
      CalibratedInputs result,
      Measurements measurements,
      InputSpace space,
      int[] free,
      Progress progress) {
    if (result.chiSquare() > result.largestPlausibleChiSquare()) {
      Measurements.Measurement worst =
          measurements
              .all()
              .get(
                  Columns.descending(
                      Arrays.stream(result.misfits(measurements).mean()).map(Math::abs).toArray())[
                      0]);
      progress.warn(
          "No setting of the inputs explains the measurements: the closest has a chi-square of "
              + Numbers.brief(result.chiSquare())
              + ", where at most "
              + Numbers.brief(result.largestPlausibleChiSquare())
              + " is plausible. '"
              + worst.predictor().model().response()
              + "' fits worst. Do not trust these intervals. Check the units, the errors and the"
              + " bounds, and whether the simulator lacks an effect.");
    }
    listing(
            "Well-separated values fit the measurements, so go by the picture or the sample, and"
                + " not by the mean, of ",
            space,
            free,
            j -> space.inputs().get(j).step() == 0 && result.split(j))
        .ifPresent(progress::warn);
  }

  private static Optional<String> listing(
      String start, InputSpace space, int[] inputs, IntPredicate chosen) {
    List<String> names = Arrays.stream(inputs).filter(chosen).mapToObj(space.names()::get).toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(start + String.join(", ", names) + ".");
  }

  /** A category has a row for each level, whose mean is the probability of that level. */
  private static Table summary(InputSpace space, double[][] sample, int[] free) {
    List<List<?>> rows = new ArrayList<>();
    for (int j : free) {
      Input input = space.inputs().get(j);
      double[] values = sample[j];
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
