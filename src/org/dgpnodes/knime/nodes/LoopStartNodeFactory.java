package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.LoopPlan;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.WiredLoop;
import org.dgpnodes.steps.WiredStudy;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.LoopStartNode;

/** Active Learning Loop Start. It holds the loop's state, which KNIME keeps between rounds. */
public final class LoopStartNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return WiredLoop.START_OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    Condition kept = Condition.is(WiredLoop.KEEP, "true");
    Condition holdsRequirements =
        Condition.given(
            QuestionForm.held(in).filter(held -> !held.requirements().isEmpty()).isPresent());
    form.section("", Loop.RUNS, WiredLoop.VERIFY, WiredLoop.KEEP, WiredLoop.FOLDER)
        .section(
            "Stop sooner",
            Loop.BUDGET,
            Loop.MINUTES,
            Loop.TARGET,
            Loop.PATIENCE,
            Loop.RISK,
            QuestionOptions.REQUIRE)
        .showIf(kept, WiredLoop.FOLDER, WiredLoop.VERIFY, WiredLoop.CHANGED, Learn.SHARED)
        .showIf(
            Condition.is(Loop.RISK, "none")
                .not()
                .and(holdsRequirements.not())
                .or(Condition.isSet(QuestionOptions.REQUIRE)),
            QuestionOptions.REQUIRE)
        .remark(
            WiredLoop.KEEP,
            kept.not(),
            "Tick this before you change anything else",
            "The loop then goes on from the runs that it has now.");
    WiredNode.current()
        .flatMap(node -> ((Start) node.model()).folder())
        .flatMap(LoopStartNodeFactory::held)
        .ifPresent(text -> form.lead(kept, "This loop goes on from its runs", text));
  }

  /** What a folder holds, for a dialog, which must open whatever is wrong with it. */
  private static Optional<String> held(Path folder) {
    try {
      int runs = (int) Learn.status(folder).numbers("value")[0];
      return Optional.of(
              "It has "
                  + Numbers.count(runs, "run")
                  + " in "
                  + folder
                  + ". To start afresh, name a new folder.")
          .filter(text -> runs > 0);
    } catch (BadInputException noStudy) {
      return Optional.empty();
    }
  }

  @Override
  public StepModel createNodeModel() {
    return new Start(options());
  }

  /** The loop that the node at work is in. */
  static Optional<Start> enclosing() {
    return StepModel.loopStart().filter(Start.class::isInstance).map(Start.class::cast);
  }

  /** The same, if it keeps its runs. */
  static Optional<Start> keeping() {
    return enclosing().filter(Start::keepsRuns);
  }

  static final class Start extends StudyModel implements LoopStartNode, StudyFolders.Keeper {
    private int round;

    /** The model with which the last round ended. */
    private @Nullable Surrogate carried;

    private @Nullable WiredStudy study;
    private @Nullable UnkeptLoop unkept;
    private volatile UnkeptLoop.@Nullable Dropped dropped;
    private volatile @Nullable Path folder;

    /** The settings of the loop's Acquire node, which say what the report is to answer. */
    private volatile Settings question = Settings.DEFAULTS;

    Start(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of(MODEL));
    }

    boolean keepsRuns() {
      return settings().get(WiredLoop.KEEP);
    }

    @Override
    public boolean keeps(Path other) {
      Settings settings = settings();
      return keepsRuns()
          && (settings.get(WiredLoop.FOLDER).isEmpty()
              ? StudyFolders.isAutomatic(other, settings.base())
              : StudyFolders.same(other, settings.resolve(settings.get(WiredLoop.FOLDER))));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      publish(0, settings.get(Loop.RUNS));
      if (keepsRuns() && settings.get(WiredLoop.FOLDER).isEmpty() && loopStart().isPresent()) {
        throw new BadInputException(
            "This loop is inside another, whose iterations would all share one study. Give each its"
                + " own folder, by a flow variable for the setting 'folder'.");
      }
      if (keepsRuns()) {
        folder =
            settings.get(WiredLoop.FOLDER).isEmpty()
                ? new StudyFolders(node(), settings.base()).automatic(in.schema(0).inputNames())
                : settings.resolve(settings.get(WiredLoop.FOLDER));
      } else {
        warn(warning());
      }
      return new PortObjectSpec[] {ExpectedModel.growing(in.model(0))};
    }

    private String warning() {
      UnkeptLoop.Dropped lost = dropped;
      return UnkeptLoop.WARNING + (lost == null ? "" : " " + lost.message());
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      LoopWiring.check();
      if (!keepsRuns()) {
        Surrogate model = carried == null ? in.model(0) : carried;
        in.work().progress().warn(warning());
        publish(model.runs().size(), Math.max(0, settings.get(Loop.RUNS) - model.runs().size()));
        return Result.of(new ModelPortObject(model));
      }
      if (round == 0) {
        wiring()
            .columns()
            .ifPresent(columns -> WiredLoop.checkColumns(in.model(0).schema(), columns));
      }
      WiredStudy.Stage stage = study(in.work()).begin(carried, in.work());
      publish(stage.runsSoFar(), stage.runsLeft());
      return Result.of(new ModelPortObject(stage.model()));
    }

    LoopWiring wiring() {
      return LoopWiring.of(node());
    }

    /** This node, as the node at work finds it. */
    private WiredNode node() {
      return WiredNode.current().stream()
          .flatMap(current -> current.all(Start.class).stream())
          .filter(each -> equals(each.model()))
          .findFirst()
          .orElseThrow();
    }

    /**
     * The study in the loop's folder. Any node of the loop may be the first to ask, as in a
     * workflow that was saved in the middle of a round.
     */
    WiredStudy study(Work work) {
      Settings settings = settings();
      if (study == null) {
        Surrogate model = node().source(0).flatMap(WiredNode.Outlet::model).orElseThrow();
        StudyFolders folders = new StudyFolders(node(), settings.base());
        Path claimed =
            settings.get(WiredLoop.FOLDER).isEmpty()
                ? folders.claimAutomatic(model.space().names(), work.progress())
                : folders.claim(
                    settings.resolve(settings.get(WiredLoop.FOLDER)),
                    settings.get(Learn.SHARED),
                    work.progress());
        folder = claimed;
        WiredStudy opened = new WiredStudy(model, LoopPlans.of(wiring(), claimed, settings), work);
        earlier(model, work).ifPresent(runs -> opened.takeIn(runs, work));
        study = opened;
        dropped = null;
      } else if (round == 0 || study.plan().program() != null) {
        // A template file can be edited at any time, and that resets no node.
        LoopPlan plan = LoopPlans.of(wiring(), study.plan().folder(), settings);
        if (round == 0 || !plan.parts().equals(study.plan().parts())) {
          study.follow(plan, work);
        }
      }
      if (round == 0) {
        WiredStudy opened = study;
        new Fingerprints(wiring()).feeds().ifPresent(feeds -> opened.watchFeeds(feeds, work));
      }
      return study;
    }

    /** The runs that the loop had before it began to keep them. */
    private Optional<Table> earlier(Surrogate model, Work work) {
      UnkeptLoop.Dropped lost = dropped;
      if (lost == null) {
        return Optional.empty();
      }
      if (lost.suit(model, new Fingerprints(wiring()).parts())) {
        return Optional.of(lost.runs());
      }
      work.progress()
          .warn(
              lost.message() + " The simulator or the columns have changed, so they are not used.");
      return Optional.empty();
    }

    /** The folder of the study, as far as it is known. */
    Optional<Path> folder() {
      return Optional.ofNullable(folder).filter(any -> keepsRuns());
    }

    UnkeptLoop unkept() {
      if (unkept == null) {
        unkept = new UnkeptLoop(settings());
      }
      return unkept;
    }

    /** The model with which this round began. */
    Surrogate began() {
      return new WiredNode.Outlet(node(), 0).model().orElseThrow();
    }

    /** The model with the question that the loop pursues. */
    Surrogate asking(Surrogate model) {
      return model.with(Acquire.asked(model.outline(), question));
    }

    Settings question() {
      return question;
    }

    void ask(Settings asked) {
      question = asked;
    }

    void carry(Surrogate model) {
      carried = model;
      round++;
    }

    /** Leaves the runs of a loop that does not keep them in a file, since a reset is under way. */
    void rescue(Surrogate last) {
      carried = null;
      try {
        dropped =
            UnkeptLoop.Dropped.save(last, new Fingerprints(wiring()).parts(), settings().base());
        warn(warning());
      } catch (BadInputException e) {
        warn(String.valueOf(e.getMessage()));
      }
    }

    private void publish(int runsSoFar, int runsLeft) {
      pushFlowVariableInt("currentIteration", round);
      pushFlowVariableInt(RUNS_SO_FAR, runsSoFar);
      pushFlowVariableInt(RUNS_LEFT, runsLeft);
    }

    @Override
    protected void reset() {
      super.reset();
      if (carried != null && study == null) {
        rescue(carried);
      }
      round = 0;
      carried = null;
      study = null;
      unkept = null;
      question = Settings.DEFAULTS;
    }
  }
}
