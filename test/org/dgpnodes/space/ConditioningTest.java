package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.space.Distribution.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What rules do to the inputs, which neither their order nor their units may change. */
class ConditioningTest {
  private static final int COUNT = 4000;

  private static InputSpace space(String bounds, String... rules) {
    return BoundsTable.parse(bounds).where(List.of(rules));
  }

  private static double[] sample(InputSpace space, String name) {
    return JointDistribution.of(space)
        .sample(COUNT, new SplittableRandom(1))[space.names().indexOf(name)];
  }

  /** The precisions add, and the mean is their weighted mean of 0.5 and 1 - 0.4. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,0,1,,,,normal,0.5,0.03\nb,0,1,,,,normal,0.4,0.1",
        "b,0,1,,,,normal,0.4,0.1\na,0,1,,,,normal,0.5,0.03",
        "a,0,1,,,,normal,0.5,0.03\nb,0.49,0.51,,,,normal,0.4,0.1"
      })
  void bothDistributionsOfABlendCount(String bounds) {
    double precision = 1 / 0.0009 + 1 / 0.01;
    double[] a = sample(space(bounds, "a + b = 1"), "a");
    assertThat(StatUtils.mean(a)).isCloseTo((0.5 / 0.0009 + 0.6 / 0.01) / precision, within(1e-3));
    assertThat(StatUtils.variance(a)).isCloseTo(1 / precision, withinPercentage(3));
  }

  /** The density is 1 / (a (1 - a)), so the log of the odds is uniform. */
  @ParameterizedTest
  @ValueSource(strings = {"a,0.02,0.98,,log\nb,0.02,0.98,,log", "a,0.02,0.98,,log\nb,0.02,3,,log"})
  void bothLogScalesOfABlendCount(String bounds) {
    double[] odds =
        Arrays.stream(sample(space(bounds, "a + b = 1"), "a"))
            .map(a -> Math.log(a / (1 - a)) / Math.log(49))
            .toArray();
    assertThat(StatUtils.mean(odds)).isCloseTo(0, within(0.03));
    assertThat(StatUtils.variance(odds)).isCloseTo(1 / 3.0, within(0.02));
  }

  /** On a log scale from 1 to 3, the whole numbers have the cells 1-1.5, 1.5-2.5 and 2.5-3. */
  @Test
  void stepsOnALogScaleKeepTheirProbabilities() {
    double ends = Math.log(1.5) * Math.log(3 / 2.5);
    double middle = Math.pow(Math.log(2.5 / 1.5), 2);
    double[] a = sample(space("a,1,3,1,log\nb,1,3,1,log\nc,0,1,,,,uniform", "a + b = 4"), "a");
    assertThat(Arrays.stream(a).filter(value -> value == 2).count() / (double) COUNT)
        .isCloseTo(middle / (middle + 2 * ends), within(0.01));
  }

  @Test
  void aKnownShareLeavesTheOthersConditioned() {
    InputSpace space =
        space("a,0,1\nb,0,1,,,,normal,0.3,0.02\nc,0,1,,,,normal,0.3,0.02", "a + b + c = 1");
    double[][] points =
        JointDistribution.of(space).holding(0, 0.38).sample(COUNT, new SplittableRandom(1));
    assertThat(points[0]).containsOnly(0.38);
    assertThat(StatUtils.mean(points[1])).isCloseTo(0.31, within(5e-4));
    assertThat(StatUtils.variance(points[1])).isCloseTo(0.0002, withinPercentage(3));
  }

