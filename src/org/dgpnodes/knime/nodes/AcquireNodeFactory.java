package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.WiredLoop;
import org.dgpnodes.table.Heading;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortObjectSpec;

/** Acquire. */
public final class AcquireNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Options.join(Acquire.OPTIONS, List.of(WiredLoop.OWN_PICKS));
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section(
        "",
        Acquire.CRITERION,
        Common.RESPONSES,
        QuestionOptions.DEFINE,
        QuestionOptions.MINIMISE,
        QuestionOptions.MAXIMISE,
        Common.GOAL,
        QuestionOptions.REQUIRE,
        Common.LEVEL,
        Acquire.BATCH,
        Common.WHERE);
    QuestionForm.askForPurpose(form, Common.RESPONSES, QuestionForm.objectives(in));
    form.showIf(Condition.given(!in.wired(1)), Acquire.FRESH, Acquire.REFINE);
    form.remark(
        Acquire.BATCH,
        Condition.is(Acquire.BATCH, "1")
            .and(
                Condition.given(
                    LoopStartNodeFactory.keeping()
                        .filter(start -> !start.wiring().programs().isEmpty())
                        .isPresent())),
        "A round fills every worker",
        "Left at 1, this follows the number of runs at once in External Simulator.");
    if (form.saved().get(QuestionOptions.HELD)) {
      // Until the node before has run, nobody can tell whether its model holds a question.
      form.reword(
          Acquire.CRITERION,
          Options.AUTO,
          in.known(0).isEmpty()
              ? "The model's question, or an accurate surface"
              : QuestionForm.held(in).isPresent()
                  ? "The model's question"
                  : "An accurate surface everywhere");
    }
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  static final class Node extends StepModel {
    private static final List<String> SOURCES =
        List.of("the candidates table", "the reference table", "the runs under way");

    Node(List<Option<?>> options) {
      super(
          options,
          List.of(MODEL, OPTIONAL_TABLE, OPTIONAL_TABLE, OPTIONAL_TABLE),
          List.of(TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Acquire.asked(in.outline(0), settings);
      tellTheLoop(settings);
      for (int port = 1; port <= SOURCES.size(); port++) {
        if (in.connected(port)) {
          in.schema(0).requireInputs(in.headings(port), SOURCES.get(port - 1));
        }
      }
      List<Heading> columns = in.connected(1) ? in.headings(1) : in.schema(0).inputs();
      DataTableSpec scored =
          TableSpecs.overlay(
              in.connected(1)
                  ? in.table(1)
                  : TableSpecs.of(columns, IntegerColumns.unlessOld(settings, in.wholeInputs(0))),
              List.of(Acquire.appended(columns)));
      return new PortObjectSpec[] {scored, scored};
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Acquire.Tables tables =
          new Acquire.Tables(
              in.optionalTable(1, SOURCES.get(0)),
              in.optionalTable(2, SOURCES.get(1)),
              in.optionalTable(3, SOURCES.get(2)));
      LoopWiring.check();
      tellTheLoop(settings);
      List<String> whole = IntegerColumns.unlessOld(settings, IntegerColumns.inputs(in.model(0)));
      Acquire.Result result =
          LoopStartNodeFactory.keeping()
              .filter(start -> start.wiring().acquire().equals(WiredNode.current()))
              .map(
                  start -> start.study(in.work()).handOut(in.model(0), tables, settings, in.work()))
              .orElseGet(
                  () ->
                      Acquire.run(
                          in.model(0),
                          tables,
                          variable(RUNS_LEFT, Integer.MAX_VALUE),
                          settings,
                          in.work()));
      Result ports =
          tables.candidates() == null
              ? Result.of(
                  in.output(result.next(), whole),
                  in.output(result.candidates().overlay(result.scores()), whole))
              : Result.of(
                  in.overlay(1, result.choice().picks(), result.pickScores()),
                  in.overlay(1, result.scores()));
      if (variable(RUNS_LEFT, 1) == 0) {
        in.work()
            .progress()
            .warn(
                "The study needs no further run. To go on, raise the budget in the loop's start.");
      } else if (result.pictures().isEmpty()) {
        in.work()
            .progress()
            .note("These runs fill the space, or were chosen before the loop was interrupted.");
      }
      return ports.showing(result.pictures());
    }

    /** A batch that follows the runs left is 0 in a round that needs none, and that is no fault. */
    @Override
    protected Settings adjusted(Settings given) {
      return given.text(Acquire.BATCH).equals("0") && variable(RUNS_LEFT, 1) == 0
          ? given.with(Acquire.BATCH, 1)
          : given;
    }

    private static void tellTheLoop(Settings settings) {
      LoopStartNodeFactory.enclosing().ifPresent(start -> start.ask(settings));
    }
  }
}
