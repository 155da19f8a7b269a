package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;

/** The models on which answers that are known in closed form are checked. */
enum KnownModels {
  ONE_LAYER("layers=1", "iterations=120", "chains=2"),
  DEFAULT;

  private static final Map<String, Surrogate> FITTED = new ConcurrentHashMap<>();

  private final List<String> settings;

  KnownModels(String... settings) {
    this.settings = List.of(settings);
  }

  /**
   * A model of a space-filling design, which is fitted once for each set of arguments but the last.
   * The bounds are a setting's grid.
   */
  Surrogate of(String bounds, int runs, String responses, UnaryOperator<double[]> formula) {
    return FITTED.computeIfAbsent(
        this + bounds + runs + responses,
        key -> {
          InputSpace space = BoundsTable.parse(bounds);
          double[][] points =
              Designs.of(space, SpaceFilling.MAXIMIN, runs, new SplittableRandom(1));
          return Fit.run(
              table(space, points, List.of(responses.split(",")), formula),
              space,
              Samples.settings(settings.toArray(String[]::new)).with(Fit.RESPONSE, responses),
              Work.silent());
        });
  }

  static Table table(
      InputSpace space,
      double[][] points,
      List<String> responses,
      UnaryOperator<double[]> formula) {
    double[][] values =
        Arrays.stream(Columns.transpose(points, points[0].length))
            .map(formula)
            .toArray(double[][]::new);
    return space
        .table(points)
        .overlay(Table.ofNumbers(responses, Columns.transpose(values, responses.size())));
  }
}
