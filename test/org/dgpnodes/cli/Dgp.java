package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** One call of the command line, in this JVM. */
record Dgp(int code, String out, String err) {

  static Dgp run(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new Terminal(new PrintStream(err, true, StandardCharsets.UTF_8), false));
    return new Dgp(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  Dgp succeeds() {
    assertThat(code).as(err).isZero();
    return this;
  }

  void isRefusedWith(String... words) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }

  Table table() {
    return TableReader.parse(succeeds().out, "the output", Progress.SILENT);
  }
}
