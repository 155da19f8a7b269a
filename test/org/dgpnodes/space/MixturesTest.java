package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The guess of a sum. -Dmixtures.tables sets how many random tables each rate is measured on.
 *
 * <p>At 1000, the 20,000 tables without a sum gave no false rule and 2 false warnings. Of the 5,100
 * with a sum none was missed, and in 98% the rule and the mis-weighed rows were exactly right.
 */
class MixturesTest {
  private static final int TABLES = Integer.getInteger("mixtures.tables", 60);

  /** Four parts of 100, with a temperature and a time that have nothing to do with them. */
  @ParameterizedTest
  @CsvSource({
    "12, 0, 0, 0",
    "12, 0, 0, 1",
    "12, 1, 0.3, 1",
    "8, 1, 0, 1",
    "30, 0, 0.3, 3",
    "400, 1, 0.3, 9"
  })
  void aSumIsFoundDespiteRoundingWeighingAndSlips(int runs, int places, double sd, int slips) {
    int tables = runs > 100 ? TABLES / 10 : TABLES;
    int right = 0;
    int silent = 0;
    for (int seed = 0; seed < tables; seed++) {
      Random random = new Random(1000L * runs + seed);
      double[][] points = mixture(runs, places, sd, random);
      for (int run = 0; run < slips; run++) {
        points[random.nextInt(4)][run] += random.nextBoolean() ? 10 : 200;
      }
      List<Mixtures.Sum> sums = Mixtures.in(InputSpace.unit(6), points);
      silent += sums.isEmpty() ? 1 : 0;
      if (sums.size() == 1
          && sums.get(0).sure()
          && sums.get(0).rule().equals("x1 + x2 + x3 + x4 = 100")
          && Arrays.equals(sums.get(0).off(), IntStream.range(0, slips).toArray())) {
        right++;
      }
    }
    System.out.printf(
        "%d runs, %d places, sd %s, %d slips: of %d tables, %d right and %d silent%n",
        runs, places, sd, slips, tables, right, silent);
    assertThat(right).isGreaterThanOrEqualTo(tables * 9 / 10);
    assertThat(silent).isLessThanOrEqualTo(tables / 30);
  }

  /** The number of levels is 0 for continuous inputs. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 11})
  void noSumIsFoundInRandomDesigns(int levels) {
    List<Mixtures.Sum> found = new ArrayList<>();
    for (int seed = 0; seed < 5 * TABLES; seed++) {
      Random random = new Random(7919L * seed + levels);
      int inputs = 2 + random.nextInt(9);
      int runs = 6 + random.nextInt(20);
      double[][] points =
          seed % 2 == 0
              ? SpaceFilling.LATIN.sample(runs, inputs, random)
              : Stream.generate(() -> random.doubles(runs).toArray())
                  .limit(inputs)
                  .toArray(double[][]::new);
      for (double[] column : points) {
        Arrays.setAll(column, i -> levels == 0 ? column[i] : Math.floor(levels * column[i]));
      }
      found.addAll(Mixtures.in(InputSpace.unit(inputs), points));
    }
    long sure = found.stream().filter(Mixtures.Sum::sure).count();
    System.out.printf(
        "%d levels: in %d tables, %d false rules and %d false doubts%n",
        levels, 5 * TABLES, sure, found.size() - sure);
    assertThat(sure).isLessThanOrEqualTo(TABLES / 200);
    assertThat(found).hasSizeLessThanOrEqualTo(TABLES / 20);
  }

  @Test
  void columnsOfASobolSequenceThatMirrorEachOtherGiveNoRule() {
    assertThat(
            IntStream.range(0, 20)
                .mapToObj(seed -> SpaceFilling.SOBOL.sample(12, 10, new Random(seed)))
                .flatMap(points -> Mixtures.in(InputSpace.unit(10), points).stream()))
        .isNotEmpty()
        .noneMatch(Mixtures.Sum::sure);
  }

  @Test
  void aSumThatManyRunsMissIsOnlyADoubt() {
    double[][] points = mixture(20, 1, 0, new Random(1));
    IntStream.range(0, 4).forEach(run -> points[0][run] += 10 + run);
    assertThat(Mixtures.in(InputSpace.unit(6), points))
        .singleElement()
        .matches(sum -> !sum.sure() && sum.off().length == 4);
  }

  @Test
  void inputsThatAreOnlyCorrelatedGiveNoRule() {
    Random random = new Random(1);
    double[] first = random.doubles(200).toArray();
    double[] second = Arrays.stream(first).map(x -> 1 - x + 0.05 * random.nextGaussian()).toArray();
    assertThat(Mixtures.in(InputSpace.unit(2), new double[][] {first, second}))
        .noneMatch(Mixtures.Sum::sure);
  }

  @Test
  void twoMixturesAreBothFound() {
    double[][] first = mixture(20, 1, 0, new Random(1));
    double[][] second = mixture(20, 1, 0, new Random(2));
    double[][] both =
        IntStream.range(0, 8)
            .mapToObj(j -> j < 4 ? first[j] : second[j - 4])
            .toArray(double[][]::new);
    assertThat(Mixtures.in(InputSpace.unit(8), both))
        .extracting(Mixtures.Sum::rule)
        .containsExactlyInAnyOrder("x1 + x2 + x3 + x4 = 100", "x5 + x6 + x7 + x8 = 100");
  }

  @Test
  void theClassicalDesignWithThirdsIsFound() {
    double[][] runs = {
      {1, 0, 0},
      {0, 1, 0},
      {0, 0, 1},
      {0.5, 0.5, 0},
      {0.5, 0, 0.5},
      {0, 0.5, 0.5},
      {0.33, 0.33, 0.33},
      {0.67, 0.17, 0.17},
      {0.17, 0.67, 0.17},
      {0.17, 0.17, 0.67}
    };
    assertThat(Mixtures.in(InputSpace.unit(3), Columns.transpose(runs, 3)))
        .singleElement()
        .matches(sum -> sum.sure() && sum.off().length == 0)
        .matches(sum -> sum.rule().equals("x1 + x2 + x3 = 1"));
  }

  private static double[][] mixture(int runs, int places, double sd, Random random) {
    double scale = Math.pow(10, places);
    double[][] points = new double[6][runs];
    for (int run = 0; run < runs; run++) {
      double[] shares = random.doubles(4, 0.1, 1).toArray();
      for (int j = 0; j < 4; j++) {
        double amount = 100 * shares[j] / Arrays.stream(shares).sum() + sd * random.nextGaussian();
        points[j][run] = Math.rint(amount * scale) / scale;
      }
      points[4][run] = 20 + random.nextInt(60);
      points[5][run] = 1 + random.nextInt(24);
    }
    return points;
  }
}
