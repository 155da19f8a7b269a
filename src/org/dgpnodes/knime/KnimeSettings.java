package org.dgpnodes.knime;

import java.util.List;
import java.util.Objects;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;

/** Options as node settings, each under its own key, so that a flow variable can set it. */
final class KnimeSettings {
  private KnimeSettings() {}

  /** The keys under which an option is saved. */
  static List<String> keys(Option<?> option) {
    return FileLocations.namesFiles(option)
        ? List.of(option.key(), FileLocations.pathKey(option))
        : List.of(option.key());
  }

  static void save(Settings settings, List<Option<?>> options, NodeSettingsWO out) {
    for (Option<?> option : withHidden(options)) {
      switch (option.editor().kind()) {
        case INTEGER -> out.addInt(option.key(), (Integer) settings.get(option));
        case FLAG -> out.addBoolean(option.key(), (Boolean) settings.get(option));
        default -> out.addString(option.key(), settings.text(option));
      }
      if (FileLocations.namesFiles(option)) {
        FileLocations.saveEmptyPath(option, out);
      }
    }
  }

  static Settings load(List<Option<?>> options, NodeSettingsRO in) throws InvalidSettingsException {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : withHidden(options)) {
      settings =
          settings.with(
              option, in.containsKey(option.key()) ? text(option, in) : option.legacyText());
    }
    return settings;
  }

  static Settings checked(Settings settings, List<Option<?>> options)
      throws InvalidSettingsException {
    try {
      return settings.checked(options);
    } catch (BadInputException e) {
      throw new InvalidSettingsException(new MessageWording(options).of(e), e);
    }
  }

  /** The settings as a step takes them, with paths that mean something on this machine. */
  static Settings located(Settings settings, List<Option<?>> options) {
    return FileLocations.resolved(settings, options).in(Surroundings.workflowFolder());
  }

  private static String text(Option<?> option, NodeSettingsRO in) throws InvalidSettingsException {
    String key = option.key();
    return switch (option.editor().kind()) {
      case INTEGER -> Integer.toString(in.getInt(key));
      case FLAG -> Boolean.toString(in.getBoolean(key));
      case CHOICE -> Wording.choice(option, Objects.toString(in.getString(key), ""));
      default ->
          FileLocations.fromPathVariable(option, in)
              .orElse(Objects.toString(in.getString(key), ""));
    };
  }

  private static List<Option<?>> withHidden(List<Option<?>> options) {
    return Options.join(options, List.of(IntegerColumns.ENABLED));
  }
}
