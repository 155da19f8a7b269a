package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dgpnodes.testing.Samples.settings;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.CurveStudy;
import org.dgpnodes.testing.Messages;
import org.junit.jupiter.api.Test;

/** A peak whose place and height are the inputs, so that every answer is known. */
class CurvesTest {
  private static final InputSpace SPACE = BoundsTable.parse("place,0.25,0.75\nheight,1,2");
  private static final double[] GRID =
      IntStream.rangeClosed(0, 80).mapToDouble(g -> g / 80.0).toArray();
  private static final CurveStudy PEAK =
      new CurveStudy(
          SPACE, x -> new Curve(GRID, Arrays.stream(GRID).map(peak(x[0], x[1])).toArray()));
  private static final Table RUNS = PEAK.runs(14, 1);
  private static final Surrogate MODEL = fit(RUNS, Work.silent());

  private final Messages heard = new Messages();
  private final Work work = new Work(2, heard);

  private static DoubleUnaryOperator peak(double place, double height) {
    return t -> height * Math.exp(-Math.pow((t - place) / 0.06, 2));
  }

  private static Surrogate fit(Table runs, Work work, String... more) {
    return Fit.run(runs, SPACE, settings(more).with(Fit.ITERATIONS, 30).with(Fit.CHAINS, 2), work);
  }

  private static Table point(double place, double height) {
    return SPACE.table(new double[][] {{place}, {height}});
  }

  private static Table wide(Table runs) {
    double[][] values =
        CurveColumns.curves(runs, "v").orElseThrow().stream()
            .map(Curve::values)
            .toArray(double[][]::new);
    return Table.of(runs.columns().subList(0, 2))
        .overlay(
            Table.ofNumbers(
                Arrays.stream(GRID).mapToObj(at -> CurveColumns.name("v", at)).toList(),
                Columns.transpose(values, GRID.length)));
  }

  /** A row for each point, ordered by the abscissa and not by the run. */
  private static Table tall(Table runs, String abscissa) {
    List<Curve> curves = CurveColumns.curves(runs, "v").orElseThrow();
    int count = runs.rows();
    int[] rows = IntStream.range(0, count * GRID.length).toArray();
    return Table.of(runs.columns().subList(0, 2))
        .select(Arrays.stream(rows).map(i -> i % count).toArray())
        .overlay(
            Table.ofNumbers(
                List.of(abscissa, "v"),
                new double[][] {
                  Arrays.stream(rows).mapToDouble(i -> GRID[i / count]).toArray(),
                  Arrays.stream(rows)
                      .mapToDouble(i -> curves.get(i % count).values()[i / count])
                      .toArray()
                }));
  }

  @Test
  void aPeakIsPredictedWhereNoRunHasOneAndItsFeaturesFollow() {
    Table predicted =
        Predict.run(
            MODEL,
            point(0.5, 1.5),
            settings("define=top = max(v)\nwhere = argmax(v)\narea = integral(v)"),
            work);
    assertThat(predicted.numbers("v[0.5]_mean")[0]).isCloseTo(1.5, within(0.02));
    assertThat(predicted.numbers("v[0.1]_upper")[0]).isCloseTo(0, within(0.01));
    assertThat(predicted.numbers("top_mean")[0]).isCloseTo(1.5, within(0.02));
    assertThat(predicted.numbers("where_mean")[0]).isCloseTo(0.5, within(0.01));
    assertThat(predicted.numbers("area_mean")[0])
        .isCloseTo(1.5 * 0.06 * Math.sqrt(Math.PI), within(0.002));
    double[] scores =
        Score.run(MODEL, wide(PEAK.runs(20, 2)), settings(), work).metrics().numbers("value");
    assertThat(scores[0]).isLessThan(0.01);
    assertThat(scores[4]).isGreaterThan(0.85);
  }

  @Test
  void wideAndLongTablesGiveTheSameModel() {
    double[] expected =
        Predict.run(MODEL, point(0.4, 1.2), settings(), work).numbers("v[0.4]_mean");
    for (Surrogate other :
        List.of(
            fit(wide(RUNS), work, "response=v"),
            fit(tall(RUNS, "time"), work, "response=v against time"))) {
      assertThat(Predict.run(other, point(0.4, 1.2), settings(), work).numbers("v[0.4]_mean"))
          .isEqualTo(expected);
    }
    Update.run(MODEL, tall(RUNS, "time"), settings(), work);
    assertThat(heard.notes).anyMatch(note -> note.contains("already has 14 of the 14 runs"));
  }

  @Test
  void theBestDesignMeetsARequirementOnAFeature() {
    Table best =
        BestDesign.run(
                MODEL,
                settings(
                    "maximise=height + place",
                    "require=max(v) <= 1.6\nargmax(v) <= 0.6",
                    "draws=2"),
                work)
            .table();
    assertThat(best.numbers("height")[1]).isBetween(1.55, 1.61);
    assertThat(best.numbers("place")[1]).isBetween(0.57, 0.61);
  }

  /** At the abscissa 0.5 the place decides nearly all, and the area is the height's alone. */
  @Test
  void sensitivityIsGivenForTheWholeAlongItAndForItsFeatures() {
    Table indices =
        Importance.run(MODEL, settings("samples=256", "draws=4", "define=area = integral(v)"), work)
            .indices();
    for (String name : List.of("v", "v[0.5]", "area")) {
      int row =
          IntStream.range(0, indices.rows())
              .filter(i -> indices.column("response").text(i).equals(name))
              .min()
              .orElseThrow();
      assertThat(indices.numbers("total")[row])
          .as(name)
          .isCloseTo(name.equals("area") ? 0 : 1, within(0.15));
    }
  }

