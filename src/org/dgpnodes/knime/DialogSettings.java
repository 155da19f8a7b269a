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
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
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
  private final ResponsePickers pickers;
  private final @Nullable TrialRun trial;
  private volatile Settings shown = Settings.DEFAULTS;

  DialogSettings(
      List<Option<?>> options,
      BiConsumer<Form, Specs> layout,
      ResponsePickers pickers,
      @Nullable TrialRun trial) {
    this.options = options;
    this.layout = layout;
    this.pickers = pickers;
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
    Form form = new Form(options, shown, picker -> pickers.fromPorts(picker, in));
    layout.accept(form, in);
    DialogPage page = new DialogPage();
    pickers.listen(page);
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
      add(page, form, section);
      if (trial != null && TrialRun.follows(section)) {
        trial.addTo(page, in, form);
      }
    }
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
    Settings after = before;
    for (Option<?> option : options) {
      String text = Fields.text(option, sent.path("data").path("model").path(option.key()));
      boolean controlled =
          KnimeSettings.keys(option).stream().anyMatch(key -> variable(sent, key).isPresent());
      if (!controlled
          && !text.equals(Fields.text(option, Fields.value(option, before.text(option))))) {
        after = after.with(option, text);
        check(after, option);
      }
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
      form.condition(option).ifPresent(condition -> control.set("rule", condition.rule()));
      if (pickers.follows(option)) {
        pickers.prepare(page, control, option, form);
      }
      controls.add(control);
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

  private static void check(Settings settings, Option<?> option) throws InvalidSettingsException {
    try {
      settings.checked(List.of(option));
    } catch (BadInputException e) {
      throw new InvalidSettingsException(
          Fields.complaint(option, String.valueOf(e.getMessage())), e);
    }
  }

  private static <T> T model(Map<SettingsType, T> settings) {
    return Objects.requireNonNull(settings.get(SettingsType.MODEL));
  }
}
