package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArgumentsTest {
  @Test
  void aSignThatTheCodePageChangedIsPutBack() {
    assertThat(
            Arguments.restored(
                List.of("--where", "a = b", "C:\\x y\\", "say \"hi\"", ""),
                "--where \"a \u2264 b\"  \"C:\\x y\\\\\" \"say \"\"hi\\\"\" \"\""))
        .containsExactly("--where", "a \u2264 b", "C:\\x y\\", "say \"hi\"", "");
    assertThatThrownBy(() -> Arguments.restored(List.of("a", "b"), "\u2264"))
        .hasMessageContaining("--arguments FILE");
  }

  @Test
  void flagsComeFromAFileInAnyEncoding(@TempDir Path folder) throws IOException {
    Path bounds =
        Files.writeString(folder.resolve("my bounds.csv"), "name,lower,upper\na,0,1\nb,0,1\n");
    Path file =
        Files.writeString(
            folder.resolve("flags.txt"),
            "# A comment\r\n" + bounds + "\r\n--where a \u2264 b / 2\r\n--runs \"7\"\r\n",
            StandardCharsets.UTF_16);
    Table design = Dgp.run("design", "--arguments", file).table();
    assertThat(IntStream.range(0, design.rows()))
        .hasSize(7)
        .allMatch(run -> design.numbers("a")[run] <= design.numbers("b")[run] / 2);
  }
}
