package org.dgpnodes.knime;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsRO;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsWO;
import org.knime.core.webui.node.dialog.NodeSettingsService;
import org.knime.core.webui.node.dialog.SettingsType;

/** Turns a node's saved settings into its dialog, and the dialog's values back into settings. */
final class DialogSettings implements NodeSettingsService {
  private final List<Option<?>> options;
  private final BiConsumer<Form, Specs> layout;
  private final LiveFields live;
  private final @Nullable TrialRun trial;
  private volatile Settings shown = Settings.DEFAULTS;

  DialogSettings(
      List<Option<?>> options,
      BiConsumer<Form, Specs> layout,
      LiveFields live,
      @Nullable TrialRun trial) {
    this.options = options;
    this.layout = layout;
    this.live = live;
    this.trial = trial;
  }

  static JsonNode parse(String json) {
    try {
      return Json.MAPPER.readTree(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The flow variable that controls a saved setting, in what the page sent. */
  static Optional<String> variable(JsonNode sent, String key) {
    return Optional.ofNullable(
        sent.path("flowVariableSettings")
            .path("model." + key)
            .path("controllingFlowVariableName")
            .textValue());
  }

  @Override
  public String fromNodeSettings(
      Map<SettingsType, NodeAndVariableSettingsRO> saved, PortObjectSpec[] ports) {
    try {
      shown = KnimeSettings.load(options, model(saved));
    } catch (InvalidSettingsException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
    Specs in = new Specs(ports);
    Form form = new Form(options, shown, in.pickable(), KnownNames.fromPorts(options, in));
    layout.accept(form, in);
    DialogPage page = new DialogPage();
    if (!form.lead().isEmpty()) {
      page.section("", form.lead().stream().map(DialogSettings::note).toList());
    }
    page.section(
            "",
            List.of(
                DialogPage.note(
                    "Ready to run",
                    "This node has only advanced settings, whose defaults suit most studies.")))
        .set(
            "rule",
            form.showsAnyOf(options.stream().filter(option -> !option.advanced()).toList())
                .not()
                .rule());
    for (Form.Section section : form.sections()) {
      if (FmuPicker.precedes(section)) {
        new FmuPicker(options).addTo(page, form);
      }
      add(page, form, section);
      if (trial != null && TrialRun.follows(section)) {
        trial.addTo(page, in, form);
      }
    }
    live.open(page, form.names());
    return page.json();
  }

  /** Lets KNIME fall back on the saved values when a flow variable holds a bad one. */
  @Override
  public void validateNodeSettingsAndVariables(Map<SettingsType, NodeAndVariableSettingsRO> saved)
      throws InvalidSettingsException {
    KnimeSettings.checked(KnimeSettings.load(options, model(saved)), options);
  }

  /**
   * KNIME resets a node whose settings differ in any way. So a value that was not touched keeps its
   * very text, and if none was touched, nothing is added to settings that an older release saved.
   */
  @Override
  public void toNodeSettings(
      String json,
      Map<SettingsType, NodeAndVariableSettingsRO> previous,
      Map<SettingsType, NodeAndVariableSettingsWO> next)
      throws InvalidSettingsException {
    JsonNode sent = parse(json);
    NodeSettingsRO saved = model(previous);
    NodeSettingsWO out = model(next);
    // A node that is new may not have saved anything yet.
    Settings before = saved.keySet().isEmpty() ? shown : KnimeSettings.load(options, saved);
    JsonNode values = sent.path("data").path("model");
    List<Option<?>> free = options.stream().filter(option -> !controlled(sent, option)).toList();
    Settings after = before;
    List<Option<?>> changed = new ArrayList<>();
    for (Option<?> option : free) {
      String text = Fields.text(option, values.path(option.key()));
      if (!text.equals(Fields.text(option, Fields.value(option, before.text(option))))) {
        after = after.with(option, text);
        changed.add(option);
      }
    }
    if (!changed.isEmpty()) {
      check(values, free, changed);
    }
    boolean bindsOnlySavedKeys =
        sent.path("flowVariableSettings")
            .propertyStream()
            .allMatch(binding -> saved.containsKey(binding.getKey().replace("model.", "")));
    if (after.equals(before) && bindsOnlySavedKeys) {
      saved.copyTo(out);
    } else {
      KnimeSettings.save(after, options, out);
    }
  }

  private void add(DialogPage page, Form form, Form.Section section) {
    List<ObjectNode> controls = new ArrayList<>();
    for (Option<?> option : section.options()) {
      ObjectNode control = Fields.add(page, option, shown.text(option), form);
      if (new ResponsePickers(options).follows(option) && !form.isTyped(option)) {
        control.putArray("providedOptions").add("possibleValues");
      }
      List<ObjectNode> parts = new ArrayList<>(List.of(control));
      DialogChecks.mark(page, control, option).ifPresent(parts::add);
      form.condition(option)
          .ifPresent(condition -> parts.forEach(part -> part.set("rule", condition.rule())));
      controls.addAll(parts);
      form.remarksOn(option).forEach(remark -> controls.add(note(remark)));
    }
    // A heading goes when the last of its options does.
    ObjectNode added = page.section(section.heading(), controls);
    added.set("rule", form.showsAnyOf(section.options()).rule());
    DialogPage.options(added)
        .put("isAdvanced", section.options().stream().allMatch(Option::advanced));
  }

  private static ObjectNode note(Form.Remark remark) {
    return DialogPage.note(remark.title(), remark.text()).set("rule", remark.condition().rule());
  }

  /**
   * Refuses the first fault. A formula is checked even if it was not touched, since a name that it
   * uses may have been.
   *
   * @param free the options that no flow variable controls
   */
  private void check(JsonNode values, List<Option<?>> free, List<Option<?>> changed)
      throws InvalidSettingsException {
    KnownNames names = live.names(values);
    if (!free.containsAll(options.stream().filter(KnownNames.SOURCES::contains).toList())) {
      // The variable may bring other names by the time that the node runs.
      names = names.knowing(KnownNames.Extent.SOME);
    }
    // A fault in what gives the names comes first, since it may be the cause of the others.
    List<Option<?>> checked =
        Options.join(
            changed.stream().filter(option -> !FormulaChecks.OPTIONS.contains(option)).toList(),
            FormulaChecks.OPTIONS.stream().filter(free::contains).toList());
    for (Option<?> option : checked) {
      Optional<String> refusal = new DialogChecks(options).refusal(option, values, names);
      if (refusal.isPresent()) {
        throw new InvalidSettingsException(refusal.get());
      }
    }
  }

  private static boolean controlled(JsonNode sent, Option<?> option) {
    return KnimeSettings.keys(option).stream().anyMatch(key -> variable(sent, key).isPresent());
  }

  private static <T> T model(Map<SettingsType, T> settings) {
    return Objects.requireNonNull(settings.get(SettingsType.MODEL));
  }
}
