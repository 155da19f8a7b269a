package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.select.OutlierSearch;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Fit;

/** How often the search for outliers accuses a sound run, and how often it finds a spoilt one. */
final class WildResults {
  private WildResults() {}

  static void table(int problems) {
    List<boolean[]> trials =
        Work.silent().map(problems, seed -> trial(Generator.problem(seed + 1), seed));
    Lab.print(
        "Of %d generated problems, %d had a sound run left out. With one run spoilt, %d found it.",
        problems,
        trials.stream().filter(trial -> trial[0]).count(),
        trials.stream().filter(trial -> trial[1]).count());
  }

  /** The spoilt run is off by one to three times the response's range. */
  private static boolean[] trial(TestFunction function, int seed) {
    RandomGenerator random = Seeds.stream(seed, "wild results");
    int runs = random.nextInt(15, 100);
    double[][] points = SpaceFilling.LATIN.sample(runs, function.inputs(), random);
    double[] sound =
        IntStream.range(0, runs)
            .mapToDouble(i -> function.formula().applyAsDouble(Columns.point(points, i)))
            .toArray();
    double[] spoilt = sound.clone();
    spoilt[0] += random.nextDouble(1, 3) * (StatUtils.max(sound) - StatUtils.min(sound));
    Specification spec = Fit.model(Settings.DEFAULTS).specification(function.inputs());
    return new boolean[] {
      OutlierSearch.in(spec, new TrainingSet(points, sound)).length > 0,
      Arrays.equals(OutlierSearch.in(spec, new TrainingSet(points, spoilt)), new int[] {0})
    };
  }
}
