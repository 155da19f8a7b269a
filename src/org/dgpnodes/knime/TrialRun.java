package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.Trial;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.knime.core.node.port.PortObjectSpec;

/**
 * "Try one run" in the dialogs of External Simulator and Simulator Study. Its fields are never
 * saved.
 */
final class TrialRun {
  private static final String START = "trial-start";
  private static final String STOP = "trial-stop";
  private static final String COUNT = "trial-count";
  private static final String STATUS = "trial-status";
  private static final String OUTPUT = "trial-output";

  private final List<Option<?>> options;
  private final AtomicBoolean requested = new AtomicBoolean();
  private final AtomicBoolean running = new AtomicBoolean();
  private final NumberPicker picker = new NumberPicker();
  private volatile boolean stopped;
  private volatile TrialPoint point = TrialPoint.NONE;
  private volatile Specs ports = new Specs(new PortObjectSpec[1]);

  TrialRun(List<Option<?>> options) {
    this.options = options;
  }

  static boolean suits(List<Option<?>> options) {
    return options.contains(External.COMMAND);
  }

  /** Whether the trial comes after this section, which is where the responses are defined. */
  static boolean follows(Form.Section section) {
    return section.options().contains(External.READ);
  }

  void addTo(DialogPage page, Specs in, Form form) {
    ports = in;
    if (!ofStudy()) {
      point = TrialPoint.firstOf(in);
    }
    List<ObjectNode> members = new ArrayList<>(point.addTo(page));
    members.add(
        DialogPage.row(List.of(page.button(START, "Try one run"), page.button(STOP, "Stop"))));
    members.add(page.message(STATUS));
    ObjectNode output = page.scratch(OUTPUT, "What the program did", "");
    DialogPage.options(output).put("format", "textArea").put("rows", 10);
    Condition finished = Condition.has(OUTPUT, List.of("")).not();
    members.add(output.set("rule", finished.rule()));
    for (ObjectNode control : picker.addTo(page)) {
      members.add(control.set("rule", finished.rule()));
    }
    page.scratch(COUNT, "", "");
    page.report("scope", DialogPage.scope(COUNT));
    ObjectNode section = page.section("Try one run", members);
    form.condition(External.COMMAND).ifPresent(condition -> section.set("rule", condition.rule()));
  }

  /**
   * Answers an event with changes to the page. A button shows nothing while it waits, so the start
   * button only says "Running" and changes a hidden value, whose own event then makes the run.
   */
  List<Map<String, Object>> answer(String event, JsonNode values) {
    return switch (event) {
      case START -> request(values);
      case NumberPicker.ADD -> picker.add(values, Heading.names(point.headings()));
      case STOP -> {
        stop();
        yield List.of();
      }
      default -> requested.getAndSet(false) ? run(values) : List.of();
    };
  }

  void stop() {
    stopped = true;
  }

  private List<Map<String, Object>> request(JsonNode values) {
    if (running.get()) {
      return List.of();
    }
    stopped = false;
    requested.set(true);
    return List.of(
        status(
            "INFO", "Running", "The program is running once, with the settings as they are now."),
        DialogPage.setValue(OUTPUT, ""),
        DialogPage.setValue(COUNT, values.path(COUNT).asText() + "+"));
  }

  private List<Map<String, Object>> run(JsonNode values) {
    running.set(true);
    try {
      Trial trial = ofStudy() ? withinBounds(settings(values)) : atThePoint(values);
      return List.of(
          verdict(trial),
          DialogPage.setValue(OUTPUT, trial.describe()),
          picker.offer(trial.numbers()),
          DialogPage.setValue(NumberPicker.CHOSEN, ""));
    } catch (BadInputException e) {
      return List.of(status("ERROR", "The run could not be made", String.valueOf(e.getMessage())));
    } catch (CancelledException e) {
      return List.of(status("INFO", "Stopped", "The program was stopped."));
    } finally {
      running.set(false);
    }
  }

  private Trial atThePoint(JsonNode values) {
    if (point.headings().isEmpty()) {
      throw new BadInputException("Connect the points, and execute the node that makes them.");
    }
    CommandSimulator simulator = External.simulator(point.headings(), settings(values));
    return simulator.tryOnce(point.table(values, simulator.inputs()), work());
  }

  /** A study has no points yet, so it tries one that its bounds and rules allow. */
  private Trial withinBounds(Settings settings) {
    if (settings.get(Learn.FOLDER).isEmpty()) {
      throw new BadInputException("Choose a folder for the study.");
    }
    InputSpace bounds =
        ports.wired(0)
            ? ports
                .bounds(0)
                .orElseThrow(() -> new BadInputException("Execute the node that makes the bounds."))
            : settings.get(Design.BOUNDS);
    Table points = Design.run(bounds.where(Common.rules(settings)), Settings.DEFAULTS, work());
    Path runs = settings.resolve(settings.get(Learn.FOLDER)).resolve("runs");
    return External.simulator(bounds.names(), runs, settings).tryOnce(points, work());
  }

  private boolean ofStudy() {
    return options.contains(Design.BOUNDS);
  }

  private static Map<String, Object> verdict(Trial trial) {
    if (!trial.outcome().failure().isEmpty()) {
      return status("ERROR", "The run failed", trial.outcome().failure());
    }
    String read = String.join("; ", trial.read());
    return trial.remarks().isEmpty()
        ? status("SUCCESS", "Finished", read)
        : status("WARNING", "Finished, with a warning", String.join(" ", trial.remarks()));
  }

  private Settings settings(JsonNode values) {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : options) {
      settings = settings.with(option, Fields.text(option, values.path(option.key())));
    }
    return KnimeSettings.located(settings, options);
  }

  private Work work() {
    return new Work(
        1,
        new Progress() {
          @Override
          public boolean cancelled() {
            return stopped;
          }
        });
  }

  private static Map<String, Object> status(String type, String title, String text) {
    return DialogPage.setMessage(STATUS, type, title, text);
  }
}
