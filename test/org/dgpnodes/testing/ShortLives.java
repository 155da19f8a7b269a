package org.dgpnodes.testing;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.core.AtomicFiles;

/**
 * Options for the JVMs that tests start. In so short a life the optimising compiler would take more
 * time than the work, so it gets only the inner loops. The results are the same to the last bit.
 */
public final class ShortLives {
  private static final String DIRECTIVES =
      """
      [{"match": ["org/dgpnodes/linalg/*.*", "org/dgpnodes/gp/*.*"], "c2": {"Exclude": false}},
       {"match": "*.*", "c2": {"Exclude": true}}]
      """;

  public static final List<String> OPTIONS =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-DisplayVMOutput",
          "-XX:CompilerDirectivesFile=" + directives());

  private ShortLives() {}

  private static Path directives() {
    Path file = Processes.HOME.resolve("target/compiler-directives.json");
    AtomicFiles.write(file, DIRECTIVES);
    return file;
  }

  /**
   * Has the launcher use them. It splits its options at spaces, so a path with one goes without.
   */
  public static ProcessBuilder launching(ProcessBuilder builder) {
    if (OPTIONS.stream().noneMatch(option -> option.contains(" "))) {
      builder.environment().put("DGP_JAVA_OPTS", String.join(" ", OPTIONS));
    }
    return builder;
  }
}