  @Test
  void distributionsThatContradictARuleAreRefusedByName() {
    InputSpace space = space("b,0,1,,,,normal,0.3,0.01\na,0,1,,,,normal,0.3,0.01", "a + b = 1");
    assertThatThrownBy(() -> sample(space, "a"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'a', 'b'")
        .hasMessageContaining("a + b = 1");
  }

  /**
   * The reference draws the inputs independently, and keeps the points that come near the
   * equalities. So it solves for nothing, and knows no density.
   */
  @Property(tries = 12, seed = "19", shrinking = ShrinkingMode.OFF)
  void theDistributionIsTheConditionalOneInAnyOrderAndUnits(@ForAll long seed) {
    Random random = new Random(seed);
    List<Input> inputs = IntStream.range(0, 4).mapToObj(j -> share("x" + j, random)).toList();
    double[][] free =
        JointDistribution.of(new InputSpace(inputs)).sample(1 << 16, new SplittableRandom(seed));
    int[] near =
        IntStream.range(0, free[0].length)
            .filter(i -> Math.abs(free[0][i] + 2 * free[1][i] + free[2][i] - 4) < 0.04)
            .filter(i -> free[2][i] * free[3][i] <= 1.3)
            .toArray();

    double[] units = random.ints(4, -12, 7).mapToDouble(power -> Math.pow(10, power)).toArray();
    List<Input> other =
        new ArrayList<>(IntStream.range(0, 4).mapToObj(j -> in(inputs.get(j), units[j])).toList());
    Collections.shuffle(other, random);
    Object[] terms = IntStream.range(0, 4).mapToObj(j -> "(x" + j + "/" + units[j] + ")").toArray();
    InputSpace space =
        new InputSpace(other)
            .where(List.of("%s + 2 * %s + %3$s = 4 and %3$s * %4$s <= 1.3".formatted(terms)));
    double[][] points = JointDistribution.of(space).sample(COUNT, new SplittableRandom(seed));

    // Two samples of one distribution differ by this much once in 100,000 times.
    double critical = 2.47 * Math.sqrt(1.0 / near.length + 1.0 / COUNT);
    assertThat(critical).isLessThan(0.09);
    for (int j = 0; j < 4; j++) {
      double unit = units[j];
      double[] found =
          Arrays.stream(points[space.names().indexOf("x" + j)]).map(x -> x / unit).toArray();
      assertThat(
              new KolmogorovSmirnovTest()
                  .kolmogorovSmirnovStatistic(found, Columns.select(free, near)[j]))
          .as("x%d of %s", j, inputs)
          .isLessThan(critical);
    }
  }

  private static Input share(String name, Random random) {
    Input input = new Input(name, 0.4, 1.8, 0, random.nextInt(3) == 0);
    int shape = random.nextInt(Shape.values().length + 2);
    return shape >= Shape.values().length
        ? input
        : input.with(
            new Distribution(
                Shape.values()[shape], random.nextDouble(0.9, 1.1), random.nextDouble(0.08, 0.25)));
  }

  private static Input in(Input input, double unit) {
    Input scaled =
        new Input(input.name(), input.lower() * unit, input.upper() * unit, 0, input.logarithmic());
    Distribution stated = input.scatter().distribution();
    return stated == null
        ? scaled
        : scaled.with(new Distribution(stated.shape(), stated.mean() * unit, stated.sd() * unit));
  }

  /** Whole numbers need no allowance for rounding, so they give the truth for any other step. */
  @Property(tries = 60, seed = "19", shrinking = ShrinkingMode.OFF)
  void aPointOnTheEdgeOfARuleIsJudgedAlikeInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    String power = "e" + random.nextInt(-15, 10);
    int total = random.nextInt(3, 16);
    String comparison = List.of("<", "<=", ">", ">=", "!=").get(random.nextInt(5));
    String text =
        List.of("a + b %s %s", "a + b - %2$s %1$s 0", "0 %s %s - a - b")
            .get(random.nextInt(3))
            .formatted(comparison, total + power);
    Rule rule = Rule.parse(text, BoundsTable.parse("a,0,9" + power + "\nb,0,9" + power).inputs());
    for (int a = 0; a <= 9; a++) {
      for (int b = 0; b <= 9; b++) {
        boolean expected =
            a + b == total
                ? comparison.matches("[<>]=")
                : !comparison.startsWith(a + b < total ? ">" : "<");
        assertThat(rule.holds(new double[] {Numbers.parse(a + power), Numbers.parse(b + power)}))
            .as("%s at %d, %d", text, a, b)
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1550,1550.05|3100.04", "1e9,1000000010|2000000007", "0,3e-15|2e-15"})
  void anEqualityIsSolvedWithinNarrowOrTinyBounds(String numbers) {
    String[] parts = numbers.split("\\|", -1);
    InputSpace space = space("a," + parts[0] + "\nb," + parts[0], "a + b = " + parts[1]);
    double width = space.inputs().get(0).upper() - space.inputs().get(0).lower();
    assertThat(Arrays.stream(Columns.transpose(Designs.probes(space, 200), 200)))
        .allSatisfy(
            p -> assertThat(p[0] + p[1]).isCloseTo(Numbers.parse(parts[1]), within(1e-6 * width)));
  }

  /** The first alternative is impossible, but in farads it is always missed by less. */
  @ParameterizedTest
  @ValueSource(strings = {"e0", "e-12"})
  void aTinyRegionIsFoundInAnyUnits(String unit) {
    InputSpace space =
        space("c,2%s,9%1$s\nr,0,1\ns,0,1".formatted(unit), "c <= 1" + unit + " or r + s <= 0.02");
    assertThat(Arrays.stream(Columns.transpose(Designs.probes(space, 50), 50)))
        .allMatch(point -> point[1] + point[2] <= 0.02 + 1e-12);
  }

  @Test
  void aDesignOnLogScalesIsSpreadAlikeInEitherOrder() {
    String a = "a,0.01,1,,log\n";
    String b = "b,0.01,1,,log\n";
    assertThat(StatUtils.mean(Designs.probes(space(a + b, "a + b = 1"), 1000)[0]))
        .isCloseTo(
            StatUtils.mean(Designs.probes(space(b + a, "a + b = 1"), 1000)[1]), within(0.01));
  }

  /** The rounding of the two large shares is a good part of the trace's own spread. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aMixtureWithATraceIsFoundInAnyOrder(int turns) {
    Random random = new Random(1);
    double[] trace = random.doubles(30, 0.001, 0.02).toArray();
    double[] sand = random.doubles(30, 0.1, 0.8).toArray();
    double[] water = IntStream.range(0, 30).mapToDouble(i -> 1 - sand[i] - trace[i]).toArray();
    List<double[]> columns = new ArrayList<>(List.of(sand, water, trace));
    columns.replaceAll(shares -> Arrays.stream(shares).map(x -> Numbers.rounded(x, 3)).toArray());
    Collections.rotate(columns, turns);
    assertThat(Mixtures.in(InputSpace.unit(3), columns.toArray(double[][]::new)))
        .filteredOn(Mixtures.Sum::sure)
        .extracting(Mixtures.Sum::rule)
        .containsExactly("x1 + x2 + x3 = 1");
  }
}
