package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.simulate.process.Trial;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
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

  /** How long a request waits for the run. The page asks again as soon as it has its answer. */
  private static final Duration POLL = Duration.ofSeconds(1);

  private final List<Option<?>> options;
  private volatile NumberPicker picker = new NumberPicker(List.of());
  private volatile TrialPoint point = TrialPoint.NONE;
  private volatile Specs ports = new Specs(new PortObjectSpec[1]);
  private volatile @Nullable TrialJob<List<Map<String, Object>>> job;
  private volatile @Nullable Trial latest;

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
      point = TrialPoint.proposedBy(in);
      picker = new NumberPicker(in.study().map(Specs.Enclosing::responses).orElse(List.of()));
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
      members.add(
          control.set("rule", finished.and(form.showsAnyOf(List.of(External.READ))).rule()));
    }
    page.scratch(COUNT, "", "");
    page.report("scope", DialogPage.scope(COUNT));
    ObjectNode section = page.section("Try one run", members);
    form.condition(External.THEN).ifPresent(condition -> section.set("rule", condition.rule()));
  }

  /**
   * Answers an event with changes to the page. The page has no timer, so while a job is under way
   * each answer changes a hidden value, whose own event then asks again.
   */
  List<Map<String, Object>> answer(String event, JsonNode values) {
    try {
      return switch (event) {
        case START -> start(values);
        case NumberPicker.ADD -> add(values);
        case STOP -> {
          stop();
          yield List.of();
        }
        default -> event.equals(DialogPage.scope(COUNT)) ? poll(values) : List.of();
      };
    } catch (BadInputException e) {
      String message = new MessageWording(options).of(e);
      return List.of(
          event.equals(NumberPicker.ADD)
              ? status("WARNING", "No rule was made", message)
              : status("ERROR", "The run could not be made", message));
    } catch (CancelledException e) {
      return List.of(status("INFO", "Stopped", "The program was stopped."));
    }
  }

  void stop() {
    Optional.ofNullable(job).ifPresent(TrialJob::stop);
  }

  /** What needs the workflow is settled here, since only a request's thread belongs to the node. */
  private synchronized List<Map<String, Object>> start(JsonNode values) {
    if (isBusy()) {
      // Asking again revives a page whose last request was lost.
      return List.of(askAgain(values));
    }
    Settings settings = settings(values);
    Function<Work, Trial> run = ofStudy() ? withinBounds(settings) : atThePoint(values, settings);
    latest = null;
    job =
        new TrialJob<>(
            work -> {
              Trial trial = run.apply(work);
              latest = trial;
              return show(trial, settings);
            });
    return List.of(running("0 s"), DialogPage.setValue(OUTPUT, ""), askAgain(values));
  }

  /** The new rule is tried on the output that is there, so the program need not run again. */
  private synchronized List<Map<String, Object>> add(JsonNode values) {
    Trial trial = latest;
    if (trial == null || isBusy()) {
      return List.of();
    }
    Settings before = settings(values);
    List<String> inputs = ofStudy() ? bounds(before).names() : Heading.names(point.headings());
    ArrayNode rows = picker.add(values, trial.numbers(), inputs);
    List<String> leftovers = leftovers(trial, before);
    rows.removeIf(row -> leftovers.contains(row.path("name").asText().strip()));
    Settings settings = before.with(External.READ, Fields.text(External.READ, rows));
    job = new TrialJob<>(work -> show(trial, settings));
    return List.of(
        DialogPage.setValue(External.READ.key(), Json.MAPPER.convertValue(rows, Object.class)),
        askAgain(values));
  }

  private List<Map<String, Object>> poll(JsonNode values) {
    TrialJob<List<Map<String, Object>>> current = job;
    if (current == null) {
      return List.of();
    }
    return current
        .await(POLL)
        .orElseGet(
            () ->
                List.of(
                    current.isStopped()
                        ? status("INFO", "Stopping", "The program has been told to end.")
                        : running(current.elapsed()),
                    askAgain(values)));
  }

  private boolean isBusy() {
    return Optional.ofNullable(job).filter(TrialJob::isUnderWay).isPresent();
  }

  private static Map<String, Object> askAgain(JsonNode values) {
    return DialogPage.setValue(COUNT, Long.toString(values.path(COUNT).asLong() + 1));
  }

  private static Map<String, Object> running(String elapsed) {
    return status("INFO", "Running", elapsed + " so far.");
  }

  private static Trial.Findings read(Trial trial, List<ResponseRule> rules, Settings settings) {
    return trial.read(
        new Reading(
            rules.stream().filter(Trial::isPicked).toList(), settings.get(External.FAIL_IF)));
  }

  /** Rules that find nothing and that the study does not need, as those of a template's example. */
  private List<String> leftovers(Trial trial, Settings settings) {
    List<String> needed = picker.responses();
    return needed.isEmpty()
        ? List.of()
        : read(trial, settings.get(External.READ), settings).unread().stream()
            .filter(name -> !needed.contains(name))
            .toList();
  }

  private List<Map<String, Object>> show(Trial trial, Settings settings) {
    List<String> leftovers = leftovers(trial, settings);
    List<ResponseRule> rules =
        External.rules(settings).stream().filter(rule -> !leftovers.contains(rule.name())).toList();
    Trial.Findings findings = read(trial, rules, settings);
    TrialStatus status = TrialStatus.of(trial, findings, picker.lacking(rules));
    List<Map<String, Object>> changes =
        new ArrayList<>(picker.offer(trial.numbers(), rules, findings.unread()));
    changes.add(status(status.type(), status.title(), status.text()));
    changes.add(
        DialogPage.setValue(OUTPUT, (findings.describe() + "\n" + trial.describe()).strip()));
    return changes;
  }

  private Function<Work, Trial> atThePoint(JsonNode values, Settings settings) {
    if (point.headings().isEmpty()) {
      throw new BadInputException(
          "Connect the points, and execute the node that makes them. In a component, execute the"
              + " nodes before it.");
    }
    CommandSimulator simulator = External.simulator(point.headings(), settings);
    Table table = point.table(values, simulator.inputs());
    return work -> simulator.tryOnce(table, work);
  }

  /** A study has no points yet, so it tries the middle of what its bounds and rules allow. */
  private Function<Work, Trial> withinBounds(Settings settings) {
    if (settings.get(Learn.FOLDER).isEmpty()) {
      throw new BadInputException("Choose a folder for the study.");
    }
    InputSpace bounds = bounds(settings);
    Path runs = settings.resolve(settings.get(Learn.FOLDER)).resolve("runs");
    return work ->
        External.simulator(bounds.names(), runs, settings)
            .tryOnce(TrialPoint.middle(bounds.where(Common.rules(settings))), work);
  }

  private InputSpace bounds(Settings settings) {
    return ports.wired(0)
        ? ports
            .bounds(0)
            .orElseThrow(() -> new BadInputException("Execute the node that makes the bounds."))
        : settings.get(Design.BOUNDS);
  }

  private boolean ofStudy() {
    return options.contains(Design.BOUNDS);
  }

  /** A trial is how rules for reading are found, so it needs none. */
  private Settings settings(JsonNode values) {
    Settings settings = KnimeSettings.located(Fields.settings(options, values), options);
    return settings.text(External.READ).isBlank()
        ? settings.with(External.READ, External.READ.defaultText())
        : settings;
  }

  private static Map<String, Object> status(String type, String title, String text) {
    return DialogPage.setMessage(STATUS, type, title, text);
  }
}
