package org.dgpnodes.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.testing.ManualPage;
import org.dgpnodes.testing.ManualPage.Example;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program on the manual's page about the API, with the built jars. */
class JavaManualIT {
  @Test
  void theProgramPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    Example example = new ManualPage(Path.of("docs/java.md")).examples("java").get(0);
    Files.writeString(folder.resolve("Bar.java"), example.code());
    Path target = Processes.HOME.resolve("target");
    String jars =
        target.resolve("dgp.jar")
            + File.pathSeparator
            + target.resolve("lib")
            + File.separator
            + "*";
    assertThat(
            Processes.succeed(
                    new ProcessBuilder(
                            Processes.JAVA, "-Duser.language=en", "-cp", jars, "Bar.java")
                        .directory(folder.toFile()))
                .lines())
        .containsSequence(example.output().lines().toList());
    assertThat(folder.resolve("bar/report.html")).isNotEmptyFile();
  }
}
