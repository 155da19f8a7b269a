package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.Objects;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.LoopStartNode;

/** Active Learning Loop Start. It holds the loop's state, which KNIME keeps between rounds. */
public final class LoopStartNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Loop.OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.showIf(
        Condition.is(Loop.RISK, "none").not().or(Condition.isSet(QuestionOptions.REQUIRE)),
        QuestionOptions.REQUIRE);
  }

  @Override
  public StepModel createNodeModel() {
    return new Start(options());
  }

  /** The loop's record, and the model with which a round begins. */
  record State(Rounds rounds, Surrogate model, int round) {}

  static final class Start extends StepModel implements LoopStartNode {
    private @Nullable State state;

    /** The settings of the loop's Acquire node, which say what the report is to answer. */
    private volatile Settings question = Settings.DEFAULTS;

    Start(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of(MODEL));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      publish(0, settings.get(Loop.RUNS));
      return new PortObjectSpec[] {in.model(0)};
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      if (state == null) {
        state = new State(Loop.rounds(settings), in.model(0), 0);
      }
      int runs = state.model().runs().size();
      publish(runs, Math.max(0, settings.get(Loop.RUNS) - runs));
      return Result.of(new ModelPortObject(state.model()));
    }

    State state() {
      return Objects.requireNonNull(state);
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
      state = new State(state().rounds(), model, state().round() + 1);
    }

    private void publish(int runsSoFar, int runsLeft) {
      pushFlowVariableInt("currentIteration", state == null ? 0 : state.round());
      pushFlowVariableInt(RUNS_SO_FAR, runsSoFar);
      pushFlowVariableInt(RUNS_LEFT, runsLeft);
    }

    @Override
    protected void reset() {
      super.reset();
      state = null;
      question = Settings.DEFAULTS;
    }
  }
}
