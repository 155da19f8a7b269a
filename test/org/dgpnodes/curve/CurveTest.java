package org.dgpnodes.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Feature.Kind;
import org.junit.jupiter.api.Test;

/** Curves, their features and their codings. */
class CurveTest {
  private static Curve of(int points, double end, DoubleUnaryOperator value) {
    double[] at = IntStream.range(0, points).mapToDouble(g -> end * g / (points - 1)).toArray();
    return new Curve(at, Arrays.stream(at).map(value).toArray());
  }

  private static double read(Kind kind, double argument, Curve curve) {
    return new Feature(kind, "v", argument).of(curve);
  }

  @Test
  void featuresHaveTheirTextbookValues() {
    Curve step = of(4001, 20, t -> 3 + 2 * (1 - Math.exp(-t)));
    assertThat(read(Kind.CROSSING, 4, step)).isCloseTo(Math.log(2), within(1e-5));
    assertThat(read(Kind.SETTLING, 0.02, step)).isCloseTo(Math.log(50), within(1e-4));
    assertThat(read(Kind.INTEGRAL, 0, step)).isCloseTo(98, within(1e-4));
    assertThat(read(Kind.FINAL, 0, step)).isCloseTo(5, within(1e-8));
    assertThat(read(Kind.CROSSING, 6, step)).isNaN();
    assertThat(read(Kind.AT, 21, step)).isNaN();

    Curve pulse = of(4001, 20, t -> -t * Math.exp(-t));
    assertThat(read(Kind.ARGMIN, 0, pulse)).isEqualTo(1);
    assertThat(read(Kind.MIN, 0, pulse)).isCloseTo(-1 / Math.E, within(1e-12));
    assertThat(-pulse.value(read(Kind.SETTLING, 0.1, pulse))).isCloseTo(0.1 / Math.E, within(1e-6));
  }

  @Property(tries = 50, seed = "1")
  void theTextOfACurveIsExactAndACellThatIsCutShortIsNoCurve(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Curve curve =
        Curve.through(
            random.doubles(9, -1e-9, 1e-9).toArray(), random.doubles(9, -1e20, 1e20).toArray());
    assertThat(Curve.parse(curve.text())).contains(curve);
    assertThat(Curve.parse(curve.text().substring(0, curve.text().length() - 3))).isEmpty();
  }

  @Test
  void ofManyPointsFewAreKeptAndASpikeIsAmongThem() {
    CurveBuilder builder = new CurveBuilder();
    IntStream.range(0, 100_000)
        .forEach(i -> builder.add(i, i == 41_234 ? 7 : Math.sin(i / 5000.0)));
    Curve curve = builder.build();
    assertThat(curve.size()).isEqualTo(500);
    assertThat(curve.value(41_234)).isEqualTo(7);
    double worst =
        IntStream.range(0, 41_000)
            .mapToDouble(i -> Math.abs(curve.value(i) - Math.sin(i / 5000.0)))
            .max()
            .orElseThrow();
    assertThat(worst).isPositive().isLessThanOrEqualTo(builder.error()).isLessThan(1e-3);
  }

  @Test
  void detailThatNoKeptPointsCanHoldIsRefused() {
    CurveBuilder builder = new CurveBuilder();
    IntStream.range(0, 20_000).forEach(i -> builder.add(i, Math.sin(i)));
    assertThatThrownBy(builder::build).hasMessageContaining("more detail");
  }

  @Test
  void twoPointsAtOneAbscissaAreAJump() {
    Curve step = Curve.through(new double[] {0, 1, 1, 2}, new double[] {0, 0, 3, 3});
    assertThat(read(Kind.CROSSING, 0.75, step)).isCloseTo(1, within(1e-3));
    assertThat(step.integral()).isCloseTo(3, within(1e-3));
  }

  @Test
  void theGridHoldsAFastEventInALongRecord() {
    List<Curve> runs =
        IntStream.range(0, 5)
            .mapToObj(
                run -> {
                  double[] at =
                      IntStream.range(0, 300)
                          .mapToDouble(i -> 1e-9 * (Math.pow(1.05 + 1e-4 * run, i) - 1))
                          .toArray();
                  return new Curve(
                      at, Arrays.stream(at).map(t -> t / 4e-8 * Math.exp(1 - t / 4e-8)).toArray());
                })
            .toList();
    assertThat(StatUtils.max(runs.get(0).heldOn(Grid.of(runs)))).isCloseTo(1, within(0.005));
  }

  @Test
  void aShiftIsFoundHoweverFarAPeakHasMoved() {
    double[] centres = IntStream.range(0, 12).mapToDouble(i -> 0.15 + 0.06 * i).toArray();
    List<Curve> peaks =
        Arrays.stream(centres)
            .mapToObj(c -> of(201, 1, t -> Math.exp(-Math.pow((t - c) / 0.02, 2))))
            .toList();
    double[] shifts = Coding.plain(peaks, false).alignments(Work.silent()).get(0).numbers(0)[0];
    for (int i = 1; i < centres.length; i++) {
      assertThat(shifts[i] - shifts[0]).isCloseTo(centres[i] - centres[0], within(1e-3));
    }
  }

  @Property(tries = 50, seed = "1")
  void anAlignmentCanBeUndone(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alignment pieces = new Alignment(true, true, 0.4, new double[] {0.2, 0.7});
    double[] parameters = random.doubles(pieces.size(), -1, 1).toArray();
    double[] at = random.doubles(20, -0.5, 1.5).sorted().toArray();
    assertThat(pieces.undo(parameters, pieces.apply(parameters, at)))
        .containsExactly(at, within(1e-12));
  }

  @Test
  void aCurveThatEndsEarlyIsContinuedLikeTheOthers() {
    double[][] whole =
        IntStream.range(0, 10)
            .mapToObj(i -> of(50, 1, t -> i * t * t + (i % 3) * t).values())
            .toArray(double[][]::new);
    double[][] cut = Columns.slice(whole, 0, 50);
    Arrays.fill(cut[6], 30, 50, Double.NaN);
    assertThat(Completion.of(cut)[6])
        .containsExactly(whole[6], within(0.01 * StatUtils.max(whole[6])));
  }
}
