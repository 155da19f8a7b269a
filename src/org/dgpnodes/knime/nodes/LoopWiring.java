package org.dgpnodes.knime.nodes;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.knime.WiredNode.Outlet;
import org.dgpnodes.steps.WiredLoop;
import org.dgpnodes.table.Heading;

/**
 * The nodes of one loop, as far as it has been wired, and the mistakes that would cost runs.
 *
 * @param update the Update DGP nearest to the loop's end
 */
record LoopWiring(WiredNode start, Optional<WiredNode> update, List<WiredNode> acquirers) {
  private static final Class<?> START = LoopStartNodeFactory.Start.class;
  private static final Class<?> END = LoopEndNodeFactory.End.class;
  private static final Class<?> UPDATE = UpdateNodeFactory.Node.class;
  private static final Class<?> ACQUIRE = AcquireNodeFactory.Node.class;
  private static final Class<?> PROGRAM = ExternalSimulatorNodeFactory.Node.class;

  /** Update DGP's ports. */
  private static final int MODEL = 0;

  private static final int RUNS = 1;

  static LoopWiring of(WiredNode start) {
    Optional<WiredNode> update =
        inside(start, UPDATE).max(Comparator.comparingInt(node -> node.ancestors().size()));
    return new LoopWiring(
        start,
        update,
        inside(start, ACQUIRE)
            .filter(acquire -> update.map(node -> node.fedBy(RUNS, acquire)).orElse(true))
            .toList());
  }

  private static Stream<WiredNode> inside(WiredNode start, Class<?> kind) {
    return start.all(kind).stream().filter(node -> startOf(node).equals(Optional.of(start)));
  }

  /** The start of the innermost loop that a node is in, or that it ends. */
  static Optional<WiredNode> startOf(WiredNode node) {
    Set<WiredNode> before = node.ancestors();
    List<WiredNode> closed =
        before.stream().filter(each -> each.is(END)).flatMap(end -> startOf(end).stream()).toList();
    return before.stream()
        .filter(each -> each.is(START) && !closed.contains(each))
        .max(Comparator.comparingInt(each -> each.ancestors().size()));
  }

  /** The ends of the loops that a node leads into, or that it ends itself. */
  static List<WiredNode> endsAfter(WiredNode node) {
    return node.all(END).stream()
        .filter(end -> end.equals(node) || end.ancestors().contains(node))
        .toList();
  }

  /** The node that chooses the loop's runs, unless there are several, or the user's nodes do. */
  Optional<WiredNode> acquire() {
    return acquirers.stream()
        .filter(node -> acquirers.size() == 1 && !picksAreTheUsers(node))
        .findFirst();
  }

  private boolean picksAreTheUsers(WiredNode acquire) {
    Set<Outlet> before = update.map(node -> node.before(RUNS)).orElse(Set.of());
    return before.contains(new Outlet(acquire, 1)) && !before.contains(new Outlet(acquire, 0));
  }

  /** Whether a node is executed again in each round. */
  boolean holds(WiredNode node) {
    return node.equals(start) || node.ancestors().contains(start);
  }

  /** The nodes that turn the chosen points into runs. */
  List<WiredNode> simulator() {
    Set<WiredNode> nodes =
        update
            .map(node -> WiredNode.nodes(node.before(RUNS)))
            .orElseGet(() -> new LinkedHashSet<>(inside(start, PROGRAM).toList()));
    nodes.removeIf(node -> !holds(node));
    Stream.concat(Stream.of(start), acquirers.stream())
        .forEach(
            chooser -> {
              nodes.remove(chooser);
              nodes.removeAll(chooser.ancestors());
            });
    return List.copyOf(nodes);
  }

  /** The External Simulators among those. */
  List<WiredNode> programs() {
    return simulator().stream().filter(node -> node.is(PROGRAM)).toList();
  }

  /** Whether this node is the whole simulator, so that the study can run it by itself. */
  boolean consistsOf(WiredNode program) {
    return program.source(0).equals(acquire().map(acquire -> new Outlet(acquire, 0)))
        && update
            .map(node -> node.source(RUNS).equals(Optional.of(new Outlet(program, 0))))
            .orElse(true);
  }

  /** The columns that the simulator gives, if it can tell before it has run. */
  Optional<List<Heading>> columns() {
    return update
        .flatMap(node -> node.source(RUNS))
        .flatMap(Outlet::spec)
        .map(spec -> Specs.of(spec).headings(0));
  }

  /** Fails if the node at work leads into a loop that is wired so as to waste runs. */
  static void check() {
    WiredNode.current().stream()
        .flatMap(node -> endsAfter(node).stream())
        .forEach(end -> startOf(end).ifPresent(start -> check(start, end)));
  }

  private static void check(WiredNode start, WiredNode end) {
    WiredNode update = end.source(0).map(Outlet::node).orElse(end);
    if (update.equals(start)) {
      throw new BadInputException(
          "The loop's end gets its model straight from the loop's start, so no run would be learnt"
              + " from. Wire the output of Update DGP to it.");
    }
    while (update.is(TrimNodeFactory.Node.class) && update.source(0).isPresent()) {
      update = update.source(0).orElseThrow().node();
    }
    if (update.is(UPDATE) && update.source(MODEL).isPresent() && update.source(RUNS).isPresent()) {
      new LoopWiring(start, Optional.of(update), List.of()).checkAround(update);
    }
  }

  private void checkAround(WiredNode learner) {
    requireFedByStart(learner, "so every round would forget the runs before it");
    Set<WiredNode> earlier = start.ancestors();
    for (WiredNode node : WiredNode.nodes(learner.before(RUNS))) {
      if (node.model() instanceof AcquireNodeFactory.Node acquire && !earlier.contains(node)) {
        requireFedByStart(node, "so every round would run the same points");
        if (picksAreTheUsers(node)
            && !(acquire.settings().get(WiredLoop.OWN_PICKS) && picks(node))) {
          throw new BadInputException(
              "The simulator gets the second output of "
                  + node.label()
                  + ", so it would run every candidate, whatever the budget. Wire the first output,"
                  + " Next runs, to it. If nodes of your own pick from the candidates, turn on the"
                  + " setting 'own-picks'.");
        }
      }
    }
    if (!learner.fedBy(RUNS, start)) {
      throw new BadInputException(
          "The runs of "
              + learner.label()
              + " do not come from the loop's start, so they would be the same in every round. Wire"
              + " the loop's start to Acquire, Acquire to the simulator, and that to Update DGP.");
    }
  }

  /** Whether there is any node after Acquire that could pick, as none of ours does. */
  private boolean picks(WiredNode acquire) {
    return update.stream()
        .flatMap(node -> WiredNode.nodes(node.before(RUNS)).stream())
        .anyMatch(node -> !node.is(StepModel.class) && node.ancestors().contains(acquire));
  }

  private void requireFedByStart(WiredNode node, String consequence) {
    Optional<Outlet> source = node.source(MODEL);
    if (source.isPresent() && !node.fedBy(MODEL, start)) {
      throw new BadInputException(
          node.label()
              + " gets its model from "
              + source.get().node().name()
              + ", outside the loop, "
              + consequence
              + ". Wire the output of the loop's start to it.");
    }
  }
}
