package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.ModelPortSpec;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.StudyHistory;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.LoopEndNode;

/** Active Learning Loop End. */
public final class LoopEndNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return List.of();
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel implements LoopEndNode {
    private static final List<String> COUNTS = List.of("round", "runs", "failed");

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL, OPTIONAL_TABLE), List.of(MODEL, TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (in.connected(1)) {
        in.schema(0).requireRuns(in.headings(1), "the test runs");
      }
      Outline asked =
          loopStart().orElse(null) instanceof LoopStartNodeFactory.Start start
              ? Acquire.asked(in.outline(0), start.question())
              : in.outline(0);
      return new PortObjectSpec[] {
        new ModelPortSpec(asked, in.wholeInputs(0)),
        TableSpecs.of(
            in.schema(0).headings(), IntegerColumns.unlessOld(settings, in.wholeInputs(0))),
        TableSpecs.of(Round.HEADINGS, IntegerColumns.unlessOld(settings, COUNTS))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      if (!(getLoopStartNode() instanceof LoopStartNodeFactory.Start start)) {
        throw new BadInputException(
            "This node must close a loop that an Active Learning Loop Start opens.");
      }
      Rounds rounds = start.state().rounds();
      Table test = in.optionalTable(1, "the test runs");
      if (start.state().round() == 0) {
        rounds.close(start.asking(start.state().model()), test, in.work().quiet());
      }
      Surrogate model = start.asking(in.model(0));
      Optional<String> reason = rounds.close(model, test, in.work());
      if (reason.isEmpty()) {
        start.carry(in.model(0));
        continueLoop();
        return Result.of();
      }
      StudyHistory history = StudyHistory.of(rounds.table(), reason.get(), test != null);
      return Result.of(
              new ModelPortObject(model),
              in.output(
                  model.runs().table(model.space()),
                  IntegerColumns.unlessOld(settings, IntegerColumns.inputs(model))),
              in.output(rounds.table(), IntegerColumns.unlessOld(settings, COUNTS)))
          .reporting(Reporting.of(model, test, history, start.question(), in.work()));
    }
  }
}
