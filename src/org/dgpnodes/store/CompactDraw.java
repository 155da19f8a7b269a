package org.dgpnodes.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.LinkedGp;
import org.dgpnodes.dgp.OuterGp;
import org.jspecify.annotations.Nullable;

/**
 * All that another program needs to predict from one draw. At a new point, a latent node's output
 * is amplitude · (kriging mean + deviate · kriging sd), plus its own input if the layer is centred.
 *
 * @param draws of the model that it is a draw of
 * @param largestNugget the cap on the nugget at a new point, where the noise varies
 * @param outer its outer layer, which in a coarser draw also has the values at the finer runs
 * @param coarser the draw on which it rests, as {@link LinkedGp} says
 */
public record CompactDraw(
    Draws draws,
    Draw state,
    List<Layer> layers,
    @Nullable Layer noise,
    double largestNugget,
    OuterGp outer,
    @Nullable CompactDraw coarser) {
  /** The cap that {@link Draw#localNugget} applies to every model. */
  private static final double LARGEST_NUGGET = Draw.localNugget(Double.MAX_VALUE, 0);

  /** A latent layer, whose nodes are those of its groups in order. */
  public record Layer(LatentLayer state, List<Group> groups) {}

  /** Adjacent nodes with the same lengthscales, which share one factorisation. */
  public record Group(List<LatentNode> nodes, double[] deviates) {
    public double[] lengthscales() {
      return nodes.get(0).lengthscales();
    }

    public double[] amplitudes() {
      return nodes.stream().mapToDouble(LatentNode::amplitude).toArray();
    }

    /** By node and run. */
    public double[][] values() {
      return nodes.stream().map(LatentNode::values).toArray(double[][]::new);
    }

    /** Whether the outputs depend on the kriging sd, which costs more than the mean. */
    public boolean sampled() {
      return deviates[0] != 0;
    }
  }

  static CompactDraw of(Draws posterior, int index) {
    return of(posterior, index, posterior.conditional(index));
  }

  private static CompactDraw of(Draws posterior, int index, ConditionalGp given) {
    Draw state = posterior.state(index);
    DoubleSupplier deviates = posterior.deviates(index);
    List<Layer> layers = new ArrayList<>();
    state.layers().forEach(layer -> layers.add(grouped(layer, deviates)));
    return new CompactDraw(
        posterior,
        state,
        layers,
        state.noise() == null ? null : grouped(state.noise(), deviates),
        Math.min(LARGEST_NUGGET, posterior.largestNugget(index)),
        given instanceof LinkedGp linked ? linked.outer() : (OuterGp) given,
        given instanceof LinkedGp linked
            ? of(
                posterior.coarser().orElseThrow(),
                Objects.requireNonNull(state.coarse()).draw(),
                linked.coarser())
            : null);
  }

  /** This draw, and those on which it rests. */
  public Stream<CompactDraw> levels() {
    return Stream.iterate(this, Objects::nonNull, CompactDraw::coarser);
  }

  /** The groups of every layer, the noise's included. */
  public List<Group> groups() {
    List<Group> all = new ArrayList<>(noise == null ? List.of() : noise.groups());
    layers.forEach(layer -> all.addAll(layer.groups()));
    return all;
  }

  private static Layer grouped(LatentLayer layer, DoubleSupplier deviates) {
    List<LatentNode> nodes = layer.nodes();
    List<Group> groups = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= nodes.size(); next++) {
      if (next == nodes.size()
          || !Arrays.equals(nodes.get(next).lengthscales(), nodes.get(first).lengthscales())) {
        groups.add(
            new Group(
                nodes.subList(first, next),
                DoubleStream.generate(deviates).limit(next - first).toArray()));
        first = next;
      }
    }
    return new Layer(layer, groups);
  }
}
