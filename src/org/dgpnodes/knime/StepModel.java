package org.dgpnodes.knime;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.steps.Common;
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
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/**
 * A node that runs one step. It holds the settings and the view, and turns the step's errors into
 * KNIME's.
 */
public abstract class StepModel extends NodeModel {
  protected static final PortType MODEL = ModelPortObject.TYPE;
  protected static final PortType TABLE = BufferedDataTable.TYPE;
  protected static final PortType OPTIONAL_TABLE = BufferedDataTable.TYPE_OPTIONAL;

  /** Flow variables by which the loop's start tells its body how far the study is. */
  protected static final String RUNS_SO_FAR = "dgp.runsSoFar";

  protected static final String RUNS_LEFT = "dgp.runsLeft";

  private final List<Option<?>> options;
  private final int outputs;
  private Settings settings = Settings.DEFAULTS;
  private volatile Display display = Display.EMPTY;

  /**
   * A node's outputs, of which a loop's end has none until its last round, and its view's pictures.
   */
  protected record Result(List<PortObject> ports, List<Picture> pictures) {
    public static Result of(PortObject... ports) {
      return new Result(List.of(ports), List.of());
    }

    public Result showing(List<Picture> shown) {
      return new Result(ports, shown);
    }
  }

  protected StepModel(List<Option<?>> options, List<PortType> in, List<PortType> out) {
    super(in.toArray(PortType[]::new), out.toArray(PortType[]::new));
    this.options = options;
    outputs = out.size();
  }

  /** The outputs' specs, with null for one that only execution can tell. */
  protected abstract @Nullable PortObjectSpec[] describe(Specs in, Settings given);

  protected abstract Result run(Execution in, Settings given);

  /** An integer flow variable, if there is one. */
  protected final int variable(String name, int fallback) {
    try {
      return peekFlowVariableInt(name);
    } catch (NoSuchElementException absent) {
      return fallback;
    }
  }

  @Override
  protected final PortObjectSpec[] configure(PortObjectSpec[] in) throws InvalidSettingsException {
    try {
      return describe(new Specs(in), settings.in(KnimeSettings.workflowFolder()));
    } catch (BadInputException e) {
      throw new InvalidSettingsException(e.getMessage(), e);
    }
  }

  @Override
  protected final PortObject[] execute(PortObject[] in, ExecutionContext context)
      throws InvalidSettingsException, CanceledExecutionException {
    NodeProgress progress = new NodeProgress(context);
    try {
      Result result =
          run(
              new Execution(in, context, Common.work(settings, progress)),
              settings.in(KnimeSettings.workflowFolder()));
      display =
          result.pictures().isEmpty()
              ? Display.EMPTY
              : new Display(progress.notes(), result.pictures());
      if (!progress.warnings().isEmpty()) {
        setWarningMessage(String.join("\n", progress.warnings()));
      }
      return result.ports().toArray(new PortObject[outputs]);
    } catch (BadInputException e) {
      throw new InvalidSettingsException(e.getMessage(), e);
    } catch (CancelledException e) {
      throw new CanceledExecutionException();
    }
  }

  Display display() {
    return display;
  }

  @Override
  protected void reset() {
    display = Display.EMPTY;
  }

  @Override
  protected final void saveSettingsTo(NodeSettingsWO out) {
    KnimeSettings.save(settings, options, out);
  }

  @Override
  protected final void validateSettings(NodeSettingsRO in) throws InvalidSettingsException {
    KnimeSettings.checked(KnimeSettings.load(options, in), options);
  }

  @Override
  protected final void loadValidatedSettingsFrom(NodeSettingsRO in)
      throws InvalidSettingsException {
    settings = KnimeSettings.load(options, in);
  }

  @Override
  protected final void saveInternals(File folder, ExecutionMonitor monitor) {
    display.save(folder.toPath());
  }

  @Override
  protected final void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
    display = Display.load(folder.toPath());
  }
}
