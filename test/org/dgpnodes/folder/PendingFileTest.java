package org.dgpnodes.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.space.InputSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingFileTest {
  private static final List<String> INPUTS = List.of("x1");

  @TempDir Path folder;

  @Test
  void aKillOnEitherSideOfRecordingNeitherLosesNorRepeatsARun() {
    List<Request> pending = List.of(request(0.1, 4, 0), request(0.2, 5, 0), request(0.3, 6, 0));
    file().write(pending, pending.subList(1, 2), 4);
    assertThat(file().read(4, INPUTS)).isEqualTo(pending);
    assertThat(file().read(5, INPUTS)).containsExactly(pending.get(0), pending.get(2));
  }

  @Test
  void aBatchOfVersionOneAsksForTheSameRunsAsItDid() throws IOException {
    Files.writeString(file().file(), "run,x1\n5,0.5\n6,0.5\n");
    assertThat(file().read(4, INPUTS)).containsExactly(request(0.5, 4, 0), request(0.5, 4, 1));
    assertThat(file().read(6, INPUTS)).isEmpty();
  }

  private PendingFile file() {
    return new PendingFile(
        folder.resolve("pending.csv"), new RunColumns(InputSpace.unit(1), List.of("y")));
  }

  private static Request request(double x, int runsSoFar, int repeat) {
    return new Request(new Point(Map.of("x1", new Value.Numeric(x))), runsSoFar, repeat);
  }
}
