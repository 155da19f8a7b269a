package org.dgpnodes.knime;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.WorkflowManager;

/** Options as node settings, each under its own key, so that a flow variable can set it. */
final class KnimeSettings {
  private KnimeSettings() {}

  static void save(Settings settings, List<Option<?>> options, NodeSettingsWO out) {
    for (Option<?> option : options) {
      switch (option.editor().kind()) {
        case INTEGER -> out.addInt(option.key(), (Integer) settings.get(option));
        case FLAG -> out.addBoolean(option.key(), (Boolean) settings.get(option));
        default -> out.addString(option.key(), settings.text(option));
      }
    }
  }

  static Settings load(List<Option<?>> options, NodeSettingsRO in) throws InvalidSettingsException {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : options) {
      if (in.containsKey(option.key())) {
        settings =
            settings.with(
                option,
                switch (option.editor().kind()) {
                  case INTEGER -> Integer.toString(in.getInt(option.key()));
                  case FLAG -> Boolean.toString(in.getBoolean(option.key()));
                  default -> Objects.toString(in.getString(option.key()), "");
                });
      } else {
        settings = settings.with(option, option.legacyText());
      }
    }
    return settings;
  }

  static Settings checked(Settings settings, List<Option<?>> options)
      throws InvalidSettingsException {
    try {
      return settings.checked(options);
    } catch (BadInputException e) {
      throw new InvalidSettingsException(e.getMessage(), e);
    }
  }

  /** The folder of the workflow whose node is at work on this thread. */
  static Path workflowFolder() {
    return NodeContext.getContextOptional()
        .map(NodeContext::getWorkflowManager)
        .map(WorkflowManager::getContextV2)
        .map(context -> context.getExecutorInfo().getLocalWorkflowPath())
        .orElse(Path.of(""));
  }
}
