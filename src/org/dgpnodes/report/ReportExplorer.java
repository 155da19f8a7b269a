package org.dgpnodes.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.RobustDesigns;
import org.dgpnodes.store.Agreement;
import org.dgpnodes.store.CompactModel;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The explorer of a report. A response that is too large for it, or whose compact form disagrees
 * with the model, gets fixed pictures instead, and the report says so.
 */
record ReportExplorer(
    Surrogate model, Question question, Answer answer, Sampling sampling, Work work) {
  /** Responses are left out until each of the others has room for this many draws. */
  private static final int FEWEST_DRAWS = 8;

  List<Block> blocks(List<Emulator> responses, Map<String, double[]> starts, int[] ranking) {
    List<Predictor> predictors = new ArrayList<>();
    responses.forEach(response -> predictors.add(sampling.of(response)));
    List<Block> rest = new ArrayList<>();
    while (!predictors.isEmpty() && ExplorerData.mostDraws(predictors) < FEWEST_DRAWS) {
      rest.addAll(
          0,
          fixed(
              predictors.remove(predictors.size() - 1).model(),
              "it would make this page too large"));
    }
    List<CompactModel> explored = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    for (Predictor predictor : predictors) {
      CompactModel compact =
          CompactModel.of(predictor, ExplorerData.mostDraws(predictors), work.quiet());
      Agreement agreement = compact.agreement();
      if (!agreement.holdsTypically()) {
        rest.addAll(
            fixed(
                predictor.model(),
                "the draws that fit in this page differ from it " + agreement.text()));
        continue;
      }
      explored.add(compact);
    }
    List<String> names = explored.stream().map(each -> each.model().response()).toList();
    ExplorerRows rows = new ExplorerRows(model, question, names);
    if (!responses.isEmpty()) {
      rows.omissions().forEach(text -> blocks.add(warning(text)));
      if (!rows.quantities().isEmpty()) {
        blocks.addAll(explorer(explored, rows, starts, ranking));
      }
    }
    blocks.addAll(rest);
    return blocks;
  }

  /** The explorer, after a warning about each row that it only approximates, and then a note. */
  private List<Block> explorer(
      List<CompactModel> explored, ExplorerRows rows, Map<String, double[]> starts, int[] ranking) {
    Prediction expected = CompactModel.atProbes(model, explored, CompactModel::expected, work);
    Prediction found = CompactModel.atProbes(model, explored, CompactModel::found, work);
    Map<String, Agreement> agreements = new LinkedHashMap<>();
    explored.forEach(each -> agreements.put(each.model().response(), each.agreement()));
    for (Quantity each : rows.quantities()) {
      if (!each.isResponse()) {
        Forecast own = found.of(each);
        agreements.put(each.name(), Agreement.ofFormula(own.mean(), own.sd(), expected.of(each)));
      }
    }
    List<Block> blocks = new ArrayList<>();
    agreements.forEach(
        (name, agreement) -> {
          if (!agreement.holdsEverywhere()) {
            blocks.add(
                warning(
                    "The explorer only approximates the model of '"
                        + name
                        + "': it differs "
                        + agreement.text()
                        + ". Use Predict for the model's own values."));
          }
        });
    ObjectNode data = ExplorerData.of(model, explored, rows, expected, starts, ranking);
    if (answer instanceof RobustDesigns designs && rows.hasEveryLimit()) {
      data.set("parts", ExplorerParts.of(model, designs.designs().get(0), work.quiet()));
    }
    blocks.add(new Block.Explorer(data));
    agreements.values().stream()
        .max(Comparator.comparingDouble(Agreement::worst))
        .ifPresent(
            worst ->
                blocks.add(
                    new Block.Text(
                        Block.Tone.NOTE,
                        "The explorer computes in this page, from a compact form of the model. At "
                            + expected.size()
                            + " test points, that differed from the full model "
                            + worst.text()
                            + ".")));
    return blocks;
  }

  private List<Block> fixed(Emulator response, String reason) {
    return List.of(
        warning(
            "The model of '"
                + response.response()
                + "' is not in the explorer, because "
                + reason
                + ". It is shown in fixed pictures, and Predict gives its values anywhere."),
        Block.Figure.of(
            new ModelPictures(response, work.quiet()).all().get(0).about(response.response())));
  }

  private Block warning(String text) {
    work.progress().note(text);
    return new Block.Text(Block.Tone.WARNING, text);
  }
}
