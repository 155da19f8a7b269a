package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ProgramForm;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Fmus;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Studies;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.study.Study;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Simulator Study. */
public final class StudyNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Learn.NODE_OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("Inputs", Design.BOUNDS, Common.WHERE);
    ProgramForm.layOut(form)
        .section("Responses", External.READ, External.FAIL_IF, Fit.RESPONSE, QuestionOptions.DEFINE)
        .section(
            "Question",
            Acquire.CRITERION,
            Learn.FOCUS,
            QuestionOptions.MINIMISE,
            QuestionOptions.MAXIMISE,
            Common.GOAL,
            QuestionOptions.REQUIRE,
            Common.LEVEL)
        .section(
            "Budget",
            Learn.START,
            Loop.RUNS,
            Loop.BUDGET,
            Acquire.BATCH,
            Loop.MINUTES,
            Loop.TARGET,
            Loop.PATIENCE,
            Loop.RISK)
        .section("Running", Learn.FOLDER, External.PARALLEL, Learn.KEEP_BUSY, External.TIMEOUT)
        .section("Model", Fit.TRANSFORM, Fit.PRESET, Fit.LAYERS, Fit.NUGGET)
        .showIf(Condition.given(!in.wired(Node.BOUNDS)), Design.BOUNDS)
        .showIf(Condition.is(External.SCHEDULER, "slurm"), External.SBATCH)
        .showIf(Condition.is(QuestionOptions.HELD, "false"), QuestionOptions.HELD);
    Condition several = Condition.hasSeveralRows(External.READ).or(Condition.isSet(Fmus.FILE));
    for (Option<?> picker : List.of(Fit.RESPONSE, Learn.FOCUS)) {
      form.showIf(several.or(Condition.isSet(picker)), picker);
    }
    form.ifEmpty(Fit.RESPONSE, "automatic")
        .ifEmpty(Learn.FOCUS, "all")
        .remark(
            Fit.RESPONSE,
            several.and(Condition.isSet(Fit.RESPONSE).not()),
            "The question decides what is modelled",
            "Each response that a formula or the question below names is modelled, or else the"
                + " first. All are recorded. To model more, choose them above.")
        .remark(
            Acquire.BATCH,
            Condition.is(Acquire.BATCH, "1").and(Condition.is(External.PARALLEL, "1").not()),
            "A round fills every worker",
            "Left at 1, this follows the number of runs at once.")
        .showIf(
            Condition.is(Acquire.CRITERION, "risk").or(Condition.is(Loop.RISK, "none").not()),
            Loop.RISK);
    QuestionForm.askForPurpose(
        form,
        Learn.FOCUS,
        several
            .or(Condition.isSet(QuestionOptions.DEFINE))
            .or(Condition.hasRowWith(External.READ, "method", "curve")));
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StudyModel implements StudyFolders.Keeper {
    private static final int BOUNDS = 0;
    private static final int EXISTING = 1;
    private static final int TEST = 2;

    Node(List<Option<?>> options) {
      super(options, List.of(OPTIONAL_TABLE, OPTIONAL_TABLE, OPTIONAL_TABLE), STUDY_PORTS);
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      publish(folder(settings), settings);
      if (in.connected(BOUNDS)) {
        BoundsTable.check(in.headings(BOUNDS));
      } else if (!in.wired(BOUNDS)) {
        Study study =
            Studies.ofCommand(
                settings.get(Design.BOUNDS), folder(settings), asGiven(settings), Work.silent());
        return specs(study, Learn.outline(study, settings));
      }
      return specs();
    }

    @Override
    protected Result run(Execution in, Settings all) {
      Settings settings = asGiven(all);
      InputSpace bounds = in.bounds(BOUNDS, settings);
      StudyCall call =
          StudyCall.of(settings, bounds)
              .with(StudyCall.TEST, in.optionalTable(TEST, "the test runs"))
              .with(StudyCall.EXISTING, in.optionalTable(EXISTING, "the existing runs"));
      publish(folder(settings), settings);
      Learn learn = new Learn(call, folder(settings), in.work());
      new StudyFolders(WiredNode.current().orElseThrow(), settings.base())
          .claim(folder(settings), settings.get(Learn.SHARED), in.work().progress());
      return finish(learn, in);
    }

    @Override
    public boolean keeps(Path folder) {
      return StudyFolders.same(folder, settings().resolve(settings().get(Learn.FOLDER)));
    }

    private static Path folder(Settings settings) {
      if (settings.get(Learn.FOLDER).isEmpty()) {
        throw new BadInputException("Choose a folder for the study.");
      }
      return settings.resolve(settings.get(Learn.FOLDER));
    }

    /** A node saves every setting, but two of them follow from others unless the user gave them. */
    private static Settings asGiven(Settings settings) {
      Map<String, String> texts = new HashMap<>(settings.texts());
      List.of(Acquire.BATCH, External.READ)
          .forEach(option -> texts.remove(option.key(), option.defaultText()));
      texts.putIfAbsent(External.COMMAND.key(), "");
      return new Settings(texts, settings.base());
    }
  }
}
