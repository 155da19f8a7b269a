package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.dgpnodes.api.Result;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Work;
import org.dgpnodes.folder.Lineage;
import org.dgpnodes.folder.RunTables;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.ModelPortSpec;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.WiredSimulator;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Resume;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.table.Heading;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/**
 * A node that works on a study in its folder, and tells the nodes after it which folder that is.
 */
abstract class StudyModel extends StepModel {
  /**
   * The outputs of a node that runs a study: the model, the runs, the progress and the failures.
   */
  static final List<PortType> STUDY_PORTS = List.of(MODEL, TABLE, TABLE, TABLE);

  private static final String FOLDER = "dgp.study";
  private static final List<String> COUNTS = List.of("round", "run", "runs", "failed");

  private static final Map<Path, Lock> TURNS = new ConcurrentHashMap<>();

  StudyModel(List<Option<?>> options, List<PortType> in, List<PortType> out) {
    super(options, in, out);
  }

  /** The folder of the study that a node comes back to. Its first port is an optional model. */
  static Path folder(boolean wired, Settings settings) {
    Optional<String> before = variable(FOLDER);
    if (wired && before.isEmpty() && settings.get(Resume.FOLDER).isEmpty()) {
      throw new BadInputException(
          "This model does not come from a study that is kept in a folder. Connect the end of a"
              + " loop that keeps its runs, or a Simulator Study, or choose the folder of a"
              + " study.");
    }
    return Resume.folder(settings, before);
  }

  /** The same while the node runs, when the model can be checked against the folder. */
  static Path folder(Execution in, Settings settings) {
    Path folder = folder(in.has(0), settings);
    if (follows(in, settings)) {
      Lineage.check(in.model(0), folder);
    }
    return folder;
  }

  /** Whether the wire says which study is meant. With a folder chosen, it only orders the nodes. */
  static boolean follows(Execution in, Settings settings) {
    return in.has(0) && settings.get(Resume.FOLDER).isEmpty();
  }

  /** KNIME runs branches at once, so the nodes that come back to one folder take turns at it. */
  static Result inTurn(Path folder, Supplier<Result> task) {
    Lock turn =
        TURNS.computeIfAbsent(folder.toAbsolutePath().normalize(), absent -> new ReentrantLock());
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      throw new CancelledException();
    }
    try {
      return task.get();
    } finally {
      turn.unlock();
    }
  }

  /** The study in that folder, for a dialog, which must open whatever is wrong. */
  static Optional<Outline> introduce(Form form, Specs in) {
    try {
      Settings settings = form.located();
      Path folder = folder(in.wired(0), settings);
      String title = "The study in the folder '" + folder.getFileName() + "'";
      form.lead(
          Condition.given(true),
          title,
          String.join(" \u2014 ", Resume.describe(folder, settings.base())));
      return Optional.of(
          new Learn(Resume.call(Settings.DEFAULTS.in(settings.base()), null), folder, Work.silent())
              .spec()
              .outline());
    } catch (BadInputException notYet) {
      return Optional.empty();
    }
  }

  /** A folder within the workflow's is named from there, so that the workflow can be moved. */
  final void publish(Path folder, Settings settings) {
    pushFlowVariableString(
        FOLDER,
        (folder.startsWith(settings.base()) ? settings.base().relativize(folder) : folder)
            .toString());
  }

  /** The specs of {@link #STUDY_PORTS} while the study's columns are unknown. */
  static @Nullable PortObjectSpec[] specs() {
    return new @Nullable PortObjectSpec[] {
      null, null, TableSpecs.of(Round.HEADINGS, COUNTS), TableSpecs.of(RunTables.FAILURES, COUNTS)
    };
  }

  static @Nullable PortObjectSpec[] specs(Study study, Outline outline) {
    List<String> whole = IntegerColumns.inputs(study.space());
    @Nullable PortObjectSpec[] specs = specs();
    Simulator simulator = study.simulator();
    if (simulator instanceof WiredSimulator) {
      // Only the runs show which results of a workflow's nodes are curves.
      specs[0] = ExpectedModel.withoutRuns(outline, whole);
      return specs;
    }
    specs[0] = new ModelPortSpec(outline, whole);
    specs[1] =
        TableSpecs.of(
            study.columns().stream()
                .map(
                    each ->
                        simulator.curves().contains(each.name())
                            ? new Heading(each.name(), false)
                            : each)
                .toList(),
            whole);
    return specs;
  }

  /** Runs the study to its end, for {@link #STUDY_PORTS}. */
  static Result finish(Learn learn, Execution in) {
    Learn.Reported reported = learn.runAndReport();
    Sitting.Result result = reported.result();
    return Result.of(
            new ModelPortObject(result.model()),
            in.output(result.runs(), IntegerColumns.inputs(learn.spec().space())),
            in.output(result.progress(), COUNTS),
            in.output(result.failures(), COUNTS))
        .reporting(reported.report());
  }
}
