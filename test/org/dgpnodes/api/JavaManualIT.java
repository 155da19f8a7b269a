package org.dgpnodes.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program on the manual's page about the API, with the built jars. */
class JavaManualIT {
  @Test
  void theProgramPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("docs/java.md"));
    Files.writeString(folder.resolve("Bar.java"), block(page, "java"));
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
        .containsSequence(block(page, "text").lines().toList());
    assertThat(folder.resolve("bar/report.html")).isNotEmptyFile();
  }

  private static String block(String page, String language) {
    return page.split("```" + language + "\n", 2)[1].split("```", 2)[0];
  }
}
