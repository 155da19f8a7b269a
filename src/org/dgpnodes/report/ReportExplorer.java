package org.dgpnodes.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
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
 *
 * @param measured by response, the measurements that are laid over its curve
 * @param taken the bytes that the list of runs takes in the page
 */
record ReportExplorer(
    Surrogate model,
    Question question,
    Answer answer,
    Map<String, List<Curve>> measured,
    Sampling sampling,
    int taken,
    Work work) {
  /** Responses are left out until each of the others has room for this many draws. */
  private static final int FEWEST_DRAWS = 8;

  /** A response, with the compact form of each of its parts. */
  private record Explored(Emulator response, List<CompactModel> parts, Agreement agreement) {}

  List<Block> blocks(List<Emulator> responses, Map<String, double[]> starts, int[] ranking) {
    Map<String, Predictor> predictors = new HashMap<>();
    responses.stream()
        .flatMap(response -> response.parts().stream())
        .forEach(part -> predictors.put(part.response(), sampling.of(part)));
    List<Emulator> fitting = new ArrayList<>();
    List<Block> rest = new ArrayList<>();
    for (Emulator response : responses) {
      fitting.add(response);
      if (mostDraws(fitting, predictors) < FEWEST_DRAWS) {
        fitting.remove(fitting.size() - 1);
        rest.addAll(fixed(response, "it would make this page too large", starts));
      }
    }
    List<Explored> explored = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    int mostDraws = mostDraws(fitting, predictors);
    for (Emulator response : fitting) {
      Explored own = compact(response, predictors, mostDraws);
      if (own.agreement.holdsTypically()) {
        explored.add(own);
      } else {
        String reason = "the draws that fit in this page differ from it " + own.agreement.text();
        rest.addAll(fixed(response, reason, starts));
      }
    }
    List<String> names = explored.stream().map(each -> each.response.response()).toList();
    ExplorerRows rows = new ExplorerRows(model, question, names);
    if (!responses.isEmpty()) {
      rows.omissions().forEach(text -> blocks.add(warning(text)));
      if (!rows.quantities().isEmpty() || !explored.isEmpty()) {
        blocks.addAll(explorer(explored, rows, starts, ranking));
      }
    }
    blocks.addAll(rest);
    blocks.addAll(unshownMeasurements(responses));
    return blocks;
  }

  private int mostDraws(List<Emulator> responses, Map<String, Predictor> predictors) {
    return ExplorerData.mostDraws(
        responses.stream().flatMap(each -> parts(each, predictors)).toList(),
        taken + curves(responses).stream().mapToDouble(ExplorerCurve::bytes).sum());
  }

  private static Stream<Predictor> parts(Emulator response, Map<String, Predictor> predictors) {
    return response.parts().stream().map(Emulator::response).map(predictors::get);
  }

  /** A curve is judged as a whole, since most of its parts hardly move it. */
  private Explored compact(Emulator response, Map<String, Predictor> predictors, int mostDraws) {
    List<CompactModel> parts =
        parts(response, predictors)
            .map(part -> CompactModel.of(part, mostDraws, work.quiet()))
            .toList();
    return new Explored(
        response,
        parts,
        response.isCurve()
            ? curve(response)
                .agreement(
                    CompactModel.atProbes(model, parts, CompactModel::found, work),
                    CompactModel.atProbes(model, parts, CompactModel::expected, work))
            : parts.get(0).agreement());
  }

  private List<ExplorerCurve> curves(List<Emulator> responses) {
    return responses.stream().filter(Emulator::isCurve).map(this::curve).toList();
  }

  private ExplorerCurve curve(Emulator response) {
    return new ExplorerCurve(
        response,
        MeasuredPoints.of(
            measured.getOrDefault(response.response(), List.of()),
            response.fittedCurve().code().axis()));
  }

  private List<Block> unshownMeasurements(List<Emulator> responses) {
    List<Block> blocks = new ArrayList<>();
    Set<String> unshown = new TreeSet<>(measured.keySet());
    for (ExplorerCurve curve : curves(responses)) {
      String name = curve.model().response();
      unshown.remove(name);
      if (curve.measured().beyond() > 0) {
        blocks.add(
            new Block.Text(
                Block.Tone.NOTE,
                "The picture of '"
                    + name
                    + "' leaves out "
                    + Numbers.count(curve.measured().beyond(), "measured point")
                    + " beyond the ends of the predicted curve."));
      }
    }
    for (String name : unshown) {
      blocks.add(
          warning(
              "The measurements of '"
                  + name
                  + "' are not shown, because this report has no predicted curve of that name."));
    }
    return blocks;
  }

  /** The explorer, after a warning about each row that it only approximates, and then a note. */
  private List<Block> explorer(
      List<Explored> explored, ExplorerRows rows, Map<String, double[]> starts, int[] ranking) {
    List<CompactModel> parts = explored.stream().flatMap(each -> each.parts.stream()).toList();
    Prediction expected = CompactModel.atProbes(model, parts, CompactModel::expected, work);
    Prediction found = CompactModel.atProbes(model, parts, CompactModel::found, work);
    Map<String, Agreement> agreements = new LinkedHashMap<>();
    explored.forEach(each -> agreements.put(each.response.response(), each.agreement));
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
    List<ExplorerCurve> curves = curves(explored.stream().map(Explored::response).toList());
    ObjectNode data = ExplorerData.of(model, parts, curves, rows, expected, starts, ranking);
    ExplorerFailures.write(model, expected.points(), data, work.quiet());
    if (answer instanceof RobustDesigns designs && rows.hasEveryLimit()) {
      if (rows.limitsACurve()) {
        blocks.add(
            warning(
                "The explorer leaves out the yield, because a limit needs a feature of a curve."
                    + " Its chances are those of one part."));
      } else {
        data.set("parts", ExplorerParts.of(model, designs.designs().get(0), work.quiet()));
      }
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

  private List<Block> fixed(Emulator response, String reason, Map<String, double[]> starts) {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        warning(
            "The model of '"
                + response.response()
                + "' is not in the explorer, because "
                + reason
                + ". It is shown in fixed pictures, and Predict gives its values anywhere."));
    blocks.add(
        Block.Figure.of(
            new ModelPictures(response, work.quiet()).all().get(0).about(response.response())));
    if (response.isCurve() && curve(response).measured().size() > 0) {
      Map.Entry<String, double[]> start = starts.entrySet().iterator().next();
      blocks.add(
          Block.Figure.of(
              new CurvePictures(response, work.quiet())
                  .under(
                      curve(response).measured(),
                      start.getValue(),
                      "at the point '" + start.getKey() + "'")));
    }
    return blocks;
  }

  private Block warning(String text) {
    work.progress().note(text);
    return new Block.Text(Block.Tone.WARNING, text);
  }
}
