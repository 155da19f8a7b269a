package org.dgpnodes.knime;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.util.pathresolve.ResolverUtil;

/** KNIME's own ways of naming a file: knime:// URLs and path variables. */
final class FileLocations {
  private static final Set<Editor.Kind> KINDS =
      Set.of(Editor.Kind.FILE, Editor.Kind.FILES, Editor.Kind.FOLDER);
  private static final String SCHEME = "knime://";
  private static final String PRESENT = "location_present";

  private FileLocations() {}

  static boolean namesFiles(Option<?> option) {
    return KINDS.contains(option.editor().kind());
  }

  /**
   * A path variable cannot overwrite a string, but only an entry in the shape of KNIME's
   * FSLocation. So each file setting has such an entry beside it, under this key.
   */
  static String pathKey(Option<?> option) {
    return option.key() + "-path";
  }

  static void saveEmptyPath(Option<?> option, NodeSettingsWO out) {
    out.addNodeSettings(pathKey(option)).addBoolean(PRESENT, false);
  }

  /** The location that a path variable has put into a file setting, as a path or a URL. */
  static Optional<String> fromPathVariable(Option<?> option, NodeSettingsRO saved)
      throws InvalidSettingsException {
    if (!saved.containsKey(pathKey(option))) {
      return Optional.empty();
    }
    NodeSettingsRO location = saved.getNodeSettings(pathKey(option));
    if (!location.getBoolean(PRESENT)) {
      return Optional.empty();
    }
    String path = location.getString("path");
    return Optional.of(
        switch (location.getString("file_system_type")) {
          case "LOCAL", "CUSTOM_URL" -> path;
          case "RELATIVE", "MOUNTPOINT" -> url(location.getString("file_system_specifier"), path);
          default ->
              throw new InvalidSettingsException(
                  "The path '"
                      + path
                      + "' is not on this machine. Copy the file with Transfer Files first.");
        });
  }

  /** The settings with every knime:// URL replaced by the path that it stands for. */
  static Settings resolved(Settings settings, List<Option<?>> options) {
    Settings local = settings;
    for (Option<?> option : options) {
      if (namesFiles(option)) {
        local =
            local.with(
                option,
                settings
                    .text(option)
                    .lines()
                    .map(line -> isUrl(line.strip()) ? path(line.strip()) : line)
                    .collect(Collectors.joining("\n")));
      }
    }
    return local;
  }

  private static boolean isUrl(String text) {
    return text.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  private static String url(String origin, String path) throws InvalidSettingsException {
    boolean dataArea = origin.equals("knime.workflow.data");
    String rooted = (dataArea ? "/data" : "") + (path.startsWith("/") ? "" : "/") + path;
    // Only a relative path counts from the workflow. An absolute one counts from its mount point.
    String host =
        origin.equals("knime.workflow") && path.startsWith("/") ? "knime.mountpoint" : origin;
    try {
      return new URI("knime", dataArea ? "knime.workflow" : host, rooted, null, null).toString();
    } catch (URISyntaxException e) {
      throw new InvalidSettingsException("'" + path + "' is not a path: " + e.getReason() + ".", e);
    }
  }

  private static String path(String url) {
    try {
      File file = ResolverUtil.resolveURItoLocalFile(new URI(url.replace(" ", "%20")));
      if (file == null) {
        throw new BadInputException(
            url + " is not on this machine. Use Transfer Files to copy to or from there.");
      }
      // A path may be passed on in a flow variable, which must survive a move of the workflow.
      Path path = file.toPath().normalize();
      Path workflow = Surroundings.workflowFolder();
      return (path.startsWith(workflow) && !path.equals(workflow)
              ? workflow.relativize(path)
              : path)
          .toString();
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      throw new BadInputException("KNIME cannot resolve " + url + ": " + e.getMessage(), e);
    }
  }
}
