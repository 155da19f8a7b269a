package org.dgpnodes.knime;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.dgpnodes.options.Option;
import org.jspecify.annotations.Nullable;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeSettingsService;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialogUIExtension;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeSettingsServiceWithVariables;
import org.knime.core.webui.node.dialog.defaultdialog.dataservice.filechooser.FileChooserDataService;
import org.knime.core.webui.node.dialog.defaultdialog.dataservice.filechooser.FileSystemConnector;

/**
 * KNIME's own dialog page, fed from a node's options. The plug-in has its own copy of Jackson, so
 * only strings, lists and maps pass between these services and KNIME.
 */
final class WebDialog implements NodeDialog, DefaultNodeDialogUIExtension {
  private final List<Option<?>> options;
  private final @Nullable TrialRun trial;
  private final LiveFields live;
  private final DialogSettings settings;

  /** A node that runs a program gets a trial run as well. */
  WebDialog(List<Option<?>> options, BiConsumer<Form, Specs> layout) {
    this.options = options;
    trial = TrialRun.suits(options) ? new TrialRun(options) : null;
    live = new LiveFields(options);
    settings = new DialogSettings(options, layout, live, trial);
  }

  @Override
  public Set<SettingsType> getSettingsTypes() {
    return Set.of(SettingsType.MODEL);
  }

  @Override
  public NodeSettingsService getNodeSettingsService() {
    return new DefaultNodeSettingsServiceWithVariables(settings);
  }

  @Override
  public Optional<RpcDataService> createRpcDataService() {
    FileSystemConnector files = new FileSystemConnector();
    return Optional.of(
        RpcDataService.builder()
            .addService("flowVariables", new DialogVariables(options))
            .addService("fileChooser", new FileChooserDataService(files))
            .addService("settings", new DialogEvents(options, live, trial))
            .onDeactivate(
                () -> {
                  files.clear();
                  if (trial != null) {
                    trial.stop();
                  }
                })
            .build());
  }
}
