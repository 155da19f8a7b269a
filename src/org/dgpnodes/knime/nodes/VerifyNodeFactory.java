package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Resume;
import org.dgpnodes.study.Verification;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Verify Optimum. */
public final class VerifyNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return List.of(Resume.FOLDER);
  }

  @Override
  protected void layOut(Form form, Specs in) {
    StudyModel.introduce(form, in);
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
      return new PortObjectSpec[] {TableSpecs.of(Verification.HEADINGS)};
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table table = Learn.verify(folder(in.has(0), settings), null, settings.base(), in.work());
      return Result.of(in.output(table)).saying(in.notes());
    }
  }
}
