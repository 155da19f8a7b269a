package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.ScatterCells;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObjectSpec;

/** What is known of a node's input ports before anything runs. */
public final class Specs {
  /** Far more rows than a valid bounds table has, so that a wrong table is refused quickly. */
  private static final int MOST_BOUNDS = 10_000;

  private final @Nullable PortObjectSpec[] ports;

  Specs(@Nullable PortObjectSpec[] ports) {
    this.ports = ports;
  }

  /** The spec of some other node's port, as the only one here. */
  public static Specs of(PortObjectSpec spec) {
    return new Specs(new PortObjectSpec[] {spec});
  }

  public boolean connected(int port) {
    return ports[port] != null;
  }

  public DataTableSpec table(int port) {
    return (DataTableSpec) Objects.requireNonNull(ports[port]);
  }

  public List<Heading> headings(int port) {
    return TableSpecs.headings(table(port));
  }

  /** The same, with Boolean columns as text. */
  public List<Heading> headingsWithBooleansAsText(int port) {
    List<String> booleans = TableSpecs.booleans(table(port));
    return headings(port).stream()
        .map(
            heading ->
                new Heading(
                    heading.name(), heading.numeric() && !booleans.contains(heading.name())))
        .toList();
  }

  public ModelPortSpec model(int port) {
    return (ModelPortSpec) Objects.requireNonNull(ports[port]);
  }

  public Schema schema(int port) {
    return model(port).schema();
  }

  public Outline outline(int port) {
    return model(port).outline();
  }

  /** The model's inputs that take only whole numbers. */
  public List<String> wholeInputs(int port) {
    return model(port).wholeInputs();
  }

  public List<String> integerColumns(int port) {
    return TableSpecs.integers(table(port));
  }

  /** The bounds in the table at a port, once the node before has been executed. */
  public Optional<InputSpace> bounds(int port) {
    return arrived(port, MOST_BOUNDS, "the bounds table").map(BoundsTable::preview);
  }

  /**
   * The inputs of the bounds table at an optional port, if they can be known yet. A spec names them
   * only when it comes straight from one of our nodes, since a filter keeps the spec and drops
   * rows.
   */
  public Optional<List<String>> boundedInputs(int port) {
    if (!connected(port)) {
      return Surroundings.isWired(port) ? Optional.empty() : Optional.of(List.of());
    }
    return bounds(port)
        .map(InputSpace::names)
        .or(
            () ->
                Optional.of(TableSpecs.boundedInputs(table(port)))
                    .filter(names -> !names.isEmpty() && Surroundings.comesFromOurNode(port)));
  }

  /** Whether a model's parts scatter, or a table gives inputs their roles. */
  boolean scatters() {
    return IntStream.range(0, ports.length)
        .anyMatch(
            port ->
                ports[port] instanceof ModelPortSpec model
                    ? model.space().filter(InputSpace::scatters).isPresent()
                    : isTable(port)
                        && Heading.find(Heading.names(headings(port)), ScatterCells.ROLE) >= 0);
  }

  /** The study of a loop. */
  public record Enclosing(InputSpace space, List<String> responses) {}

  /** The study of the loop that the node is in, if its bounds are known. */
  public Optional<Enclosing> study() {
    return Surroundings.loopModel()
        .flatMap(
            model -> model.space().map(space -> new Enclosing(space, model.schema().responses())));
  }

  /** Whether a wire goes to this port. A dialog cannot tell that from the spec. */
  public boolean wired(int port) {
    return Surroundings.isWired(port);
  }

  /** Whether the node that is wired to this port has been executed. */
  public boolean hasArrived(int port) {
    return Surroundings.arrived(port).isPresent();
  }

  /** The names of the number columns at a port. A dialog may open before there are any. */
  public List<String> numberColumns(int port) {
    return isTable(port)
        ? Heading.names(headings(port).stream().filter(Heading::numeric).toList())
        : List.of();
  }

  /** What is known of the model at a port. A dialog may open before anything is. */
  public Optional<Outline> known(int port) {
    return port < ports.length && ports[port] instanceof ModelPortSpec model
        ? Optional.of(model.outline())
        : Optional.empty();
  }

  /** Whether the model at a port has a curve, or is not known well enough to rule one out. */
  public boolean mayHaveCurves(int port) {
    return known(port).isEmpty() || model(port).mayHaveCurves();
  }

  /** The responses of the model at a port, the defined ones included. */
  public List<String> quantities(int port) {
    return known(port).map(model -> model.vocabulary().reported().responses()).orElse(List.of());
  }

  /** Its fitted responses. */
  List<String> responses(int port) {
    return known(port).map(model -> model.schema().responses()).orElse(List.of());
  }

  /** The same, with its inputs as well. */
  public List<String> modelColumns(int port) {
    return known(port).map(model -> model.schema().all()).orElse(List.of());
  }

  boolean isTable(int port) {
    return port < ports.length && ports[port] instanceof DataTableSpec;
  }

  /** What a column picker offers by default: the first port's columns, or its model's responses. */
  List<String> pickable() {
    return isTable(0) ? Heading.names(headings(0)) : responses(0);
  }

  /** The first rows of the table at a port, if the node before has been executed. */
  Optional<Table> arrived(int port, int most, String source) {
    if (!(Surroundings.arrived(port).orElse(null) instanceof BufferedDataTable table)) {
      return Optional.empty();
    }
    List<DataRow> first = new ArrayList<>();
    try (CloseableRowIterator rows = table.iterator()) {
      while (first.size() < most && rows.hasNext()) {
        first.add(rows.next());
      }
    }
    return Optional.of(KnimeTables.read(table.getSpec(), first, source));
  }
}
