package org.dgpnodes.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.data.Observations;
import org.dgpnodes.goal.DesignTable;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.dgpnodes.table.Csv;

/**
 * The runs and the designs that a reader can click and download. A chart marks a run by its place
 * in the model, and the k-th of the other points by −1 − k. The types in points.js describe the
 * JSON.
 */
final class PointList {
  /** With more numbers than this, the page holds only some of the runs. */
  private static final int MOST_NUMBERS = 70_000;

  private static final int MOST_TEST_RUNS = 300;

  private final Surrogate model;
  private final ObjectNode json = Json.object();
  private final ArrayNode others = json.putArray("others");

  /** {@code numbers} are those by which the user knows the model's runs. */
  PointList(Surrogate model, List<Integer> numbers) {
    this.model = model;
    InputSpace space = model.space();
    List<Quantity> quantities =
        model.outline().vocabulary().numbers().stream()
            .filter(each -> !each.isStatistic() && !each.hasFeature())
            .toList();
    int[] held =
        Columns.spread(model.runs().size(), MOST_NUMBERS / (space.size() + quantities.size()));
    int[] failed = model.runs().failed();
    Values values = Values.ofRuns(model);
    ExplorerData.writeSpace(space, json);
    json.put("whole", held.length == model.runs().size());
    json.set("places", Json.tree(held));
    json.set("numbers", Json.tree(Arrays.stream(held).map(numbers::get).toArray()));
    json.set(
        "failed",
        Json.tree(
            Arrays.stream(held).mapToObj(run -> Arrays.binarySearch(failed, run) >= 0).toList()));
    json.set("runs", ExplorerData.packed(Columns.select(model.runs().inputs(), held)));
    ArrayNode results = json.putArray("results");
    for (Quantity each : quantities) {
      double[] own =
          each.isResponse()
              ? model.runs().of(each.responses().get(0)).responses()
              : values.of(each);
      results
          .addObject()
          .put("name", each.name())
          .put("spread", values.spread(each))
          .set("values", ExplorerData.packed(Columns.select(own, held)));
    }
    json.put(
        "header",
        row(Stream.concat(space.names().stream(), quantities.stream().map(Quantity::name))));
    json.set(
        "cells",
        Json.tree(
            space.inputs().stream()
                .map(input -> input.levels().stream().map(level -> row(Stream.of(level))).toList())
                .toList()));
  }

  private static String row(Stream<String> texts) {
    return Csv.header(texts.toList()).stripTrailing();
  }

  /** The marks of some rows of the answer's table. */
  static int[] ofDesigns(int first, int count) {
    return IntStream.range(first, first + count).map(row -> -1 - row).toArray();
  }

  /** The answer's designs come before any test run. */
  void add(Optima answer, DesignGrid grid) {
    for (int row = 0; row < answer.listed().size(); row++) {
      Optima.Listed design = answer.listed().get(row);
      add(grid.name(row), design.run(), design.point(), grid.figures(row));
    }
    json.putObject("table")
        .put("name", answer.question().objectives().size() > 1 ? "front" : "best designs")
        .put("csv", Csv.format(answer.table()));
  }

  /** Adds test runs, and returns their marks. If they are very many, it returns none. */
  int[] add(String response, Observations tests) {
    if (tests.size() > MOST_TEST_RUNS) {
      return new int[0];
    }
    int first = others.size();
    for (int i = 0; i < tests.size(); i++) {
      String value = DesignTable.format(model, Quantity.of(response)).apply(tests.responses()[i]);
      add(
          "A test run",
          -1,
          model.space().rounded(Columns.point(tests.inputs(), i), 0),
          List.of(List.of(response, value)));
    }
    return ofDesigns(first, tests.size());
  }

  private void add(String name, int run, double[] point, List<List<String>> figures) {
    ObjectNode own = others.addObject().put("name", name).put("run", run);
    own.set("point", Json.tree(point));
    own.set("figures", Json.tree(figures));
  }

  /** The bytes that it takes in the page. */
  int size() {
    return json.toString().length();
  }

  Block block() {
    return new Block.Points(json);
  }
}
