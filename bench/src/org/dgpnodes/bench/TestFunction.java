package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/**
 * A function on the unit cube, from which a case of an accuracy suite is made.
 *
 * @param noise its standard deviation, as a share of the function's
 */
record TestFunction(String name, int inputs, double noise, ToDoubleFunction<double[]> formula) {
  private static final int TEST_RUNS = 400;

  /**
   * Writes Latin hypercubes for training and testing. The first has ten runs an input, 40 to 120.
   */
  void write(Path folder) {
    RandomGenerator random = Seeds.stream(0, "case " + name);
    double[][] test = SpaceFilling.LATIN.sample(TEST_RUNS, inputs, random);
    double sd = noise * Math.sqrt(StatUtils.variance(at(test)));
    double[][] train =
        SpaceFilling.LATIN.sample(Math.max(40, Math.min(120, 10 * inputs)), inputs, random);
    write(folder.resolve(name + "-train.csv"), train, sd, random);
    write(folder.resolve(name + "-test.csv"), test, sd, random);
  }

  private void write(Path file, double[][] points, double sd, RandomGenerator random) {
    double[][] columns = Arrays.copyOf(points, inputs + 1);
    columns[inputs] = Arrays.stream(at(points)).map(y -> y + sd * random.nextGaussian()).toArray();
    List<String> names =
        Stream.concat(IntStream.rangeClosed(1, inputs).mapToObj(j -> "x" + j), Stream.of("y"))
            .toList();
    AtomicFiles.write(file, Csv.format(Table.ofNumbers(names, columns)));
  }

  private double[] at(double[][] points) {
    return IntStream.range(0, points[0].length)
        .mapToDouble(i -> formula.applyAsDouble(Columns.point(points, i)))
        .toArray();
  }
}
