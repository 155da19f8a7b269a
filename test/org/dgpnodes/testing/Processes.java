package org.dgpnodes.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.table.TextFiles;

/** Runs other programs for the integration tests. */
public final class Processes {
  public static final Path HOME = Path.of("").toAbsolutePath();
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  public static boolean installed(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  /** Skips the test, saying how to run it, unless the condition holds. */
  public static void require(boolean condition, String howToRun) {
    if (!condition) {
      System.out.println("Skipped: " + howToRun);
    }
    assumeTrue(condition, howToRun);
  }

  /** The launcher with these arguments. */
  public static ProcessBuilder dgp(Object... args) {
    return ShortLives.launching(
        new ProcessBuilder(
            Stream.concat(Stream.of(HOME.resolve("dgp")), Arrays.stream(args))
                .map(String::valueOf)
                .toList()));
  }

  /** Runs to the end, expects success, and returns all that was printed. */
  public static String succeed(ProcessBuilder builder) throws IOException, InterruptedException {
    Path log = Files.createTempFile("dgp-test", ".log");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(6, TimeUnit.MINUTES);
      String output = TextFiles.read(log);
      assertThat(ended && process.exitValue() == 0)
          .as("%s printed:%n%s", builder.command(), output)
          .isTrue();
      return output;
    } finally {
      killTree(process);
      Files.delete(log);
    }
  }

  public static void killTree(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  public static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as("waited two minutes in vain").isLessThan(6000);
      Thread.sleep(20);
    }
  }

  /** An empty folder under target, which stays there to be looked at. */
  public static Path workspace(String name) throws IOException {
    Path folder = HOME.resolve("target/it").resolve(name);
    FileUtils.deleteDirectory(folder.toFile());
    return Files.createDirectories(folder);
  }

  /** The one file under target whose name matches. */
  public static Path built(String pattern) throws IOException {
    try (Stream<Path> files = Files.list(HOME.resolve("target"))) {
      return files
          .filter(file -> file.getFileName().toString().matches(pattern))
          .max(Comparator.comparing(file -> file.toFile().lastModified()))
          .orElseThrow();
    }
  }

  public static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** What a file holds so far, which is nothing until another process has made it. */
  public static String textSoFar(Path file) {
    return Files.exists(file) ? TextFiles.read(file) : "";
  }

  /**
   * Unpacks the command line's archive into an empty folder, and returns the folder of its
   * launchers.
   */
  public static Path unpackArchive(Path folder) throws IOException, InterruptedException {
    succeed(
        new ProcessBuilder(
                Path.of(JAVA).resolveSibling("jar").toString(),
                "xf",
                built("dgp-cli-.*\\.zip").toString())
            .directory(folder.toFile()));
    return Objects.requireNonNull(folder.toFile().listFiles())[0].toPath();
  }
}
