package org.dgpnodes.knime;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.Report;
import org.dgpnodes.steps.Common;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectHolder;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.workflow.FlowVariable;

/**
 * A node that runs one step. It holds the settings and the view, and turns the step's errors into
 * KNIME's.
 */
public abstract class StepModel extends NodeModel implements PortObjectHolder {
  protected static final PortType MODEL = ModelPortObject.TYPE;
  protected static final PortType OPTIONAL_MODEL = ModelPortObject.TYPE_OPTIONAL;
  protected static final PortType TABLE = BufferedDataTable.TYPE;
  protected static final PortType OPTIONAL_TABLE = BufferedDataTable.TYPE_OPTIONAL;

  /** Flow variables by which the loop's start tells its body how far the study is. */
  protected static final String RUNS_SO_FAR = "dgp.runsSoFar";

  protected static final String RUNS_LEFT = "dgp.runsLeft";

  private final List<Option<?>> options;
  private final MessageWording wording;
  private final int outputs;
  private volatile Settings settings = Settings.DEFAULTS;
  private volatile Display display = Display.EMPTY;
  private volatile @Nullable ModelPortObject drawn;

  /**
   * A node's outputs, of which a loop's end has none until its last round, and what its view shows.
   *
   * @param lead the result in words, which heads the view
   * @param pictures of results that are at hand; their numbers are saved with the workflow
   * @param drawn a model whose pictures follow these; they are computed only when the view opens
   * @param report a report that is the whole view, in place of all that
   */
  protected record Result(
      List<PortObject> ports,
      List<String> lead,
      List<Picture> pictures,
      @Nullable Surrogate drawn,
      @Nullable Report report) {
    public static Result of(PortObject... ports) {
      return new Result(List.of(ports), List.of(), List.of(), null, null);
    }

    public Result saying(List<String> words) {
      return new Result(ports, words, pictures, drawn, report);
    }

    public Result showing(List<Picture> shown) {
      return new Result(ports, lead, shown, drawn, report);
    }

    public Result drawing(Surrogate model) {
      return new Result(ports, lead, pictures, model, report);
    }

    public Result reporting(Report whole) {
      return new Result(ports, lead, pictures, drawn, whole);
    }

    private Display display(List<String> notes, MessageWording wording) {
      if (report != null) {
        return new Display.OfReport(wording.of(report.html()));
      }
      List<String> rest =
          notes.stream().filter(note -> !lead.contains(note)).map(wording::of).toList();
      return new Display.Tabs(lead.stream().map(wording::of).toList(), rest, List.of())
          .and(pictures);
    }
  }

  protected StepModel(List<Option<?>> options, List<PortType> in, List<PortType> out) {
    super(in.toArray(PortType[]::new), out.toArray(PortType[]::new));
    this.options = options;
    wording = new MessageWording(options);
    outputs = out.size();
  }

  /** The outputs' specs, with null for one that only execution can tell. */
  protected abstract @Nullable PortObjectSpec[] describe(Specs in, Settings given);

  protected abstract Result run(Execution in, Settings given);

  /** The pictures of the model that a result asked to have drawn. */
  protected List<Picture> draw(Surrogate model, Settings given) {
    return ModelPictures.all(model, Common.work(given, Progress.SILENT));
  }

  /** One of our integer flow variables, if there is one here or outside the node's component. */
  protected static int variable(String name, int fallback) {
    return Surroundings.variable(name).map(FlowVariable::getIntValue).orElse(fallback);
  }

  /** The same for a string. */
  protected static Optional<String> variable(String name) {
    return Surroundings.variable(name).map(FlowVariable::getValueAsString);
  }

  /** The start of the loop that this node is in, even from outside the node's component. */
  public static Optional<NodeModel> loopStart() {
    return Surroundings.loopStart();
  }

  /** The settings as they were last loaded, with paths that mean something on this machine. */
  public final Settings settings() {
    return KnimeSettings.located(settings, options);
  }

  /** The settings that differ from their defaults, so that a new option changes nothing here. */
  public final String essence() {
    return options.stream()
        .filter(option -> !settings.text(option).equals(option.defaultText()))
        .map(option -> option.key() + "=" + settings.text(option))
        .sorted()
        .collect(Collectors.joining("\n"));
  }

  /** Shows a warning sign outside an execution, which has its own way. */
  protected final void warn(String message) {
    setWarningMessage(wording.of(message));
  }

  /** The settings that the node takes for those that KNIME gives it. */
  protected Settings adjusted(Settings given) {
    return given;
  }

  /** What is lost if this node is reset, as a change before it would do. */
  protected Optional<String> atStake(WiredNode self) {
    return Optional.empty();
  }

  /** Called when the node has been opened with its results. */
  protected void reopened() {}

  @Override
  protected final PortObjectSpec[] configure(PortObjectSpec[] in) throws InvalidSettingsException {
    try {
      return describe(new Specs(in), KnimeSettings.located(settings, options));
    } catch (BadInputException e) {
      throw new InvalidSettingsException(wording.of(e), e);
    }
  }

  @Override
  protected final PortObject[] execute(PortObject[] in, ExecutionContext context)
      throws InvalidSettingsException, CanceledExecutionException {
    NodeProgress progress = new NodeProgress(context);
    return perform(
            progress, (given, work) -> run(new Execution(in, context, work, progress), given))
        .toArray(new PortObject[outputs]);
  }

  /** Does a node's work with progress, keeps what its view will show, and returns its outputs. */
  final List<PortObject> perform(NodeProgress progress, BiFunction<Settings, Work, Result> task)
      throws InvalidSettingsException, CanceledExecutionException {
    try {
      Result result =
          task.apply(KnimeSettings.located(settings, options), Common.work(settings, progress));
      display = result.display(progress.notes(), wording);
      drawn = result.drawn() == null ? null : new ModelPortObject(result.drawn());
      progress.warning().map(wording::of).ifPresent(this::setWarningMessage);
      return result.ports();
    } catch (BadInputException e) {
      throw new InvalidSettingsException(wording.of(e), e);
    } catch (CancelledException e) {
      throw new CanceledExecutionException();
    }
  }

  Display display() {
    ModelPortObject model = drawn;
    return model != null && display instanceof Display.Tabs tabs
        ? tabs.and(draw(model.model(), settings))
        : display;
  }

  @Override
  public final PortObject[] getInternalPortObjects() {
    return Stream.ofNullable(drawn).toArray(PortObject[]::new);
  }

  @Override
  public final void setInternalPortObjects(PortObject[] objects) {
    drawn = objects.length == 0 ? null : (ModelPortObject) objects[0];
  }

  @Override
  protected void reset() {
    display = Display.EMPTY;
    drawn = null;
  }

  @Override
  protected final void saveSettingsTo(NodeSettingsWO out) {
    KnimeSettings.save(settings, options, out);
  }

  @Override
  protected final void validateSettings(NodeSettingsRO in) throws InvalidSettingsException {
    KnimeSettings.checked(adjusted(KnimeSettings.load(options, in)), options);
  }

  @Override
  protected final void loadValidatedSettingsFrom(NodeSettingsRO in)
      throws InvalidSettingsException {
    settings = adjusted(KnimeSettings.load(options, in));
  }

  @Override
  protected final void saveInternals(File folder, ExecutionMonitor monitor) {
    display.save(folder.toPath());
  }

  @Override
  protected final void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
    display = Display.load(folder.toPath());
    reopened();
  }
}
