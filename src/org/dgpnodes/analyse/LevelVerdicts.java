package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;

/**
 * The verdicts on the levels of those categories whose levels differ. Each level's error is set
 * against that level's own spread, since a user who has chosen a material stays with it. Its
 * coverage counts only where its runs are enough to show that it is too low.
 */
record LevelVerdicts(List<Level> levels) {
  /**
   * With too few runs to judge, the relative error is NaN and the grade is rough. The coverage is 1
   * unless it is clearly too low.
   */
  record Level(String name, int runs, double relativeError, double coverage, Verdict.Grade grade) {
    String text() {
      return name
          + (Double.isNaN(relativeError)
              ? " is not judged, with " + Numbers.count(runs, "run")
              : " is "
                  + grade.word()
                  + " ("
                  + Verdict.percent(relativeError)
                  + (coverage < 1
                      ? ", and its intervals covered only " + Verdict.percent(coverage)
                      : "")
                  + ")");
    }
  }

  /** {@code spread} stands in for that of a level whose runs are all alike. */
  static LevelVerdicts of(InputSpace space, double[][] points, Trial trial, double spread) {
    List<Level> differing = new ArrayList<>();
    Verdict.Grade overall = Verdict.Grade.of(trial.rmse() / spread, 1);
    for (int j : space.varied()) {
      Input input = space.inputs().get(j);
      double[] values = points[j];
      List<Level> own =
          IntStream.range(0, input.levels().size())
              .mapToObj(
                  level ->
                      level(
                          input.name() + " = " + input.levels().get(level),
                          trial.select(
                              IntStream.range(0, values.length)
                                  .filter(i -> values[i] == level)
                                  .toArray()),
                          spread))
              .toList();
      if (own.stream()
          .anyMatch(
              level ->
                  level.grade() != overall
                      || level.coverage() < 1
                      || Double.isNaN(level.relativeError()))) {
        differing.addAll(own);
      }
    }
    return new LevelVerdicts(differing);
  }

  private static Level level(String name, Trial trial, double spread) {
    if (trial.size() < TrainingSet.FEWEST_RUNS) {
      return new Level(name, trial.size(), Double.NaN, 1, Verdict.Grade.ROUGH);
    }
    double relativeError = trial.rmse() / trial.spreadOr(spread);
    double coverage = trial.mostCoverage() < Verdict.LEAST_COVERAGE ? trial.coverage() : 1;
    return new Level(
        name, trial.size(), relativeError, coverage, Verdict.Grade.of(relativeError, coverage));
  }

  LevelVerdicts unjudged() {
    return new LevelVerdicts(
        levels.stream().filter(level -> Double.isNaN(level.relativeError())).toList());
  }

  boolean allJudged() {
    return levels.stream().noneMatch(level -> Double.isNaN(level.relativeError()));
  }

  boolean anyTooNarrow() {
    return levels.stream().anyMatch(level -> level.coverage() < 1);
  }

  boolean allGood() {
    return levels.stream().allMatch(level -> level.grade() == Verdict.Grade.GOOD);
  }

  /** A sentence and a space, or nothing. */
  String text() {
    return levels.isEmpty()
        ? ""
        : levels.stream()
            .map(Level::text)
            .collect(
                Collectors.joining(
                    "; ",
                    "By level, with each error against that level's own standard deviation: ",
                    ". "));
  }
}