  /** A ramp that breaks off has its highest value at its own end. */
  @Test
  void theFeaturesOfRunsThatEndEarlyEndThereToo() {
    CurveStudy ramps =
        new CurveStudy(
            SPACE,
            x -> {
              double[] at = IntStream.rangeClosed(0, 12).mapToDouble(g -> x[0] * g / 12).toArray();
              return new Curve(at, Arrays.stream(at).map(t -> x[1] * t).toArray());
            });
    Surrogate model = fit(ramps.runs(12, 1), work);
    assertThat(Check.verdicts(model, null, settings(), work).get(0).warnings())
        .anyMatch(warning -> warning.contains("covers only part of that"));
    assertThat(
            Predict.run(
                    model, point(0.4, 1.5), settings("define=top = max(v)", "response=top"), work)
                .numbers("top_mean")[0])
        .isCloseTo(0.6, within(0.02));
  }

  @Test
  void aLoopAndAnInputWithTheCurvesNameAreRefused() {
    double[] loop = IntStream.range(0, 24).mapToDouble(i -> Math.sin(0.2 * i)).toArray();
    Table turning =
        Table.ofNumbers(
            List.of("place", "height", "x", "v"),
            new double[][] {Columns.filled(24, 0.5), Columns.filled(24, 1), loop, loop});
    assertThatThrownBy(() -> fit(turning, work, "response=v against x"))
        .hasMessageContaining("turns back");
    Table clashing =
        wide(RUNS).overlay(Table.ofNumbers(List.of("V"), new double[][] {RUNS.numbers("height")}));
    assertThatThrownBy(
            () -> Fit.run(clashing, null, settings("response=v", "inputs=place,V"), work))
        .hasMessageContaining("but for its case");
  }

  @Test
  void aCurveIsNoNumberAndANumberIsNoCurve() {
    assertThatThrownBy(() -> BestDesign.run(MODEL, settings("minimise=v"), work))
        .hasMessageContaining("'v' is a curve")
        .hasMessageContaining("max(v)");
    assertThatThrownBy(() -> Predict.run(MODEL, point(0.5, 1), settings("level=1"), work))
        .hasMessageContaining("'v' is a curve");
    assertThatThrownBy(() -> BestDesign.run(MODEL, settings("minimise=at(height, 1)"), work))
        .hasMessageContaining("'height' is not one");
    assertThatThrownBy(() -> BestDesign.run(MODEL, settings("minimise=at(v, 3)"), work))
        .hasMessageContaining("goes from 0 to 1");
  }

  private static Table trace(DoubleUnaryOperator reality) {
    SplittableRandom random = new SplittableRandom(1);
    double[] milliseconds = IntStream.range(-100, 2000).mapToDouble(i -> i / 2.0).toArray();
    return Table.ofNumbers(
        List.of("TIME", "CH1"),
        new double[][] {
          milliseconds,
          Arrays.stream(milliseconds)
              .map(t -> reality.applyAsDouble(t / 1000) + 0.1 * random.nextGaussian())
              .toArray()
        });
  }

  private Calibrate.Result calibrate(Table measured, String... more) {
    return Calibrate.run(
        MODEL,
        measured,
        null,
        settings(more).with(Calibrate.SAMPLES, 200).with(Common.DRAWS, 2),
        work);
  }

  /** With the place known, the height is a linear regression whose sd is 0.1 / √(2000 ∫peak²). */
  @Test
  void aMeasuredCurveGivesTheExactPosteriorAndItsOwnError() {
    Calibrate.Result result =
        calibrate(trace(peak(0.45, 1.3)), "curve=CH1 against TIME / 1000", "discrepancy=none");
    double exact = 0.1 / Math.sqrt(2000 * 0.06 * Math.sqrt(Math.PI / 2));
    assertThat(result.summary().numbers("mean"))
        .containsExactly(new double[] {0.45, 1.3}, within(3 * exact));
    assertThat(result.summary().numbers("sd")[1]).isBetween(0.65 * exact, 1.5 * exact);
    assertThat(heard.warnings).anyMatch(warning -> warning.contains("100 points of 2100"));
    assertThatThrownBy(() -> calibrate(trace(peak(0.45, 1.3))))
        .hasMessageContaining("Check the unit");
  }

  @Test
  void whatTheSimulatorLacksAlongACurveIsFoundAndPredicted() {
    Calibrate.Result result =
        Calibrate.run(
            MODEL,
            trace(t -> peak(0.45, 1.3).applyAsDouble(t) + 0.3 * t * t),
            Table.ofNumbers(List.of("case"), new double[][] {{1}}),
            null,
            settings("curve=v = CH1 against TIME / 1000", "samples=150", "draws=2"),
            work);
    assertThat(heard.warnings).anyMatch(warning -> warning.contains("allowed a discrepancy"));
    assertThat(result.predictions().numbers("v[0.9]_mean")[0]).isCloseTo(0.243, within(0.03));
  }

  @Test
  void runsForACalibrationGoWhereThePosteriorIs() {
    Table next =
        Acquire.run(
                MODEL,
                new Acquire.Tables(null, null, null, trace(peak(0.65, 1.8))),
                1,
                settings("curve=CH1 against TIME / 1000", "discrepancy=none", "draws=2"),
                work)
            .next();
    assertThat(StatUtils.mean(next.numbers("place"))).isCloseTo(0.65, within(0.03));
    assertThat(StatUtils.mean(next.numbers("height"))).isCloseTo(1.8, within(0.1));
  }
}
