package org.dgpnodes.simulate.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.simulate.read.ResponseRule.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  private double read(Method method, String argument) {
    return new RunOutput(folder).find(new ResponseRule("y", method, argument, "out")).value();
  }

  @Test
  void anOutputOfMoreThanOnePieceKeepsItsHeaderAndItsEarlyLabels() throws IOException {
    String row = "1 " + "0".repeat(200) + ".5\n";
    Files.writeString(
        folder.resolve("out"), "mass = 7\nstep energy\n" + row.repeat(90_000) + "2 4.25\n");
    assertThat(read(Method.COLUMN, "energy")).isEqualTo(4.25);
    assertThat(read(Method.AFTER, "mass =")).isEqualTo(7);
  }

  @Test
  void anOutputThatAFullDiskMayHaveCutIsNotRead() throws IOException {
    Files.writeString(folder.resolve("out"), "x".repeat(4087) + "\ny = 492.");
    assertThatThrownBy(() -> read(Method.AFTER, "y")).hasMessageContaining("no space left");
    Files.writeString(folder.resolve("out"), "x".repeat(4086) + "\ny = 492.\n");
    assertThat(read(Method.AFTER, "y")).isEqualTo(492);
  }
}
