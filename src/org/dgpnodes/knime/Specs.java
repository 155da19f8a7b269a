package org.dgpnodes.knime;

import java.util.List;
import java.util.Objects;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.table.Heading;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortObjectSpec;

/** What is known of a node's input ports before anything runs. */
public final class Specs {
  private final @Nullable PortObjectSpec[] ports;

  Specs(@Nullable PortObjectSpec[] ports) {
    this.ports = ports;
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

  public List<String> boundedInputs(int port) {
    return TableSpecs.boundedInputs(table(port));
  }
}
