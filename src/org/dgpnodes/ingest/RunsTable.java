package org.dgpnodes.ingest;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Mixtures;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;

/** Reads runs from a table. */
public final class RunsTable {

  private RunsTable() {}

  /**
   * A response that is missing or infinite marks a failed run. A response whose column the table
   * lacks was not recorded, but the table must have at least one of them.
   */
  public static Dataset read(
      Table given, InputSpace space, List<String> responses, Progress progress) {
    Table table = CurveColumns.packed(given, responses);
    Limits.RUNS.check(table.rows(), table.source());
    space.fidelity().ifPresent(own -> own.requireIn(table));
    new Schema(space.headings(), responses).requireRuns(table.headings(), table.source());
    double[][] points = PointsTable.read(table, space);
    List<Observations> columns = new ArrayList<>();
    for (String name : responses) {
      Observations column =
          table.has(name)
              ? column(table, name, points)
              : new Observations(points, Columns.filled(table.rows(), Double.NaN));
      columns.add(
          table.has(name)
              ? column
              : column.marking(column.failed(), Observations.Status.NOT_RECORDED));
    }
    Dataset runs = new Dataset(responses, columns);
    warnOfGaps(table, runs, progress);
    space.inputs().forEach(input -> warnOfLookalikes(input, progress));
    PointsTable.warnOutside(
        table,
        space,
        points,
        "Such runs count, but the bounds and rules stay as they are. To change those, fit again"
            + " with others.",
        progress);
    return runs;
  }

  private static Observations column(Table table, String name, double[][] points) {
    return CurveColumns.curves(table, name)
        .map(curves -> Observations.ofCurves(points, curves))
        .orElseGet(
            () ->
                new Observations(
                    points,
                    Arrays.stream(table.numbers(name))
                        .map(y -> Double.isFinite(y) ? y : Double.NaN)
                        .toArray()));
  }

  /** A stray full stop or space, or letters of full width, would split one level's runs in two. */
  private static void warnOfLookalikes(Input input, Progress progress) {
    Map<String, String> seen = new HashMap<>();
    for (String level : input.levels()) {
      String bare = Normalizer.normalize(level, Normalizer.Form.NFKC).replaceAll("\\s|[.,;]$", "");
      String earlier = seen.putIfAbsent(bare, level);
      if (earlier != null) {
        progress.warn(
            "The category '"
                + input.name()
                + "' has the two levels '"
                + earlier
                + "' and '"
                + level
                + "'. If they are one, spell them alike.");
      }
    }
  }

  private static void warnOfGaps(Table table, Dataset runs, Progress progress) {
    int[] failed = runs.failed();
    if (failed.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", "
              + (runs.responses().size() == 1
                  ? "'" + runs.responses().get(0) + "' has no"
                  : "no response has a")
              + " finite value in "
              + table.describe(failed)
              + ". That counts as "
              + Numbers.count(failed.length, "failed run")
              + ": kept, left out of the fit and the scores, and not proposed again.");
    }
    String absent =
        Words.and(
            runs.responses().stream()
                .filter(name -> !table.has(name))
                .map(name -> "'" + name + "'"));
    if (!absent.isEmpty()) {
      progress.warn(
          "There is no column "
              + absent
              + " in "
              + table.source()
              + ", so these runs count only for the other responses.");
    }
    for (String name : runs.responses()) {
      int[] lacking =
          Arrays.stream(runs.of(name).failed())
              .filter(run -> Arrays.binarySearch(failed, run) < 0)
              .toArray();
      if (table.has(name) && lacking.length > 0) {
        progress.warn(
            "In "
                + table.source()
                + ", '"
                + name
                + "' has no finite value in "
                + table.describe(lacking)
                + ", so those runs count only for the other responses.");
      }
    }
  }

  /** The space with a rule for each sum of inputs that the runs keep to beyond doubt. */
  public static InputSpace withMixtures(InputSpace space, Table table, Progress progress) {
    InputSpace ruled = space;
    for (Mixtures.Sum sum : Mixtures.in(space, PointsTable.read(table, space))) {
      String but = sum.off().length == 0 ? "" : " but " + table.describe(sum.off());
      String found = "Every run" + but + " has " + sum.rule();
      if (sum.sure() && admits(ruled, sum.rule())) {
        ruled = ruled.where(List.of(sum.rule()));
        progress.warn(
            found
                + (sum.exact() ? "" : ", up to rounding or weighing")
                + ", so that is taken as a rule, and only such points are proposed."
                + (but.isEmpty() ? "" : " Check the amounts in " + table.describe(sum.off()) + ".")
                + " To overrule this, give the setting 'where' as none.");
      } else {
        progress.warn(
            found
                + ", or nearly so. That is too uncertain to be taken as a rule, so other totals"
                + " will be proposed. If these are the parts of a mixture, give the rule in the"
                + " setting 'where'.");
      }
    }
    return ruled;
  }

  /** Bounds that the user gave may leave no room for the total that the runs have. */
  private static boolean admits(InputSpace space, String rule) {
    try {
      return space.where(List.of(rule)).equalities() > 0;
    } catch (BadInputException noPointObeysIt) {
      return false;
    }
  }
}
