package org.dgpnodes.simulate.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.table.TextFiles;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The archive's dgp.cmd on a Java for Windows, under Wine. Its cmd is not Windows' own, and differs
 * about %.
 */
class WineIT {
  private static final Path JDK =
      Path.of(
          System.getenv()
              .getOrDefault(
                  "WINDOWS_JAVA_HOME",
                  System.getProperty("user.home") + "/jdk-windows/Library/lib/jvm"));

  @TempDir static Path root;
  private static Path home;

  @BeforeAll
  static void install() throws Exception {
    Processes.require(
        Processes.installed("wine") && Files.exists(JDK.resolve("bin/java.exe")),
        "install Wine, and set WINDOWS_JAVA_HOME to a JDK for Windows, to test dgp.cmd.");
    home = Processes.unpackArchive(Files.createDirectory(root.resolve("program files")));
    Processes.succeed(wine(root, "wineboot", "--init"));
  }

  @AfterAll
  static void stop() throws Exception {
    if (home != null) {
      wine(root, "wineserver", "--kill").start().waitFor();
      // This does not follow the links that lead out of the folder.
      Processes.succeed(new ProcessBuilder("rm", "-rf", root.resolve("prefix").toString()));
    }
  }

  private static String windows(Path path) {
    return "Z:" + path.toString().replace('/', '\\');
  }

  private static ProcessBuilder wine(Path folder, String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "WINEPREFIX",
                root.resolve("prefix").toString(),
                "WINEDEBUG",
                "-all",
                "WINEDLLOVERRIDES",
                "mscoree,mshtml=",
                "LC_ALL",
                "C.UTF-8",
                "JAVA_HOME",
                windows(JDK),
                "WINEPATH",
                windows(home) + ";" + windows(folder.resolve("tools"))));
    return builder;
  }

  private static String dgp(Path folder, String... args) throws Exception {
    return Processes.succeed(
        wine(
            folder,
            Stream.concat(Stream.of("wine", "cmd", "/c", "dgp"), Stream.of(args))
                .toArray(String[]::new)));
  }

  private static Table table(Path file) {
    return TableReader.read(file, Progress.SILENT);
  }

  private static void writeStudy(Path folder, String solver) throws IOException {
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\na,1,9\nb,1,9\n");
    Files.createDirectories(folder.resolve("tools"));
    Files.writeString(folder.resolve(solver), "@echo off\r\necho flow = %1 >result.txt\r\n");
  }

  @Test
  void aStudyFindsItsBatchFileKeepsItsSignsAndPredicts(@TempDir Path folder) throws Exception {
    writeStudy(folder, "run.bat");
    assertThat(
            dgp(
                folder,
                "learn",
                "--command",
                "run {a}",
                "--read",
                "d\u00e9bit,after,flow,result.txt",
                "--bounds",
                "bounds.csv",
                "--where",
                "a \u2264 b",
                "--start",
                "4",
                "--runs",
                "5",
                "--layers",
                "1",
                "--iterations",
                "20",
                "--out",
                "study"))
        .contains("Verdict on d\u00e9bit");
    Table runs = table(folder.resolve("study/runs.csv"));
    assertThat(runs.numbers("d\u00e9bit")).hasSize(5).containsExactly(runs.numbers("a"));
    assertThat(IntStream.range(0, 5))
        .allMatch(run -> runs.numbers("a")[run] <= runs.numbers("b")[run])
        .anyMatch(run -> runs.numbers("a")[run] < runs.numbers("b")[run] - 1);
    dgp(folder, "fit", "study\\runs.csv", "--iterations", "20", "--model", "again.dgp");
    assertThat(ModelFile.load(folder.resolve("again.dgp")).responses())
        .containsExactly("d\u00e9bit");
  }

  @Test
  void aSolverIsFoundOnThePathAndAPostProcessorFollowsIt(@TempDir Path folder) throws Exception {
    writeStudy(folder, "tools/abaqus.bat");
    Files.writeString(folder.resolve("post.bat"), "@type result.txt\r\n");
    dgp(
        folder,
        "learn",
        "--command",
        "abaqus {a}",
        "--then",
        "post",
        "--read",
        "y,after,flow",
        "--bounds",
        "bounds.csv",
        "--start",
        "1",
        "--runs",
        "1",
        "--out",
        "study");
    Table runs = table(folder.resolve("study/runs.csv"));
    assertThat(runs.numbers("y")).hasSize(1).containsExactly(runs.numbers("a"));
  }

  /** Wine starts no process on a network share, so an ordinary folder stands in for one. */
  @Test
  void theStarterForASharedFolderRunsItsCommandThereAndPassesOnItsCode(@TempDir Path folder)
      throws Exception {
    Path run = Files.createDirectory(folder.resolve("my run"));
    Files.writeString(run.resolve("solve.bat"), "@echo %~1 >result.txt\r\n@exit /b 7\r\n");
    NetworkShare.command(run);
    ProcessBuilder starter =
        wine(folder, "wine", "cmd", "/c", "my run\\.start.cmd")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    starter
        .environment()
        .putAll(
            NetworkShare.variables(
                List.of("cmd.exe", "/c", "solve.bat", "AISI 304"), windows(run)));
    assertThat(starter.start().waitFor()).as(TextFiles.read(folder.resolve("log"))).isEqualTo(7);
    assertThat(TextFiles.read(run.resolve("result.txt"))).startsWith("AISI 304");
  }
}
