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
 * against that level's own spread, since a user who has chosen a material stays with it. Its few
 * runs say little about coverage, so only the error counts.
 */
record LevelVerdicts(List<Level> levels) {
  /** With too few runs to judge, the relative error is NaN and the grade is rough. */
  record Level(String name, int runs, double relativeError, Verdict.Grade grade) {
    String text() {
      return name
          + (Double.isNaN(relativeError)
              ? " is not judged, with " + Numbers.count(runs, "run")
              : " is " + grade.word() + " (" + Verdict.percent(relativeError) + ")");
    }
  }

  /** {@code spread} stands in for that of a level whose runs are all alike. */
  static LevelVerdicts of(InputSpace space, double[][] points, Trial trial, double spread) {
    List<Level> differing = new ArrayList<>();
    Verdict.Grade overall = Verdict.Grade.of(trial.rmse() / spread, 1);
    for (int j = 0; j < space.size(); j++) {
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
          .anyMatch(level -> level.grade() != overall || Double.isNaN(level.relativeError()))) {
        differing.addAll(own);
      }
    }
    return new LevelVerdicts(differing);
  }

  private static Level level(String name, Trial trial, double spread) {
    if (trial.size() < TrainingSet.FEWEST_RUNS) {
      return new Level(name, trial.size(), Double.NaN, Verdict.Grade.ROUGH);
    }
    double relativeError = trial.rmse() / trial.spreadOr(spread);
    return new Level(name, trial.size(), relativeError, Verdict.Grade.of(relativeError, 1));
  }

  boolean allJudged() {
    return levels.stream().noneMatch(level -> Double.isNaN(level.relativeError()));
  }

  /** Whether every level has been judged, and none is unfit. */
  boolean usable() {
    return allJudged() && levels.stream().noneMatch(level -> level.grade() == Verdict.Grade.UNFIT);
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
