package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.testing.Equinox;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.ShortLives;

/**
 * The KNIME in KNIME_HOME or ~/knime, with the built plug-in and the scenarios of test-knime added.
 */
final class RealKnime {
  static final Path PLUGINS =
      Path.of(
          System.getenv().getOrDefault("KNIME_HOME", System.getProperty("user.home") + "/knime"),
          "plugins");

  private static Path driver;

  private RealKnime() {}

  static void require() {
    Processes.require(
        Files.isDirectory(PLUGINS),
        "to run the KNIME tests, set KNIME_HOME to a KNIME 5.8 folder that has plugins/.");
  }

  static Path bundle() throws IOException {
    return Processes.built("org\\.dgpnodes_.*\\.jar");
  }

  static List<Path> jars() throws IOException {
    return Processes.files(PLUGINS, ".jar");
  }

  static String classPath(List<Path> jars) {
    return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  static Path run(String scenario, String... jvmOptions) throws IOException, InterruptedException {
    return run(bundle(), scenario, jvmOptions);
  }

  /**
   * Runs a scenario in a JVM without the Vector API, as KNIME has none, and returns the folder of
   * its results.
   */
  static Path run(Path plugin, String scenario, String... jvmOptions)
      throws IOException, InterruptedException {
    Path out = Processes.workspace((plugin.equals(bundle()) ? "knime-" : "installed-") + scenario);
    String output = Processes.succeed(command(plugin, scenario, out, jvmOptions));
    Files.writeString(out.resolve("console.log"), output);
    assertNoCodingProblem(output);
    return out;
  }

  static ProcessBuilder command(Path plugin, String scenario, Path out, String... jvmOptions)
      throws IOException {
    List<Path> bundles = new ArrayList<>(List.of(plugin, driver()));
    try (Stream<Path> plugins = Files.list(PLUGINS)) {
      plugins.forEach(bundles::add);
    }
    // Without a window, KNIME sends usage statistics unless the workspace or this property says no.
    AtomicFiles.write(
        out.resolve(
            "workspace/.metadata/.plugins/org.eclipse.core.runtime/.settings/org.knime.workbench.core.prefs"),
        "eclipse.preferences.version=1\n"
            + "knime.askedToSendStatistics=true\n"
            + "knime.sendAnonymousStatistics=false\n");
    List<String> options =
        new ArrayList<>(
            List.of(
                "-Dknime.globaltimer.disable=true",
                "-ea:org.knime...",
                "-Xmx2g",
                "-XX:FreqInlineSize=50",
                "-XX:InlineSmallCode=600",
                "-Ddgp.home=" + Processes.HOME,
                "-Duser.name=dgp",
                "-Duser.home=" + out,
                "-Djava.awt.headless=true"));
    options.addAll(ShortLives.OPTIONS);
    Collections.addAll(options, jvmOptions);
    return new ProcessBuilder(
        Equinox.command(
            bundles,
            out,
            options,
            "org.dgpnodes.driver.driver",
            List.of(scenario, out.toString())));
  }

  /** KNIME logs these words when a node breaks its rules. */
  static void assertNoCodingProblem(String output) {
    assertThat(
            output
                .lines()
                .filter(
                    line ->
                        line.contains("CODING PROBLEM")
                            && !line.matches(".*(TableSource|CountingSimulator).*")))
        .isEmpty();
  }

  /** Compiles a folder's sources, and expects no error. */
  static void compile(Path sources, Path classes, String classPath) throws IOException {
    StringWriter errors = new StringWriter();
    Stream<String> options =
        Stream.of(
            "-proc:none",
            "-encoding",
            "UTF-8",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            classPath,
            "-d",
            classes.toString());
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                new PrintWriter(errors),
                new PrintWriter(errors),
                Stream.concat(
                        options, Processes.files(sources, ".java").stream().map(Path::toString))
                    .toArray(String[]::new));
    assertThat(status).as(errors.toString()).isZero();
  }

  private static synchronized Path driver() throws IOException {
    if (driver == null) {
      Path folder = Processes.workspace("driver-" + ProcessHandle.current().pid());
      FileUtils.copyDirectory(
          new File("test-knime"), folder.toFile(), file -> !file.getName().equals("org"));
      compile(Path.of("test-knime"), folder, classPath(jars()));
      driver = folder;
    }
    return driver;
  }
}
