package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  private static final InputSpace SPACE =
      BoundsTable.parse("a,0,1\nb,0,1\nload (kN),1,5,1\nmaterial,,,,,steel|Ti-6Al-4V|304");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "a * b <= 0.125; true",
        "a * b < 0.125; false",
        "0.3 <= a <= 0.4; false",
        "0.1 < b < a; true",
        "-a^2 < 0; true",
        "a ** 2 = b or load (kN) = 3; refused",
        "a + 2 * b = 1; true",
        "a + b == 1; false",
        "load (kN) / 2 > max(a, b, 1.4); true",
        "`load (kN)` != 3; false",
        "A \u2265 sqrt(b) and exp(b) > 1; true",
        "material = Ti-6Al-4V; true",
        "material = 304; false",
        "material <> \"steel\"; true",
        "if material = steel then a > 0.9; true",
        "if material != steel then a > 0.9; false",
        "not (a > 0.4 and b > 0.4); true",
        "log(b - a) < 0; false",
        "a + b + 0.1 + 0.2 <= 1.05; true",
        "b >= 0.17 * a^-0.5; true",
        "b >= 0.18 * a^-0.5; false",
        "(if a > 0.6 then b < 0.1) and load (kN) < 3; false",
        "load (kN) < 3 and if a < 0.6 then b < 0.3; false",
        "log(a - 0.5) < 0; false",
        "not (log(b - a) < 0); false",
        "abs(a) + 2 * b = 1; true",
        "a + (if material = Ti-6Al-4V then b else 0) = 1; refused",
        "a * b = 0.125; refused",
        "count(a > 0.3, b > 0.3, load (kN)) = 2; true",
        "material > 1; refused",
        "a + b; refused",
        "2 a < 1; refused",
        "(a < 1; refused",
        "1 < 2; refused",
        "random() < a; refused",
        "a < (b < 1); refused"
      })
  void aRuleMeansWhatItSays(String text, String outcome) {
    if (outcome.equals("refused")) {
      assertThatThrownBy(() -> Rule.parse(text, SPACE.inputs()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(text);
    } else {
      assertThat(Rule.parse(text, SPACE.inputs()).holds(new double[] {0.5, 0.25, 3, 1}))
          .isEqualTo(Boolean.parseBoolean(outcome));
    }
  }

  @Test
  void refusalsNameTheirCause() {
    Map.of(
            "a + bb < 1",
            "no name 'bb'",
            "material = iron",
            "'iron' is not a level",
            "a + b > 2.5",
            "No point within the bounds",
            "a + b = 1 and a + b = 0.5",
            "No point within the bounds",
            "load (kN) = 2.5",
            "No point within the bounds",
            "a" + " + a".repeat(100_000) + " < 1",
            "the limit is 1000")
        .forEach(
            (rule, cause) ->
                assertThatThrownBy(() -> SPACE.where(List.of(rule))).hasMessageContaining(cause));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a * b <= 0.1",
        "if material = steel then a + b < 0.3",
        "a + b + 0.1 * load (kN) = 1"
      })
  void aDesignObeysItsRulesAndBalancesItsLevels(String rule) {
    InputSpace space = SPACE.where(Rule.split(rule));
    double[][] design = Designs.of(space, SpaceFilling.MAXIMIN, 30, new SplittableRandom(1));
    assertThat(Columns.transpose(design, 30)).hasNumberOfRows(30);
    assertThat(Arrays.stream(Columns.transpose(design, 30))).allMatch(space::allows);
    assertThat(
            Arrays.stream(design[3])
                .boxed()
                .collect(Collectors.groupingBy(level -> level, Collectors.counting()))
                .values())
        .containsExactly(10L, 10L, 10L);
  }

  @Test
  void aDesignFillsItsRegionBetterThanAnyOfTwentyRandomSamples() {
    InputSpace space = InputSpace.unit(2).where(List.of("x1 * x2 <= 0.1"));
    double[][] region = new AllowedRegion(space).sample(3000, new SplittableRandom(0));
    ToDoubleFunction<double[][]> meanGap =
        design ->
            IntStream.range(0, 3000)
                .mapToDouble(
                    i ->
                        IntStream.range(0, 20)
                            .mapToDouble(k -> Columns.squaredDistance(region, i, design, k))
                            .min()
                            .orElseThrow())
                .average()
                .orElseThrow();
    assertThat(
            meanGap.applyAsDouble(
                Designs.of(space, SpaceFilling.MAXIMIN, 20, new SplittableRandom(1))))
        .isLessThan(
            IntStream.range(0, 20)
                .mapToDouble(
                    seed ->
                        meanGap.applyAsDouble(
                            Columns.select(
                                region, new SplittableRandom(seed).ints(20, 0, 3000).toArray())))
                .min()
                .orElseThrow());
  }

  /**
   * Twelve shares fill 1 / 11! of their box. Each is Beta(1, 11), with a mean of 1/12 and a median
   * of 0.061.
   */
  @Test
  void aTinyRegionIsSampledUniformly() {
    InputSpace space = InputSpace.unit(12);
    double[][] shares =
        new AllowedRegion(space.where(List.of(String.join(" + ", space.names()) + " = 1")))
            .sample(4000, new SplittableRandom(1));
    assertThat(Arrays.stream(Columns.transpose(shares, 4000)))
        .allMatch(point -> Math.abs(StatUtils.sum(point) - 1) < 1e-12);
    assertThat(Arrays.stream(shares))
        .allSatisfy(
            share -> {
              assertThat(StatUtils.mean(share)).isCloseTo(1 / 12.0, within(0.015));
              assertThat(StatUtils.percentile(share, 50)).isCloseTo(0.061, within(0.015));
            });
  }

  @Test
  void steppedSharesStayOnTheirSteps() {
    InputSpace space =
        BoundsTable.parse("a,0,100,5\nb,0,100,10\nc,0,100,5").where(List.of("a + b + c = 100"));
    double[][] design = Designs.of(space, SpaceFilling.MAXIMIN, 25, new SplittableRandom(1));
    assertThat(Arrays.stream(Columns.transpose(design, 25)))
        .allMatch(point -> StatUtils.sum(point) == 100 && point[0] % 5 == 0 && point[1] % 10 == 0);
  }

  @Test
  void theBoundsTableCarriesLevelsAndRules() {
    InputSpace space = SPACE.where(List.of("max(a, b) < 0.9", "material != steel or a > 0.1"));
    assertThat(
            BoundsTable.read(
                TableReader.parse(Csv.format(BoundsTable.write(space)), "bounds", Progress.SILENT)))
        .isEqualTo(space);
  }

  private static InputSpace parts(int count, String rules) {
    return InputSpace.unit(count).where(Rule.split(rules));
  }

  private static List<double[]> design(InputSpace space, int count) {
    List<double[]> runs =
        List.of(
            Columns.transpose(
                Designs.of(space, SpaceFilling.MAXIMIN, count, new SplittableRandom(1)), count));
    assertThat(runs).allMatch(space::allows);
    return runs;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x1 + x2 + x3 + x4 = 1; x1 <= 0 or x2 <= 0",
        "x1 + x2 + x3 + x4 = 1; x1 <= 0 or x1 >= 0.1",
        "x1 = 0 or 0.1 <= x1 <= 0.11",
        "x1 = 0 or 0.5 <= x1 <= 0.5001",
        "x1 * x2 = 0",
        "x1 + x2 <= 0 or x3 > 0.5",
        "count(x1, x2, x3, x4) <= 2; x1 + x2 + x3 + x4 = 1",
        "count(x1 > 0, x2 > 0) = 1",
        "if x4 < 0.5 then x1 = 0"
      })
  void anIngredientIsAbsentFromAboutHalfTheRuns(String rules) {
    assertThat(design(parts(4, rules), 24).stream().filter(run -> run[0] == 0).count())
        .isBetween(8L, 16L);
  }

  @Test
  void threeOfTwelveIngredientsAreChosenInManyWays() {
    String all = String.join(", ", InputSpace.unit(12).names());
    List<double[]> runs =
        design(parts(12, "count(" + all + ") <= 3; " + all.replace(",", " +") + " = 1"), 40);
    assertThat(runs).allMatch(run -> Arrays.stream(run).filter(share -> share > 0).count() == 3);
    assertThat(IntStream.range(0, 12)).allMatch(j -> runs.stream().anyMatch(run -> run[j] > 0));
  }

  @Test
  void anInputMayExistForSomeLevelsOnly() {
    InputSpace space =
        BoundsTable.parse("height,0,5\nrib,,,,,no|yes")
            .where(List.of("if rib = no then height = 0"));
    assertThat(design(space, 10))
        .allMatch(run -> (run[1] == 0) == (run[0] == 0))
        .filteredOn(run -> run[1] == 0)
        .hasSize(1);
    JointDistribution.Points points =
        JointDistribution.of(space).at(JointDistribution.normal(1024, 2, new SplittableRandom(1)));
    assertThat(
            IntStream.range(0, 1024)
                .filter(i -> points.allowed()[i])
                .mapToDouble(i -> points.values()[1][i])
                .average()
                .orElseThrow())
        .isCloseTo(0.5, within(0.03));
    assertThatThrownBy(
            () ->
                BoundsTable.parse("height,1,5\nrib,,,,,no|yes")
                    .where(List.of("if rib = no then height = 0")))
        .hasMessageContaining("'height' can never be 0");
  }

  @Test
  void aRangeThatIsSmallBesideItsBoundsIsFilled() {
    List<double[]> runs = design(parts(3, "x1 = 0 or 0.02 <= x1 <= 0.1"), 20);
    assertThat(runs).filteredOn(run -> run[0] == 0).hasSize(10);
    assertThat(runs).anyMatch(run -> run[0] > 0.08).anyMatch(run -> run[0] > 0 && run[0] < 0.04);
  }
}
