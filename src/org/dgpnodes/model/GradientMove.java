package org.dgpnodes.model;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.mcmc.Hamiltonian;
import org.dgpnodes.mcmc.StepSize;

/**
 * Hamiltonian Monte Carlo on all that feeds the outer layer directly: the whitened nodes of the
 * last latent layer and of the noise, their amplitudes, the outer lengthscales and the nugget.
 *
 * <p>Slice steps are a random walk whose stride shrinks as runs are added. One trajectory goes as
 * far as hundreds of them.
 */
final class GradientMove implements Move {
  private final Network network;
  private final int leaps;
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
      WorkingLayer layer, Field field, int index, double[] byOutput, int amplitude) {}

  GradientMove(Network network, List<Parameter> outerParameters, int leaps) {
    this.network = network;
    this.leaps = leaps;
    runs = network.response.length;
    byPoint = new double[network.warped.length][runs];
    byNugget = new double[runs];
    scratch = new double[runs];
    List<Parameter> moved = new ArrayList<>(outerParameters);
    List<Node> found = new ArrayList<>();
    if (!network.layers.isEmpty()) {
      collect(network.layers.get(network.layers.size() - 1), byPoint, found, moved);
    }
    if (network.noise != null) {
      collect(network.noise, new double[][] {byNugget}, found, moved);
    }
    nodes = found.toArray(Node[]::new);
    parameters = moved.toArray(Parameter[]::new);
    position = new double[nodes.length * runs + parameters.length];
    hamiltonian = new Hamiltonian(position.length);
  }

  private static void collect(
      WorkingLayer layer, double[][] byOutput, List<Node> nodes, List<Parameter> parameters) {
    int output = 0;
    for (Field field : layer.fields) {
      for (int index = 0; index < field.values.length; index++) {
        Prior prior = layer.amplitudePrior;
        nodes.add(
            new Node(
                layer, field, index, byOutput[output++], prior == null ? -1 : parameters.size()));
        if (prior != null) {
          parameters.add(new Parameter(field.amplitudes, index, prior));
        }
      }
    }
  }

  @Override
  public void apply(RandomGenerator random) {
    for (int k = 0; k < nodes.length; k++) {
      System.arraycopy(nodes[k].field().white[nodes[k].index()], 0, position, k * runs, runs);
    }
    for (int k = 0; k < parameters.length; k++) {
      position[nodes.length * runs + k] = Math.log(parameters[k].value());
    }
    network.settle(hamiltonian.step(position, target, leaps, random));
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
      System.arraycopy(at, k * runs, node.field().white[node.index()], 0, runs);
      node.field().recolour(node.index());
      node.layer().nodesChanged();
    }
    network.outerChanged();
    network.refresh(Hold.WHITE);
    network.likelihoodGradient(byPoint, byNugget);
    differentiateOuter(gradient, first);
    for (int k = 0; k < nodes.length; k++) {
      Node node = nodes[k];
      Rows.scale(node.field().amplitudes[node.index()], node.byOutput(), scratch, 0, runs);
      if (node.amplitude() >= 0) {
        gradient[first + node.amplitude()] +=
            Rows.dot(scratch, node.field().values[node.index()], 0, runs);
      }
      node.field().factor().pullBack(scratch);
      for (int i = 0; i < runs; i++) {
        gradient[k * runs + i] = scratch[i] - at[k * runs + i];
      }
    }
    return network.logLikelihood() + logPrior;
  }

  /**
   * Turns the gradient into one by the warped inputs and the log nuggets, and adds the terms of the
   * outer lengthscales and the nugget, which lead the parameters in that order.
   */
  private void differentiateOuter(double[] gradient, int first) {
    int lengthscales = network.lengthscales.length;
    for (int d = 0; d < byPoint.length; d++) {
      Rows.scale(
          1 / Math.sqrt(network.covariance().lengthscale(d)), byPoint[d], byPoint[d], 0, runs);
      gradient[first + d % lengthscales] -= 0.5 * Rows.dot(byPoint[d], network.warped[d], 0, runs);
    }
    double total = 0;
    for (int i = 0; i < runs; i++) {
      byNugget[i] *= network.nuggets[i] > Specification.SMALLEST_NUGGET ? network.nuggets[i] : 0;
      total += byNugget[i];
    }
    if (network.spec.estimatesNugget()) {
      gradient[first + lengthscales] += total;
    }
  }

  @Override
  public StepSize stepSize() {
    return hamiltonian.stepSize();
  }
}
