package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Words;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Puts a study's question and its answer into a report's words. */
record ReportAnswer(Surrogate model, Question question, Answer answer) {
  private static final int MOST_DESIGNS = 12;

  /** The question, unless it is the whole surface, and what has been defined. */
  List<Block> asked() {
    List<Definition> definitions = model.outline().vocabulary().definitions();
    List<Block> blocks = new ArrayList<>();
    if (!(question instanceof Question.Surface)) {
      blocks.add(new Block.Text(Block.Tone.QUESTION, question.text()));
    }
    if (!definitions.isEmpty()) {
      blocks.add(
          new Block.Text(
              Block.Tone.NOTE,
              "Here " + Words.and(definitions.stream().map(Definition::toString)) + "."));
    }
    return blocks;
  }

  private Optional<Table> designs() {
    return answer instanceof Optima best ? Optional.of(best.table()) : Optional.empty();
  }

  /** The answer's sentences, and a table of the best designs if there are any. */
  List<Block> answered() {
    List<Block> blocks = new ArrayList<>();
    answer
        .text()
        .forEach(
            text ->
                blocks.add(
                    new Block.Text(
                        blocks.isEmpty() || answer instanceof Answer.Sides
                            ? Block.Tone.LEAD
                            : Block.Tone.PLAIN,
                        text)));
    designs().ifPresent(designs -> blocks.addAll(table(designs)));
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

  /** The points to which the explorer can jump: the answer's designs, and the middle. */
  Map<String, double[]> starts() {
    Map<String, double[]> starts = new LinkedHashMap<>();
    designs()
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
}
