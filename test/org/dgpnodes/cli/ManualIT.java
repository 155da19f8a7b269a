package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.testing.ManualPage;
import org.dgpnodes.testing.ManualPage.Example;
import org.dgpnodes.testing.PrintedOutput;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.ShortLives;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the shell examples of the README and the manual, page by page, with the stand-alone archive
 * and outside the checkout, and checks each output that they show.
 */
class ManualIT {
  @TempDir static Path installation;

  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    home = Processes.unpackArchive(installation);
    assertThat(home.resolve("dgp").toFile().setExecutable(true)).isTrue();
  }

  static Stream<ManualPage> pages() throws IOException {
    return ManualPage.all().stream().filter(page -> !page.examples("sh").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsPrintWhatThePageShows(ManualPage page, @TempDir Path folder) throws Exception {
    List<Example> examples = page.examples("sh");
    for (String solver : new String[] {"ngspice", "ccx"}) {
      Processes.require(
          examples.stream().noneMatch(example -> example.code().contains(solver))
              || Processes.installed(solver),
          "install " + solver + " to run " + page + ".");
    }
    FileUtils.copyDirectory(home.resolve("examples").toFile(), folder.resolve("examples").toFile());
    // The README calls ./dgp, and the other pages find it on the PATH.
    Files.createSymbolicLink(folder.resolve("dgp"), home.resolve("dgp"));
    for (Example example : examples) {
      ProcessBuilder shell =
          new ProcessBuilder("sh", "-e", "-c", example.code()).directory(folder.toFile());
      shell
          .environment()
          .merge("PATH", home.toString(), (path, first) -> first + File.pathSeparator + path);
      String printed = Processes.succeed(ShortLives.launching(shell));
      assertThat(printed).doesNotContain("Exception");
      PrintedOutput.check(example.output(), printed);
    }
  }
}
