package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Words;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** Puts a study's question and its answer into a report's words. */
record ReportAnswer(
    Surrogate model, Question question, Answer answer, Optional<DesignGrid> designs) {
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

  /** The answer's sentences. */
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
    return blocks;
  }

  /** The points to which the explorer can jump. It opens at the first. */
  Map<String, double[]> starts() {
    Map<String, double[]> starts = new LinkedHashMap<>();
    designs.ifPresent(
        grid ->
            Stream.of(false, true)
                .flatMapToInt(run -> Arrays.stream(grid.rows(run)))
                .forEach(row -> starts.put(grid.name(row), grid.point(row))));
    InputSpace space = model.space();
    if (answer instanceof RiskAssessment risk) {
      starts.put("Nominal point", space.rounded(risk.nominal(), 0));
    }
    starts.put("Middle of the region", space.rounded(Columns.point(Designs.middle(space), 0), 0));
    return starts;
  }
}
