package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Goes on filling the space while there is no model yet: each pick is the farthest from all runs.
 */
public final class FarthestPoints {
  private FarthestPoints() {}

  public static Choice choose(Situation situation, Request request) {
    Surrogate model = situation.model();
    CandidateSet points = situation.points();
    double[][] candidates = points.candidates();
    double[][] coded = model.space().code(candidates);
    double[][] known = model.space().code(Columns.join(model.runs().inputs(), points.pending()));
    PointSet taken = points.taken(model, false);
    double[] chances = situation.success(situation.responses().get(0)).at(candidates);
    double[] room = Columns.filled(chances.length, coded.length);
    for (int run = 0; run < known[0].length; run++) {
      approach(room, coded, known, run);
    }
    IntStream.Builder picks = IntStream.builder();
    for (int made = 0; made < request.batch(); made++) {
      OptionalInt next =
          Arrays.stream(
                  Columns.descending(
                      IntStream.range(0, room.length)
                          .mapToDouble(i -> room[i] * (Math.pow(chances[i], 2) + 1e-3))
                          .toArray()))
              .filter(i -> taken.find(Columns.point(coded, i)) < 0)
              .filter(i -> model.space().allows(Columns.point(candidates, i)))
              .findFirst();
      if (next.isEmpty()) {
        break;
      }
      picks.add(next.getAsInt());
      taken.add(Columns.point(coded, next.getAsInt()), 0);
      approach(room, coded, coded, next.getAsInt());
    }
    int[] chosen = picks.build().toArray();
    return new Choice(
        candidates,
        Columns.filled(room.length, Double.NaN),
        chosen,
        Columns.filled(chosen.length, Double.NaN));
  }

  private static void approach(double[] room, double[][] candidates, double[][] points, int point) {
    Arrays.setAll(
        room, i -> Math.min(room[i], Columns.squaredDistance(candidates, i, points, point)));
  }
}
