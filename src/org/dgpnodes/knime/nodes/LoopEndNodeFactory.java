package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Report;
import org.dgpnodes.report.StudyHistory;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.steps.WiredLoop;
import org.dgpnodes.steps.WiredStudy;
import org.dgpnodes.study.Round;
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
    return List.of(WiredLoop.REPORT);
  }

  @Override
  public StepModel createNodeModel() {
    return new End(options());
  }

  static final class End extends StudyModel implements LoopEndNode {
    private static final List<String> COUNTS = List.of("round", "runs", "failed");

    End(List<Option<?>> options) {
      super(options, List.of(MODEL, OPTIONAL_TABLE), List.of(MODEL, TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      LoopWiring.check();
      if (in.connected(1)) {
        in.schema(0).requireRuns(in.headings(1), "the test runs");
      }
      Optional<LoopStartNodeFactory.Start> start = LoopStartNodeFactory.enclosing();
      start
          .flatMap(LoopStartNodeFactory.Start::folder)
          .ifPresent(folder -> publish(folder, settings));
      Outline asked =
          start.map(loop -> Acquire.asked(in.outline(0), loop.question())).orElse(in.outline(0));
      return new @Nullable PortObjectSpec[] {
        ExpectedModel.growing(in.model(0).with(asked)),
        in.model(0).knowsCurves()
            ? TableSpecs.of(
                in.schema(0).headings(), IntegerColumns.unlessOld(settings, in.wholeInputs(0)))
            : null,
        TableSpecs.of(Round.HEADINGS, IntegerColumns.unlessOld(settings, COUNTS))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      if (!(getLoopStartNode() instanceof LoopStartNodeFactory.Start start)) {
        throw new BadInputException(
            "This node must close a loop that an Active Learning Loop Start opens.");
      }
      Table test = in.optionalTable(1, "the test runs");
      Optional<Result> last =
          start.keepsRuns() ? kept(start, test, in, settings) : unkept(start, test, in, settings);
      if (last.isEmpty()) {
        start.carry(in.model(0));
        continueLoop();
      }
      return last.orElseGet(Result::of);
    }

    private Optional<Result> kept(
        LoopStartNodeFactory.Start start, @Nullable Table test, Execution in, Settings settings) {
      WiredStudy study = start.study(in.work());
      publish(study.plan().folder(), settings);
      return study
          .end(in.model(0), test, in.work())
          .map(
              last ->
                  outputs(
                      last.result().model(),
                      last.result().progress(),
                      last.report(),
                      in,
                      settings));
    }

    private static Optional<Result> unkept(
        LoopStartNodeFactory.Start start, @Nullable Table test, Execution in, Settings settings) {
      UnkeptLoop loop = start.unkept();
      Surrogate model = start.asking(in.model(0));
      return loop.close(start.asking(start.began()), model, test, in.work())
          .map(reason -> StudyHistory.of(loop.progress(), reason, test != null))
          .map(history -> Reporting.of(model, test, history, start.question(), in.work()))
          .map(report -> outputs(model, loop.progress(), report, in, settings));
    }

    private static Result outputs(
        Surrogate model, Table progress, Report report, Execution in, Settings settings) {
      if (!settings.get(WiredLoop.REPORT).isEmpty()) {
        report.save(settings.resolve(settings.get(WiredLoop.REPORT)));
      }
      return Result.of(
              new ModelPortObject(model),
              in.output(
                  model.runs().table(model.space()),
                  IntegerColumns.unlessOld(settings, IntegerColumns.inputs(model))),
              in.output(progress, IntegerColumns.unlessOld(settings, COUNTS)))
          .reporting(report);
    }

    /** The start of this loop, if that holds runs which it does not keep. */
    private static Optional<LoopStartNodeFactory.Start> unkeeping(WiredNode end) {
      return LoopWiring.startOf(end)
          .map(start -> (LoopStartNodeFactory.Start) start.model())
          .filter(start -> !start.keepsRuns());
    }

    /** KNIME clears the ports only after this. */
    @Override
    protected void reset() {
      super.reset();
      WiredNode.current()
          .ifPresent(
              end ->
                  new WiredNode.Outlet(end, 0)
                      .model()
                      .ifPresent(model -> unkeeping(end).ifPresent(start -> start.rescue(model))));
    }

    @Override
    protected Optional<String> atStake(WiredNode self) {
      return new WiredNode.Outlet(self, 0)
          .model()
          .flatMap(model -> unkeeping(self))
          .map(start -> UnkeptLoop.WARNING);
    }

    @Override
    protected void reopened() {
      WiredNode.current().flatMap(End::unkeeping).ifPresent(start -> warn(UnkeptLoop.WARNING));
    }
  }
}
