package org.dgpnodes.testing;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Starts an Eclipse application from a list of bundles. */
public final class Equinox {
  private static final Pattern STARTED =
      Pattern.compile(
          "org\\.eclipse\\.(core\\.runtime|equinox\\.common)[_.]\\d?.*|org\\.apache\\.felix\\.scr.*");

  private Equinox() {}

  /**
   * Runs the framework, and then ends the JVM, in which Eclipse and KNIME leave threads running.
   */
  public static void main(String[] args) throws ReflectiveOperationException {
    Object result =
        Class.forName("org.eclipse.core.runtime.adaptor.EclipseStarter")
            .getMethod("run", String[].class, Runnable.class)
            .invoke(null, args, null);
    Runtime.getRuntime()
        .halt(result instanceof Integer code ? code : Integer.getInteger("eclipse.exitcode", 0));
  }

  /** The command that runs an application. Its configuration and workspace go into the folder. */
  public static List<String> command(
      List<Path> bundles,
      Path folder,
      List<String> jvmOptions,
      String application,
      List<String> args)
      throws IOException {
    // The framework and its extensions go on the class path, and the rest are installed into it.
    Predicate<Path> framework =
        bundle ->
            bundle
                .getFileName()
                .toString()
                .matches("org\\.eclipse\\.osgi(\\.compatibility\\.state)?(_.*|\\.jar)");
    Properties config = new Properties();
    config.setProperty(
        "osgi.bundles",
        bundles.stream()
            .filter(framework.negate())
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
        bundles.stream()
                .filter(framework)
                .map(jar -> jar + File.pathSeparator)
                .collect(Collectors.joining())
            + Equinox.class.getProtectionDomain().getCodeSource().getLocation().getPath(),
        Equinox.class.getName(),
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
