package org.dgpnodes.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;

/**
 * Makes accuracy suites from generated and published problems, with the scores of four peers. One
 * suite is for developing the defaults. The other is for reporting, and must shape no decision.
 */
final class Unseen {
  /** Once the fresh suite has shaped a decision, this moves on to seeds that nobody has seen. */
  private static final int FIRST_FRESH_SEED = 1001;

  private Unseen() {}

  static Path development() {
    return suite("development", IntStream.rangeClosed(1, 36), Published.DEVELOPMENT);
  }

  static Path fresh() {
    return suite(
        "fresh-" + FIRST_FRESH_SEED,
        IntStream.range(FIRST_FRESH_SEED, FIRST_FRESH_SEED + 60),
        Published.FRESH);
  }

  /** The folder is kept, so the peers run once. */
  private static Path suite(String name, IntStream seeds, List<TestFunction> published) {
    Path folder = Lab.OUT.resolve(name);
    if (!Files.exists(folder.resolve("peers.csv"))) {
      Stream.concat(seeds.mapToObj(Generator::problem), published.stream())
          .forEach(function -> function.write(folder));
      String python =
          Objects.requireNonNull(
              System.getenv("BOTORCH_PYTHON"), "BOTORCH_PYTHON must name a Python with BoTorch.");
      AtomicFiles.write(
          folder.resolve("peers.csv"),
          "case,method,rmse,crps,coverage,seconds\n"
              + rows("Rscript", "accuracy_peers.R", folder)
              + rows(python, "accuracy_peer.py", folder));
    }
    return folder;
  }

  private static String rows(String program, String script, Path folder) {
    try {
      Process peer =
          new ProcessBuilder(
                  program, Lab.HOME.resolve("bench").resolve(script).toString(), folder.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String rows = new String(peer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (peer.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(script + " failed, so the peers have no scores.");
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
