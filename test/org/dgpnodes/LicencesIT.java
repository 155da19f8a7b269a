package org.dgpnodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every package carries our licence, and the notices of the libraries. */
class LicencesIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dgp-cli-.*\\.zip",
        "dgp-update-site-.*\\.zip",
        "org\\.dgpnodes_.*\\.jar",
        "org\\.dgpnodes\\.feature_.*\\.jar"
      })
  void thePackageNamesEveryLibraryAndHoldsTheLicences(String name) throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(Processes.built(name))) {
      Path notices = Processes.files(archive.getPath("/"), "THIRD-PARTY-NOTICES.txt").get(0);
      String text = Files.readString(notices);
      assertThat(text).contains(":echarts:", ":zrender:", "LGPL-2.1").doesNotContain("junit");
      assertThat(Processes.files(Path.of("target/lib"), ".jar"))
          .isNotEmpty()
          .allSatisfy(
              jar ->
                  assertThat(text)
                      .contains(":" + jar.getFileName().toString().replace(".jar", ":")));
      assertThat(Files.readString(notices.resolveSibling("LICENSE")))
          .isEqualTo(Files.readString(Path.of("LICENSE")));
      Path texts = notices.resolveSibling("third-party");
      assertThat(Files.readString(texts.resolve("lgpl_v2_1.txt"))).contains("GNU LESSER GENERAL");
      assertThat(Files.readString(texts.resolve("commons-math3/NOTICE.txt")))
          .contains("Commons Math");
      assertThat(Files.readString(texts.resolve("zrender/LICENSE"))).contains("BSD");
    }
  }
}
