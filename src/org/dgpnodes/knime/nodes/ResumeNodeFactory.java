package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.api.Result;
import org.dgpnodes.core.Work;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Resume;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Resume Study. */
public final class ResumeNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Resume.OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("", Resume.FOLDER)
        .section(
            "What to change, if anything",
            Resume.RUNS,
            Resume.BUDGET,
            QuestionOptions.DEFINE,
            QuestionOptions.MINIMISE,
            QuestionOptions.MAXIMISE,
            QuestionOptions.REQUIRE,
            Common.WHERE)
        .reword(Resume.RUNS, Options.AUTO, "As in the study");
    form.suggest(StudyModel.introduce(form, in));
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StudyModel {
    Node(List<Option<?>> options) {
      super(options, List.of(OPTIONAL_MODEL, OPTIONAL_TABLE), STUDY_PORTS);
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Path folder = folder(in.wired(0), settings);
      publish(folder, settings);
      if (in.connected(1)) {
        BoundsTable.check(in.headings(1));
      }
      // The folder tells nothing sure until the nodes before have run.
      if ((in.wired(0) && !in.hasArrived(0)) || (in.wired(1) && !in.hasArrived(1))) {
        return specs();
      }
      StudySpec spec =
          new Learn(Resume.call(settings, in.bounds(1).orElse(null)), folder, Work.silent()).spec();
      return specs(spec.subject(), spec.outline());
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Path folder = folder(in, settings);
      publish(folder, settings);
      return inTurn(folder, () -> resume(folder, in, settings));
    }

    private static Result resume(Path folder, Execution in, Settings settings) {
      Table bounds = in.optionalTable(1, "the bounds table");
      Learn learn =
          new Learn(
              Resume.call(
                  settings,
                  bounds == null
                      ? null
                      : BoundsTable.read(bounds, settings.base(), in.work().progress())),
              folder,
              in.work());
      if (follows(in, settings)) {
        Resume.drift(in.model(0), learn.spec(), settings, bounds != null)
            .ifPresent(
                drift ->
                    in.work()
                        .progress()
                        .warn(
                            drift
                                + " This node goes on from the folder. To go back, reset the node"
                                + " before it."));
      }
      return finish(learn, in);
    }
  }
}
