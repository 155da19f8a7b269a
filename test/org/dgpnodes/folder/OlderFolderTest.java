package org.dgpnodes.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pending runs of a study that an earlier release was killed in. */
class OlderFolderTest {
  @TempDir Path folder;

  @Test
  void aKillOnEitherSideOfRecordingNeitherLosesNorRepeatsARun() throws IOException {
    Files.writeString(folder.resolve("pending.csv"), "run,x1,after,repeat\n,0.1,4,0\n5,0.2,5,0\n");
    assertThat(pending(4)).containsExactly(request(0.1, 4, 0), request(0.2, 5, 0));
    assertThat(pending(5)).containsExactly(request(0.1, 4, 0));
  }

  @Test
  void aBatchOfVersionOneAsksForTheSameRunsAsItDid() throws IOException {
    Files.writeString(folder.resolve("pending.csv"), "run,x1\n5,0.5\n6,0.5\n");
    assertThat(pending(4)).containsExactly(request(0.5, 4, 0), request(0.5, 4, 1));
    assertThat(pending(6)).isEmpty();
  }

  private List<Request> pending(int recorded) {
    Row row = new Row(request(0, 0, 0).point(), Map.of("y", 1.0), Map.of());
    return new OlderFolder(
            folder,
            new RunColumns(InputSpace.unit(1), List.of("y")),
            Collections.nCopies(recorded, row),
            List.of())
        .runs(List.of("x1")).stream().filter(run -> !run.finished()).map(Run::request).toList();
  }

  private static Request request(double x, int runsSoFar, int repeat) {
    return new Request(new Point(Map.of("x1", new Value.Numeric(x))), runsSoFar, repeat);
  }
}
