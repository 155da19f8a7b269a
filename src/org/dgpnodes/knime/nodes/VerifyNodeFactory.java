package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.api.Result;
import org.dgpnodes.core.BadInputException;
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
      Path folder = folder(in, settings);
      return inTurn(folder, () -> verify(folder, in, settings));
    }

    private static Result verify(Path folder, Execution in, Settings settings) {
      if (follows(in, settings)) {
        Settings none = Settings.DEFAULTS.in(settings.base());
        Resume.drift(
                in.model(0),
                new Learn(Resume.call(none, null), folder, in.work().quiet()).spec(),
                none,
                false)
            .ifPresent(
                drift -> {
                  throw new BadInputException(
                      drift
                          + " Connect this node to the last Simulator Study or Resume Study that"
                          + " changed the study, or execute the one before it again.");
                });
      }
      Table table = Learn.verify(folder, null, settings.base(), in.work());
      return Result.of(in.output(table)).saying(in.notes());
    }
  }
}
