package org.dgpnodes.acquire;

import java.util.Optional;
import java.util.OptionalInt;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;

/** Turns the points of a batch into runs at the levels of a fidelity, within what is allowed. */
final class Levelling {
  private final Situation situation;
  private final InputSpace space;
  private final Fidelity fidelity;
  private final LevelChoice choice;
  private final PointSet taken;

  /** The rows of any list of candidates, which are the only runs that may be made. */
  private final Optional<PointSet> listed;

  /** The runs that have been made, are under way or have been picked. */
  private double[][] runs;

  /** {@code taken} is kept up to date by the caller. */
  Levelling(Situation situation, Fidelity fidelity, Request request, PointSet taken) {
    this.situation = situation;
    this.fidelity = fidelity;
    this.taken = taken;
    space = situation.model().space();
    choice = new LevelChoice(situation, fidelity, request.purse());
    listed =
        request.listed()
            ? Optional.of(PointSet.of(space.code(situation.points().candidates())))
            : Optional.empty();
    runs = Columns.join(situation.model().runs().inputs(), situation.points().pending());
  }

  boolean affordsAny() {
    return LevelChoice.affordsAny(situation.model(), choice.purse());
  }

  /** A run that is owed to a level which has too few. */
  Optional<double[][]> owed() {
    return LevelTrial.next(
        situation,
        fidelity,
        runs,
        choice.purse(),
        run -> open(run) && Edges.admit(space, Columns.point(run, 0)));
  }

  /** The run that is best made at a point, if any can be. */
  Optional<double[][]> at(double[][] point, boolean onlyLast) {
    OptionalInt level =
        choice.at(
            point,
            each -> (!onlyLast || each == fidelity.last()) && open(fidelity.at(each, point)));
    return level.stream().mapToObj(each -> fidelity.at(each, point)).findFirst();
  }

  /** The row that a run has in any list of candidates. */
  Optional<Integer> row(double[][] run) {
    return listed.map(rows -> rows.find(Columns.point(space.code(run), 0)));
  }

  private boolean open(double[][] run) {
    return taken.find(Columns.point(space.code(run), 0)) < 0
        && row(run).orElse(0) >= 0
        && (fidelity.of(run)[0] == fidelity.last() || likelyToRun(run));
  }

  /**
   * The criterion has seen to that at the last level, but a coarse one can fail where it does not.
   */
  private boolean likelyToRun(double[][] run) {
    return situation.successes().stream().anyMatch(success -> success.at(run)[0] >= 0.5);
  }

  void add(double[][] run) {
    choice.add(run);
    runs = Columns.join(runs, run);
  }
}
