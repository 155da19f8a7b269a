package org.dgpnodes.store;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.WildMoments;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.store.OnnxResponse.Moments;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.CurveMoments;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Writes a surrogate as an ONNX model, from "inputs" (points × inputs) to "mean" and "sd" (points ×
 * responses), all doubles in the user's units. A curve has a column for each of its abscissae.
 */
public final class OnnxExport {
  private OnnxExport() {}

  /**
   * Writes a column for each quantity. One that cannot be predicted gets columns of NaN, as it gets
   * empty ones from predict. None of them may have a feature of a curve.
   */
  public static void write(Posterior posterior, List<Quantity> columns, Path file, Work work) {
    Surrogate model = posterior.model();
    List<Emulator> fitted =
        Quantity.responses(columns.stream().filter(model::predicts).toList()).stream()
            .map(model::emulator)
            .filter(Emulator::fitted)
            .toList();
    List<Predictor> predictors =
        fitted.stream()
            .flatMap(
                each ->
                    each.curve().map(OnnxCurve::parts).orElse(List.of(each.response())).stream())
            .map(posterior::predictor)
            .toList();
    List<OnnxBudget.Allotted> allotted = OnnxBudget.allot(predictors, work);
    List<CompactModel> compacts = allotted.stream().map(OnnxBudget.Allotted::compact).toList();
    Prediction expected = CompactModel.atProbes(model, compacts, CompactModel::expected, work);
    OnnxGraph graph = new OnnxGraph();
    double[][] varied =
        Arrays.stream(model.space().varied())
            .mapToObj(j -> expected.points()[j])
            .toArray(double[][]::new);
    Tensor inputs = graph.input("inputs", Columns.transpose(varied, expected.size()));
    Tensor coded = code(graph, model.space(), inputs);
    // Max and Min may drop a NaN. This is NaN where an input is not valid, and otherwise 0.
    Tensor invalid = coded.minus(coded).rowSums();
    Map<String, OnnxResponse.Normal> normals = new HashMap<>();
    Map<Expression, Moments> moments = new HashMap<>();
    for (OnnxBudget.Allotted each : allotted) {
      CompactModel compact = each.compact();
      work.progress().advance((double) normals.size() / compacts.size(), "Exporting");
      OnnxResponse.Normal normal = new OnnxResponse(graph, each).predict(coded, work);
      normals.put(compact.model().response(), normal);
      if (model.responses().contains(compact.model().response())) {
        Moments own = normal.moments();
        check(compact, own, work);
        moments.put(new Expression.Variable(compact.model().response()), own);
      }
    }
    for (Emulator curve : fitted.stream().filter(Emulator::isCurve).toList()) {
      List<OnnxResponse.Normal> parts =
          OnnxCurve.parts(curve.fittedCurve()).stream()
              .map(name -> Objects.requireNonNull(normals.get(name)))
              .toList();
      Moments own = new OnnxCurve(graph, curve.fittedCurve().code()).predict(parts, work).moments();
      check(curve, own, expected, work);
      moments.put(new Expression.Variable(curve.response()), own);
    }
    OnnxFormula formulas = new OnnxFormula(graph, model, inputs, normals);
    Moments none = new Moments(invalid.plus(Double.NaN), invalid.plus(Double.NaN));
    for (Quantity column : columns) {
      if (model.predicts(column) && !moments.containsKey(column.formula())) {
        work.checkCancelled();
        Moments own = formulas.predict(column);
        check(column, own, expected.of(column), work);
        moments.put(column.formula(), own);
      }
    }
    List<Moments> all =
        columns.stream()
            .flatMap(
                each ->
                    moments.containsKey(each.formula())
                        ? Stream.of(moments.get(each.formula()))
                        : model.schema().points(each.name()).stream().map(name -> none))
            .toList();
    graph.output("mean", graph.sideBySide(all.stream().map(Moments::mean).toList()).plus(invalid));
    graph.output("sd", graph.sideBySide(all.stream().map(Moments::spread).toList()).plus(invalid));
    OnnxMetadata metadata = new OnnxMetadata(model, columns);
    AtomicFiles.write(file, graph.model(metadata.description(), metadata.entries())::writeTo);
  }

  private static void check(CompactModel compact, Moments moments, Work work) {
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
            + ".";
    judge(agreement, text, "", work);
  }

  /** A curve is judged as a whole, since a gap in one of its minor parts hardly moves it. */
  private static void check(Emulator curve, Moments moments, Prediction expected, Work work) {
    CurveModel model = curve.fittedCurve();
    List<Predictive> parts = OnnxCurve.parts(model).stream().map(expected::of).toList();
    CurveMoments along = new CurveMoments(model.code(), model.code().grid());
    List<Predictive> full =
        work.quiet()
            .map(
                expected.size(),
                point ->
                    along.of(
                        parts.stream().mapToDouble(part -> part.mean()[point]).toArray(),
                        parts.stream().mapToDouble(part -> part.sd()[point]).toArray()));
    Agreement agreement =
        Agreement.ofCurves(
            moments.mean().samples(), moments.spread().samples(), Predictive.joined(full));
    String text =
        "The ONNX model of the curve '"
            + curve.response()
            + "' has a column for each of its "
            + model.code().grid().length
            + " abscissae. At "
            + expected.size()
            + " test points it differs from predict "
            + agreement.text()
            + ".";
    judge(agreement, text, "", work);
  }

  private static void check(Quantity formula, Moments moments, Forecast expected, Work work) {
    Agreement agreement =
        Agreement.ofFormula(moments.mean().sample(0), moments.spread().sample(0), expected);
    long erratic = IntStream.range(0, expected.size()).filter(expected::erratic).count();
    if (erratic > 0) {
      work.progress()
          .warn(
              "At "
                  + erratic
                  + " of "
                  + expected.size()
                  + " test points, "
                  + WildMoments.cause(formula)
                  + " The ONNX model does not mark such points, as predict does.");
    }
    if (erratic < expected.size()) {
      judge(
          agreement,
          "The ONNX model computes '"
              + formula.name()
              + "' by its formula. At "
              + Numbers.count(expected.size() - erratic, "test point")
              + (formula.responses().isEmpty() && agreement.holdsEverywhere()
                  ? " it equals predict."
                  : " it differs from predict " + agreement.text() + "."),
          " Name the other responses in the setting 'response' to export those alone.",
          work);
    }
  }

  private static void judge(Agreement agreement, String text, String remedy, Work work) {
    if (!agreement.holdsTypically()) {
      throw new BadInputException(text + " That is too much, so no file is written." + remedy);
    }
    if (agreement.holdsEverywhere()) {
      work.progress().note(text);
    } else {
      work.progress().warn(text + " That is more than the quarter which an export aims for.");
    }
  }

  /** Codes the inputs as {@link InputSpace#code} does. The graph takes none for a fidelity. */
  private static Tensor code(OnnxGraph graph, InputSpace space, Tensor inputs) {
    int[] varied = space.varied();
    return graph.sideBySide(
        IntStream.range(0, varied.length)
            .mapToObj(k -> code(graph, space.inputs().get(varied[k]), inputs.column(k)))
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
}
