package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.Question;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.report.Block;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Puts a study's question and its answer into a report's words. */
record ReportAnswer(Surrogate model, Question question, Answer answer) {
  private static final int MOST_DESIGNS = 12;
  private static final int LEVEL_PROBES = 2000;
  private static final int LEVEL_DRAWS = 24;

  /** A side of a level counts as known where it is at least this likely. */
  private static final double SURE = 0.95;

  /** The question, or nothing if the study is for the whole surface. */
  List<Block> asked() {
    String required = and(question.requirements().stream().map(Requirement::toString));
    String objectives =
        and(
            question.objectives().stream()
                .map(each -> (each.maximise() ? "the highest " : "the lowest ") + each.response()));
    String text;
    if (!objectives.isEmpty()) {
      text =
          (question.objectives().size() == 1 ? "Which design has " : "Which designs best combine ")
              + objectives
              + (required.isEmpty() ? "?" : ", with " + required + "?");
    } else if (!required.isEmpty()) {
      text = "How likely is it that a run fails to meet " + required + "?";
    } else if (!Double.isNaN(question.level())) {
      text =
          "Where is "
              + and(question.responses().stream())
              + " above "
              + Numbers.exact(question.level())
              + "?";
    } else {
      return List.of();
    }
    return List.of(new Block.Text(Block.Tone.QUESTION, text));
  }

  /** The answer's sentences, and a table of the best designs if there are any. */
  List<Block> answered() {
    List<Block> blocks = new ArrayList<>();
    answer
        .text()
        .forEach(
            text ->
                blocks.add(
                    new Block.Text(blocks.isEmpty() ? Block.Tone.LEAD : Block.Tone.PLAIN, text)));
    answer.designs().ifPresent(designs -> blocks.addAll(table(designs)));
    return blocks;
  }

  private static List<Block> table(Table designs) {
    Block grid = Block.Grid.of(designs.select(Columns.spread(designs.rows(), MOST_DESIGNS)));
    return designs.rows() <= MOST_DESIGNS
        ? List.of(grid)
        : List.of(
            grid,
            new Block.Text(
                Block.Tone.NOTE,
                "These are "
                    + MOST_DESIGNS
                    + " of the "
                    + designs.rows()
                    + " designs. Best Design, or dgp optimum, lists them all."));
  }

  /** How much of the region lies on each side of the question's level. */
  Block aboutLevel(Emulator response, Work work) {
    Predictive prediction =
        Predictor.of(response, 0)
            .thinned(LEVEL_DRAWS)
            .at(Designs.probes(model.space(), LEVEL_PROBES), false, work);
    double[] above = prediction.probabilityAbove(question.level());
    long high =
        Math.round(100.0 * Arrays.stream(above).filter(p -> p >= SURE).count() / above.length);
    long low =
        Math.round(100.0 * Arrays.stream(above).filter(p -> p <= 1 - SURE).count() / above.length);
    return new Block.Text(
        Block.Tone.LEAD,
        "The model is 95% sure that "
            + response.response()
            + " is above "
            + Numbers.exact(question.level())
            + " in "
            + high
            + "% of the region, and below it in "
            + low
            + (high + low >= 100 ? "%. Under 1" : "%. The other " + (100 - high - low))
            + "% is in doubt.");
  }

  /** The points to which the explorer can jump: the answer's designs, and the middle. */
  Map<String, double[]> starts() {
    Map<String, double[]> starts = new LinkedHashMap<>();
    answer
        .designs()
        .ifPresent(
            designs -> {
              double[][] points = PointsTable.read(designs, model.space());
              // The predicted designs come last in the table, and the explorer opens at one of
              // them.
              boolean single = question.objectives().size() == 1;
              IntStream rows =
                  single
                      ? IntStream.range(0, designs.rows()).map(row -> designs.rows() - 1 - row)
                      : Arrays.stream(Columns.spread(designs.rows(), MOST_DESIGNS));
              rows.forEach(
                  row ->
                      starts.put(
                          designs.columns().get(0).text(row)
                              + (single ? "" : " " + (starts.size() + 1)),
                          Columns.point(points, row)));
            });
    starts.put("middle of the region", Columns.point(Designs.middle(model.space()), 0));
    return starts;
  }

  /** A list in words, such as "a, b and c". */
  static String and(Stream<String> items) {
    List<String> all = items.toList();
    return all.size() < 2
        ? String.join("", all)
        : all.stream().limit(all.size() - 1L).collect(Collectors.joining(", "))
            + " and "
            + all.get(all.size() - 1);
  }
}
