package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Past a limit, or past what a small heap holds, the answer is a quick refusal. */
class LimitsIT {
  @TempDir Path folder;

  @Test
  void aFitThatCannotFitInMemoryIsRefusedBeforeItStarts() throws Exception {
    Path runs =
        Files.writeString(
            folder.resolve("runs.csv"),
            Csv.format(Table.ofNumbers(List.of("x", "y"), Samples.uniform(2, 5000, 1))));
    expect(
        "Fitting 5000 runs with 2 chains needs about",
        "fit",
        runs,
        "--neighbours",
        0,
        "--preset",
        "paper",
        "--model",
        folder.resolve("m.dgp"));
  }

  @Test
  void hugeFilesAreRefusedUnread() throws Exception {
    Path huge = folder.resolve("huge");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(1100L << 20);
    }
    expect("bytes of text, and the limit is", "design", huge);
    expect("bytes of model, and the limit is", "score", huge);
  }

  @Test
  void tooManyInputsAreRefused() throws Exception {
    Path bounds =
        Files.writeString(
            folder.resolve("bounds.csv"),
            IntStream.range(0, 101)
                .mapToObj(j -> "x" + j + ",0,1\n")
                .collect(Collectors.joining("", "name,lower,upper\n", "")));
    expect("101 inputs, and the limit is 100", "design", bounds);
  }

  private static void expect(String message, Object... args) throws Exception {
    ProcessBuilder builder = Processes.dgp(args).redirectErrorStream(true);
    builder.environment().put("DGP_JAVA_OPTS", "-Xmx48m");
    Process process = builder.start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains(message)
        .doesNotContain("\tat ");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
