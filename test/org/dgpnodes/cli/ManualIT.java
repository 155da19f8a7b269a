package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.table.TextFiles;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.ShortLives;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's shell examples, page by page, with the stand-alone archive and outside the
 * checkout.
 */
class ManualIT {
  private static final Pattern EXAMPLE = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

  @TempDir static Path installation;

  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    home = Processes.unpackArchive(installation);
    assertThat(home.resolve("dgp").toFile().setExecutable(true)).isTrue();
  }

  static Stream<Path> pages() throws IOException {
    return Processes.files(Path.of("docs"), ".md").stream()
        .filter(page -> EXAMPLE.matcher(TextFiles.read(page)).find());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void thePagesCommandsSucceed(Path page, @TempDir Path folder) throws Exception {
    String script =
        EXAMPLE
            .matcher(TextFiles.read(page))
            .results()
            .map(example -> example.group(1))
            .collect(Collectors.joining());
    for (String solver : new String[] {"ngspice", "ccx"}) {
      Processes.require(
          !script.contains(solver) || Processes.installed(solver),
          "install " + solver + " to run " + page + ".");
    }
    FileUtils.copyDirectory(home.resolve("examples").toFile(), folder.resolve("examples").toFile());
    ProcessBuilder shell = new ProcessBuilder("sh", "-e", "-c", script).directory(folder.toFile());
    shell
        .environment()
        .merge("PATH", home.toString(), (path, first) -> first + File.pathSeparator + path);
    assertThat(Processes.succeed(ShortLives.launching(shell))).doesNotContain("Exception");
  }
}
