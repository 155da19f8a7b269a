package org.dgpnodes.dgp.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.dgp.Prior;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.mcmc.Hamiltonian;
import org.dgpnodes.mcmc.StepSize;

/**
 * Hamiltonian Monte Carlo on everything that enters the outer layer directly: the whitened nodes of
 * the last latent layer and of the noise, their amplitudes, the outer lengthscales and the nugget.
 *
 * <p>Slice steps make a random walk whose steps shrink as runs are added. One trajectory travels as
 * far as hundreds of them.
 */
final class HamiltonianMove implements Move {
  private final ChainState state;
  private final int leapfrogSteps;
  private final int runs;
  private final Node[] nodes;
  private final Parameter[] parameters;
  private final Hamiltonian hamiltonian;
  private final Hamiltonian.Target target = this::evaluate;

  /** The whitened nodes, then the logs of the parameters. */
  private final double[] position;

  private final double[][] byPoint;
  private final double[] byNugget;
  private final double[] scratch;

  /**
   * @param byOutput where the likelihood's gradient by this node's output is left
   * @param amplitude its amplitude's place among the parameters, or -1
   */
  private record Node(
      LayerState layer, NodeBlock block, int index, double[] byOutput, int amplitude) {}

  HamiltonianMove(ChainState state, List<Parameter> outerParameters, int leapfrogSteps) {
    this.state = state;
    this.leapfrogSteps = leapfrogSteps;
    runs = state.response.length;
    byPoint = new double[state.warped.length][runs];
    byNugget = new double[runs];
    scratch = new double[runs];
    List<Parameter> moved = new ArrayList<>(outerParameters);
    List<Node> found = new ArrayList<>();
    if (!state.layers.isEmpty()) {
      collect(state.layers.get(state.layers.size() - 1), byPoint, found, moved);
    }
    if (state.noise != null) {
      collect(state.noise, new double[][] {byNugget}, found, moved);
    }
    nodes = found.toArray(Node[]::new);
    parameters = moved.toArray(Parameter[]::new);
    position = new double[nodes.length * runs + parameters.length];
    hamiltonian = new Hamiltonian(position.length);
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

  @Override
  public void apply(RandomGenerator random) {
    for (int k = 0; k < nodes.length; k++) {
      System.arraycopy(nodes[k].block().white[nodes[k].index()], 0, position, k * runs, runs);
    }
    for (int k = 0; k < parameters.length; k++) {
      position[nodes.length * runs + k] = Math.log(parameters[k].value());
    }
    state.settle(hamiltonian.step(position, target, leapfrogSteps, random));
  }

  private double evaluate(double[] at, double[] gradient) {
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
    for (int i = 0; i < runs; i++) {
      byNugget[i] *= state.nuggets[i] > Specification.SMALLEST_NUGGET ? state.nuggets[i] : 0;
      total += byNugget[i];
    }
    if (state.spec.estimatesNugget()) {
      gradient[first + lengthscales] += total;
    }
  }

  @Override
  public StepSize stepSize() {
    return hamiltonian.stepSize();
  }
}
