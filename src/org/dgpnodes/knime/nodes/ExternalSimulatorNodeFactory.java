package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ProgramForm;
import org.dgpnodes.knime.ResultMarks;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.steps.WiredLoop;
import org.dgpnodes.steps.WiredStudy;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObjectSpec;

/** External Simulator. */
public final class ExternalSimulatorNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return External.NODE_OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("", External.INHERIT);
    ProgramForm.layOut(form)
        .section("Responses", External.READ, External.FAIL_IF)
        .section("Running", External.FOLDER, External.PARALLEL, External.TIMEOUT)
        .showIf(Condition.is(External.SCHEDULER, "slurm"), External.SBATCH);
    if (inStudysFolder(form.saved()).isPresent()) {
      form.showIf(
          Condition.is(External.FOLDER, External.FOLDER.defaultText()).not(), External.FOLDER);
    }
    boolean alone =
        WiredNode.current().stream()
            .flatMap(node -> node.ancestors().stream())
            .noneMatch(node -> node.is(Node.class));
    form.showIf(
        Condition.given(!alone).or(Condition.is(External.INHERIT, "true")), External.INHERIT);
    options().stream()
        .filter(option -> !List.of(External.INHERIT, External.MISSING_FAILURE).contains(option))
        .forEach(option -> form.showIf(Condition.is(External.INHERIT, "false"), option));
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  /** The folder for the runs of a loop's only program, unless the user has named another. */
  private static Optional<Path> inStudysFolder(Settings settings) {
    return LoopStartNodeFactory.keeping()
        .filter(start -> LoopPlans.followsTheStudy(settings))
        .filter(start -> start.wiring().programs().equals(WiredNode.current().stream().toList()))
        .flatMap(LoopStartNodeFactory.Start::folder)
        .map(folder -> folder.resolve(Sitting.RUNS));
  }

  static final class Node extends StepModel {
    /** The flow variable that carries one node's settings to the next. */
    private static final String SHARED = "dgp.simulator";

    /** The settings that the node last took from upstream. */
    private volatile @Nullable Settings inherited;

    Node(List<Option<?>> options) {
      super(options, List.of(TABLE), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Simulator simulator = External.simulator(in.headings(0), effective(settings));
      boolean whole =
          LoopStartNodeFactory.keeping()
              .flatMap(start -> WiredNode.current().filter(start.wiring()::consistsOf))
              .isPresent();
      in.study()
          .filter(any -> whole)
          .flatMap(study -> WiredLoop.unread(study.responses(), simulator))
          .ifPresent(this::warn);
      DataTableSpec runs =
          TableSpecs.overlay(
              in.table(0),
              Simulate.written(
                  in.headings(0),
                  simulator.inputs(),
                  simulator.responses(),
                  simulator.curves(),
                  "the points table"));
      return new PortObjectSpec[] {
        ResultMarks.on(
            TableSpecs.overlay(runs, List.of(External.failure(simulator))), simulator.responses())
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      LoopWiring.check();
      Table points = in.table(0, "the points table");
      Settings program = effective(settings);
      Optional<WiredStudy> study =
          LoopStartNodeFactory.keeping().map(start -> start.study(in.work()));
      Optional<Path> inStudy = inStudysFolder(program);
      Simulator simulator =
          External.simulator(
              points.headings(),
              inStudy.map(runs -> program.with(External.FOLDER, runs)).orElse(program));
      Simulate.Result result =
          study
              .filter(loop -> loop.plan().program() != null && inStudy.isPresent())
              .map(loop -> loop.make(points, in.work()))
              .orElseGet(
                  () -> Simulate.run(simulator, points, variable(RUNS_SO_FAR, 0), in.work()));
      String failure = External.failure(simulator).name();
      Table columns =
          result.columns().overlay(Table.of(List.of(new Column.Text(failure, result.failures()))));
      BufferedDataTable runs =
          settings.get(External.MISSING_FAILURE)
              ? in.overlay(0, columns)
              : in.overlayKeepingEmpty(0, columns, failure);
      return Result.of(ResultMarks.on(in, runs, simulator.responses()));
    }

    /** The settings by which the program is run, for the other nodes of its loop. */
    Settings program() {
      Settings upstream = inherited;
      return settings().get(External.INHERIT) && upstream != null ? upstream : settings();
    }

    private Settings effective(Settings own) {
      if (!own.get(External.INHERIT)) {
        pushFlowVariableString(
            SHARED,
            Csv.join(
                External.NODE_OPTIONS.stream()
                    .map(option -> List.of(option.key(), own.text(option)))));
        return own;
      }
      String shared =
          variable(SHARED)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "'Same as upstream' is on, but there is no External Simulator before this"
                              + " one. If there is one inside a component, let the variable "
                              + SHARED
                              + " out through its Component Output."));
      Settings upstream =
          new Settings(
              Csv.split(shared).stream()
                  .collect(Collectors.toMap(row -> row.get(0), row -> row.get(1))),
              own.base());
      inherited = upstream;
      return upstream;
    }
  }
}
