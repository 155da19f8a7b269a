package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowObjectStack;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.VariableType;
import org.knime.core.node.workflow.VariableTypeRegistry;

/**
 * Answers the dialog's flow variable picker, which calls these methods by name. A path starts with
 * "model" and a key.
 */
public final class DialogVariables {
  private static final int LONGEST_VALUE = 50;

  private final List<Option<?>> options;

  DialogVariables(List<Option<?>> options) {
    this.options = options;
  }

  /** The variables whose type suits a saved setting. */
  public List<Map<String, Object>> getAvailableFlowVariables(String json, List<String> path) {
    return suitable(path.get(1)).values().stream().map(DialogVariables::describe).toList();
  }

  /** The value that a field shows while a variable controls it. */
  public Object getFlowVariableOverrideValue(String json, List<String> path)
      throws InvalidSettingsException, VariableType.InvalidConfigEntryException {
    JsonNode sent = DialogSettings.parse(json);
    Option<?> option =
        options.stream().filter(each -> each.key().equals(path.get(1))).findFirst().orElseThrow();
    NodeSettings saved = defaults();
    for (String key : KnimeSettings.keys(option)) {
      Optional<String> name = DialogSettings.variable(sent, key);
      if (name.isPresent()) {
        FlowVariable variable = suitable(key).get(name.get());
        if (variable == null) {
          throw new InvalidSettingsException(
              "There is no flow variable '" + name.get() + "' of a type that suits.");
        }
        VariableTypeRegistry.overwriteWithVariable(saved, key, variable);
      }
    }
    Settings settings = KnimeSettings.checked(KnimeSettings.load(options, saved), List.of(option));
    JsonNode field = sent.path("data").at("/" + String.join("/", path));
    // A variable cannot add cards or pick names, so a text field shows all that it holds.
    if (field.isTextual()
        && (option.editor().kind() == Editor.Kind.COLUMNS
            || path.get(path.size() - 1).equals(RequirementField.TEXT))) {
      return settings.text(option);
    }
    JsonNode value = Fields.value(option, settings.text(option));
    // The rest of a path leads to one cell of a grid.
    return path.size() > 2
        ? value.at("/" + String.join("/", path.subList(2, path.size()))).asText()
        : Json.MAPPER.convertValue(value, Object.class);
  }

  private Map<String, FlowVariable> suitable(String key) {
    FlowObjectStack stack = NodeContext.getContext().getNodeContainer().getFlowObjectStack();
    return stack == null
        ? Map.of()
        : stack.getAvailableFlowVariables(
            VariableTypeRegistry.getInstance().getOverwritingTypes(defaults(), key));
  }

  private NodeSettings defaults() {
    NodeSettings saved = new NodeSettings("model");
    KnimeSettings.save(Settings.DEFAULTS, options, saved);
    return saved;
  }

  private static Map<String, Object> describe(FlowVariable variable) {
    String value = String.valueOf(variable.getValueAsString());
    String type = variable.getVariableType().getIdentifier();
    return Map.of(
        "name", variable.getName(),
        "value", value.substring(0, Math.min(LONGEST_VALUE, value.length())),
        "abbreviated", value.length() > LONGEST_VALUE,
        "type", Map.of("id", type, "text", type));
  }
}
