package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;

/**
 * Writes a surrogate as an ONNX model, from "inputs" (points × inputs) to "mean" and "sd" (points ×
 * responses), all doubles in the user's units.
 */
public final class OnnxExport {
  /** ONNX allows 2 GB, and a runtime needs twice the file's size in memory. */
  private static final double MOST_BYTES = 1e9;

  /** Fewer draws seldom agree with the full model, so a model with no room for these is refused. */
  private static final int FEWEST_DRAWS = 16;

  private static final String DESCRIPTION =
      "A deep Gaussian process surrogate. 'inputs' has a row for each point, and a category is the"
          + " index of its level, counted from 0. 'mean' and 'sd' describe a new run, noise"
          + " included, with a column for each response. The metadata give their names, bounds and"
          + " levels.";

  private OnnxExport() {}

  /** A response that is not fitted gets columns of NaN, as it gets empty ones from predict. */
  public static void write(
      List<Emulator> responses, Function<Emulator, Predictor> predictors, Path file, Work work) {
    List<Emulator> fitted = responses.stream().filter(Emulator::fitted).toList();
    int mostDraws = mostDraws(fitted.stream().map(predictors).toList());
    List<CompactModel> compacts =
        fitted.stream()
            .map(response -> CompactModel.of(predictors.apply(response), mostDraws, work))
            .toList();
    InputSpace space = responses.get(0).space();
    // The responses of a model share their runs, and so their probes.
    double[][] probes = compacts.get(0).probes();
    OnnxGraph graph = new OnnxGraph();
    Tensor coded =
        code(graph, space, graph.input("inputs", Columns.transpose(probes, probes[0].length)));
    // Max and Min may drop a NaN. This is NaN where an input is not valid, and otherwise 0.
    Tensor invalid = coded.minus(coded).rowSums();
    Iterator<CompactModel> remaining = compacts.iterator();
    List<Tensor> means = new ArrayList<>();
    List<Tensor> sds = new ArrayList<>();
    for (Emulator response : responses) {
      if (response.fitted()) {
        work.progress().advance((double) means.size() / responses.size(), "Exporting");
        CompactModel compact = remaining.next();
        OnnxResponse.Moments moments = new OnnxResponse(graph, compact).predict(coded, work);
        check(compact, moments, work);
        means.add(moments.mean());
        sds.add(moments.spread());
      } else {
        means.add(invalid.plus(Double.NaN));
        sds.add(invalid.plus(Double.NaN));
      }
    }
    graph.output("mean", graph.sideBySide(means).plus(invalid));
    graph.output("sd", graph.sideBySide(sds).plus(invalid));
    AtomicFiles.write(file, graph.model(DESCRIPTION, metadata(space, responses))::writeTo);
  }

  /** Each GP of each draw takes a triangle of runs × runs doubles. */
  private static int mostDraws(List<Predictor> predictors) {
    double bytes = 0;
    for (Predictor predictor : predictors) {
      double runs = predictor.model().gp().data().size();
      long triangles =
          1
              + CompactModel.firstDraw(predictor).groups().stream()
                  .filter(CompactDraw.Group::sampled)
                  .count();
      bytes += triangles * runs * runs / 2 * Double.BYTES;
    }
    double room = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 2.0);
    if (FEWEST_DRAWS * bytes > room) {
      throw new BadInputException(
          "This model is too large for ONNX: the file grows with the square of the runs, and would"
              + " take at least "
              + Math.round(FEWEST_DRAWS * bytes / 1e6)
              + " MB, where "
              + Math.round(room / 1e6)
              + " MB is the limit. Export fewer responses, fit fewer runs, or predict with the Java"
              + " API.");
    }
    return (int) (room / bytes);
  }

  private static void check(CompactModel compact, OnnxResponse.Moments moments, Work work) {
    Agreement agreement =
        Agreement.of(moments.mean().sample(0), moments.spread().sample(0), compact.expected());
    String text =
        "The ONNX model of '"
            + compact.model().response()
            + "' has "
            + Numbers.count(compact.chosen().draws().length, "draw")
            + ". At "
            + compact.expected().size()
            + " test points it differs from predict "
            + agreement.text()
            + "."
            + (compact.model().gp().neighbours() > 0
                ? " It uses every run where this model's Vecchia approximation uses the nearest."
                : "");
    if (!agreement.holdsTypically()) {
      throw new BadInputException(
          text
              + " That is too much, so no file is written."
              + (compact.model().gp().neighbours() > 0
                  ? " Fit it with the setting 'neighbours' at 0, and export that."
                  : ""));
    }
    if (agreement.holdsEverywhere()) {
      work.progress().note(text);
    } else {
      work.progress().warn(text + " That is more than the quarter which an export aims for.");
    }
  }

  /** Codes the inputs as {@link InputSpace#code} does. */
  private static Tensor code(OnnxGraph graph, InputSpace space, Tensor inputs) {
    return graph.sideBySide(
        IntStream.range(0, space.size())
            .mapToObj(j -> code(graph, space.inputs().get(j), inputs.column(j)))
            .toList());
  }

  private static Tensor code(OnnxGraph graph, Input input, Tensor value) {
    if (input.categorical()) {
      double[] indices = input.grid(0);
      double[][] columns = new InputSpace(List.of(input)).code(new double[][] {indices});
      Tensor oneHot = value.equalTo(graph.row(indices));
      // A value that is no level's index gives 0 / 0.
      return oneHot
          .dot(graph.constant(Columns.transpose(columns, indices.length)))
          .over(oneHot.rowSums());
    }
    return input.logarithmic()
        ? value
            .over(graph.scalar(input.lower()))
            .log()
            .times(1 / Math.log(input.upper() / input.lower()))
        : value.plus(-input.lower()).over(graph.scalar(input.upper() - input.lower()));
  }

  private static Map<String, String> metadata(InputSpace space, List<Emulator> responses) {
    Map<String, String> metadata = new LinkedHashMap<>();
    metadata.put(
        "inputs", Json.tree(space.inputs().stream().map(OnnxExport::describe).toList()).toString());
    metadata.put(
        "responses",
        Json.tree(
                responses.stream()
                    .map(
                        response ->
                            Json.object()
                                .put("name", response.response())
                                .put(
                                    "distribution",
                                    response.transform().logarithmic() ? "lognormal" : "normal"))
                    .toList())
            .toString());
    metadata.put("rules", Json.tree(space.ruleTexts()).toString());
    return metadata;
  }

  private static JsonNode describe(Input input) {
    return Json.object()
        .put("name", input.name())
        .put("lower", input.lower())
        .put("upper", input.upper())
        .put("step", input.step())
        .put("scale", input.logarithmic() ? "log" : "linear")
        .set("levels", Json.tree(input.levels()));
  }
}
