package org.dgpnodes.dgp.sampler;

import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.dgp.Prior;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.linalg.Rows;

/**
 * The log posterior density, with its gradient, of everything that enters the outer layer directly.
 * A position holds the whitened nodes of the last latent layer and of the noise, and then the logs
 * of the outer lengthscales, the nugget, those nodes' amplitudes and the trend's parameters.
 */
final class JointDensity {
  private final ChainState state;

  private final int runs;
  private final Node[] nodes;
  private final Parameter[] parameters;

  private final double[][] byPoint;
  private final double[] byNugget;
  private final double[] byTrend;
  private final double[] scratch;

  /**
   * @param byOutput where the likelihood's gradient by this node's output is left
   * @param amplitude its amplitude's place among the parameters, or -1
   */
  private record Node(
      LayerState layer, NodeBlock block, int index, double[] byOutput, int amplitude) {}

  JointDensity(ChainState state) {
    this.state = state;

    runs = state.response.length;
    byPoint = new double[state.warped.length][runs];
    byNugget = new double[runs];
    scratch = new double[runs];
    List<Parameter> moved = new ArrayList<>(state.outerParameters());
    List<Node> found = new ArrayList<>();
    if (!state.layers.isEmpty()) {
      collect(state.layers.get(state.layers.size() - 1), byPoint, found, moved);
    }
    if (state.noise != null) {
      collect(state.noise, new double[][] {byNugget}, found, moved);
    }
    byTrend = new double[state.trend.parameters().length];
    moved.addAll(state.trendParameters());
    nodes = found.toArray(Node[]::new);
    parameters = moved.toArray(Parameter[]::new);
  }

  private static void collect(
      LayerState layer, double[][] byOutput, List<Node> nodes, List<Parameter> parameters) {
    int output = 0;
    for (NodeBlock block : layer.blocks) {
      for (int index = 0; index < block.values.length; index++) {
        Prior prior = layer.amplitudePrior;
        nodes.add(
            new Node(
                layer, block, index, byOutput[output++], prior == null ? -1 : parameters.size()));
        if (prior != null) {
          parameters.add(new Parameter(block.amplitudes, index, prior));
        }
      }
    }
  }

  /** The chain's present position. */
  double[] position() {
    double[] position = new double[nodes.length * runs + parameters.length];
    read(position);
    return position;
  }

  void read(double[] position) {
    for (int k = 0; k < nodes.length; k++) {
      System.arraycopy(nodes[k].block().white[nodes[k].index()], 0, position, k * runs, runs);
    }
    for (int k = 0; k < parameters.length; k++) {
      position[nodes.length * runs + k] = Math.log(parameters[k].value());
    }
  }

  /** Moves the chain to a position, returns the log density there, and fills in its gradient. */
  double evaluate(double[] at, double[] gradient) {
    int first = nodes.length * runs;
    double logPrior = -0.5 * Rows.dot(at, at, 0, first);
    for (int k = 0; k < parameters.length; k++) {
      parameters[k].set(Math.exp(at[first + k]));
      logPrior += parameters[k].prior().logDensity(at[first + k]);
      gradient[first + k] = parameters[k].prior().slope(at[first + k]);
    }
    for (int k = 0; k < nodes.length; k++) {
      Node node = nodes[k];
      System.arraycopy(at, k * runs, node.block().white[node.index()], 0, runs);
      node.block().recolour(node.index());
      node.layer().nodesChanged();
    }
    state.outerChanged();
    state.refresh(Parameterisation.WHITENED);
    state.likelihoodGradient(byPoint, byNugget);
    differentiateOuter(gradient, first);
    for (int k = 0; k < nodes.length; k++) {
      Node node = nodes[k];
      Rows.scale(node.block().amplitudes[node.index()], node.byOutput(), scratch, 0, runs);
      if (node.amplitude() >= 0) {
        gradient[first + node.amplitude()] +=
            Rows.dot(scratch, node.block().values[node.index()], 0, runs);
      }
      node.block().factor().pullBack(scratch);
      for (int i = 0; i < runs; i++) {
        gradient[k * runs + i] = scratch[i] - at[k * runs + i];
      }
    }
    return state.logLikelihood() + logPrior;
  }

  /**
   * Turns the gradient into one by the warped inputs and the log nuggets, and adds the terms of the
   * outer lengthscales and the nugget, which lead the parameters in that order.
   */
  private void differentiateOuter(double[] gradient, int first) {
    int lengthscales = state.lengthscales.length;
    for (int d = 0; d < byPoint.length; d++) {
      Rows.scale(1 / Math.sqrt(state.covariance().lengthscale(d)), byPoint[d], byPoint[d], 0, runs);
      gradient[first + d % lengthscales] -= 0.5 * Rows.dot(byPoint[d], state.warped[d], 0, runs);
    }
    double total = 0;
    double floored = 0;
    for (int i = 0; i < runs; i++) {
      byNugget[i] *= state.nuggets[i];
      if (state.nuggets[i] <= Specification.SMALLEST_NUGGET) {
        floored += byNugget[i];
        byNugget[i] = 0;
      }
      total += byNugget[i];
    }
    if (state.spec.estimatesNugget()) {
      gradient[first + lengthscales] += total + state.floorSlope();
    }
    if (byTrend.length > 0) {
      // The likelihood does not depend on the scale, so a smaller share acts as larger nuggets do.
      state.trendGradient(byTrend);
      state.trend.addShareGradient(total + floored + state.floorSlope(), byTrend);
      for (int k = 0; k < byTrend.length; k++) {
        gradient[gradient.length - byTrend.length + k] += byTrend[k];
      }
    }
  }
}
