package org.dgpnodes.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Starts an Eclipse application from a list of bundles. */
public final class Equinox {
  private static final Pattern STARTED =
      Pattern.compile(
          "org\\.eclipse\\.(core\\.runtime|equinox\\.common)[_.]\\d?.*|org\\.apache\\.felix\\.scr.*");

  private Equinox() {}

  /** The command that runs an application. Its configuration and workspace go into the folder. */
  public static List<String> command(
      List<Path> bundles,
      Path folder,
      List<String> jvmOptions,
      String application,
      List<String> args)
      throws IOException {
    Path framework =
        bundles.stream()
            .filter(
                bundle ->
                    bundle.getFileName().toString().matches("org\\.eclipse\\.osgi(_.*|\\.jar)"))
            .findFirst()
            .orElseThrow();
    Properties config = new Properties();
    config.setProperty(
        "osgi.bundles",
        bundles.stream()
            .filter(bundle -> !bundle.equals(framework))
            .map(
                bundle ->
                    "reference:file:"
                        + bundle
                        + (STARTED.matcher(bundle.getFileName().toString()).matches()
                            ? "@2:start"
                            : ""))
            .collect(Collectors.joining(",")));
    config.setProperty("osgi.bundles.defaultStartLevel", "4");
    config.setProperty("osgi.install.area", folder.toUri().toString());
    Path configuration = Files.createDirectories(folder.resolve("configuration"));
    try (OutputStream out = Files.newOutputStream(configuration.resolve("config.ini"))) {
      config.store(out, null);
    }
    List<String> command = new ArrayList<>(List.of(Processes.JAVA));
    command.addAll(jvmOptions);
    Collections.addAll(
        command,
        "-cp",
        framework.toString(),
        "org.eclipse.core.runtime.adaptor.EclipseStarter",
        "-configuration",
        configuration.toString(),
        "-data",
        folder.resolve("workspace").toString(),
        "-consoleLog",
        "-application",
        application);
    command.addAll(args);
    return command;
  }
}
