package org.dgpnodes.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.dgpnodes.space.Input;
import org.dgpnodes.store.OnnxGraph.Tensor;
import org.dgpnodes.store.OnnxResponse.Moments;
import org.dgpnodes.surrogate.NormalNodes;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Adds formulas to a graph. As in {@link org.dgpnodes.surrogate.Prediction}, a formula is evaluated
 * at the {@link NormalNodes}, each of which is a column here.
 *
 * @param inputs in the user's units
 * @param fitted the predictions of the fitted responses, by name
 */
record OnnxFormula(
    OnnxGraph graph, Surrogate model, Tensor inputs, Map<String, OnnxResponse.Normal> fitted) {

  /** The mean and sd over the nodes that give a value, or NaN unless most of them do. */
  Moments predict(Quantity quantity) {
    OnnxOperators operators = new OnnxOperators(graph);
    Map<String, Tensor> variables = new HashMap<>();
    Tensor values =
        operators.evaluate(
            quantity.formula(),
            name -> variables.computeIfAbsent(name, key -> variable(quantity, key)));
    Tensor finite = operators.finite(values);
    Tensor zero = graph.scalar(0);
    Tensor count =
        graph
            .scalar(values.width() / 2.0)
            .lessThan(finite.rowSums())
            .choose(finite.rowSums(), graph.scalar(Double.NaN));
    Tensor rough = finite.choose(values, zero).rowSums().over(count);
    // The second pass leaves a formula that is the same at every node with an sd of 0.
    Tensor mean = rough.plus(finite.choose(values.minus(rough), zero).rowSums().over(count));
    return new Moments(
        mean, finite.choose(values.minus(mean), zero).squaredNorms().over(count).sqrt());
  }

  private Tensor variable(Quantity quantity, String name) {
    int place = quantity.responses().indexOf(name);
    if (place < 0) {
      int j = model.space().names().indexOf(name);
      Input input = model.space().inputs().get(j);
      return input.fidelity()
          ? inputs.column(0).times(0).plus(input.upper())
          : inputs.column(Arrays.binarySearch(model.space().varied(), j));
    }
    OnnxResponse.Normal normal = fitted.get(name);
    return normal == null
        ? graph.scalar(model.emulator(name).runs().range().getMax())
        : normal.quantilesAt(graph.row(NormalNodes.of(place)));
  }
}
