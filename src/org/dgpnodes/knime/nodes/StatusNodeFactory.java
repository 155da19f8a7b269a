package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.api.Result;
import org.dgpnodes.folder.Status;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Resume;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Study Status. */
public final class StatusNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return List.of(Resume.FOLDER);
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StudyModel {
    Node(List<Option<?>> options) {
      super(options, List.of(OPTIONAL_MODEL), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      folder(in.wired(0), settings);
      return new PortObjectSpec[] {TableSpecs.of(Status.HEADINGS)};
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      return Result.of(in.output(Learn.status(folder(in, settings))));
    }
  }
}
