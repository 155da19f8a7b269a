package org.dgpnodes.knime;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.report.Summary;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.AbstractPortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;

/** A model on a wire. A workflow stores it as one model file. */
public final class ModelPortObject extends AbstractPortObject {
  public static final PortType TYPE =
      PortTypeRegistry.getInstance().getPortType(ModelPortObject.class);

  public static final PortType TYPE_OPTIONAL =
      PortTypeRegistry.getInstance().getPortType(ModelPortObject.class, true);

  private @Nullable Surrogate model;

  /** Named in plugin.xml. */
  public static final class Serializer extends AbstractPortObjectSerializer<ModelPortObject> {}

  /** For KNIME, which calls {@link #load} next. */
  public ModelPortObject() {}

  public ModelPortObject(Surrogate model) {
    this.model = model;
  }

  public Surrogate model() {
    return Objects.requireNonNull(model);
  }

  @Override
  public String getSummary() {
    return Summary.brief(model());
  }

  @Override
  public PortObjectSpec getSpec() {
    List<String> whole = IntegerColumns.inputs(model());
    boolean hasResults = model().emulators().stream().anyMatch(each -> each.order().length > 0);
    ModelPortSpec spec =
        hasResults
            ? new ModelPortSpec(model().outline(), whole)
            : ExpectedModel.withoutRuns(model().outline(), whole);
    return spec.within(model().space());
  }

  /** There is no view in Swing. {@link Activator} registers the one that there is. */
  @Override
  public JComponent[] getViews() {
    return new JComponent[0];
  }

  Display display() {
    return new Display.OfReport(
        new MessageWording(List.of()).of(Reporting.html(model(), Work.silent())));
  }

  @Override
  protected void save(PortObjectZipOutputStream out, ExecutionMonitor monitor) throws IOException {
    // Doubles hardly compress, and KNIME copies a port object through this method at every wire.
    out.setLevel(0);
    out.putNextEntry(new ZipEntry("model.dgp"));
    ModelFile.write(model(), out);
  }

  @Override
  protected void load(PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
      throws IOException {
    in.getNextEntry();
    try {
      model = ModelFile.read(in, "the workflow");
    } catch (BadInputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
